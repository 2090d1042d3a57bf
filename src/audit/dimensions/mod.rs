//! The check of a relation's dimensions. It reads units and evaluates nothing, so it never fails the gate.
//!
//! `parser` and `catalogue` turn text into a `unit`. `inference` gives each part of a formula a
//! `term` and collects a `constraint` wherever two units must match; `definitions` does so for what
//! the formula names.

mod catalogue;
mod constraint;
mod definitions;
mod exponent;
mod finding;
mod formula_text;
mod inference;
mod parser;
mod term;
#[cfg(test)]
mod tests;
mod unit;

use super::fixtures::project::{Project, Variant};
use super::workers;
use definitions::Checker;
pub(crate) use finding::{Dimensions, Finding};

/// What the check finds in each form of a relation.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub(crate) as_printed: Finding,
    /// The form to use: with every correction, where there is one.
    pub(crate) corrected: Finding,
}

pub(crate) fn check(project: &Project, relation: usize) -> Findings {
    // A worker's stack has room for the deepest formulas.
    let mut found = workers::map(&[relation], |&relation| {
        let mut checker = Checker::new(project);
        let as_printed = checker.finding(relation, Variant::AsPrinted);
        Findings { as_printed, corrected: checker.finding(relation, Variant::Corrected) }
    });
    found.pop().unwrap_or_default()
}
