//! Checks that the printed numbers of values, claims and relations are on their lines, in any order.

use std::collections::HashSet;

use super::tally::Outcome;
use crate::audit::fixtures::line_ranges::Lines;
use crate::audit::fixtures::project::{
    Check, Claim, ColumnKind, FormulaId, Project, Shown, Target,
};
use crate::audit::fixtures::spec::Spellings;
use crate::audit::formula::functions::{Calculus, Form};
use crate::audit::formula::{Binding, Callee, Expr, Name, Operator};
use crate::input::passage::{self, Passage, Query};
use crate::input::yaml::Place;

/// A number that a fixture took from the paper.
#[derive(Clone)]
pub(super) struct Copied<'a> {
    pub(super) text: String,
    place: &'a Place,
    /// In a formula, a sign is an operator and no part of the number.
    is_in_formula: bool,
}

impl<'a> Copied<'a> {
    fn new(text: &str, place: &'a Place, is_in_formula: bool) -> Self {
        Self { text: text.to_owned(), place, is_in_formula }
    }
}

/// The literals that a `printed` can evaluate to. Values and cells are checked on their own lines.
pub(super) fn of_printed(project: &Project, formula: FormulaId) -> Vec<Copied<'_>> {
    let place = &project[formula].place;
    let (mut copied, mut waiting) = (Vec::new(), vec![&project[formula].tree]);
    let mut derived = HashSet::new();
    while let Some(node) = waiting.pop() {
        match node {
            Expr::Number(literal) => copied.push(Copied::new(&literal.printed.text, place, false)),
            Expr::Call(call) if matches!(call.callee, Callee::Form(Form::If | Form::AsPrinted)) => {
                waiting.extend(call.arguments.chunks(2).rev().filter_map(<[Expr]>::last));
            }
            Expr::Name(Name { binding: Binding::Column { table, column, .. }, .. }) => {
                if let ColumnKind::Derived(formula) = project.tables[*table].columns[*column].kind {
                    waiting.extend(derived.insert(formula).then(|| &project[formula].tree));
                }
            }
            _ => {}
        }
    }
    copied
}

pub(super) fn of_claim<'a>(project: &'a Project, claim: &Claim) -> Vec<Copied<'a>> {
    let of_check = |check: &Check| match check.target {
        Target::Printed(formula) => of_printed(project, formula),
        _ => Vec::new(),
    };
    claim.checks.iter().flat_map(of_check).collect()
}

fn is_search(callee: Callee) -> bool {
    use Calculus::{Peak, PeakAt, Root};
    matches!(callee, Callee::Form(Form::Calculus(Root | Peak | PeakAt)))
}

/// The literals of a formula, but for those that our language needs and a paper does not print:
/// the index that picks a case, and the bracket of a search.
pub(super) fn of_formula(project: &Project, formula: FormulaId) -> Vec<Copied<'_>> {
    let place = &project[formula].place;
    let (mut copied, mut waiting) = (Vec::new(), vec![&project[formula].tree]);
    while let Some(node) = waiting.pop() {
        match node {
            Expr::Number(literal) => copied.push(Copied::new(&literal.printed.text, place, true)),
            Expr::Binary(Operator::Equal, _) => {}
            Expr::Call(call) if is_search(call.callee) => waiting.extend(call.arguments.first()),
            _ => waiting.extend(node.children().iter().rev()),
        }
    }
    copied
}

/// The numbers in the LaTeX of an equation that is only shown.
pub(super) fn of_shown(shown: &Shown) -> Vec<Copied<'_>> {
    let copied = |text| Copied { text, place: &shown.meta.place, is_in_formula: true };
    passage::literals(&shown.spec.latex).into_iter().map(copied).collect()
}

pub(super) fn check(
    copied: &[Copied],
    spelled: &Spellings,
    lines: &Lines,
    passage: &Passage,
) -> Outcome {
    let mut outcome = Outcome::default();
    let query: Vec<Query> = copied.iter().map(|number| Query::new(&number.text)).collect();
    let respellings = outcome.respellings(spelled, |number| query.contains(number));
    for (Copied { text, place, is_in_formula }, query) in copied.iter().zip(&query) {
        let respelling = respellings.iter().find(|it| it.number == *query);
        let is_there = match respelling {
            Some(respelling) => passage.find(&respelling.spelling, 0).is_some(),
            None if *is_in_formula => passage.has_literal(query),
            None => passage.find(query, 0).is_some(),
        };
        match (is_there, respelling) {
            (true, None) => outcome.tally.found += 1,
            (true, Some(_)) => outcome.tally.spelled_otherwise += 1,
            (false, _) => {
                outcome.tally.not_found += 1;
                let spelling = respelling.map(|it| format!(", spelled `{}`,", it.written.1));
                let spelling = spelling.unwrap_or_default();
                outcome.problems.push(format!("{place:?}: `{text}`{spelling} is not on {lines}"));
            }
        }
    }
    let mut told = HashSet::new();
    outcome.problems.retain(|problem| told.insert(problem.clone()));
    outcome
}
