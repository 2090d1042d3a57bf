//! A statistic of random runs carries its sampling error into the rule, so that no seed decides it.
//!
//! The check is worked out again on each batch of the runs. The scatter of the batches gives the
//! standard error of its distance from each edge of the rule (the method of batch means).

use super::case::Case;
use super::comparison::{Comparison, finite};
use crate::audit::eval::{Evaluated, Evaluator, Rounding, Runs, Stop, solved_or};
use crate::audit::numbers::interval::Interval;
use crate::audit::registry::BATCHES;
use crate::audit::verdicts::rules::{self, Rule, Window};
use crate::numerics::sum;

/// What one batch gives.
struct Batch {
    computed: f64,
    window: Window,
}

fn standard_error(batches: &[Batch], statistic: impl Fn(&Batch) -> f64) -> f64 {
    // Measured from the first, so that equal batches give exactly zero.
    let values: Vec<f64> =
        batches.iter().map(|batch| statistic(batch) - statistic(&batches[0])).collect();
    let (mean, count) = (sum::mean(&values), values.len() as f64);
    (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count * (count - 1.0)))
        .sqrt()
}

impl<'a> Case<'_, 'a> {
    /// Revises `row`, which was judged as if there were no sampling error.
    pub(super) fn allow_for_sampling(
        &self,
        evaluator: &mut Evaluator<'a>,
        row: &mut Comparison,
    ) -> Evaluated<()> {
        let mut on = |runs| {
            evaluator
                .on_runs(runs, |evaluator| evaluator.uncounted(|evaluator| self.batch(evaluator)))
        };
        let batches = (0..BATCHES).map(|index| on(Runs::Batch(index)));
        let batches = batches.collect::<Evaluated<Vec<Batch>>>()?;
        let (whole, at_limit) = (on(Runs::All)?, on(Runs::RareEventsAtLimit)?);
        let reach = rules::sampling_reach(BATCHES);
        // Batches understate the error of a count of rare events, which reaches Poisson's limit.
        let error_of = |statistic: &dyn Fn(&Batch) -> f64| {
            let widening = (statistic(&at_limit) - statistic(&whole)).abs();
            standard_error(&batches, statistic).max(widening / reach)
        };
        let errors = [0, 1].map(|side| {
            error_of(&|batch| {
                batch.window.clearances(Interval::exact(batch.computed))[side].unwrap_or(0.0)
            })
        });
        if errors == [0.0; 2] {
            return Ok(());
        }
        // The inputs' rounding is granted to the paper here too.
        let (computed, window) = evaluator.untraced(|evaluator| {
            Ok((self.carried(evaluator)?, self.window(evaluator, Rounding::Carried)?))
        })?;
        let clears = |sign: f64| {
            let mut sides = window.clearances(computed).into_iter().zip(errors);
            sides.all(|(gap, error)| gap.is_none_or(|gap| gap + sign * reach * error >= 0.0))
        };
        let (may_agree, surely_agrees) = (row.agrees || clears(1.0), row.agrees && clears(-1.0));
        let error = error_of(&|batch| batch.computed);
        row.is_too_wide |= may_agree
            && match row.rule {
                Rule::About | Rule::Range => !surely_agrees,
                // These name one number, which the interval can meet but never lie within.
                _ => {
                    row.target() != Some(0.0)
                        && rules::is_too_wide(
                            Interval::exact(computed.value).give_or_take(reach * error),
                        )
                }
            };
        (row.agrees, row.standard_error) =
            (may_agree, finite(if error > 0.0 { error } else { errors[0].max(errors[1]) }));
        Ok(())
    }

    fn batch(&self, evaluator: &mut Evaluator<'a>) -> Evaluated<Batch> {
        let row = self.row.as_ref().zip(self.check.rows);
        let row = row.map(|(row, rows)| evaluator.row_in_batch(rows.table, row)).transpose()?;
        let case = Case { row: &row, swept: self.swept.clone(), ..*self };
        let found =
            case.interval_of(evaluator, self.computed, Rounding::Off).and_then(|computed| {
                Ok(Batch {
                    computed: computed.value,
                    window: case.window(evaluator, Rounding::Off)?,
                })
            });
        let found = solved_or(found.map(Some), None)?;
        found.filter(|batch| !batch.window.miss(batch.computed).is_nan()).ok_or_else(|| {
            Stop::Unsolved(format!(
                "it has no value on one of {BATCHES} batches of the random runs, so its sampling error is unknown; make more runs"
            ))
        })
    }
}
