//! Least squares for a model that is linear in its parameters.

use nalgebra::{DMatrix, DVector};

use super::linearised::{Linearised, length};
use super::objective::Objective;
use super::problem::FitFailure;
use crate::numerics::sum;

/// The design matrix is exact to round-off, so four digits are left at this inflation of errors.
pub(super) const MOST_INFLATION: f64 = 1e12;

const MOST_REFINEMENTS: usize = 12;

/// `2¹⁰⁰`. A linear model can be differenced over any step, and over this one its constant term
/// costs no digits.
const LONG_STEP: f64 = (1_u128 << 100) as f64;

/// Householder's solution loses digits as the square of the condition number where the residuals
/// are large. Refining parameters and residuals together, in `r = J x + r₀` and `Jᵀ r = 0` with sums
/// in doubled precision, wins them back (Björck, 1967).
pub(super) fn solve(objective: &mut Objective, count: usize) -> Result<Linearised, FitFailure> {
    let zero = DVector::zeros(count);
    let (at_zero, observed) = (objective.residuals(&zero), objective.weighted_observations());
    let design = objective.jacobian(&zero, |this, index| {
        Some((this.along(&zero, index, LONG_STEP) - this.along(&zero, index, 0.0)) / LONG_STEP)
    });
    let origin = design.and_then(|design| Linearised::new(zero, at_zero, design, &observed));
    let origin = origin.ok_or(FitFailure::NotFiniteAtStart)?;
    origin.inverse(MOST_INFLATION)?;
    let Linearised { jacobian, orthogonal, triangle, scales, .. } = &origin;

    let (mut parameters, mut residuals) = (DVector::zeros(count), DVector::zeros(observed.len()));
    let mut last_change = f64::INFINITY;
    for _ in 0..MOST_REFINEMENTS {
        let gap = residual_gap(jacobian, &parameters, &origin.residuals, &residuals);
        let mut gradient = DVector::from_fn(count, |index, _| {
            let column = jacobian.column(index);
            exact_dot(column.iter().copied().zip(residuals.iter().copied())) / scales[index]
        });
        triangle.tr_solve_upper_triangular_mut(&mut gradient);
        let mut step = -(orthogonal.tr_mul(&gap) + gradient);
        let residual_step = gap + orthogonal * &step;
        triangle.solve_upper_triangular_mut(&mut step);
        let change = length(step.as_slice());
        if change.is_nan() {
            return Err(FitFailure::Overflow);
        }
        if change >= last_change / 2.0 {
            break;
        }
        parameters += step.component_div(scales);
        residuals += residual_step;
        last_change = change;
    }
    Linearised::new(parameters, residuals, origin.jacobian, &observed).ok_or(FitFailure::Overflow)
}

/// `J x + r₀ - r`.
fn residual_gap(
    jacobian: &DMatrix<f64>,
    parameters: &DVector<f64>,
    at_zero: &DVector<f64>,
    residuals: &DVector<f64>,
) -> DVector<f64> {
    DVector::from_fn(residuals.len(), |row, _| {
        let terms = parameters.iter().enumerate().map(|(index, &x)| (jacobian[(row, index)], x));
        exact_dot(terms.chain([(at_zero[row], 1.0), (residuals[row], -1.0)]))
    })
}

/// `Σ a b` as if in doubled precision: a fused multiplication gives each product's rounding error.
fn exact_dot(pairs: impl Iterator<Item = (f64, f64)>) -> f64 {
    sum::compensated(pairs.flat_map(|(a, b)| [a * b, a.mul_add(b, -(a * b))]))
}
