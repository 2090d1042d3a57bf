//! A fit again, with its inputs moved within their rounding.

use super::regression::{Estimates, Regression};
use crate::audit::eval::evaluator::Evaluator;
use crate::audit::eval::mode::Rounding;
use crate::audit::eval::value::{Evaluated, Stop};
use crate::audit::fixtures::project::Fit;
use crate::audit::numbers::interval::Interval;
use crate::audit::verdicts::rules;
use crate::numerics::regression::{self, Problem};

/// Gauss-Newton steps from the printed solution. One solves a linear model.
const STEPS: usize = 3;

impl<'a> Evaluator<'a> {
    pub(super) fn refit(&mut self, index: usize, regression: &Regression) -> Evaluated<Estimates> {
        let fit = &self.context.project.fits[index];
        // Moving each cell is too costly for the thousands of mutants that pins and `mutate` try.
        let is_frozen = self.context.is_mutant
            || (self.shifts.freeze_cells_if_noisy
                && self.scatter_holds_rounding(fit, regression)?);
        let rounding = if is_frozen { Rounding::ShiftedConstants } else { self.mode.rounding };
        self.rounding(rounding, |this| {
            let solved = if is_frozen { None } else { this.solved_again(fit, regression)? };
            solved.map_or_else(|| this.first_order_refit(fit, regression), Ok)
        })
    }

    /// `None` if the model has no rule for its slopes, or the moved rows do not determine it.
    fn solved_again(
        &mut self,
        fit: &'a Fit,
        regression: &Regression,
    ) -> Evaluated<Option<Estimates>> {
        let (rows, mut parameters) = (&regression.rows, regression.solution.parameters.clone());
        let (count, mut weights, mut errors) = (parameters.len(), Vec::new(), Vec::new());
        for row in rows {
            let weight =
                fit.weight.map(|weight| self.with(row.clone(), |this| this.interval_of(weight)));
            weights.push(weight.transpose()?.map_or(1.0, |weight| weight.value));
        }
        for _ in 0..if regression.is_linear { 1 } else { STEPS } {
            let points = self.residuals(fit, rows, &parameters)?;
            let residuals: Vec<f64> = points.iter().map(|point| point.residual.value).collect();
            let mut slopes = Vec::with_capacity(rows.len() * count);
            for (row, moving) in
                rows.iter().flat_map(|row| (0..count).map(move |moving| (row, moving)))
            {
                let exact = parameters.iter().copied().map(Interval::exact);
                slopes.push(
                    self.with(row.clone(), |this| this.model_slope(fit, exact, moving))?.value,
                );
            }
            let mut model = |change: &[f64], chosen: &[usize], values: &mut [f64]| {
                for (&row, value) in chosen.iter().zip(values) {
                    *value = slopes[row * count..].iter().zip(change).map(|(a, b)| a * b).sum();
                }
                Ok::<(), Stop>(())
            };
            let mut jacobian = |_: &[f64], chosen: &[usize], found: &mut [f64]| {
                for (&row, found) in chosen.iter().zip(found.chunks_mut(count)) {
                    found.copy_from_slice(&slopes[row * count..][..count]);
                }
                Ok(())
            };
            let (observed, start) = (&residuals, &vec![0.0; count]);
            let problem = Problem {
                model: &mut model,
                jacobian: Some(&mut jacobian),
                linear: true,
                observed,
                weights: Some(&weights),
                start,
            };
            let Ok(Ok(solution)) = regression::least_squares(problem) else { return Ok(None) };
            parameters
                .iter_mut()
                .zip(&solution.parameters)
                .for_each(|(own, change)| *own += change);
            errors = solution.standard_errors;
        }
        self.estimates(fit, regression, [parameters, errors], &weights).map(Some)
    }

    /// One step with the printed fit's slopes. The standard errors follow the scatter.
    fn first_order_refit(&mut self, fit: &'a Fit, regression: &Regression) -> Evaluated<Estimates> {
        let Regression { solution, rows, residuals, weights, estimates, .. } = regression;
        let mut parameters = solution.parameters.clone();
        for (row, moved) in self.residuals(fit, rows, &solution.parameters)?.iter().enumerate() {
            let change = moved.residual.value - residuals[row];
            let sensitivities = solution.sensitivity.column(row);
            parameters
                .iter_mut()
                .zip(&sensitivities)
                .for_each(|(own, share)| *own += share * change);
        }
        let mut moved = self.estimates(
            fit,
            regression,
            [parameters, solution.standard_errors.clone()],
            weights,
        )?;
        let growth = (moved.residual_squares / estimates.residual_squares).sqrt();
        moved.standard_errors.iter_mut().for_each(|error| *error *= growth);
        Ok(moved)
    }

    fn estimates(
        &mut self,
        fit: &'a Fit,
        regression: &Regression,
        found: [Vec<f64>; 2],
        weights: &[f64],
    ) -> Evaluated<Estimates> {
        let points = self.residuals(fit, &regression.rows, &found[0])?;
        let (observed, residuals): (Vec<f64>, Vec<f64>) =
            points.iter().map(|point| (point.observed, point.residual.value)).unzip();
        Ok(Estimates::new(found, &observed, &residuals, weights))
    }

    /// Whether the residuals are at least as large as the rounding of the cells would make them.
    fn scatter_holds_rounding(&mut self, fit: &'a Fit, regression: &Regression) -> Evaluated<bool> {
        let Regression { solution, rows, weights, estimates, .. } = regression;
        let before = self.outcome;
        let points = self
            .rounding(Rounding::Carried, |this| this.residuals(fit, rows, &solution.parameters))?;
        self.outcome.forget_arithmetic_since(before);
        // A number that is spread evenly over an interval has a variance of width² / 12.
        let variances = points
            .iter()
            .zip(weights)
            .map(|(point, weight)| weight * point.residual.width().powi(2) / 12.0);
        let expected = variances.sum::<f64>() / rows.len() as f64;
        Ok(rules::is_usual_scatter(
            estimates.residual_squares / expected,
            solution.degrees_of_freedom,
        ))
    }
}
