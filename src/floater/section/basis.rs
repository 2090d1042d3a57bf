//! The functions in which the flow through the gap under the keel is expanded.
//!
//! With `s` from 0 at the seabed to 1 at the keel, function `m` is a multiple of
//! `(1 - s²)^(-1/3) C₂ₘ(s)`, with Gegenbauer's polynomial of index 1/6. It is even about the seabed
//! and grows at the corner as the true velocity does. Only its transforms are ever needed:
//! `∫ ψₘ cos(x s) ds = (-1)^m J(2m + 1/6, x) / x^(1/6)`, and the same with `cosh` and `I`.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_3};

const INDEX: f64 = 1.0 / 6.0;

/// `∫ ψ₀ ds = 1 / (2^(1/6) Γ(7/6))`. Every other function has no net flux.
pub(super) const FLUX: f64 = 0.960_310_608_871_730_4;

/// `∫ ψₘ s² ds` for the first two functions; it is zero for the rest.
pub(super) const SECOND_MOMENTS: [f64; 2] =
    [FLUX / (2.0 * (INDEX + 1.0)), FLUX / (2.0 * (INDEX + 1.0) * (INDEX + 2.0))];

/// From here on Hankel's expansion gives the lowest orders to full precision.
const ASYMPTOTIC: f64 = 20.0;

/// The Bessel order of function `m`.
pub(super) fn order(function: usize) -> f64 {
    2.0 * function as f64 + INDEX
}

/// The terms `aₖ / xᵏ` of Hankel's expansion. A cosine transform is the sum over `k` of
/// `√(2/π) x^(-2/3) aₖ x⁻ᵏ cos(x - π/3 + kπ/2)`.
pub(super) fn hankel_terms(order: f64, x: f64) -> impl Iterator<Item = f64> {
    let (square, inverse) = (4.0 * order * order, 1.0 / (8.0 * x));
    (1..).scan(1.0, move |term, k: u32| {
        let (current, odd) = (*term, f64::from(2 * k - 1));
        *term *= (square - odd * odd) * inverse / f64::from(k);
        Some(current)
    })
}

/// Fills `transforms` with `∫ ψₘ cos(x s) ds`.
pub(super) fn cosine_transforms(x: f64, transforms: &mut [f64]) {
    if x > ASYMPTOTIC.max(order(transforms.len())) {
        recur_upwards(x, transforms);
    } else {
        recur_downwards(x, transforms);
    }
}

/// Stable while the order stays below `x`.
fn recur_upwards(x: f64, transforms: &mut [f64]) {
    let even_and_odd_sums = |order: f64| {
        // Term k carries the factor iᵏ, which repeats after four.
        let mut sums = [0.0; 4];
        let terms = hankel_terms(order, x).take(2 * ASYMPTOTIC as usize);
        for (k, term) in terms.take_while(|term| term.abs() > 1e-15).enumerate() {
            sums[k % 4] += term;
        }
        (sums[0] - sums[2], sums[1] - sums[3])
    };
    let (sin, cos) = (x - FRAC_PI_3).sin_cos();
    let amplitude = FRAC_2_PI.sqrt() / (x * x).cbrt();
    let (even, odd) = even_and_odd_sums(INDEX);
    let mut lower = amplitude * (even * cos - odd * sin);
    let (even, odd) = even_and_odd_sums(INDEX + 1.0);
    let mut upper = amplitude * (even * sin + odd * cos);
    let step = 2.0 / x;
    for (function, transform) in transforms.iter_mut().enumerate() {
        *transform = lower;
        // The signs are those of the recurrence for J, turned over at each function.
        lower -= (order(function) + 1.0) * step * upper;
        upper += (order(function) + 2.0) * step * lower;
    }
}

