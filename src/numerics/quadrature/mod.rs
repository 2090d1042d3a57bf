//! Adaptive Gauss-Kronrod quadrature over finite and infinite ranges.
//!
//! The panel with the largest error is halved until the total error meets the tolerance. The first
//! panels shrink geometrically towards each end and towards zero, so features of very different
//! sizes are seen. A panel's error includes how far its nodes are from predicting its edges, so a step
//! or a kink is found anywhere. A spike far narrower than its distance from all of these needs a break point.

mod panel;
#[cfg(test)]
mod tests;

use std::collections::BinaryHeap;

use self::panel::{Map, Panel};
use super::sum;
use crate::DomainError;
use crate::error::{finite, positive};

/// The relative error that [`integrate`] asks for.
pub const TOLERANCE: f64 = 1e-11;

const MAX_HALVINGS: usize = 20_000;

/// An integral and how far it may be from the truth.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Integral {
    /// The integral.
    pub value: f64,
    /// An estimate of its absolute error, usually generous.
    pub error: f64,
}

/// The integral of `f` from `from` to `to`, either of which may be infinite, to [`TOLERANCE`].
///
/// `f` is not evaluated at the limits and may be singular there: as strongly as `x^-0.9` at zero,
/// and as `1/√x` at any other limit. Tails may fall as slowly as `x^(-4/3)`. An integral that
/// cancels to nothing is found to the round-off of the integral of `|f|`.
///
/// # Errors
/// [`DomainError`] if `f` is not finite somewhere, or the integral diverges or converges too slowly.
///
/// ```
/// let area = seawind::numerics::quadrature::integrate(|x| (-x).exp(), 0.0, f64::INFINITY)?;
/// approx::assert_relative_eq!(area.value, 1.0, max_relative = 1e-11);
/// # Ok::<(), seawind::DomainError>(())
/// ```
pub fn integrate(f: impl FnMut(f64) -> f64, from: f64, to: f64) -> Result<Integral, DomainError> {
    integrate_with(f, from, to, &[], TOLERANCE)
}

/// As [`integrate`], to a relative `tolerance`, and with `breaks` where `f` has a jump, a kink, a
/// singularity or a narrow peak. Breaks may come in any order; those outside the range are ignored.
///
/// # Errors
/// As [`integrate`], and if a break is not finite or the tolerance is not positive.
pub fn integrate_with(
    mut f: impl FnMut(f64) -> f64,
    from: f64,
    to: f64,
    breaks: &[f64],
    tolerance: f64,
) -> Result<Integral, DomainError> {
    Ok(integrate_with_nodes(&mut f, [from, to], breaks, tolerance)?.0)
}

/// As [`integrate_with`], and the places whose values make up the result. Others were tried too.
pub(crate) fn integrate_with_nodes(
    f: &mut dyn FnMut(f64) -> f64,
    [from, to]: [f64; 2],
    breaks: &[f64],
    tolerance: f64,
) -> Result<(Integral, impl Iterator<Item = f64> + use<>), DomainError> {
    positive("tolerance", tolerance)?;
    if from.is_nan() || to.is_nan() {
        return Err(DomainError::out_of_range("a limit of integration", f64::NAN, "a number"));
    }
    let (low, high) = (from.min(to), from.max(to));
    let mut points = vec![low, high];
    for &point in breaks.iter().chain(&[0.0]) {
        if finite("a break point", point)? > low && point < high {
            points.push(point);
        }
    }
    points.sort_by(f64::total_cmp);
    points.dedup();

    let mut panels: Vec<Panel> = Vec::new();
    for piece in points.windows(2) {
        let first = panels.len();
        for (map, start, end) in Map::cover(piece[0], piece[1]) {
            let mut panel = Panel::new(f, map, start, end)?;
            if let Some(below) = panels[first..].last_mut() {
                panel.join(below, f);
            }
            panels.push(panel);
        }
    }
    let mut panels = BinaryHeap::from(panels);
    let Integral { value, error } = refine(f, &mut panels, tolerance)?;
    let nodes = panels.into_iter().flat_map(|panel| panel.nodes());
    Ok((Integral { value: if from > to { -value } else { value }, error }, nodes))
}

fn refine(
    f: &mut dyn FnMut(f64) -> f64,
    panels: &mut BinaryHeap<Panel>,
    tolerance: f64,
) -> Result<Integral, DomainError> {
    let mut halvings = 0;
    loop {
        let total = |part: fn(&Panel) -> f64| sum::compensated(panels.iter().map(part));
        let (value, error) = (total(|panel| panel.value), total(|panel| panel.error));
        let magnitude = total(|panel| panel.magnitude);
        // Floats are coarse for a narrow feature far from zero. That must not excuse a pole.
        let coarseness = f64::EPSILON * panels.iter().map(|panel| panel.leverage).sum::<f64>();
        let coarseness = if coarseness < 1e-6 * magnitude { coarseness } else { 0.0 };
        let round_off = (50.0 * f64::EPSILON * magnitude).max(coarseness);
        let allowed = (tolerance * finite("the integral", value)?.abs()).max(round_off);
        if error <= allowed {
            return Ok(Integral { value, error: total(|panel| panel.bound).max(round_off) });
        }
        // Totals are summed afresh, as running ones would keep the round-off of early errors.
        // Halving in batches keeps that cheap.
        for _ in 0..=panels.len() / 32 {
            let Some(worst) = panels.pop() else { break };
            if halvings == MAX_HALVINGS || !worst.can_be_halved() {
                return Err(DomainError::NotConverged {
                    method: "the integral",
                    error,
                    tolerance: allowed,
                    cause: format!("it may diverge or oscillate near {:.3e}", worst.position()),
                });
            }
            let [left, right] = worst.halves(f)?;
            let gain = worst.error - left.error - right.error;
            panels.extend([left, right]);
            halvings += 1;
            if error - gain <= allowed {
                break;
            }
        }
    }
}
