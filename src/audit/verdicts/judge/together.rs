//! Holding all the checks of a claim to one rounding of their inputs, and telling what came of it.

use super::case::Case;
use super::comparison::CheckRun;
use super::joint::{self, Joint};
use super::repetitions::Repetitions;
use super::trial::Goal;
use crate::audit::eval::{Context, Evaluated, Evaluator, Rounding};
use crate::audit::fixtures::project::{Claim, Variant};
use crate::sorting;

const UNSETTLED: &str = "each check agrees with some rounding of the inputs, but no one rounding was found for all, and none is ruled out; list stipulated numbers as `exact`, or split the claim";

/// The witness of checks that each agree alone: every input that it moves, and where to. Where
/// there is none, the comparisons that conflict or stay open are marked so.
pub(crate) fn common_witness<'a>(
    context: &'a Context<'a>,
    claim: &'a Claim,
    variant: Variant,
    runs: &mut [CheckRun],
) -> Evaluated<Vec<(String, f64)>> {
    let mut evaluator = Evaluator::new(context, variant, &claim.meta.place);
    evaluator.outcome.has_hidden_feature = runs.iter().any(|run| run.has_hidden_feature);
    let repetitions =
        claim.checks.iter().map(|check| Repetitions::new(&mut evaluator, check, variant, None));
    let repetitions = repetitions.collect::<Evaluated<Vec<_>>>()?;
    let mut places = Vec::new();
    for (check, run) in runs.iter().enumerate() {
        places.extend(run.movable.iter().map(|&(row, repetition)| (check, row, repetition)));
    }
    // By label, so that the order of rows and checks cannot steer the search.
    sorting::sort_by_key(&mut places, |&(check, row, _)| &runs[check].comparisons[row].label);
    let goal = |&(check, _, repetition): &(usize, usize, usize)| {
        let case: Case = repetitions[check].case(repetition);
        Ok(Goal {
            window: evaluator.uncounted(|evaluator| case.window(evaluator, Rounding::Off))?,
            case,
        })
    };
    let goals = places.iter().map(goal).collect::<Evaluated<Vec<_>>>()?;
    let (marked, unsolved) = match joint::solve(&mut evaluator, &goals)? {
        Joint::Witness => return Ok(evaluator.moved_inputs()),
        Joint::Conflict(goals) => (goals, None),
        Joint::Open(goals) => (goals, Some(UNSETTLED.to_owned())),
    };
    for (check, row, _) in marked.into_iter().map(|goal| places[goal]) {
        let row = &mut runs[check].comparisons[row];
        (row.agrees, row.needs_rounding, row.conflicts) = (false, false, true);
        row.unsolved.clone_from(&unsolved);
    }
    Ok(Vec::new())
}
