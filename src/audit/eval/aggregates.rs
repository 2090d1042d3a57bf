//! Statistics over the rows of a table.

use super::evaluator::Evaluator;
use super::mode::{Rounding, Runs};
use super::outcome::Outcome;
use super::scope::Rows;
use super::shifts::Moving;
use super::value::{Evaluated, Stop};
use crate::audit::formula::functions::{Aggregate, greatest, least};
use crate::audit::formula::{Expr, Operator};
use crate::audit::numbers::interval::Interval;
use crate::audit::registry::BATCHES;
use crate::audit::verdicts::rules;
use crate::numerics::{quantile, sum};

/// A statistic of more rows than this is worked out once, and not again for each row that reads it.
pub(super) const LONG_TABLE: usize = 100;

/// What a row gives to an aggregate.
struct Term {
    /// Whether the row is selected: as printed, under every rounding, and under some.
    is_in: Interval,
    /// Only a correlation uses the second.
    values: [Interval; 2],
}

impl<'a> Evaluator<'a> {
    pub(super) fn aggregate(
        &mut self,
        kind: Aggregate,
        arguments: &'a [Expr],
    ) -> Evaluated<Interval> {
        let rows = self.rows_named(&arguments[0])?;
        let own_slot = self.scope.frames.len() - self.scope.base;
        if self.row_count(&rows) <= LONG_TABLE
            || arguments.iter().any(|tree| tree.reads_slot_below(own_slot))
        {
            return self.statistic(kind, arguments, rows);
        }
        self.of_long_table(arguments.as_ptr().addr(), &|this| {
            this.statistic(kind, arguments, rows.clone())
        })
    }

    /// What `work` gives, which reads nothing in scope. `address` tells it from all other such work.
    pub(super) fn of_long_table(
        &mut self,
        address: usize,
        work: &dyn Fn(&mut Self) -> Evaluated<Interval>,
    ) -> Evaluated<Interval> {
        if !self.mode.rounding.follows_search() {
            return self.once(address, work);
        } else if !self.shifts.freezes_long_tables {
            return work(self);
        }
        self.shifts.has_frozen = true;
        if self.shifts.kept.is_empty() {
            return self.rounding(Rounding::Off, |this| this.once(address, work));
        } else if let Some(&known) = self.shifts.frozen.get(&(address, self.mode)) {
            return Ok(known);
        }
        let moving = std::mem::replace(&mut self.shifts.moving, Moving::Nothing);
        let result = work(self);
        self.shifts.moving = moving;
        Ok(*self.shifts.frozen.entry((address, self.mode)).or_insert(result?))
    }

    /// Does `work` apart from the present comparison, which then takes on what it noticed.
    fn once(
        &mut self,
        address: usize,
        work: &dyn Fn(&mut Self) -> Evaluated<Interval>,
    ) -> Evaluated<Interval> {
        let has_hidden_feature = self.outcome.has_hidden_feature;
        let key = (address, self.mode, has_hidden_feature);
        if !self.statistics.contains_key(&key) {
            let blank = Outcome { has_hidden_feature, ..Outcome::default() };
            let outer = (std::mem::replace(&mut self.outcome, blank), self.scope.own_row.take());
            let result = work(self);
            self.statistics.insert(key, (result, self.outcome));
            (self.outcome, self.scope.own_row) = outer;
        }
        let (result, outcome) = &self.statistics[&key];
        self.outcome.include(outcome, 0);
        result.clone()
    }

