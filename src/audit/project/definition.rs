//! Values, relations, fits and experiments: what a formula can name, but for tables.

use indexmap::IndexMap;

use super::item::{FormulaId, Head, Readings, Selection};
use crate::audit::registry::File;
use crate::audit::spec;

#[derive(Debug)]
pub(crate) struct Value {
    pub(crate) head: Head,
    pub(crate) spec: spec::Value,
    pub(crate) formula: Readings,
    /// Empty unless it is a choice, whose first reading is `formula`.
    pub(crate) readings: Vec<ChoiceReading>,
}

/// One way to settle what a paper leaves open.
#[derive(Debug)]
pub(crate) struct ChoiceReading {
    pub(crate) label: String,
    pub(crate) reason: String,
    pub(crate) formula: FormulaId,
}

#[derive(Debug)]
pub(crate) struct Relation {
    pub(crate) head: Head,
    pub(crate) spec: spec::Relation,
    pub(crate) formula: Readings,
    pub(crate) valid: Option<FormulaId>,
    /// The file of its library function.
    pub(crate) code: Option<String>,
}

/// An equation that is typeset, and not evaluated.
#[derive(Debug)]
pub(crate) struct Shown {
    pub(crate) head: Head,
    pub(crate) spec: spec::Shown,
}

#[derive(Debug)]
pub(crate) struct Fit {
    pub(crate) head: Head,
    pub(crate) start: IndexMap<String, f64>,
    pub(crate) rows: Selection,
    pub(crate) observed: FormulaId,
    pub(crate) weight: Option<FormulaId>,
    pub(crate) model: FormulaId,
}

#[derive(Debug)]
pub(crate) struct Experiment {
    pub(crate) head: Head,
    pub(crate) spec: spec::Experiment,
    pub(crate) inputs: Vec<(String, FormulaId)>,
    pub(crate) files: IndexMap<String, File>,
    pub(crate) code: String,
}
