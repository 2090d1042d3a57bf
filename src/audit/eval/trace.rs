//! What an evaluation read, and the deliberate faults that can touch it.

use std::collections::{BTreeMap, BTreeSet};

use crate::audit::fixtures::project::{Cell, CellId, Definition, FormulaId};
use crate::audit::formula::Expr;

/// One deliberate fault or other reading, laid over the project.
#[derive(Debug, Clone)]
pub(crate) enum Change {
    Formula(FormulaId, Expr),
    Cell(CellId, Cell),
}

/// Everything that an evaluation read.
#[derive(Debug, Clone, Default)]
pub(crate) struct Trace {
    pub(crate) definitions: BTreeSet<Definition>,
    pub(crate) formulas: BTreeSet<FormulaId>,
    pub(crate) cells: BTreeSet<CellId>,
    /// The cells that were read for more than their own row, as by an aggregate or a fit.
    pub(crate) shared_cells: BTreeSet<CellId>,
    /// The rows, each with its table, that an aggregate or a fit passed over for an empty cell.
    pub(crate) rows_left_out: BTreeSet<(usize, usize)>,
    /// The least and the greatest argument beyond each limit that a call broke.
    pub(crate) outside: BTreeMap<Limit, [f64; 2]>,
    /// Whether it read a statistic of random runs.
    pub(crate) is_sampled: bool,
    /// Whether a search between samples found a spike or a peak that they had missed.
    pub(crate) has_hidden_feature: bool,
}

/// A limit of a relation's validity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Limit {
    pub(crate) relation: usize,
    /// The symbol whose range it is, or `None` for the relation's `valid`.
    pub(crate) symbol: Option<usize>,
}

impl Trace {
    pub(crate) fn absorb(&mut self, other: &Self) {
        self.definitions.extend(&other.definitions);
        self.formulas.extend(&other.formulas);
        self.cells.extend(&other.cells);
        self.shared_cells.extend(&other.shared_cells);
        self.rows_left_out.extend(&other.rows_left_out);
        self.is_sampled |= other.is_sampled;
        self.has_hidden_feature |= other.has_hidden_feature;
        for (&limit, arguments) in &other.outside {
            arguments.iter().for_each(|&argument| self.note_outside(limit, argument));
        }
    }

    pub(super) fn note_outside(&mut self, limit: Limit, argument: f64) {
        let [least, greatest] = self.outside.entry(limit).or_insert([argument; 2]);
        (*least, *greatest) = (least.min(argument), greatest.max(argument));
    }

    pub(crate) fn is_touched_by(&self, change: &Change) -> bool {
        match change {
            Change::Formula(formula, _) => self.formulas.contains(formula),
            Change::Cell(cell, _) => self.cells.contains(cell),
        }
    }
}
