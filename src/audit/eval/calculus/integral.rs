//! An integral, with a search between its samples for narrow features that they missed.

use std::collections::HashSet;

use super::curve::{Curve, Level, Search};
use crate::audit::eval::value::{Evaluated, Stop};
use crate::numerics::quadrature::{self, Integral};

const MOST_FEATURES: usize = 64;
const FEW_SAMPLES: usize = 8;
/// A feature with less than this share of the whole area is not looked for.
const NEGLIGIBLE: f64 = 1e-9;
/// A stretch that the bounds cannot settle may hold this share of it.
const UNSETTLED: f64 = 1e-4;

/// Without a rule for the slope, as in a double integral, bounds hardly close in, so the search ends
/// after this many steps.
const STEPS_WITHOUT_SLOPE: u64 = 500_000;

const REMEDY: &str = "split the integral there, or give it finite limits";

#[derive(Debug, Clone, Copy)]
struct Sample {
    x: f64,
    y: f64,
}

fn secant(pair: &[Sample]) -> f64 {
    (pair[1].y - pair[0].y) / (pair[1].x - pair[0].x)
}

/// The least and the greatest of some numbers.
fn extremes(numbers: impl Iterator<Item = f64>) -> [f64; 2] {
    numbers.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], x| [low.min(x), high.max(x)])
}

/// A crest or a trough, narrow for its distance from the places towards which the first panels shrink.
fn met_by_chance(samples: &[Sample], limits: [f64; 2], breaks: &[f64]) -> Option<f64> {
    let is_narrow = |near: &&[Sample]| {
        let (left, centre, right) = (near[0], near[10], near[20]);
        let mut known = breaks.iter().chain(&limits).chain(&[0.0]);
        let [least, most] = extremes([left.y, right.y].into_iter());
        (centre.y - most).max(least - centre.y) > 1e-6 * centre.y.abs()
            && known.all(|x| right.x - left.x < 0.02 * (centre.x - x).abs())
    };
    samples.windows(21).find(is_narrow).map(|near| near[10].x)
}

impl Curve<'_, '_> {
    /// The integral, and the break points that lead the quadrature to each corner and narrow feature.
    pub(super) fn integral(
        &mut self,
        limits: [f64; 2],
        verify: bool,
    ) -> Evaluated<(Integral, Vec<f64>)> {
        let ((mut breaks, doubt), tolerance) = (self.corners(limits)?, self.evaluator.tolerance());
        for _ in 0..=MOST_FEATURES {
            let mut tried = Vec::new();
            let (mut integral, nodes) = self.solve_with(
                true,
                |x, y| tried.push_mut(Sample { x, y: y.value }).y,
                |f| quadrature::integrate_with_nodes(f, limits, &breaks, tolerance),
                REMEDY,
            )?;
            integral.error += doubt;
            if !verify {
                return Ok((integral, breaks));
            }
            // A panel may see a feature that its two halves then miss, so only the last ones count.
            let nodes: HashSet<u64> = nodes.map(f64::to_bits).collect();
            let mut samples: Vec<Sample> =
                tried.into_iter().filter(|sample| nodes.contains(&sample.x.to_bits())).collect();
            samples.sort_by(|one, other| one.x.total_cmp(&other.x));
            samples.dedup_by_key(|sample| sample.x);
            match if samples.len() > 1 { self.missed_feature(&samples)? } else { None } {
                Some(place) => {
                    self.evaluator.outcome.has_hidden_feature = true;
                    breaks.push(place);
                }
                None => {
                    // Once its inputs have moved, the samples may not meet it again.
                    if let Some(place) = met_by_chance(&samples, limits, &breaks) {
                        self.evaluator.outcome.has_hidden_feature = true;
                        breaks.push(place);
                    }
                    return Ok((integral, breaks));
                }
            }
        }
        Err(Stop::Unsolved(format!(
            "the integrand has more than {MOST_FEATURES} narrow features; split the integral"
        )))
    }

    /// A place at which the curve is far from what the samples around it suggest.
    fn missed_feature(&mut self, samples: &[Sample]) -> Evaluated<Option<f64>> {
        let strip =
            |pair: &[Sample]| pair[0].y.abs().min(pair[1].y.abs()) * (pair[1].x - pair[0].x);
        let area: f64 = samples.windows(2).map(strip).sum();
        let has_slope = self.has_slope(samples[0].x, samples[samples.len() - 1].x)?;
        let mut waiting = vec![(0, samples.len() - 1)];
        let last_step = self.evaluator.steps.all + STEPS_WITHOUT_SLOPE;
        while let Some((first, last)) = waiting.pop()
            && (has_slope || self.evaluator.steps.all < last_step)
        {
            let (low, high) = (samples[first].x, samples[last].x);
            let bounds = self.over(low, high)?;
            let around = &samples[first.saturating_sub(1)..samples.len().min(last + 2)];
            let is_ordinary = if has_slope {
                // A narrow feature is far steeper than the samples around it.
                last - first <= FEW_SAMPLES && {
                    let steepest = around
                        .windows(2)
                        .map(secant)
                        .fold(0.0, |most, slope| slope.abs().max(most));
                    bounds.slope.width() <= 8.0 * steepest
                }
            } else {
                // Without a slope, only a feature that stands well clear of them can be told.
                let [least, most] = extremes(around.iter().map(|sample| sample.y));
                !bounds.value.is_bounded() || bounds.value.width() <= 3.0 * (most - least)
            };
            if bounds.is_monotone()
                || is_ordinary
                || bounds.value.width() * (high - low) <= NEGLIGIBLE * area
            {
                continue;
            }
            if last - first > 1 {
                let middle = first.midpoint(last);
                waiting.extend([(middle, last), (first, middle)]);
            } else if let Some(place) =
                self.off_chord([samples[first], samples[last]], around, area, has_slope)?
            {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// A place between two neighbouring samples that is further from their chord than the bend of
    /// the samples `around` them allows.
    fn off_chord(
        &mut self,
        [left, right]: [Sample; 2],
        around: &[Sample],
        area: f64,
        has_slope: bool,
    ) -> Evaluated<Option<f64>> {
        let (width, [least, most]) = (right.x - left.x, extremes(around.windows(2).map(secant)));
        let noise = NEGLIGIBLE * (area / width + left.y.abs() + right.y.abs()) + f64::MIN_POSITIVE;
        let room = (most - least) * width + noise;
        for sign in [1.0, -1.0] {
            let level =
                Level { sign, height: sign * left.y + room, slope: sign * secant(&[left, right]) };
            match self.reach(level, [left.x, right.x], has_slope)? {
                Search::Reaches { at, .. } => return Ok(Some(at)),
                Search::Unsure { at, excess } if excess * width > UNSETTLED * area => {
                    let cause = format!("the integrand may have a narrow feature near {at:.6e}");
                    return Err(Stop::Unsolved(format!("{cause}; {REMEDY}")));
                }
                _ => {}
            }
        }
        Ok(None)
    }
}
