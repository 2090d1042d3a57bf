//! The radiation problem by plain matched eigenfunctions.
//!
//! The potential is a truncated sum of modes beside the body and another under it. Velocity is
//! matched on the outer modes and pressure on the inner ones, and the force is the integral of the
//! pressure over the hull. Neither symmetry nor the energy relation is built in.

use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::shape::{Impedances, Shape};
use crate::DomainError;
use crate::error::within;

/// What only this method can say about its own consistency.
#[cfg_attr(not(test), allow(dead_code, reason = "only the tests hold the method to these"))]
pub(super) struct CrossChecks {
    /// The moment from sway, where [`Impedances::coupling`] is the force from roll.
    pub(super) reverse_coupling: Complex64,
    /// `damping / ω` from the energy that the waves carry off, in sway, heave and roll.
    pub(super) radiated: [f64; 3],
}

/// The modes beside the body; the first is the radiated wave.
struct Outer {
    /// `1 / (rate × norm)`, which is imaginary for the wave.
    weights: DVector<Complex64>,
    /// Each mode against each inner mode, over the gap.
    overlaps: DMatrix<f64>,
    /// Each mode against the wall's velocity in sway.
    wall_in_sway: DVector<f64>,
    /// The same in roll about the waterline.
    wall_in_roll: DVector<f64>,
}

/// One motion, in terms of the inner modes.
struct Motion {
    wall: DVector<f64>,
    /// The potential that meets the keel's motion, and its horizontal velocity, against each mode.
    potential: DVector<f64>,
    velocity: DVector<f64>,
    /// The keel's velocity against each mode's potential, and against that given potential.
    keel: DVector<f64>,
    own: f64,
}

struct Flow {
    outer: DVector<Complex64>,
    inner: DVector<Complex64>,
}

pub(super) fn solve(shape: &Shape, terms: usize) -> Result<(Impedances, CrossChecks), DomainError> {
    within("the number of terms", terms as f64, 2.0, 2000.0)?;
    let inner = ((terms as f64 / shape.depth()).round() as usize).max(1);
    let outer = Outer::new(shape, terms, inner);
    let b = shape.half_beam;
    // The uniform mode's value, then a function of the rate and of the mode's sign at the keel.
    let modes = |uniform: f64, other: &dyn Fn(f64, f64) -> f64| {
        DVector::from_fn(inner, |n, _| match n {
            0 => uniform,
            _ => other(n as f64 * PI, if n % 2 == 0 { 1.0 } else { -1.0 }),
        })
    };
    let zero = DVector::zeros(inner);
    let sway = Motion {
        wall: outer.wall_in_sway.clone(),
        potential: zero.clone(),
        velocity: zero.clone(),
        keel: zero,
        own: 0.0,
    };
    let heave = Motion {
        wall: DVector::zeros(terms),
        potential: modes(1.0 / 6.0 - b * b / 2.0, &|rate, sign| sign / (rate * rate)),
        velocity: modes(-b, &|_, _| 0.0),
        keel: modes(b, &|rate, sign| sign * (rate * b).tanh() / rate),
        own: b / 2.0 - b.powi(3) / 6.0,
    };
    let roll = Motion {
        wall: &outer.wall_in_roll + &outer.wall_in_sway * shape.roll_centre,
        potential: modes(b * (1.0 - b * b) / 6.0, &|rate, sign| b * sign / (rate * rate)),
        velocity: modes(1.0 / 6.0 - b * b / 2.0, &|rate, sign| sign / (rate * rate)),
        keel: modes(b * b / 3.0, &|rate, sign| sign * (b / (rate * b).tanh() - 1.0 / rate) / rate),
        own: b.powi(3) / 6.0 - b.powi(5) / 30.0,
    };
    let norms = modes(1.0, &|_, _| 0.5);
    let odd_slopes = modes(1.0 / b, &|rate, _| rate / (rate * b).tanh());
    let even_slopes = modes(0.0, &|rate, _| rate * (rate * b).tanh());

    let reaction = outer.reaction();
    let [swaying, rolling] = outer.flows(&reaction, &norms, &odd_slopes, [&sway, &roll])?;
    let [heaving] = outer.flows(&reaction, &norms, &even_slopes, [&heave])?;
    let force = |flow: &Flow, on: &Motion, own: f64| {
        2.0 * (flow.inner.dot(&complex(&on.keel)) + own - flow.outer.dot(&complex(&on.wall)))
    };
    let impedances = Impedances {
        sway: force(&swaying, &sway, sway.own),
        heave: force(&heaving, &heave, heave.own),
        roll: force(&rolling, &roll, roll.own),
        coupling: force(&rolling, &sway, 0.0),
    };
    let radiated = [&swaying, &heaving, &rolling]
        .map(|flow| 2.0 * flow.outer[0].norm_sqr() / outer.weights[0].im);
    Ok((impedances, CrossChecks { reverse_coupling: force(&swaying, &roll, 0.0), radiated }))
}

