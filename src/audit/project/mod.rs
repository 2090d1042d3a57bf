//! The fixtures of a project, once read and with every name resolved. `load` builds it.

mod claim;
mod definition;
mod figure;
mod item;
mod table;
mod whole;

pub(crate) use claim::{Bound, Check, Claim, Erratum, Target};
pub(crate) use definition::{ChoiceReading, Experiment, Fit, Relation, Shown, Value};
pub(crate) use figure::{Figure, Series};
pub(crate) use item::{
    Definition, Formula, FormulaId, Head, Piece, Prose, Reading, Readings, Selection,
};
pub(crate) use table::{Cell, CellId, Column, ColumnKind, Row, Table};
pub(crate) use whole::{Paper, Project};
