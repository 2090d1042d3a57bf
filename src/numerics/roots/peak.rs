//! The greatest value of a function on an interval.

use super::{bracketed, evaluate};
use crate::DomainError;
use crate::error::finite;
use crate::sorting;

const SCAN_STEPS: u32 = 256;
/// How many of the scan's highest maxima are refined.
const CANDIDATES: usize = 8;
/// Weights of `f(x + kh) - f(x - kh)` in the eighth-order central difference.
const STENCIL: [(f64, f64); 4] = [(1.0, 672.0), (2.0, -168.0), (3.0, 32.0), (4.0, -3.0)];

/// A maximum of a function.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Peak {
    /// Where it lies.
    pub position: f64,
    /// The function's value there.
    pub value: f64,
}

impl Peak {
    /// Whether `other` is higher by more than round-off.
    fn is_below(self, other: Self) -> bool {
        self.value < other.value - 16.0 * f64::EPSILON * other.value.abs()
    }
}

/// The global maximum of `f` from `low` to `high`, which may be at an end.
///
/// The interval is scanned in 256 equal steps, and in as many equal ratios when it spans decades; a
/// peak narrower than a step can be missed. The position of a smooth peak is good to about 1e-11.
///
/// # Errors
/// [`DomainError`] unless `low < high` and `f` is finite throughout.
///
/// ```
/// let peak = seawind::numerics::roots::peak(|x| x * (-x).exp(), 0.0, 100.0)?;
/// approx::assert_relative_eq!(peak.position, 1.0, max_relative = 1e-11);
/// # Ok::<(), seawind::DomainError>(())
/// ```
pub fn peak(mut f: impl FnMut(f64) -> f64, low: f64, high: f64) -> Result<Peak, DomainError> {
    highest(&mut f, low, high)
}

fn highest(f: &mut dyn FnMut(f64) -> f64, low: f64, high: f64) -> Result<Peak, DomainError> {
    if finite("the interval's lower end", low)? >= finite("the interval's upper end", high)? {
        let requirement = format!("above its lower end, {low}");
        return Err(DomainError::out_of_range("the interval's upper end", high, requirement));
    }
    let scan = grid(low, high).into_iter().map(|position| point(f, position));
    let scan = scan.collect::<Result<Vec<_>, _>>()?;
    let last = scan.len() - 1;
    let neighbours = |index: usize| (scan[index.saturating_sub(1)], scan[last.min(index + 1)]);
    let mut maxima: Vec<usize> = (0..=last)
        .filter(|&index| {
            let (left, right) = neighbours(index);
            scan[index].value >= left.value.max(right.value)
        })
        .collect();
    sorting::sort_by(&mut maxima, |&one, &other| scan[other].value.total_cmp(&scan[one].value));

    let mut best = if scan[0].is_below(scan[last]) { scan[last] } else { scan[0] };
    let mut width = None;
    for &index in maxima.iter().take(CANDIDATES) {
        let (left, right) = neighbours(index);
        let maximum = golden_section(f, left.position, scan[index], right.position)?;
        if best.is_below(maximum) {
            (best, width) = (maximum, Some(right.position - left.position));
        }
    }
    let Some(width) = width else { return Ok(best) };
    let room = (best.position - low).min(high - best.position);
    polish(f, best, width.min(room / 6.0))
}

fn point(f: &mut dyn FnMut(f64) -> f64, position: f64) -> Result<Peak, DomainError> {
    Ok(Peak { position, value: evaluate(f, position)? })
}

fn grid(low: f64, high: f64) -> Vec<f64> {
    let fractions = (1..SCAN_STEPS).map(|step| f64::from(step) / f64::from(SCAN_STEPS));
    let mut grid = vec![low, high];
    grid.extend(fractions.clone().map(|part| low * (1.0 - part) + high * part));
    if low >= 0.0 && high > 30.0 * low {
        let start = if low > 0.0 { low } else { 1e-12 * high };
        grid.extend(fractions.map(|part| start.powf(1.0 - part) * high.powf(part)));
    }
    grid.retain(|position| (low..=high).contains(position));
    grid.sort_by(f64::total_cmp);
    grid.dedup_by(|next, kept| *next < high && *next - *kept <= 1e-9 * kept.abs().min(high - low));
    grid
}

