//! What the items of a project are made of: heads, formulas and prose.

use crate::audit::formula::Expr;
use crate::audit::lines::Lines;
use crate::input::yaml::Place;

/// What a name in a paper stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Definition {
    Value(usize),
    Table(usize),
    Relation(usize),
    Fit(usize),
    Experiment(usize),
}

/// What every item has.
#[derive(Debug, Clone)]
pub(crate) struct Head {
    pub(crate) paper: usize,
    pub(crate) name: String,
    /// `<paper>/<name>`.
    pub(crate) id: String,
    pub(crate) place: Place,
    /// As written, for people.
    pub(crate) cited: String,
    /// With runs spelled out.
    pub(crate) sources: Vec<String>,
    pub(crate) lines: Lines,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FormulaId(pub(in crate::audit) usize);

#[derive(Debug)]
pub(crate) struct Formula {
    pub(crate) text: String,
    pub(crate) tree: Expr,
    pub(crate) place: Place,
}

/// Whether the stated corrections apply.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Reading {
    AsPrinted,
    Corrected,
}

/// A formula as it stands in the copy and, where that is faulty, as it should.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Readings {
    pub(crate) as_printed: FormulaId,
    pub(crate) corrected: Option<FormulaId>,
}

impl Readings {
    pub(crate) fn get(self, reading: Reading) -> FormulaId {
        self.corrected.filter(|_| reading == Reading::Corrected).unwrap_or(self.as_printed)
    }

    pub(crate) fn both(self) -> impl Iterator<Item = FormulaId> {
        std::iter::once(self.as_printed).chain(self.corrected)
    }
}

/// The rows of a table, perhaps only those that meet a condition.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Selection {
    pub(crate) table: FormulaId,
    pub(crate) condition: Option<FormulaId>,
}

/// Text with computed numbers in it.
#[derive(Debug)]
pub(crate) struct Prose(pub(crate) Vec<Piece>);

#[derive(Debug)]
pub(crate) enum Piece {
    Text(String),
    Number { formula: FormulaId, digits: usize },
}
