//! A claim, its checks, and the erratum that breaks it.

use super::item::{FormulaId, Head, Prose, Readings, Selection};
use crate::audit::rules::Rule;
use crate::audit::spec;
use crate::audit::verdict::Author;
use crate::input::yaml::Place;

#[derive(Debug)]
pub(crate) struct Claim {
    pub(crate) head: Head,
    pub(crate) spec: spec::Claim,
    /// That of its file, if that has one.
    pub(crate) topic: Option<String>,
    pub(crate) checks: Vec<Check>,
    pub(crate) finding: Option<Prose>,
    pub(crate) support: Option<Prose>,
    pub(crate) matters: Option<Prose>,
    pub(crate) hypothesis: Option<Prose>,
    pub(crate) figures: Vec<usize>,
    pub(crate) erratum: Option<usize>,
}

#[derive(Debug)]
pub(crate) struct Erratum {
    pub(crate) head: Head,
    pub(crate) spec: spec::Erratum,
    pub(crate) advice: Option<Prose>,
}

/// Its formulas see the row, then the `for` values, then the `let` names; `computed` then the run.
#[derive(Debug)]
pub(crate) struct Check {
    pub(crate) place: Place,
    pub(crate) by: Author,
    pub(crate) rule: Rule,
    pub(crate) label: Option<String>,
    pub(crate) unit: Option<String>,
    pub(crate) scale: Option<f64>,
    pub(crate) rows: Option<Selection>,
    pub(crate) sweeps: Vec<(String, Vec<FormulaId>)>,
    pub(crate) names: Vec<(String, FormulaId)>,
    pub(crate) condition: Option<FormulaId>,
    pub(crate) over: Option<FormulaId>,
    pub(crate) computed: Readings,
    pub(crate) target: Target,
}

/// What the computed number is held against.
#[derive(Debug)]
pub(crate) enum Target {
    Printed(FormulaId),
    Against(FormulaId),
    Bounds { low: Option<Bound>, high: Option<Bound> },
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Bound {
    pub(crate) formula: FormulaId,
    pub(crate) is_strict: bool,
}

impl Check {
    /// Whether it tests the paper's own numbers or statements, and not only a derivation.
    pub(crate) fn tests_the_paper(&self) -> bool {
        match self.target {
            Target::Printed(_) => true,
            Target::Against(_) => false,
            Target::Bounds { .. } => self.by == Author::Paper,
        }
    }
}
