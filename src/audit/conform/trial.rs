//! The points at which a program is asked, each with the answers that are allowed.

use super::allowance::Reference;
use super::points::{Points, is_in_line};
use crate::audit::eval::{Context, Evaluated, Precision, Trace};
use crate::audit::fixtures::project::{Definition, Relation, Value, Variant};
use crate::audit::gate::relation_samples::{self, Sample};
use crate::audit::numbers::interval::Interval;
use crate::audit::workers;
use crate::input::InputError;

/// A point tests little if its allowance is above this share of its value.
const LOOSE: f64 = 1e-3;

pub(crate) struct Point {
    pub(crate) inputs: Vec<f64>,
    /// The formula's value, and the interval of accepted answers.
    pub(crate) expected: Interval,
    pub(super) branches: u64,
    pub(super) is_on_join: bool,
}

pub(crate) struct Trial<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) index: usize,
    pub(crate) relation: &'a Relation,
    pub(crate) precision: Precision,
    /// In the order of their inputs.
    pub(crate) points: Vec<Point>,
    /// Each symbol is swept through this point.
    pub(crate) centre: Vec<f64>,
    /// How many points were dropped because the formula itself has no value there.
    pub(crate) left_out: usize,
    /// Whether there are more joins than were probed.
    pub(crate) is_cut: bool,
    pub(super) least_size: f64,
    pub(super) trace: Trace,
}

impl<'a> Trial<'a> {
    pub(crate) fn new(
        context: &'a Context<'a>,
        index: usize,
        precision: Precision,
    ) -> Result<Self, InputError> {
        let place = &context.project.relations[index].meta.place;
        if context.project.relations[index].spec.symbols.is_empty() {
            let problem = "the relation has no symbols to send";
            return Err(place.error(problem, "see its value with `eval`"));
        }
        // A worker has the stack for the deepest formula.
        let trial = workers::try_map(&[index], |&index| Self::plan(context, index, precision));
        let trial = trial.map_err(|stop| stop.into_error(place))?.swap_remove(0);
        if trial.points.is_empty() {
            let problem = "the relation has no value anywhere in its range";
            return Err(place.error(problem, "mend its formula, its ranges or `valid`"));
        }
        if 2 * trial.loose_points() > trial.points.len() {
            let problem = "round-off leaves the formula open by more than 0.1% at most points";
            let remedy = "use double precision, or rearrange it so that large terms do not cancel";
            return Err(place.error(problem, remedy));
        }
        Ok(trial)
    }

    fn plan(context: &'a Context<'a>, index: usize, precision: Precision) -> Evaluated<Self> {
        let Points { mut samples, centre, on_joins, is_cut, trace } = Points::new(context, index)?;
        let left_out = samples.extract_if(.., |sample| !sample.value.is_finite()).count();
        let least_size = relation_samples::LEAST_SIZE * relation_samples::typical_size(&samples);
        let mut reference =
            Reference::new(context, index, Variant::Corrected, precision, least_size);
        let points = samples.into_iter().map(|Sample { point, value, branches, .. }| {
            let expected = reference.around(&point, value)?;
            Ok(Point { is_on_join: on_joins.contains(&point), inputs: point, expected, branches })
        });
        let (points, relation) =
            (points.collect::<Evaluated<_>>()?, &context.project.relations[index]);
        Ok(Self {
            context,
            index,
            relation,
            precision,
            points,
            centre,
            left_out,
            is_cut,
            least_size,
            trace,
        })
    }

    pub(super) fn reference<'b>(
        &self,
        context: &'b Context<'b>,
        variant: Variant,
        precision: Precision,
    ) -> Reference<'b> {
        Reference::new(context, self.index, variant, precision, self.least_size)
    }

    /// The size to which a difference at this point is relative.
    pub(super) fn size(&self, point: &Point) -> f64 {
        point.expected.value.abs().max(self.least_size)
    }

    pub(super) fn is_loose(&self, point: &Point) -> bool {
        point.expected.width() > 2.0 * LOOSE * self.size(point)
    }

    /// At how many points more than 0.1% is allowed.
    pub(crate) fn loose_points(&self) -> usize {
        self.points.iter().filter(|point| self.is_loose(point)).count()
    }

    /// The open choices on which the relation rests. Each has its first reading.
    pub(crate) fn choices(&self) -> impl Iterator<Item = &Value> {
        let values = self.trace.definitions.iter().filter_map(|definition| match *definition {
            Definition::Value(index) => Some(&self.context.project.values[index]),
            _ => None,
        });
        values.filter(|value| !value.readings.is_empty())
    }

    /// The positions of the points on the line through the centre along one symbol.
    pub(crate) fn line(&self, axis: usize) -> impl Iterator<Item = usize> {
        (0..self.points.len())
            .filter(move |&at| is_in_line(&self.centre, &self.points[at].inputs, axis))
    }
}
