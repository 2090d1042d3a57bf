//! What an evaluation read, and the changes that can touch it.

use std::collections::{BTreeMap, BTreeSet};
use std::convert::identity;
use std::mem::take;

use serde::{Deserialize, Serialize};

use super::cell_set::CellSet;
use crate::audit::cache::Numbering;
use crate::audit::fixtures::project::{Cell, CellId, Definition, FormulaId};
use crate::audit::formula::Expr;

/// A mutant, or another reading of a choice, laid over the project.
#[derive(Debug, Clone)]
pub(crate) enum Change {
    Formula(FormulaId, Expr),
    Cell(CellId, Cell),
}

/// Everything that an evaluation read.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Trace {
    pub(crate) definitions: BTreeSet<Definition>,
    pub(crate) formulas: BTreeSet<FormulaId>,
    pub(crate) cells: CellSet,
    /// The cells that were read for more than their own row, as by an aggregate or a fit.
    pub(crate) shared_cells: CellSet,
    /// The rows, each with its table, that an aggregate or a fit passed over for an empty cell.
    pub(crate) rows_left_out: BTreeSet<(usize, usize)>,
    /// The least and the greatest argument beyond each limit that a call broke.
    pub(crate) outside: BTreeMap<Limit, [f64; 2]>,
}

/// A limit of a relation's validity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Limit {
    pub(crate) relation: usize,
    /// The symbol whose range it is, or `None` for the relation's `valid`.
    pub(crate) symbol: Option<usize>,
}

impl Trace {
    pub(crate) fn absorb(&mut self, other: &Self) {
        self.absorb_from(other, true);
    }

    pub(super) fn absorb_from(&mut self, other: &Self, with_cells: bool) {
        let is_wanted = |own: &&Definition| with_cells || !matches!(own, Definition::Table(_));
        self.definitions.extend(other.definitions.iter().filter(is_wanted));
        self.formulas.extend(&other.formulas);
        if with_cells {
            self.cells.absorb(&other.cells, &identity);
            self.shared_cells.absorb(&other.shared_cells, &identity);
        }
        self.rows_left_out.extend(&other.rows_left_out);
        for (&limit, arguments) in &other.outside {
            arguments.iter().for_each(|&argument| self.note_outside(limit, argument));
        }
    }

    pub(crate) fn renumber(&mut self, numbering: &Numbering) {
        let Self { definitions, formulas, cells, shared_cells, rows_left_out, outside } =
            take(self);
        let table = |old| numbering.position(Definition::Table, old);
        self.definitions.extend(definitions.into_iter().map(|old| numbering.definition(old)));
        self.formulas.extend(formulas.into_iter().map(|old| numbering.formula(old)));
        self.cells.absorb(&cells, &table);
        self.shared_cells.absorb(&shared_cells, &table);
        self.rows_left_out.extend(rows_left_out.into_iter().map(|(old, row)| (table(old), row)));
        for (limit, arguments) in outside {
            let relation = numbering.position(Definition::Relation, limit.relation);
            self.outside.insert(Limit { relation, ..limit }, arguments);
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
