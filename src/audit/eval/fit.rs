//! Least-squares fits of formulas to tables.

use std::sync::Arc;

use super::context::Fitted;
use super::evaluator::{Evaluator, Rounding};
use super::outcome::Evaluated;
use super::scope::Frame;
use crate::audit::formula::FitField;
use crate::audit::project::{self, Definition};
use crate::audit::quantity::Quantity;
use crate::numerics::{regression, sum};

impl<'a> Evaluator<'a> {
    pub(crate) fn fit_result(&mut self, index: usize, field: FitField) -> Evaluated<Quantity> {
        let fitted = self.fitted(index)?;
        let (fit, total) = match &fitted.result {
            Ok(result) => result,
            Err(cause) => return Ok(self.failed(cause)),
        };
        Ok(Quantity::exact(match field {
            FitField::Parameter(position) if self.rounding == Rounding::Confidence => {
                let regression::Parameter { value, low, high, .. } = fit.parameters[position];
                self.observations = Some(fit.observations);
                return Ok(Quantity { value, low, high });
            }
            FitField::Parameter(position) => fit.parameters[position].value,
            FitField::Count => fit.observations as f64,
            FitField::Determination => 1.0 - fit.residual_sum_of_squares / total,
            FitField::RootMeanSquare => {
                (fit.residual_sum_of_squares / fit.observations as f64).sqrt()
            }
        }))
    }

    fn fitted(&mut self, index: usize) -> Evaluated<Arc<Fitted>> {
        let key = (index, self.reading);
        if let Some(fitted) = self.fits.get(&key) {
            return Ok(Arc::clone(fitted));
        }
        let fitted = match self.context.known_fit(key) {
            Some(fitted) => fitted,
            None => {
                let fit = &self.context.project.fits[index];
                let mut apart = Evaluator::new(self.context, self.reading, &fit.head.place);
                (apart.depth, apart.steps) = (self.depth, self.steps);
                let result =
                    apart.defined(Definition::Fit(index), 0, |this| this.least_squares(fit))?;
                self.steps = apart.steps;
                let fitted = Arc::new(Fitted { result, trace: apart.trace });
                self.context.remember_fit(key, Arc::clone(&fitted));
                fitted
            }
        };
        self.trace.absorb(&fitted.trace);
        self.fits.insert(key, Arc::clone(&fitted));
        Ok(fitted)
    }

    fn model(&mut self, fit: &'a project::Fit, parameters: &[f64]) -> Evaluated<f64> {
        self.scoped(|this| {
            this.frames.extend(parameters.iter().copied().map(Frame::exact));
            Ok(this.quantity(fit.model)?.value)
        })
    }

    fn least_squares(
        &mut self,
        fit: &'a project::Fit,
    ) -> Evaluated<Result<(regression::Fit, f64), String>> {
        let start: Vec<f64> = fit.start.values().copied().collect();
        let (rows, observed): (Vec<Frame>, Vec<f64>) = self
            .each_row(fit.rows, |this, row| {
                this.model(fit, &start)?;
                Ok((row.clone(), this.quantity(fit.observed)?.value))
            })?
            .into_iter()
            .unzip();
        let mut stop = None;
        let residuals = |parameters: &[f64], residuals: &mut [f64]| {
            for ((residual, row), observed) in residuals.iter_mut().zip(&rows).zip(&observed) {
                let modelled = self.with(row.clone(), |this| this.model(fit, parameters));
                *residual =
                    modelled.map_err(|cause| stop = Some(cause)).unwrap_or(f64::NAN) - observed;
            }
        };
        let result = regression::nonlinear(residuals, rows.len(), &start);
        let mean = sum::mean(&observed);
        let total = sum::compensated(observed.iter().map(|value| (value - mean).powi(2)));
        let result = result.map_err(|error| format!("the fit `{}` failed: {error}", fit.head.name));
        stop.map_or(Ok(result.map(|fit| (fit, total))), Err)
    }
}
