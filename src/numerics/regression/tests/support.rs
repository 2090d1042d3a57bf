//! Fits a model of one row, which is written once and differentiated by a complex step.

use std::cell::Cell;
use std::convert::Infallible;

pub(super) use num_complex::Complex64 as C;

use crate::numerics::regression::problem::FitFailure;
use crate::numerics::regression::{Problem, Solution, least_squares};

pub(super) struct Trial<'a> {
    /// The value for these parameters at a row.
    pub(super) model: &'a dyn Fn(&[C], usize) -> C,
    pub(super) observed: &'a [f64],
    pub(super) weights: Option<&'a [f64]>,
    pub(super) linear: bool,
    pub(super) exact_jacobian: bool,
    /// The rows evaluated so far, for values or for derivatives.
    pub(super) work: Cell<usize>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(model: &'a dyn Fn(&[C], usize) -> C, observed: &'a [f64]) -> Self {
        let work = Cell::new(0);
        Self { model, observed, weights: None, linear: false, exact_jacobian: true, work }
    }

    pub(super) fn fit(&self, start: &[f64]) -> Result<Solution, FitFailure> {
        let complex = |parameters: &[f64], rows: &[usize]| -> Vec<C> {
            self.work.set(self.work.get() + rows.len());
            parameters.iter().map(C::from).collect()
        };
        let mut model = |parameters: &[f64], rows: &[usize], out: &mut [f64]| {
            let parameters = complex(parameters, rows);
            for (out, &row) in out.iter_mut().zip(rows) {
                let value = (self.model)(&parameters, row);
                *out = if value.im == 0.0 { value.re } else { f64::NAN };
            }
            Ok::<_, Infallible>(())
        };
        // `Im f(x + ih) / h` subtracts nothing, so it is the derivative to round-off.
        let mut jacobian = |parameters: &[f64], rows: &[usize], out: &mut [f64]| {
            const STEP: f64 = 1.0 / (1_u128 << 120) as f64;
            let mut parameters = complex(parameters, rows);
            for (slopes, &row) in out.chunks_exact_mut(start.len()).zip(rows) {
                for (index, slope) in slopes.iter_mut().enumerate() {
                    parameters[index].im = STEP;
                    *slope = (self.model)(&parameters, row).im / STEP;
                    parameters[index].im = 0.0;
                }
            }
            Ok(())
        };
        let Ok(result) = least_squares(Problem {
            model: &mut model,
            jacobian: if self.exact_jacobian { Some(&mut jacobian) } else { None },
            linear: self.linear,
            observed: self.observed,
            weights: self.weights,
            start,
        });
        result
    }
}
