//! Running one check: for each row and combination, a computed number against its target.

mod bound;
mod case;
mod comparison;
mod confidence;
mod joint;
mod linear;
mod repetitions;
mod round_off;
mod ruling;
mod sampling;
mod search;
mod together;
mod trial;
mod witness;

use std::collections::HashSet;

pub(crate) use comparison::{CheckRun, Comparison, Numbers, finite};
use repetitions::Repetitions;
pub(crate) use together::common_witness;

use crate::audit::eval::{Context, Evaluated, Evaluator, Stop};
use crate::audit::fixtures::project::{Check, Claim, Variant};
use crate::input::InputError;

/// `before` is the same check without the context's mutant; the run ends at the first comparison that
/// the mutant breaks. With a `key`, a check on the rows of a paper's table repeats only for that row.
pub(crate) fn run<'a>(
    context: &'a Context<'a>,
    check: &'a Check,
    variant: Variant,
    before: Option<&CheckRun>,
    key: Option<&str>,
) -> Evaluated<CheckRun> {
    let mut evaluator = Evaluator::new(context, variant, &check.place);
    let mut run = CheckRun::default();
    let repetitions = Repetitions::new(&mut evaluator, check, variant, key);
    match repetitions.and_then(|all| compare_each(&mut evaluator, &all, before, &mut run)) {
        Err(Stop::Unsolved(cause)) => {
            let label = case::label(context.project, check, Vec::new());
            run.comparisons =
                vec![Comparison { unsolved: Some(cause), ..Comparison::new(label, check.rule) }];
        }
        other => other?,
    }
    Ok(CheckRun { steps: evaluator.steps.counted(), trace: evaluator.trace, ..run })
}

/// Every check must compare something, under labels that tell the comparisons apart.
pub(crate) fn require_distinct(claim: &Claim, runs: &[CheckRun]) -> Result<(), InputError> {
    let mut labels = HashSet::new();
    for (check, run) in claim.checks.iter().zip(runs) {
        if run.comparisons.is_empty() {
            return Err(check.place.error(
                "the check compares nothing",
                "see that its cells are there, and that `where` holds somewhere",
            ));
        }
        if let Some(twice) = run.comparisons.iter().find(|row| !labels.insert(&row.label)) {
            return Err(check.place.error(
                format!("duplicate label `{}`", twice.label),
                "give each check a `label` of its own",
            ));
        }
    }
    Ok(())
}

fn compare_each<'a>(
    evaluator: &mut Evaluator<'a>,
    repetitions: &Repetitions<'a>,
    before: Option<&CheckRun>,
    run: &mut CheckRun,
) -> Evaluated<()> {
    // What was noticed in making the table holds for each of its rows.
    let mut start = evaluator.outcome;
    // A mutant is verified only if the check's own integrals needed it.
    start.has_hidden_feature |= before.is_some_and(|run| run.has_hidden_feature);
    for repetition in 0..repetitions.count() {
        let case = repetitions.case(repetition);
        let mut comparison = Comparison::new(case.label(), case.check.rule);
        evaluator.start_comparison(start, case.key());
        match case.compare(evaluator, &mut comparison) {
            Ok(is_wanted) => {
                run.movable
                    .extend(comparison.is_movable.then_some((run.comparisons.len(), repetition)));
                run.comparisons.extend(is_wanted.then_some(comparison));
            }
            Err(Stop::Missing) => run.left_out += 1,
            Err(Stop::Unsolved(cause)) => {
                run.comparisons.push(Comparison {
                    unsolved: Some(cause),
                    agrees: false,
                    ..comparison
                });
            }
            Err(stop) => return Err(stop),
        }
        run.has_hidden_feature |= evaluator.outcome.has_hidden_feature;
        if before.zip(run.comparisons.last()).is_some_and(|(before, row)| before.is_broken_by(row))
        {
            break;
        }
    }
    Ok(())
}
