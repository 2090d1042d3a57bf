//! The formula language: one tree for a formula's value, interval, LaTeX and literals.
//!
//! `lexer` and `parser` build the `tree`, and `latex` typesets it. The rest are its operators and
//! functions.

mod distributions;
pub(crate) mod functions;
pub(crate) mod latex;
mod latex_number;
mod lexer;
mod operator;
mod parser;
mod special;
mod tree;

pub(crate) use operator::{Operator, Precedence};
pub(crate) use parser::parse;
pub(crate) use tree::{Binding, Call, Callee, Expr, FitField, Literal, Name};