fn complex(real: &DVector<f64>) -> DVector<Complex64> {
    real.map(Complex64::from)
}

impl Outer {
    fn new(shape: &Shape, terms: usize, inner: usize) -> Self {
        let (k, depth, draft) = (shape.wave_number(), shape.depth(), shape.draft);
        let mut weights = DVector::zeros(terms);
        let mut overlaps = DMatrix::zeros(terms, inner);
        let [mut sway, mut roll] = [DVector::zeros(terms), DVector::zeros(terms)];
        let sign = |n: usize| if n.is_multiple_of(2) { 1.0 } else { -1.0 };

        // sinh(k) and cosh(k) over cosh(k h), from falling exponentials that cannot overflow.
        let at_keel = (-k * draft).exp() / (1.0 + (-2.0 * k * depth).exp());
        let (sinh, cosh) = (-at_keel * (-2.0 * k).exp_m1(), at_keel * (1.0 + (-2.0 * k).exp()));
        weights[0] = Complex64::I / (k * shape.wave_norm(k));
        sway[0] = ((k * depth).tanh() - sinh) / k;
        roll[0] = (1.0 - cosh) / (k * k) - draft * sinh / k;
        for n in 0..inner {
            overlaps[(0, n)] = sign(n) * k * sinh / (k * k + (n as f64 * PI).powi(2));
        }
        for mode in 1..terms {
            let rate = shape.decay_rate(mode as f64);
            let ((sin, cos), (surface_sin, surface_cos)) =
                (rate.sin_cos(), (rate * depth).sin_cos());
            weights[mode] = (1.0 / (rate * shape.decaying_norm(rate))).into();
            sway[mode] = (surface_sin - sin) / rate;
            roll[mode] = (cos - surface_cos) / (rate * rate) - draft * sin / rate;
            for n in 0..inner {
                let (apart, together) = (rate - n as f64 * PI, rate + n as f64 * PI);
                // sin(apart) / apart is 0 / 0 where an outer rate meets an inner one.
                let sinc = if apart.abs() < 1e-4 {
                    1.0 - apart * apart / 6.0
                } else {
                    sign(n) * sin / apart
                };
                overlaps[(mode, n)] = rate * sinc / together;
            }
        }
        Self { weights, overlaps, wall_in_sway: sway, wall_in_roll: roll }
    }

    /// Minus the outer potential on each inner mode, for a unit velocity in each inner mode.
    fn reaction(&self) -> DMatrix<Complex64> {
        let mut weighted = self.overlaps.transpose();
        for (mut column, weight) in weighted.column_iter_mut().zip(&self.weights) {
            column *= weight.re;
        }
        let wave = self.overlaps.row(0);
        (weighted * &self.overlaps).map_with_location(|m, n, local| {
            Complex64::new(local, self.weights[0].im * wave[m] * wave[n])
        })
    }

    /// Solves for motions whose inner modes leave the gap with the same `slopes`.
    fn flows<const N: usize>(
        &self,
        reaction: &DMatrix<Complex64>,
        norms: &DVector<f64>,
        slopes: &DVector<f64>,
        motions: [&Motion; N],
    ) -> Result<[Flow; N], DomainError> {
        let system = reaction.map_with_location(|m, n, entry| {
            entry * slopes[n] + if m == n { norms[n] } else { 0.0 }
        });
        let factors = system.lu();
        if !factors.is_invertible() {
            return Err(DomainError::degenerate("the matched modes give a singular system"));
        }
        let overlaps = self.overlaps.map(Complex64::from);
        Ok(motions.map(|motion| {
            let given =
                complex(&(&motion.wall + &self.overlaps * motion.velocity.component_div(norms)));
            let mut inner =
                -complex(&motion.potential) - overlaps.tr_mul(&given.component_mul(&self.weights));
            factors.solve_mut(&mut inner);
            let velocity = given + &overlaps * inner.component_mul(&complex(slopes));
            Flow { outer: -velocity.component_mul(&self.weights), inner }
        }))
    }
}