    /// The term of the row in scope, unless no rounding selects it.
    fn term(
        &mut self,
        parts: [&'a Expr; 2],
        condition: Option<&'a Expr>,
    ) -> Evaluated<Option<Term>> {
        let is_in =
            condition.map_or(Ok(Interval::exact(1.0)), |condition| self.selects(condition))?;
        let values = |this: &mut Self| {
            let first = this.number(parts[0])?;
            Ok([
                first,
                if std::ptr::eq(parts[0], parts[1]) { first } else { this.number(parts[1])? },
            ])
        };
        let values = match is_in {
            Interval { high: 0.0, .. } => None,
            Interval { value: 0.0, .. } => self.untraced(values).ok(),
            _ => Some(values(self)?),
        };
        Ok(values.map(|values| Term { is_in, values }))
    }

    fn statistic(
        &mut self,
        kind: Aggregate,
        arguments: &'a [Expr],
        rows: Rows,
    ) -> Evaluated<Interval> {
        let last = if kind == Aggregate::Correlation { 2 } else { 1 };
        let (parts, condition) = ([&arguments[1], &arguments[last]], arguments.get(last + 1));
        let terms = self.collect(rows, |this, _| this.term(parts, condition))?;
        let [sample, second] = [0, 1].map(|part| {
            terms
                .iter()
                .filter(|term| term.is_in.value == 1.0)
                .map(|term| term.values[part])
                .collect::<Vec<_>>()
        });
        if sample.is_empty() && kind != Aggregate::Count {
            let cause = "an aggregate has no rows; see that its cells are there, and that its condition holds somewhere";
            return Err(Stop::Unsolved(cause.to_owned()));
        }
        let runs_per_row = self.runs_per_row(&arguments[0])?;
        let unseen = match (self.mode.runs, runs_per_row) {
            (Runs::RareEventsAtLimit, Some(_)) => room_for_rare_events(&sample),
            _ => 0.0,
        };
        let scaled = |total: Interval| {
            runs_per_row
                .map_or(total, |runs| total * Interval::exact(runs) + Interval::exact(unseen))
        };
        let zero = Interval::exact(0.0);
        let result = match kind {
            Aggregate::Min => sample.into_iter().reduce(least).unwrap_or(zero),
            Aggregate::Max => sample.into_iter().reduce(greatest).unwrap_or(zero),
            Aggregate::Sum => scaled(rising(&sample, |values| values.iter().sum())),
            Aggregate::Mean if unseen != 0.0 => {
                rising(&sample, sum::mean) + Interval::exact(unseen / sample.len() as f64)
            }
            Aggregate::Mean => rising(&sample, sum::mean),
            Aggregate::Median => {
                rising(&sample, |values| quantile(values, 0.5).unwrap_or(f64::NAN))
            }
            Aggregate::Count => scaled(
                sample
                    .into_iter()
                    .fold(zero, |count, truth| count + Operator::Unequal.apply(truth, zero)),
            ),
            Aggregate::Deviation | Aggregate::Correlation if self.mode.is_bounding => {
                Interval::unbounded(f64::NAN)
            }
            Aggregate::Deviation => self.without_rounding(covariance(&sample, &sample).sqrt()),
            Aggregate::Correlation => {
                let spread = (covariance(&sample, &sample) * covariance(&second, &second)).sqrt();
                self.without_rounding(covariance(&sample, &second) / spread)
            }
        };
        let is_settled = terms.iter().all(|term| term.is_in.is_exact());
        Ok(if is_settled { result } else { result.widened_by(over_every_selection(kind, &terms)) })
    }
}

/// Bounds on an aggregate of which some rows are selected under some roundings only.
fn over_every_selection(kind: Aggregate, terms: &[Term]) -> Interval {
    // The least that it can be or, with the signs turned, the greatest.
    let bound = |sign: f64| {
        let end = |term: &Term| (sign * term.values[0].low).min(sign * term.values[0].high);
        let ends = |is_sure: bool| {
            terms.iter().filter(move |term| term.is_in.is_exact() == is_sure).map(end)
        };
        let is_lowered_by_any = if sign > 0.0 { Aggregate::Min } else { Aggregate::Max };
        sign * match kind {
            Aggregate::Sum => ends(true).chain(ends(false).map(|end| end.min(0.0))).sum(),
            Aggregate::Mean => {
                let mut open: Vec<f64> = ends(false).collect();
                open.sort_by(f64::total_cmp);
                let (mut total, mut count) = (ends(true).sum::<f64>(), ends(true).count() as f64);
                for end in open {
                    if count == 0.0 || end * count < total {
                        (total, count) = (total + end, count + 1.0);
                    }
                }
                total / count
            }
            Aggregate::Min | Aggregate::Max
                if kind != is_lowered_by_any && ends(true).count() > 0 =>
            {
                ends(true).fold(f64::NEG_INFINITY, f64::max)
            }
            Aggregate::Min | Aggregate::Max | Aggregate::Median => {
                terms.iter().map(end).fold(f64::INFINITY, f64::min)
            }
            _ => f64::NEG_INFINITY,
        }
    };
    Interval::spanning(bound(1.0), &[bound(-1.0)])
}

/// How far a count of `truths` may move, if one of the two outcomes is too rare to show in most
/// batches. The scatter of the batches then understates the error, so Poisson's limit is used.
fn room_for_rare_events(truths: &[Interval]) -> f64 {
    let count = |outcome: f64| truths.iter().filter(|truth| truth.value == outcome).count();
    let (trues, falses) = (count(1.0), count(0.0));
    let rare = trues.min(falses);
    if trues + falses < truths.len() || rare >= BATCHES {
        return 0.0;
    }
    let room = rules::poisson_limit(rare) - rare as f64;
    if trues <= falses { room } else { -room }
}

/// A statistic that rises with each value.
fn rising(sample: &[Interval], statistic: fn(&[f64]) -> f64) -> Interval {
    let of = |part: fn(&Interval) -> f64| statistic(&sample.iter().map(part).collect::<Vec<_>>());
    if sample.iter().all(|number| number.is_exact()) {
        return Interval::exact(of(|number| number.value));
    }
    Interval::spanning(
        of(|number| number.value),
        &[of(|number| number.low), of(|number| number.high)],
    )
}

fn covariance(one: &[Interval], other: &[Interval]) -> f64 {
    let centred = |sample: &[Interval]| {
        let values: Vec<f64> = sample.iter().map(|number| number.value).collect();
        let mean = sum::mean(&values);
        values.into_iter().map(move |value| value - mean)
    };
    sum::compensated(centred(one).zip(centred(other)).map(|(x, y)| x * y)) / one.len() as f64
}
