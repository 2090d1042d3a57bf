//! Where each uncertain input stands while a search moves it.

use foldhash::HashMap;
use indexmap::IndexMap;

use super::fitted::Estimates;
use super::mode::Mode;
use super::value::Value;
use crate::audit::fixtures::project::{CellId, Variant};

/// An uncertain input.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Origin {
    Cell(CellId),
    /// A rounded number of a formula, known by its address.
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
    positions: IndexMap<Origin, f64, foldhash::fast::RandomState>,
    /// Whether the cells of a column move as one, for a table too long to search cell by cell.
    by_column: bool,
    /// Whether a fit's cells stay as printed if its residuals already account for their rounding.
    pub(super) freeze_cells_if_noisy: bool,
    /// The values and the fits that have been worked out at the present positions.
    pub(super) values: HashMap<(usize, Mode), Value>,
    pub(super) refits: HashMap<(usize, Variant), Estimates>,
}

impl Shifts {
    /// For a search that has met no input yet.
    pub(crate) fn new(by_column: bool, freeze_cells_if_noisy: bool) -> Self {
        Self { by_column, freeze_cells_if_noisy, ..Self::default() }
    }

    pub(crate) fn count(&self) -> usize {
        self.positions.len()
    }

    /// Moves the inputs. Those beyond the last position stand at their printed value.
    pub(crate) fn place(&mut self, positions: &[f64]) {
        let positions = positions.iter().copied().chain(std::iter::repeat(0.0));
        self.positions.values_mut().zip(positions).for_each(|(own, position)| *own = position);
        self.values.clear();
        self.refits.clear();
    }

    pub(super) fn position_of(&mut self, origin: Origin) -> f64 {
        let origin = match origin {
            Origin::Cell(cell) if self.by_column => Origin::Cell(CellId { row: 0, ..cell }),
            other => other,
        };
        *self.positions.entry(origin).or_insert(0.0)
    }
}
