//! What a program's answers show.

use super::cause::{self, Cause};
use super::errata::{self, Erratum};
use super::region::{self, Span};
use super::trial::Trial;
use crate::audit::fixtures::project::Variant;
use crate::audit::numbers::interval::Interval;
use crate::audit::workers;

pub(crate) struct Outcome<'a> {
    pub(crate) trial: &'a Trial<'a>,
    /// The program's answer at each point.
    pub(crate) got: Vec<f64>,
    /// The positions of the points at which it differs.
    pub(crate) differing: Vec<usize>,
    /// Boxes that hold those points.
    pub(crate) region: Vec<Vec<Span>>,
    pub(crate) cause: Option<Cause>,
    /// The formula's value at each point without its corrections, if it has any.
    pub(crate) as_printed: Option<Vec<f64>>,
    /// The errata that the program shares with the paper.
    pub(crate) errata: Vec<Erratum<'a>>,
}

impl<'a> Outcome<'a> {
    /// `got` has an answer for each point.
    pub(crate) fn new(trial: &'a Trial<'a>, got: &[f64]) -> Self {
        // A worker has the stack for the deepest formula.
        workers::map(&[got], |got| Self::judge(trial, got)).swap_remove(0)
    }

    fn judge(trial: &'a Trial<'a>, got: &[f64]) -> Self {
        let (project, points) = (trial.context.project, &trial.points);
        let differs = |&at: &usize| !Interval::exact(got[at]).meets(points[at].expected);
        let differing: Vec<usize> = (0..points.len()).filter(differs).collect();
        let corrections = errata::corrections(project, &trial.trace);
        let has_corrections = !corrections.is_empty();
        let as_printed = has_corrections.then(|| {
            let mut reference = trial.reference(trial.context, Variant::AsPrinted, trial.precision);
            points.iter().map(|point| reference.value(&point.inputs)).collect()
        });
        let cause = differing.first().and_then(|_| cause::find(trial, got, has_corrections));
        let errata = match cause {
            Some(Cause::AsPrinted) => errata::errata(project, &corrections),
            _ => Vec::new(),
        };
        let region = region::around(points, &differing);
        Self { trial, got: got.to_vec(), differing, region, cause, as_printed, errata }
    }

    pub(crate) fn agrees(&self) -> bool {
        self.differing.is_empty()
    }

    pub(crate) fn differs_at(&self, at: usize) -> bool {
        self.differing.binary_search(&at).is_ok()
    }

    /// The size of the difference at a point, as a share of the value. It is infinite for NaN.
    pub(crate) fn difference(&self, at: usize) -> f64 {
        let point = &self.trial.points[at];
        match (self.got[at] - point.expected.value).abs() {
            0.0 => 0.0,
            gap if gap.is_nan() => f64::INFINITY,
            gap => gap / self.trial.size(point),
        }
    }

    /// The point of the largest difference: among those that fail, or else those with a tight allowance.
    pub(crate) fn worst(&self) -> usize {
        let counts = |&at: &usize| match self.agrees() {
            true => !self.trial.is_loose(&self.trial.points[at]),
            false => self.differs_at(at),
        };
        let candidates = (0..self.got.len()).rev().filter(counts);
        candidates.max_by(|&a, &b| self.difference(a).total_cmp(&self.difference(b))).unwrap_or(0)
    }
}
