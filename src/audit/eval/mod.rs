//! Evaluating formulas: values, intervals, and a trace of what was read.

mod calculus;
mod context;
mod definitions;
mod evaluator;
mod expressions;
mod fit;
mod outcome;
mod rows;
mod scope;
mod series;

pub(crate) use context::{Change, Context, Trace};
pub(crate) use evaluator::{Evaluator, Rounding};
pub(crate) use outcome::{Evaluated, Stop, Value, unless_missing};
pub(crate) use scope::{Frame, Rows};
