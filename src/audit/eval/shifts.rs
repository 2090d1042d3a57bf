//! Where each rounded input stands while a search moves it.

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use super::fits::regression::Estimates;
use super::mode::Mode;
use super::value::Value;
use crate::audit::fixtures::project::{CellId, Variant};
use crate::audit::numbers::interval::Interval;

/// A rounded input.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Cell(CellId),
    /// A rounded number of a formula, known by its address.
    Literal(usize),
    /// One axis of a fit's confidence ellipsoid.
    Fit {
        fit: usize,
        axis: usize,
    },
}

/// Which inputs a search may move. The others stand where they were kept, or else as printed.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) enum Moving {
    #[default]
    All,
    Unshared,
    Nothing,
}

/// A position runs from -1, at the low end of an input's interval, to 1 at the high end.
#[derive(Debug, Default)]
pub(crate) struct Shifts {
    /// The inputs that the present search moves, in the order in which it met them.
    positions: IndexMap<Origin, f64, foldhash::fast::RandomState>,
    /// The rounding that a claim's checks have settled on so far.
    pub(super) kept: HashMap<Origin, f64>,
    /// The inputs that several comparisons read.
    pub(crate) shared: HashSet<Origin>,
    pub(crate) moving: Moving,
    /// Whether the cells of a column move as one, for a table too long to search cell by cell.
    by_column: bool,
    /// Whether a fit's cells stay as printed if its residuals already account for their rounding.
    pub(super) freeze_cells_if_noisy: bool,
    /// Whether the statistics of long tables stay where the kept rounding puts them.
    pub(crate) freezes_long_tables: bool,
    /// Whether that has happened, so that what the search found is not yet a witness.
    pub(crate) has_frozen: bool,
    /// Those statistics, by the address of their node.
    pub(super) frozen: HashMap<(usize, Mode), Interval>,
    /// The values and the fits that have been worked out at the present positions.
    pub(super) values: HashMap<(usize, Mode), Value>,
    pub(super) refits: HashMap<(usize, Variant), Estimates>,
}

impl Shifts {
    /// Forgets the inputs of the last search.
    pub(crate) fn restart(&mut self, by_column: bool, freeze_cells_if_noisy: bool) {
        (self.by_column, self.freeze_cells_if_noisy) = (by_column, freeze_cells_if_noisy);
        self.positions.clear();
        self.place(&[]);
    }

    pub(crate) fn count(&self) -> usize {
        self.positions.len()
    }

    pub(crate) fn inputs(&self) -> impl Iterator<Item = Origin> {
        self.positions.keys().copied()
    }

    /// Moves the inputs. Those beyond the last position stand at their printed value.
    pub(crate) fn place(&mut self, positions: &[f64]) {
        let positions = positions.iter().copied().chain(std::iter::repeat(0.0));
        self.positions.values_mut().zip(positions).for_each(|(own, position)| *own = position);
        self.values.clear();
        self.refits.clear();
    }

    /// Keeps the search's inputs where it has put them. It may have moved `inputs` by their columns.
    pub(crate) fn keep(&mut self, mut inputs: Vec<Origin>) {
        inputs.extend(self.inputs().filter(|_| !self.by_column));
        for input in inputs {
            let position = self.position_of(input);
            self.kept.insert(input, position);
        }
    }

    pub(crate) fn kept(&self, input: Origin) -> f64 {
        self.kept.get(&input).copied().unwrap_or(0.0)
    }

    /// Puts every input where it is kept, so that what follows is evaluated exactly there.
    pub(crate) fn rest(&mut self) {
        (self.moving, self.freezes_long_tables) = (Moving::Nothing, true);
        self.frozen.clear();
        self.restart(false, false);
    }

    pub(crate) fn set(&mut self, input: Origin, position: f64) {
        self.kept.insert(input, position);
        self.rest();
    }

    #[inline]
    pub(super) fn position_of(&mut self, origin: Origin) -> f64 {
        let origin = match (self.moving, origin) {
            (Moving::Nothing, _) => return self.kept(origin),
            (Moving::Unshared, _) if self.shared.contains(&origin) => return self.kept(origin),
            (_, Origin::Cell(cell)) if self.by_column => Origin::Cell(CellId { row: 0, ..cell }),
            (_, other) => other,
        };
        *self.positions.entry(origin).or_insert(0.0)
    }
}
