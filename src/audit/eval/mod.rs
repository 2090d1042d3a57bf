//! Evaluating formulas: values, intervals, slopes, and a trace of what was read.

mod calculus;
mod context;
mod curve;
mod definitions;
mod derivative;
mod evaluator;
mod expressions;
mod fit;
mod fitted;
mod integral;
mod outcome;
mod peak;
mod root;
mod rows;
mod scope;
mod series;
mod shifts;
mod slope;
mod trace;

pub(crate) use context::Context;
pub(crate) use evaluator::{Evaluator, FitSize, Precision, Rounding};
pub(crate) use outcome::{Evaluated, Stop, Value, solved_or, unless_missing};
pub(crate) use scope::{Frame, Rows};
pub(crate) use trace::{Change, Limit, Trace};
