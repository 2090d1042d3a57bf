//! Evaluating formulas: values, intervals, derivatives, and a trace of what was read.

mod aggregates;
mod calculus;
mod constants;
mod context;
mod corners;
mod curve;
mod definitions;
mod derivative;
mod evaluator;
mod expressions;
mod fit;
mod fitted;
mod integral;
mod known;
mod mode;
mod moved;
mod outcome;
mod peak;
mod refit;
mod root;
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
