//! Least-squares fits of formulas to tables.

use std::cell::RefCell;
use std::sync::Arc;

use super::regression::{Estimates, Regression};
use crate::audit::eval::aggregates::LONG_TABLE;
use crate::audit::eval::evaluator::{Evaluator, MAX_STEPS};
use crate::audit::eval::known::Constant;
use crate::audit::eval::mode::{Mode, Rounding};
use crate::audit::eval::outcome::FitSize;
use crate::audit::eval::scope::Frame;
use crate::audit::eval::shifts::Origin;
use crate::audit::eval::value::{Evaluated, Stop, Value, solved_or};
use crate::audit::fixtures::project::{Definition, Fit};
use crate::audit::formula::FitField;
use crate::audit::numbers::interval::Interval;
use crate::audit::verdicts::rules;
use crate::numerics::regression::{self, Problem, Solution};
use crate::numerics::{distribution, sum};

/// A fit evaluates its model in every row at every trial, so it gets more steps than a check.
const MAX_FIT_STEPS: u64 = 40 * MAX_STEPS;
/// The error of a solution, as a share of the terms that add up to it.
const SOLVER_ERROR: f64 = 1e-13;

impl Estimates {
    pub(super) fn new(
        [parameters, standard_errors]: [Vec<f64>; 2],
        observed: &[f64],
        residuals: &[f64],
        weights: &[f64],
    ) -> Self {
        let weighted = |of: &dyn Fn(usize) -> f64| {
            sum::compensated(weights.iter().enumerate().map(|(row, weight)| weight * of(row)))
        };
        let mean = weighted(&|row| observed[row]) / weighted(&|_| 1.0);
        Self {
            parameters,
            standard_errors,
            residual_squares: weighted(&|row| residuals[row].powi(2)),
            total_squares: weighted(&|row| (observed[row] - mean).powi(2)),
        }
    }
}

impl Regression {
    fn result(&self, estimates: &Estimates, field: FitField) -> f64 {
        match field {
            FitField::Parameter(position) => estimates.parameters[position],
            FitField::StandardError(position) => estimates.standard_errors[position],
            FitField::Count => self.rows.len() as f64,
            FitField::Determination => 1.0 - estimates.residual_squares / estimates.total_squares,
            FitField::ResidualSquares => estimates.residual_squares,
            FitField::RootMeanSquare => {
                (estimates.residual_squares / self.weights.iter().sum::<f64>()).sqrt()
            }
        }
    }

    /// How far round-off may have moved a result.
    fn round_off(&self, field: FitField) -> f64 {
        let largest = self.observed.iter().fold(0.0, |largest, y| y.abs().max(largest));
        match field {
            FitField::Parameter(position) | FitField::StandardError(position) => {
                SOLVER_ERROR * largest * self.solution.sensitivity.row(position).abs().sum()
            }
            FitField::RootMeanSquare => SOLVER_ERROR * largest,
            FitField::ResidualSquares => {
                (SOLVER_ERROR * largest).powi(2) * self.weights.iter().sum::<f64>()
            }
            FitField::Determination => SOLVER_ERROR,
            FitField::Count => 0.0,
        }
    }
}

