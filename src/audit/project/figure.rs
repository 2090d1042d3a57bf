//! A figure as formulas.

use super::item::{FormulaId, Head, Prose, Selection};
use crate::audit::spec;

#[derive(Debug)]
pub(crate) struct Figure {
    pub(crate) head: Head,
    pub(crate) spec: spec::Figure,
    pub(crate) caption: Option<Prose>,
    pub(crate) series: Vec<Series>,
}

/// Its formulas see the row, then the curve's variable.
#[derive(Debug)]
pub(crate) struct Series {
    pub(crate) rows: Option<Selection>,
    pub(crate) curve: Option<[FormulaId; 2]>,
    /// For a histogram, the sample.
    pub(crate) x: FormulaId,
    pub(crate) y: Option<FormulaId>,
    pub(crate) span: Option<[FormulaId; 2]>,
    pub(crate) is_histogram: bool,
}
