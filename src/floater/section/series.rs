//! Sums over the vertical modes on either side of the gap, with their tails in closed form.
//!
//! A horizontal velocity with transform `vₙ` against mode `n` carries the kinetic energy
//! `Σ vₙ² / (rate × norm)`. The corner's singularity makes the terms fall only as `n^(-7/3)`, so
//! they are summed until Hankel's expansion holds and the rest is integrated.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_3, PI};

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::basis;
use super::shape::Shape;

/// Terms of Hankel's expansion kept in a tail.
const HANKEL_TERMS: usize = 10;

/// Modes whose products are added at once; it bounds the memory that a long sum takes.
const BLOCK: usize = 256;

/// The energy forms are over the basis functions and then these two given velocities.
pub(super) const GIVEN_VELOCITIES: usize = 2;

/// The energy beside the body, without the radiated wave. The given velocities are those of the
/// wall in sway and in roll about the waterline, each continued down the gap at its keel value.
pub(super) fn energy_beside(shape: &Shape, functions: usize, modes: usize) -> DMatrix<f64> {
    let deep = shape.deep_wave_number;
    let mut energy = sum_products(functions + GIVEN_VELOCITIES, modes, |order, transforms| {
        let rate = shape.decay_rate(order as f64);
        let (of_basis, given) = transforms.split_at_mut(functions);
        basis::cosine_transforms(rate, of_basis);
        let at_surface = alternating(order) * rate / (rate * rate + deep * deep).sqrt();
        given[0] = -deep * at_surface / (rate * rate);
        given[1] = (rate.cos() - at_surface) / (rate * rate);
        1.0 / (rate * shape.decaying_norm(rate))
    });
    let start = shape.decay_rate(modes as f64 + 0.5);
    let tail = Tail { start, norm: shape.decaying_norm(start) };
    energy += tail.energy(functions, 1.0, tail.oscillating_sum());
    energy
}

/// The energy under the keel for flow that is odd and for flow that is even across the section,
/// without the uniform mode. The second given velocity is `-s²/2`, which turns the flow through the
/// gap into the part of it that the keel's own roll does not explain; the first is zero.
pub(super) fn energy_under(shape: &Shape, functions: usize, modes: usize) -> [DMatrix<f64>; 2] {
    let tail = Tail { start: (modes as f64 + 0.5) * PI, norm: 0.5 };
    // Here every mode has the same phase at the corner, so nothing oscillates.
    let beyond = tail.energy(functions, -1.0, |power| tail.steady_sum(power).into());
    let mut transforms = DMatrix::zeros(functions + GIVEN_VELOCITIES, modes);
    for (mut column, order) in transforms.column_iter_mut().zip(1..) {
        let rate = order as f64 * PI;
        basis::cosine_transforms(rate, &mut column.as_mut_slice()[..functions]);
        column[functions + 1] = -alternating(order) / (rate * rate);
    }
    [1, -1].map(|parity| {
        &beyond
            + sum_products(functions + GIVEN_VELOCITIES, modes, |order, column| {
                let rate = order as f64 * PI;
                column.copy_from_slice(transforms.column(order - 1).as_slice());
                2.0 * (rate * shape.half_beam).tanh().powi(parity) / rate
            })
    })
}

fn alternating(order: usize) -> f64 {
    if order.is_multiple_of(2) { 1.0 } else { -1.0 }
}

/// `Σ weight · t tᵀ` over modes from 1, where `mode` fills `t` and returns the weight.
fn sum_products(
    size: usize,
    modes: usize,
    mut mode: impl FnMut(usize, &mut [f64]) -> f64,
) -> DMatrix<f64> {
    let mut sum = DMatrix::zeros(size, size);
    for first in (1..=modes).step_by(BLOCK) {
        let mut block = DMatrix::zeros(size, BLOCK.min(modes + 1 - first));
        for (transforms, order) in block.as_mut_slice().chunks_exact_mut(size).zip(first..) {
            let scale = mode(order, transforms).sqrt();
            transforms.iter_mut().for_each(|transform| *transform *= scale);
        }
        sum.gemm(1.0, &block, &block.transpose(), 1.0);
    }
    sum
}

