//! The nearest minimum of a sum of squares, by the Levenberg-Marquardt method.

use nalgebra::DVector;

use super::linearised::{Linearised, length};
use super::objective::{Differences, Objective};

const MOST_POLISHING_STEPS: usize = 200;

/// A step is refused if the correction for the model's curvature is above this share of it.
const MOST_CURVATURE: f64 = 0.75;

const MOST_CORRECTIONS: usize = 6;

/// How far a descent goes.
#[derive(Clone, Copy)]
pub(super) struct Descent {
    pub(super) iterations: usize,
    /// At the first step, as a share of the curvature in each parameter.
    pub(super) damping: f64,
    pub(super) differences: Differences,
    /// A parameter that stays as it is.
    pub(super) held: Option<usize>,
}

impl Descent {
    /// From a start that may be far away.
    pub(super) const FULL: Self = Self {
        iterations: 2000,
        damping: 1e-3,
        differences: Differences::Extrapolated,
        held: None,
    };

    /// Takes damped steps for as long as the misfit falls measurably.
    pub(super) fn run(self, objective: &mut Objective, mut here: Linearised) -> Linearised {
        let (mut damping, mut scales) = (self.damping, here.scales.clone());
        for _ in 0..self.iterations {
            if here.removable() <= 1e-5 * here.misfit + here.round_off() {
                break;
            }
            // A parameter whose effect fades stays damped for a while, or it would run off to where
            // it has no effect at all.
            scales = here.scales.sup(&(scales * 0.5));
            let mut growth = 2.0;
            here = loop {
                let mut weights = &scales * damping.sqrt();
                self.held.into_iter().for_each(|index| weights[index] = f64::INFINITY);
                let step = here.step(&here.residuals, &weights);
                if let Some(next) = self.try_step(objective, &here, &step, &weights, &scales) {
                    break next;
                }
                let effect = length((&here.jacobian * step).as_slice());
                if damping > 1e30 || effect <= here.round_off().max(1e-14 * here.misfit) {
                    return here;
                }
                damping *= growth;
                growth *= 2.0;
            };
            damping = (damping / 5.0).max(1e-24);
        }
        here
    }

    /// What the trial point's residuals have beyond the linear prediction is the model's curvature
    /// along the step. Correcting for it follows a bent valley in far fewer steps, as geodesic
    /// acceleration does (Transtrum and Sethna, 2012).
    fn try_step(
        self,
        objective: &mut Objective,
        here: &Linearised,
        step: &DVector<f64>,
        weights: &DVector<f64>,
        scales: &DVector<f64>,
    ) -> Option<Linearised> {
        let predicted = &here.residuals + &here.jacobian * step;
        let mut trial = &here.parameters + step;
        let mut residuals = objective.residuals(&trial);
        let mut correction = here.step(&(&residuals - &predicted), weights);
        let size = |step: &DVector<f64>| length(step.component_mul(scales).as_slice());
        let curvature = size(&correction) / size(step);
        if curvature.is_nan() || curvature > MOST_CURVATURE {
            return None;
        }
        let half_the_gain = here.misfit.midpoint(length(predicted.as_slice()));
        for _ in 0..MOST_CORRECTIONS {
            if length(residuals.as_slice()) <= half_the_gain {
                break;
            }
            let corrected = &trial + &correction;
            let found = objective.residuals(&corrected);
            let is_lower = length(found.as_slice()) < length(residuals.as_slice());
            if !is_lower {
                break;
            }
            (trial, residuals) = (corrected, found);
            correction = here.step(&(&residuals - &predicted), weights);
        }
        let is_lower = length(residuals.as_slice()) < here.misfit;
        is_lower.then(|| objective.linearise_with(trial, residuals, self.differences))?
    }
}

/// The misfit is flat to round-off while the parameters still lack half their digits, so the last
/// steps are judged by the gradient. Short steps serve large residuals, at which full Gauss-Newton
/// steps overshoot.
fn polish(objective: &mut Objective, mut here: Linearised) -> Linearised {
    let undamped = DVector::zeros(here.parameters.len());
    for _ in 0..MOST_POLISHING_STEPS {
        let (step, removable) = (here.step(&here.residuals, &undamped), here.removable());
        let is_settled = step.iter().zip(&here.parameters).all(|(s, p)| s.abs() <= 1e-13 * p.abs());
        if is_settled || removable <= 0.1 * here.round_off() {
            break;
        }
        let better = [1.0, 0.5, 0.125, 0.02].into_iter().find_map(|fraction| {
            let trial = &here.parameters + &step * fraction;
            let next = objective.linearise(trial, Differences::Extrapolated)?;
            let is_nearer = next.removable() < (1.0 - 0.05 * fraction) * removable;
            let is_level = next.misfit <= (1.0 + 1e-7) * here.misfit + 16.0 * here.round_off();
            (is_nearer && is_level).then_some(next)
        });
        match better {
            Some(next) => here = next,
            None => break,
        }
    }
    here
}

/// A point at which a descent has ended.
pub(super) struct Minimum {
    pub(super) point: Linearised,
    /// Whether it has converged there, with every parameter determined.
    pub(super) is_sound: bool,
}

impl Minimum {
    pub(super) fn below(objective: &mut Objective, from: Linearised, descent: Descent) -> Self {
        let near = descent.run(objective, from);
        let point = polish(objective, near);
        let is_sound =
            point.inverse(most_inflation(objective)).is_ok() && point.check_converged().is_ok();
        Self { point, is_sound }
    }

    /// Whether it is lower than `other`, or as low and sound where that is not.
    pub(super) fn is_better_than(&self, other: &Self) -> bool {
        self.point.is_clearly_below(&other.point)
            || (self.is_sound && !other.is_sound && !other.point.is_clearly_below(&self.point))
    }
}

/// Beyond this inflation of its error, a parameter rests on the errors of the Jacobian.
pub(super) fn most_inflation(objective: &Objective) -> f64 {
    if objective.jacobian.is_some() { 1e10 } else { 1e9 }
}
