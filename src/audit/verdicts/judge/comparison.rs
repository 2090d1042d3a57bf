//! What a check gives: for each repetition, a computed number beside its target.

use std::collections::HashSet;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use crate::audit::eval::Trace;
use crate::audit::numbers::interval::Interval;
use crate::audit::numbers::printed::Printed;
use crate::audit::verdicts::rules::{self, Rule};

/// The numbers that a golden holds. One that is not finite is absent.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Numbers {
    pub(crate) computed: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) against: Option<f64>,
    /// The carried interval, the confidence interval, the central 99% or the bounds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) low: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) high: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) percentile: Option<f64>,
}

/// The cache's format has no names, so it cannot leave a field out as a golden does.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Numbers")]
struct EveryNumber {
    computed: Option<f64>,
    against: Option<f64>,
    low: Option<f64>,
    high: Option<f64>,
    percentile: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Comparison {
    pub(crate) label: String,
    pub(crate) rule: Rule,
    pub(crate) printed: Option<Printed>,
    #[serde(with = "EveryNumber")]
    pub(crate) numbers: Numbers,
    pub(crate) agrees: bool,
    pub(crate) needs_rounding: bool,
    /// Whether it agrees alone, but under no one rounding with the other comparisons so marked.
    pub(crate) conflicts: bool,
    /// Whether it agrees, and its rule lets its inputs move within their rounding.
    pub(super) is_movable: bool,
    /// Whether an interval or a sampling error is so wide that the check tests nothing.
    pub(crate) is_too_wide: bool,
    /// The rows of a fit, or the runs of an ensemble.
    pub(crate) observations: Option<usize>,
    /// Of a number that is computed from a fit's parameters, or from random runs.
    pub(crate) standard_error: Option<f64>,
    /// For `ensemble`: the chance that it would miss on endless runs, going by those made.
    pub(crate) miss_chance: Option<f64>,
    /// The computed number, or else the second route, if that is infinite or NaN.
    pub(crate) not_finite: Option<f64>,
    /// Why the engine has no answer, and a remedy. The comparison then says nothing either way.
    pub(crate) unsolved: Option<String>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct CheckRun {
    pub(crate) comparisons: Vec<Comparison>,
    /// The repetitions that lack a cell.
    pub(crate) left_out: usize,
    /// The position of each movable comparison, and the number of its repetition.
    pub(super) movable: Vec<(usize, usize)>,
    pub(crate) trace: Trace,
    /// A measure of its cost.
    pub(crate) steps: u64,
    /// Whether some integral or peak had a feature that its samples missed.
    pub(super) has_hidden_feature: bool,
    /// The labels of the comparisons that test something and agree.
    #[serde(skip)]
    pub(super) agreed: OnceLock<HashSet<String>>,
}

impl CheckRun {
    /// Whether `after` fails, though the comparison with its label agreed in this run.
    pub(crate) fn is_broken_by(&self, after: &Comparison) -> bool {
        let labels = || {
            let agreeing = self.comparisons.iter().filter(|row| row.agrees && !row.is_too_wide);
            agreeing.map(|row| row.label.clone()).collect()
        };
        !after.agrees && self.agreed.get_or_init(labels).contains(&after.label)
    }
}

/// Negative zero would be written as such.
pub(crate) fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value + 0.0)
}

impl Comparison {
    pub(super) fn new(label: String, rule: Rule) -> Self {
        let numbers = Numbers::default();
        let (agrees, needs_rounding, is_too_wide) = (false, false, false);
        Self {
            label,
            rule,
            printed: None,
            numbers,
            agrees,
            needs_rounding,
            conflicts: false,
            is_movable: false,
            is_too_wide,
            observations: None,
            standard_error: None,
            miss_chance: None,
            not_finite: None,
            unsolved: None,
        }
    }

    pub(super) fn set_interval(&mut self, computed: Interval) {
        (self.numbers.low, self.numbers.high) = (finite(computed.low), finite(computed.high));
    }

    /// Whether it speaks against the claim.
    pub(crate) fn fails(&self) -> bool {
        !self.agrees && self.unsolved.is_none()
    }

    /// For `ensemble`: whether other runs might put it on the other side of the central range.
    pub(crate) fn is_near_an_edge(&self) -> bool {
        self.miss_chance.is_some_and(|chance| rules::misses_too_often(&[chance]).is_none())
    }

    pub(crate) fn target(&self) -> Option<f64> {
        self.printed.as_ref().map(|printed| printed.value).or(self.numbers.against)
    }

    /// How far the computed number is from its target, as a share of the target.
    pub(crate) fn gap(&self) -> Option<f64> {
        let target = self.target()?;
        finite((self.numbers.computed? - target) / target.abs())
    }
}
