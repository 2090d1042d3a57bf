//! Evaluating formulas: values, intervals, derivatives, and a trace of what was read.

mod aggregates;
mod calculus;
mod cell_set;
mod constants;
mod context;
mod definitions;
mod evaluator;
mod expressions;
mod fits;
mod known;
mod mode;
mod moved;
mod outcome;
mod points;
mod rows;
mod scope;
mod series;
mod shifts;
mod slope;
mod trace;
mod value;

pub(crate) use context::Context;
pub(crate) use evaluator::Evaluator;
pub(crate) use mode::{Precision, Rounding, Runs};
pub(crate) use outcome::FitSize;
pub(crate) use scope::{Frame, Rows};
pub(crate) use shifts::{Moving, Origin, Shifts};
pub(crate) use trace::{Change, Limit, Trace};
pub(crate) use value::{Evaluated, Stop, Value, solved_or, unless_missing};
