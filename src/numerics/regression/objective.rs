//! The weighted residuals of a model on some of the rows, and their derivatives.

use nalgebra::{DMatrix, DVector};

use super::linearised::Linearised;
use crate::numerics::differences;

/// A [`RowFunction`](super::problem::RowFunction) that writes NaN where that one fails.
pub(super) type Function<'a> = &'a mut dyn FnMut(&[f64], &[usize], &mut [f64]);

/// How a derivative is found where the model gives none.
#[derive(Clone, Copy)]
pub(super) enum Differences {
    /// One forward step: about seven digits, which is enough to find the way.
    Forward,
    /// Extrapolated central steps: about eleven digits, for a dozen times the work.
    Extrapolated,
}

pub(super) struct Objective<'a> {
    pub(super) model: Function<'a>,
    pub(super) jacobian: Option<Function<'a>>,
    pub(super) observed: &'a [f64],
    /// The root of each row's weight.
    pub(super) root_weights: &'a [f64],
    /// The rows in use.
    pub(super) rows: Vec<usize>,
    /// The rows evaluated so far, over all calls.
    pub(super) work: usize,
}

impl Objective<'_> {
    pub(super) fn weighted_observations(&self) -> DVector<f64> {
        let weighted = self.rows.iter().map(|&row| self.root_weights[row] * self.observed[row]);
        DVector::from_iterator(self.rows.len(), weighted)
    }

    /// The model less the observations, weighted.
    pub(super) fn residuals(&mut self, parameters: &DVector<f64>) -> DVector<f64> {
        let mut values = self.values(parameters);
        for (value, &row) in values.iter_mut().zip(&self.rows) {
            *value = self.root_weights[row] * (*value - self.observed[row]);
        }
        values
    }

    fn values(&mut self, parameters: &DVector<f64>) -> DVector<f64> {
        let mut values = DVector::from_element(self.rows.len(), f64::NAN);
        if parameters.iter().all(|value| value.is_finite()) {
            self.work += self.rows.len();
            (self.model)(parameters.as_slice(), &self.rows, values.as_mut_slice());
        }
        values
    }

    /// The weighted model with one parameter set to `value`. Differences are taken of this, since
    /// a model far smaller than the observations would be rounded out of the residuals.
    pub(super) fn along(&mut self, at: &DVector<f64>, index: usize, value: f64) -> DVector<f64> {
        let mut moved = at.clone();
        moved[index] = value;
        let values = self.values(&moved);
        values.map_with_location(|place, _, value| self.root_weights[self.rows[place]] * value)
    }

    /// The weighted Jacobian. `estimate` gives each column that the model does not.
    pub(super) fn jacobian(
        &mut self,
        parameters: &DVector<f64>,
        mut estimate: impl FnMut(&mut Self, usize) -> Option<DVector<f64>>,
    ) -> Option<DMatrix<f64>> {
        let count = parameters.len();
        let mut by_rows = vec![f64::NAN; self.rows.len() * count];
        if let Some(jacobian) = &mut self.jacobian {
            self.work += self.rows.len();
            jacobian(parameters.as_slice(), &self.rows, &mut by_rows);
        }
        let mut matrix = DMatrix::from_fn(self.rows.len(), count, |place, index| {
            self.root_weights[self.rows[place]] * by_rows[place * count + index]
        });
        for index in 0..count {
            if !matrix.column(index).iter().all(|entry| entry.is_finite()) {
                matrix.set_column(index, &estimate(self, index)?);
            }
        }
        Some(matrix)
    }

    /// `None` where the model or its slope is not finite.
    pub(super) fn linearise(
        &mut self,
        parameters: DVector<f64>,
        differences: Differences,
    ) -> Option<Linearised> {
        let residuals = self.residuals(&parameters);
        self.linearise_with(parameters, residuals, differences)
    }

    /// As [`Objective::linearise`], where the `residuals` are known.
    pub(super) fn linearise_with(
        &mut self,
        parameters: DVector<f64>,
        residuals: DVector<f64>,
        differences: Differences,
    ) -> Option<Linearised> {
        if !residuals.iter().all(|residual| residual.is_finite()) {
            return None;
        }
        let mut here = None;
        let jacobian = self.jacobian(&parameters, |this, index| {
            let at = parameters[index];
            let mut along = |value| this.along(&parameters, index, value);
            match differences {
                Differences::Extrapolated => Some(differences::slope(&mut along, at).ok()?.value),
                Differences::Forward => {
                    let ahead = at + 1e-7 * magnitude(at);
                    Some((along(ahead) - &*here.get_or_insert_with(|| along(at))) / (ahead - at))
                }
            }
        })?;
        Linearised::new(parameters, residuals, jacobian, &self.weighted_observations())
    }
}

/// The size of a parameter, for want of a better scale.
pub(super) fn magnitude(value: f64) -> f64 {
    if value == 0.0 { 1.0 } else { value.abs() }
}
