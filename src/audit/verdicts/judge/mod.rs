//! Running one check: for each row and combination, a computed number against its target.

mod case;
mod comparison;
mod confidence;
mod round_off;
mod ruling;
mod sampling;
mod witness;

use std::collections::HashSet;

pub(crate) use comparison::{CheckRun, Comparison, Numbers, finite};

use crate::audit::eval::{Context, Evaluated, Evaluator, Frame, Rows, Stop};
use crate::audit::fixtures::project::{Check, Claim, FormulaId, Project, Variant};
use crate::input::InputError;
use case::Case;

const MAX_COMPARISONS: usize = 20_000;

/// `before` is the same check without the context's mutant; the run ends at the first comparison that
/// the mutant breaks. With a `key`, a check on the rows of a paper's table repeats only for that row.
pub(crate) fn run<'a>(
    context: &'a Context<'a>,
    check: &'a Check,
    variant: Variant,
    before: Option<&CheckRun>,
    key: Option<&str>,
) -> Evaluated<CheckRun> {
    let judge =
        Judge { project: context.project, check, computed: check.computed.get(variant), before };
    let mut evaluator = Evaluator::new(context, variant, &check.place);
    let mut run = CheckRun::default();
    match judge.all(&mut evaluator, key, &mut run) {
        Err(Stop::Unsolved(cause)) => {
            let label = case::label(judge.project, check, Vec::new());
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

struct Judge<'a, 'b> {
    project: &'a Project,
    check: &'a Check,
    computed: FormulaId,
    before: Option<&'b CheckRun>,
}

impl<'a> Judge<'a, '_> {
    fn rows(
        &self,
        evaluator: &mut Evaluator<'a>,
        key: Option<&str>,
    ) -> Evaluated<Vec<Option<Frame>>> {
        let Some(rows) = self.check.rows else { return Ok(vec![None]) };
        Ok(match (evaluator.table(rows.table)?, key) {
            (Rows::Printed(table), Some(key)) => {
                let row = self.project.tables[table].row_named(key);
                row.map(|row| Some(Frame::Row(Rows::Printed(table), row))).into_iter().collect()
            }
            (table, _) => evaluator.frames_of(table).map(Some).collect(),
        })
    }

    fn all(
        &self,
        evaluator: &mut Evaluator<'a>,
        key: Option<&str>,
        run: &mut CheckRun,
    ) -> Evaluated<()> {
        let rows = self.rows(evaluator, key)?;
        // What was noticed in making the table holds for each of its rows.
        let mut start = evaluator.outcome;
        // A mutant is verified only if the check's own integrals needed it.
        start.has_hidden_feature |= self.before.is_some_and(|run| run.has_hidden_feature);
        let combinations = self
            .check
            .sweeps
            .iter()
            .fold(1_usize, |count, (_, values)| count.saturating_mul(values.len()));
        if rows.len().saturating_mul(combinations) > MAX_COMPARISONS {
            return Err(evaluator.invalid(
                format!("the check repeats more than the limit of {MAX_COMPARISONS} times"),
                "split it",
            ));
        }
        for row in &rows {
            let own_row = match *row {
                Some(Frame::Row(Rows::Printed(table), row)) => {
                    Some(self.project.tables[table].rows[row].key.as_str())
                }
                _ => None,
            };
            for combination in 0..combinations {
                let Self { project, check, computed, before } = *self;
                let case =
                    Case { project, check, computed, row, swept: self.combination(combination) };
                let mut comparison = Comparison::new(case.label(), check.rule);
                evaluator.start_comparison(start, own_row);
                match case.compare(evaluator, &mut comparison) {
                    Ok(is_wanted) => run.comparisons.extend(is_wanted.then_some(comparison)),
                    Err(Stop::Missing) => run.left_out += 1,
                    Err(Stop::Unsolved(cause)) => {
                        let unsolved = Some(cause);
                        run.comparisons.push(Comparison { unsolved, agrees: false, ..comparison });
                    }
                    Err(stop) => return Err(stop),
                }
                run.has_hidden_feature |= evaluator.outcome.has_hidden_feature;
                let last = run.comparisons.last();
                if before.zip(last).is_some_and(|(before, row)| before.is_broken_by(row)) {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// The `for` values of the combination with this number; the last name varies fastest.
    fn combination(&self, mut number: usize) -> Vec<FormulaId> {
        let pick = |(_, values): &(String, Vec<FormulaId>)| {
            let value = values[number % values.len()];
            number /= values.len();
            value
        };
        let mut values: Vec<FormulaId> = self.check.sweeps.iter().rev().map(pick).collect();
        values.reverse();
        values
    }
}