/// Miller's method, scaled by `(x/2)^ν = Σ (ν + 2m) Γ(ν + m) J(ν + 2m, x) / m!`.
fn recur_downwards(x: f64, transforms: &mut [f64]) {
    // A bound on `5 ∛x` beyond the turning point, without the slow cube root.
    let top = transforms.len().max((x / 2.0 + 2.4 * x.sqrt() + 3.4) as usize) + 4;
    let (mut value, mut above, mut sum) = (1e-150, 0.0, 0.0);
    let step = 2.0 / x;
    for function in (0..top).rev() {
        above = (order(function) + 2.0) * step * value - above;
        value = (order(function) + 1.0) * step * above - value;
        let m = function as f64;
        sum = order(function) / INDEX * value + sum * ((INDEX + m) / (m + 1.0));
        if let Some(transform) = transforms.get_mut(function) {
            *transform = if function % 2 == 0 { value } else { -value };
        }
        // Only ratios matter, so the growing values are scaled back before they overflow.
        if value.abs() > 1e150 {
            let done = transforms.iter_mut().skip(function);
            done.chain([&mut value, &mut above, &mut sum]).for_each(|part| *part *= 1e-150);
        }
    }
    transforms.iter_mut().for_each(|transform| *transform *= FLUX / sum);
}

/// Fills `transforms` with `e⁻ˣ ∫ ψₘ cosh(x s) ds`, which cannot overflow.
///
/// The ratios of successive `I` come from their continued fraction, and the scale from
/// Gegenbauer's expansion of `eˣ`.
pub(super) fn scaled_cosh_transforms(x: f64, transforms: &mut [f64]) {
    let top = 2 * transforms.len() + (9.0 * x.sqrt()) as usize + 12;
    let mut ratios = vec![0.0; top + 1];
    let mut sum = 0.0;
    for k in (0..top).rev() {
        let n = k as f64;
        ratios[k] = x / (2.0 * (INDEX + n + 1.0) + x * ratios[k + 1]);
        sum = (INDEX + n) / INDEX + sum * ratios[k] * (2.0 * INDEX + n) / (n + 1.0);
    }
    let mut value = FLUX / sum;
    for (transform, pair) in transforms.iter_mut().zip(ratios.chunks_exact(2)) {
        *transform = value;
        value *= pair[0] * pair[1];
    }
}

#[cfg(test)]
mod tests {
    use approx::{assert_abs_diff_eq, assert_relative_eq};
    use statrs::function::gamma::gamma;

    use super::*;

    /// The power series of `J` (`sign` -1) or `I` (`sign` 1), over `x^(1/6)`.
    fn by_power_series(function: usize, x: f64, sign: f64) -> f64 {
        let order = order(function);
        let mut term = (x / 2.0).powf(order) / gamma(order + 1.0) / x.powf(INDEX);
        let mut sum = 0.0;
        for k in (1..200).map(f64::from) {
            sum += term;
            term *= sign * x * x / (4.0 * k * (k + order));
        }
        sign.powi(function as i32) * sum
    }

    #[test]
    fn transforms_match_the_power_series() {
        let mut transforms = [0.0; 9];
        for x in [1e-9, 0.3, 2.0, 7.5] {
            cosine_transforms(x, &mut transforms);
            for (function, &found) in transforms.iter().enumerate() {
                assert_abs_diff_eq!(found, by_power_series(function, x, -1.0), epsilon = 1e-12);
            }
        }
        for x in [1e-9, 0.3, 7.5, 90.0] {
            scaled_cosh_transforms(x, &mut transforms);
            for (function, &found) in transforms.iter().enumerate() {
                let series = by_power_series(function, x, 1.0) * (-x).exp();
                assert_relative_eq!(found, series, max_relative = 1e-11);
            }
        }
    }

    #[test]
    fn the_two_recurrences_agree_where_both_hold() {
        for (x, functions) in [(20.1, 9), (57.0, 27), (400.0, 190)] {
            let (mut up, mut down) = (vec![0.0; functions], vec![0.0; functions]);
            recur_upwards(x, &mut up);
            recur_downwards(x, &mut down);
            assert_abs_diff_eq!(up[..], down[..], epsilon = 1e-13);
        }
    }
}
