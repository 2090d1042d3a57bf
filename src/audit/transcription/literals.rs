//! The printed numbers of values, claims and relations, held against their lines in any order.

use super::tally::Outcome;
use crate::audit::formula::{Binding, Expr, Operator};
use crate::audit::lines::Lines;
use crate::audit::project::{Check, Claim, FormulaId, Project, Target};
use crate::audit::spec::Spellings;
use crate::input::passage::{Passage, Sought};
use crate::input::yaml::Place;

/// A number that a fixture took from the paper.
pub(super) struct Copied<'a> {
    text: String,
    place: &'a Place,
    /// In a formula, a sign is an operator and no part of the number.
    is_in_formula: bool,
}

/// The numbers that a `printed` may come to. Values and cells have lines of their own.
pub(super) fn of_printed<'a>(
    project: &'a Project,
    formula: FormulaId,
    check: Option<&Check>,
) -> Vec<Copied<'a>> {
    let place = &project[formula].place;
    let (mut copied, mut waiting) = (Vec::new(), vec![(&project[formula].tree, false)]);
    while let Some((node, is_negated)) = waiting.pop() {
        match node {
            Expr::Number(literal) => {
                let text = format!("{}{}", if is_negated { "-" } else { "" }, literal.printed.text);
                copied.push(Copied { text, place, is_in_formula: false });
            }
            Expr::Negate(inner) => waiting.push((inner, !is_negated)),
            Expr::Call(call) if call.name == ["if"] => {
                let last = call.arguments.len() - 1;
                let branches = call.arguments.iter().enumerate().rev();
                let branches = branches.filter(|(index, _)| index % 2 == 1 || *index == last);
                waiting.extend(branches.map(|(_, branch)| (branch, is_negated)));
            }
            Expr::Name(name) if matches!(name.binding, Binding::Variable { .. }) => {
                let sweeps = check.iter().flat_map(|check| &check.sweeps);
                let values = sweeps.filter(|(own, _)| own == name.last()).flat_map(|(_, all)| all);
                let names = check.iter().flat_map(|check| &check.names);
                let named = names.filter(|(own, _)| own == name.last()).map(|(_, formula)| formula);
                copied.extend(values.chain(named).flat_map(|&id| of_printed(project, id, None)));
            }
            _ => {}
        }
    }
    copied
}

pub(super) fn of_claim<'a>(project: &'a Project, claim: &Claim) -> Vec<Copied<'a>> {
    let of_check = |check: &Check| match check.target {
        Target::Printed(formula) => of_printed(project, formula, Some(check)),
        _ => Vec::new(),
    };
    claim.checks.iter().flat_map(of_check).collect()
}

/// The literals of a formula, but for those that our language needs and a paper does not print:
/// the index that picks a case, and the bracket of a search.
pub(super) fn of_formula(project: &Project, formula: FormulaId) -> Vec<Copied<'_>> {
    let place = &project[formula].place;
    let (mut copied, mut waiting) = (Vec::new(), vec![&project[formula].tree]);
    while let Some(node) = waiting.pop() {
        match node {
            Expr::Number(literal) => {
                copied.push(Copied {
                    text: literal.printed.text.clone(),
                    place,
                    is_in_formula: true,
                });
            }
            Expr::Binary(Operator::Equal, _) => {}
            Expr::Call(call) if matches!(&*call.name.concat(), "root" | "peak" | "peak_at") => {
                waiting.extend(call.arguments.first());
            }
            _ => waiting.extend(node.children().iter().rev()),
        }
    }
    copied
}

pub(super) fn hold(
    copied: &[Copied],
    spelled: &Spellings,
    lines: &Lines,
    passage: &Passage,
) -> Outcome {
    let mut outcome = Outcome::default();
    let sought: Vec<Sought> = copied.iter().map(|number| Sought::new(&number.text)).collect();
    let marks = outcome.marks(spelled, |number| sought.contains(number));
    for (Copied { text, place, is_in_formula }, sought) in copied.iter().zip(&sought) {
        let mark = marks.iter().find(|mark| mark.number == *sought);
        let is_there = match mark {
            Some(mark) => passage.find(&mark.spelling, 0).is_some(),
            None if *is_in_formula => passage.has_literal(sought),
            None => passage.find(sought, 0).is_some(),
        };
        match (is_there, mark) {
            (true, None) => outcome.tally.found += 1,
            (true, Some(_)) => outcome.tally.spelled_otherwise += 1,
            (false, _) => {
                outcome.tally.not_found += 1;
                let spelling = mark.map(|mark| format!(", spelled `{}`,", mark.written.1));
                let spelling = spelling.unwrap_or_default();
                outcome.problems.push(format!("{place:?}: `{text}`{spelling} is not on {lines}"));
            }
        }
    }
    outcome.problems.dedup();
    outcome
}
