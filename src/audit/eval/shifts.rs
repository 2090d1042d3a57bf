//! Where each uncertain input stands while a search moves it.

use indexmap::IndexMap;

use crate::audit::fixtures::project::CellId;

/// An uncertain input.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Origin {
    Cell(CellId),
    /// A rounded number of a formula, by its place in memory.
    Literal(usize),
    /// One axis of a fit's confidence ellipsoid.
    Fit {
        fit: usize,
        axis: usize,
    },
}

/// Each input met so far, in that order, from -1 at the low end of its interval to 1 at the high.
#[derive(Debug, Default)]
pub(crate) struct Shifts {
    positions: IndexMap<Origin, f64>,
    /// Whether the cells of a column move as one, for a table too long to search cell by cell.
    pub(crate) by_column: bool,
    /// Whether a fit's cells stay put where its scatter holds their rounding already.
    pub(crate) freeze_cells_if_noisy: bool,
}

impl Shifts {
    pub(crate) fn count(&self) -> usize {
        self.positions.len()
    }

    /// Inputs beyond the last position stand at their printed value.
    pub(super) fn place(&mut self, positions: &[f64]) {
        let positions = positions.iter().copied().chain(std::iter::repeat(0.0));
        self.positions.values_mut().zip(positions).for_each(|(own, position)| *own = position);
    }

    pub(super) fn position_of(&mut self, origin: Origin) -> f64 {
        let origin = match origin {
            Origin::Cell(cell) if self.by_column => Origin::Cell(CellId { row: 0, ..cell }),
            other => other,
        };
        *self.positions.entry(origin).or_insert(0.0)
    }
}