impl<'a> Evaluator<'a> {
    /// `address` is that of the name which asks for it.
    pub(crate) fn fit_result(
        &mut self,
        address: usize,
        index: usize,
        field: FitField,
    ) -> Evaluated<Interval> {
        let regression = &*self.fitted(index, |this, index| this.fit(index))?;
        let value = regression.result(&regression.estimates, field);
        self.outcome.has_jump |=
            regression.has_open_rows && self.mode.rounding == Rounding::Carried;
        Ok(match (self.mode.rounding, field) {
            (_, FitField::Count) => Interval::exact(value),
            (Rounding::RoundOff, _) => {
                Interval::exact(value).give_or_take(regression.round_off(field))
            }
            (Rounding::Confidence, FitField::Parameter(position)) => {
                let student = regression.student;
                self.outcome.last_fit = Some(FitSize { rows: regression.rows.len(), student });
                // The factor maps the unit ball onto the ellipsoid of one standard error.
                let axes = regression.solution.covariance_factor.row(position);
                let along = |(axis, reach): (usize, &f64)| {
                    reach * self.shifts.position_of(Origin::Fit { fit: index, axis })
                };
                Interval::exact(value + student * axes.iter().enumerate().map(along).sum::<f64>())
            }
            (Rounding::Shifted | Rounding::ShiftedConstants, _) => {
                let moved = |this: &mut Self| this.shifted_result(index, regression, field);
                if regression.rows.len() > LONG_TABLE {
                    self.of_long_table(address, &moved)
                } else {
                    moved(self)
                }?
            }
            _ => self.without_rounding(value),
        })
    }

    fn shifted_result(
        &mut self,
        index: usize,
        regression: &Regression,
        field: FitField,
    ) -> Evaluated<Interval> {
        let key = (index, self.mode.variant);
        if !self.mode.rounding.follows_search() {
            return Ok(Interval::exact(regression.result(&regression.estimates, field)));
        } else if !self.shifts.refits.contains_key(&key) {
            let estimates =
                self.defined(Definition::Fit(index), 0, |this| this.refit(index, regression))?;
            self.shifts.refits.insert(key, estimates);
        }
        Ok(Interval::exact(regression.result(&self.shifts.refits[&key], field)))
    }

    fn fit(&mut self, index: usize) -> Evaluated<Constant> {
        let fit = &self.context.project.fits[index];
        self.steps.limit = MAX_FIT_STEPS;
        let before = self.outcome;
        let regression = self.retry_verified(|this| this.regression(fit));
        self.outcome.forget_arithmetic_since(before);
        self.outcome.has_dropped_rounding = false;
        match regression {
            Err(Stop::Unsolved(cause)) => {
                Err(Stop::Unsolved(format!("the fit `{}` failed: {cause}", fit.meta.name)))
            }
            other => Ok(Constant::Fit(Arc::new(other?))),
        }
    }

    /// The model in the row that is in scope.
    fn model(&mut self, fit: &'a Fit, parameters: &[f64]) -> Evaluated<Interval> {
        self.scoped(|this| {
            this.scope.frames.extend(parameters.iter().copied().map(Frame::exact));
            solved_or(this.interval_of(fit.model), Interval::NAN)
        })
    }

    /// Its derivative in one parameter.
    pub(super) fn model_slope(
        &mut self,
        fit: &'a Fit,
        parameters: impl Iterator<Item = Interval>,
        moving: usize,
    ) -> Evaluated<Interval> {
        self.differentiating(|this| {
            for (position, parameter) in parameters.enumerate() {
                let fixed = Frame::Variable(Value::Number(parameter));
                this.push(if position == moving { this.moving(parameter) } else { fixed });
            }
            let slope = this.inside(fit.model, Self::dual).map(|model| model.slope);
            solved_or(slope, Interval::unbounded(f64::NAN))
        })
    }

