//! A model linearised at one point, by Householder's `QR` of its Jacobian.

use nalgebra::{DMatrix, DVector};

use super::problem::FitFailure;

/// Two lengths of residuals that differ by less than this share are equally good.
const TIE: f64 = 1e-7;

#[derive(Clone)]
pub(super) struct Linearised {
    pub(super) parameters: DVector<f64>,
    pub(super) residuals: DVector<f64>,
    /// The length of the residuals, which does not overflow where their sum of squares would.
    pub(super) misfit: f64,
    pub(super) jacobian: DMatrix<f64>,
    /// The lengths of the Jacobian's columns. It is factorised with columns of unit length, so that
    /// nothing depends on the parameters' units.
    pub(super) scales: DVector<f64>,
    pub(super) orthogonal: DMatrix<f64>,
    pub(super) triangle: DMatrix<f64>,
    /// The size of the terms that make up the residuals, which sets their round-off.
    size: f64,
    /// Observations of zero give no size, so parameters near zero are then taken to be of order one.
    floor: f64,
}

/// The Euclidean length, without overflow or underflow on the way. NaN unless all is finite.
pub(super) fn length(values: &[f64]) -> f64 {
    let largest = values.iter().fold(f64::MIN_POSITIVE, |largest, value| value.abs().max(largest));
    largest * values.iter().map(|value| (value / largest) * (value / largest)).sum::<f64>().sqrt()
}

impl Linearised {
    /// `None` if something is not finite.
    pub(super) fn new(
        parameters: DVector<f64>,
        residuals: DVector<f64>,
        jacobian: DMatrix<f64>,
        observed: &DVector<f64>,
    ) -> Option<Self> {
        let lengths = jacobian.as_slice().chunks_exact(residuals.len()).map(length);
        let lengths = DVector::from_iterator(parameters.len(), lengths);
        let misfit = length(residuals.as_slice());
        let terms = length(parameters.component_mul(&lengths).as_slice());
        let size = terms + length(observed.as_slice());
        if !(misfit + size).is_finite() {
            return None;
        }
        let scales = lengths.map(|length| length.max(f64::MIN_POSITIVE));
        let scaled = jacobian.map_with_location(|_, index, entry| entry / scales[index]);
        let (orthogonal, triangle) = scaled.qr().unpack();
        let floor = if observed.amax() == 0.0 { 1e-15 * scales.min() } else { 0.0 };
        Some(Self {
            parameters,
            residuals,
            misfit,
            jacobian,
            scales,
            orthogonal,
            triangle,
            size,
            floor,
        })
    }

    /// `|Qᵀ r|`: the part of the residuals that a change of parameters can remove.
    pub(super) fn removable(&self) -> f64 {
        length(self.orthogonal.tr_mul(&self.residuals).as_slice())
    }

    /// About how far rounding alone moves the misfit.
    pub(super) fn round_off(&self) -> f64 {
        f64::EPSILON * self.size
    }

    /// Whether this fits better than `other` by more than rounding and the end of a search explain.
    pub(super) fn is_clearly_below(&self, other: &Self) -> bool {
        self.misfit < (1.0 - TIE) * other.misfit - 16.0 * (self.round_off() + other.round_off())
    }

    /// The step `s` that minimises `|J s + residuals|² + |damping ∘ s|²`. A parameter stays still
    /// if its damping is infinite, or it has no effect. The stacked system is solved by `QR`, as
    /// its normal equations would square the condition number (Moré, 1978).
    pub(super) fn step(&self, residuals: &DVector<f64>, damping: &DVector<f64>) -> DVector<f64> {
        let count = self.parameters.len();
        let mut stacked = self.triangle.clone().resize_vertically(2 * count, 0.0);
        let damping = damping.component_div(&self.scales);
        let is_held = |index: usize| damping[index] > 1e100 || self.scales[index] < 1e-300;
        for index in 0..count {
            if is_held(index) {
                stacked.column_mut(index).fill(0.0);
            }
            stacked[(count + index, index)] = if is_held(index) { 1.0 } else { damping[index] };
        }
        let (orthogonal, triangle) = stacked.qr().unpack();
        let target = -orthogonal.rows(0, count).tr_mul(&self.orthogonal.tr_mul(residuals));
        let step = triangle.solve_upper_triangular(&target);
        DVector::from_fn(count, |index, _| match &step {
            _ if is_held(index) => 0.0,
            Some(step) => step[index] / self.scales[index],
            None => f64::NAN,
        })
    }

    /// The least misfit of the linearised model, with any one parameter `held`.
    pub(super) fn attainable(&self, held: Option<usize>) -> f64 {
        let mut damping = &self.scales * 1e-8;
        held.into_iter().for_each(|index| damping[index] = f64::INFINITY);
        let step = self.step(&self.residuals, &damping);
        length((&self.residuals + &self.jacobian * step).as_slice())
    }

    /// `R⁻¹`, unless the error of a parameter is more than `most_inflation` times what it would be
    /// with the others fixed. That ratio is the length of its row.
    pub(super) fn inverse(&self, most_inflation: f64) -> Result<DMatrix<f64>, FitFailure> {
        let count = self.parameters.len();
        let mut triangle = self.triangle.clone();
        // A pivot of round-off in place of zero shows which parameters are tied to each other.
        triangle.set_diagonal(&triangle.map_diagonal(|pivot| pivot.max(f64::EPSILON)));
        let mut inverse = DMatrix::identity(count, count);
        triangle.solve_upper_triangular_mut(&mut inverse);
        let is_determined = |index: usize| inverse.row(index).norm() <= most_inflation;
        let parameters: Vec<usize> = (0..count).filter(|&index| !is_determined(index)).collect();
        if parameters.is_empty() {
            Ok(inverse)
        } else {
            Err(FitFailure::Undetermined { parameters })
        }
    }

    /// What a further step could remove must be nothing beside the residuals or the model's size.
    pub(super) fn check_converged(&self) -> Result<(), FitFailure> {
        let tolerance = 1e-7 * self.misfit + 1e-11 * self.size + self.floor;
        match self.removable() {
            removable if removable <= tolerance => Ok(()),
            removable => Err(FitFailure::NotConverged { removable, tolerance }),
        }
    }
}