/// Golden-section search. It finds a corner exactly, but a smooth peak to only half the digits.
fn golden_section(
    f: &mut dyn FnMut(f64) -> f64,
    mut left: f64,
    mut best: Peak,
    mut right: f64,
) -> Result<Peak, DomainError> {
    const SECTION: f64 = 0.381_966_011_250_105;
    for _ in 0..72 {
        let far = if right - best.position > best.position - left { right } else { left };
        let mut other = point(f, best.position + SECTION * (far - best.position))?;
        if other.value > best.value {
            std::mem::swap(&mut other, &mut best);
        }
        if other.position < best.position {
            left = other.position;
        } else {
            right = other.position;
        }
    }
    Ok(best)
}

/// Finds the root of the slope with ever shorter steps, and keeps the one that changed least.
fn polish(f: &mut dyn FnMut(f64) -> f64, rough: Peak, mut step: f64) -> Result<Peak, DomainError> {
    let (mut position, mut least_change) = (rough.position, f64::INFINITY);
    let mut previous: Option<f64> = None;
    for _ in 0..12 {
        let slope = |x: f64| -> f64 {
            STENCIL.iter().map(|(k, weight)| weight * (f(x + k * step) - f(x - k * step))).sum()
        };
        let root = bracketed(slope, rough.position - step, rough.position + step).ok();
        if let (Some(root), Some(previous)) = (root, previous)
            && (root - previous).abs() < least_change
        {
            (position, least_change) = (root, (root - previous).abs());
        }
        if least_change <= 1e-12 * position.abs() {
            break;
        }
        previous = root;
        step /= 2.0;
    }
    let polished = point(f, position)?;
    // At a corner the slope's root is the worse of the two.
    Ok(if polished.value < rough.value - 1e-13 * rough.value.abs() { rough } else { polished })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_peak(f: impl FnMut(f64) -> f64, low: f64, high: f64, exact: f64) {
        let found = peak(f, low, high).unwrap().position;
        approx::assert_relative_eq!(found, exact, max_relative = 1e-11);
    }

    #[test]
    fn smooth_peaks_at_every_scale() {
        for scale in [1e-4, 0.02, 1.0, 3e3] {
            let spectrum =
                |x: f64| (x / scale).powi(2) / (1.0 + (x / scale).powi(2)).powf(4.0 / 3.0);
            assert_peak(spectrum, 1e-6, 1e6, 3_f64.sqrt() * scale);
            assert_peak(spectrum, 0.0, 1e4, 3_f64.sqrt() * scale);
        }
        assert_peak(f64::sin, -2.0, 4.0, std::f64::consts::FRAC_PI_2);
    }

    #[test]
    fn the_highest_of_several_peaks_wins() {
        let exact = 10_f64.atan2(-0.01) / 10.0 + 0.8 * std::f64::consts::PI;
        assert_peak(|x| (0.01 * x).exp() * (10.0 * x).sin(), 0.0, 3.0, exact);
    }

    #[test]
    fn ends_and_corners() {
        assert_eq!(peak(f64::exp, 0.0, 2.0).unwrap().position, 2.0);
        assert_eq!(peak(f64::cos, 0.0, 2.0).unwrap().position, 0.0);
        assert_peak(|x| x.min(3.0 - 2.0 * x), 0.0, 1.7, 1.0);
    }

    #[test]
    fn an_empty_interval_or_an_undefined_function_is_an_error() {
        assert!(peak(f64::sin, 1.0, 1.0).is_err() && peak(f64::sqrt, -1.0, 1.0).is_err());
    }
}