    /// A model is linear if its slopes are the same whatever the parameters.
    fn is_linear(&mut self, fit: &'a Fit, rows: &[Frame]) -> Evaluated<bool> {
        let count = fit.start.len();
        let anything = std::iter::repeat_n(Interval::exact(1.0).give_or_take(1e30), count);
        for row in rows {
            for moving in 0..count {
                let slope = |this: &mut Self| this.model_slope(fit, anything.clone(), moving);
                let slope = self.with(row.clone(), slope)?;
                if slope.width() != 0.0 {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn regression(&mut self, fit: &'a Fit) -> Evaluated<Regression> {
        let start: Vec<f64> = fit.start.values().copied().collect();
        let data = self.each_row(fit.rows, |this, row| {
            this.without_range_notes(|this| this.model(fit, &start))?;
            let weight =
                fit.weight.map_or(Ok(Interval::exact(1.0)), |weight| this.interval_of(weight))?;
            Ok((row.clone(), (this.interval_of(fit.observed)?.value, weight.value)))
        })?;
        let (rows, (observed, weights)): (Vec<Frame>, (Vec<f64>, Vec<f64>)) =
            data.into_iter().unzip();
        let bounding = Mode { is_bounding: true, notes_ranges: false, ..self.mode };
        let is_linear = self.in_mode(bounding, |this| this.is_linear(fit, &rows))?;
        let solution = self.without_range_notes(|this| {
            this.least_squares(fit, &rows, [&observed, &weights], is_linear)
        })?;
        let table = self.table(fit.rows.table)?;
        let is_open = |this: &mut Self, _: &Frame| {
            Ok(this.selection(fit.rows.condition).ok().filter(|is_in| !is_in.is_exact()))
        };
        let has_open_rows = !self
            .rounding(Rounding::Carried, |this| this.untraced(|this| this.collect(table, is_open)))?
            .is_empty();
        let residuals = self.residuals(fit, &rows, &solution.parameters)?;
        let residuals: Vec<f64> = residuals.iter().map(|row| row.residual.value).collect();
        let student =
            distribution::student_half_width(solution.degrees_of_freedom as f64, rules::CONFIDENCE)
                .map_err(|error| Stop::Unsolved(format!("{error}; add rows")))?;
        let estimates = Estimates::new(
            [solution.parameters.clone(), solution.standard_errors.clone()],
            &observed,
            &residuals,
            &weights,
        );
        Ok(Regression {
            solution,
            rows,
            is_linear,
            has_open_rows,
            observed,
            weights,
            residuals,
            estimates,
            student,
        })
    }

    fn least_squares(
        &mut self,
        fit: &'a Fit,
        rows: &[Frame],
        [observed, weights]: [&[f64]; 2],
        linear: bool,
    ) -> Evaluated<Solution> {
        let start: Vec<f64> = fit.start.values().copied().collect();
        let shared = RefCell::new(self);
        let mut model = |parameters: &[f64], chosen: &[usize], values: &mut [f64]| {
            let mut this = shared.borrow_mut();
            for (&row, value) in chosen.iter().zip(values) {
                *value = this.with(rows[row].clone(), |this| this.model(fit, parameters))?.value;
            }
            Ok(())
        };
        let mut jacobian = |parameters: &[f64], chosen: &[usize], slopes: &mut [f64]| {
            let mut this = shared.borrow_mut();
            for (&row, slopes) in chosen.iter().zip(slopes.chunks_mut(parameters.len())) {
                for (moving, slope) in slopes.iter_mut().enumerate() {
                    let exact = parameters.iter().copied().map(Interval::exact);
                    *slope = this
                        .with(rows[row].clone(), |this| this.model_slope(fit, exact, moving))?
                        .value;
                }
            }
            Ok(())
        };
        let problem = Problem {
            model: &mut model,
            jacobian: Some(&mut jacobian),
            linear,
            observed,
            weights: Some(weights),
            start: &start,
        };
        regression::least_squares::<Stop>(problem)?
            .map_err(|failure| Stop::Unsolved(failure.to_string()))
    }

    pub(super) fn residuals(
        &mut self,
        fit: &'a Fit,
        rows: &[Frame],
        parameters: &[f64],
    ) -> Evaluated<Vec<Point>> {
        let point = |row: &Frame| {
            self.with(row.clone(), |this| {
                let observed = this.interval_of(fit.observed)?;
                Ok(Point {
                    observed: observed.value,
                    residual: observed - this.model(fit, parameters)?,
                })
            })
        };
        rows.iter().map(point).collect()
    }
}

/// A row of a fit.
pub(super) struct Point {
    pub(super) observed: f64,
    pub(super) residual: Interval,
}