/// The modes whose rates exceed `start`, which lies midway between two of them.
struct Tail {
    start: f64,
    norm: f64,
}

impl Tail {
    /// The distance from one rate to the next.
    fn spacing(&self) -> f64 {
        FRAC_PI_2 / self.norm
    }

    /// `Σ (start / rate)^power / norm`, by the Euler-Maclaurin formula.
    fn steady_sum(&self, power: f64) -> f64 {
        let step = self.spacing() / self.start;
        let third = 7.0 * power * (power + 1.0) * (power + 2.0) * step.powi(3) / 5760.0;
        (1.0 / ((power - 1.0) * step) - power * step / 24.0 + third) / self.norm
    }

    /// The same with the factor `exp(2i rate)`, as the geometric series that starts like it.
    fn oscillating_sum(&self) -> impl Fn(f64) -> Complex64 {
        let (half_turn, fall) = (Complex64::cis(self.spacing()), self.spacing() / self.start);
        let first = Complex64::cis(2.0 * self.start) * half_turn / self.norm;
        move |power| {
            let half_ratio = (-power * fall / 2.0).exp();
            first * half_ratio / (1.0 - (half_turn * half_ratio).powi(2))
        }
    }

    /// The tail of the energy form. The last given velocity's transform is `kink · cos(x) / x²`.
    fn energy(
        &self,
        functions: usize,
        kink: f64,
        oscillating_sum: impl Fn(f64) -> Complex64,
    ) -> DMatrix<f64> {
        // Each transform is a sum of waves `(start / x)^power cos(x + phase)`.
        let mut amplitudes = DMatrix::zeros(functions + GIVEN_VELOCITIES, HANKEL_TERMS + 1);
        let leading = FRAC_2_PI.sqrt() / (self.start * self.start).cbrt();
        for function in 0..functions {
            let terms = basis::hankel_terms(basis::order(function), self.start);
            for (k, term) in terms.take(HANKEL_TERMS).enumerate() {
                amplitudes[(function, k)] = leading * term;
            }
        }
        amplitudes[(functions + 1, HANKEL_TERMS)] = kink / (self.start * self.start);

        let quarter_turns = [Complex64::ONE, Complex64::I, -Complex64::ONE, -Complex64::I];
        let phases: [Complex64; HANKEL_TERMS + 1] = std::array::from_fn(|k| match k {
            HANKEL_TERMS => Complex64::ONE,
            _ => Complex64::cis(-FRAC_PI_3) * quarter_turns[k % 4],
        });
        // cos a cos b = (cos(a - b) + cos(a + b)) / 2: a steady and an oscillating sum for each pair.
        let sums = |power: f64| (self.steady_sum(power + 1.0), oscillating_sum(power + 1.0));
        let of_two_waves: [_; 2 * HANKEL_TERMS] =
            std::array::from_fn(|k| sums(4.0 / 3.0 + k as f64));
        let with_kink: [_; HANKEL_TERMS + 1] = std::array::from_fn(|k| match k {
            HANKEL_TERMS => sums(4.0),
            _ => sums(8.0 / 3.0 + k as f64),
        });
        let products = DMatrix::from_fn(HANKEL_TERMS + 1, HANKEL_TERMS + 1, |j, k| {
            let (steady, oscillating) =
                if j.max(k) == HANKEL_TERMS { with_kink[j.min(k)] } else { of_two_waves[j + k] };
            let (first, second) = (phases[j], phases[k]);
            (first * (second.conj() * steady + second * oscillating)).re / (2.0 * self.start)
        });
        &amplitudes * products * amplitudes.transpose()
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn the_tails_match_their_terms_added_up() {
        let tail = Tail { start: 100.0, norm: 0.8 };
        let rates = || (0..200_000).map(|n| tail.start + (f64::from(n) + 0.5) * tail.spacing());
        let term = |rate: f64| (tail.start / rate).powi(4) / tail.norm;
        assert_relative_eq!(tail.steady_sum(4.0), rates().map(term).sum(), max_relative = 1e-8);
        let turning: Complex64 = rates().map(|rate| term(rate) * Complex64::cis(2.0 * rate)).sum();
        assert!((tail.oscillating_sum()(4.0) / turning - 1.0).norm() < 1e-3);
    }
}
