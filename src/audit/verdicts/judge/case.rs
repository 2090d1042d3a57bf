//! One repetition of a check: what is in scope, and the two sides that are compared.

use crate::audit::eval::{Evaluated, Evaluator, Frame, Rounding, Rows};
use crate::audit::fixtures::project::{Bound, Check, FormulaId, Project, Target};
use crate::audit::numbers::interval::Interval;
use crate::audit::verdicts::rules::{Edge, Rule, Window};

#[derive(Clone)]
pub(super) struct Case<'j, 'a> {
    pub(super) project: &'a Project,
    pub(super) check: &'a Check,
    /// As printed or as corrected.
    pub(super) computed: FormulaId,
    pub(super) row: &'j Option<Frame>,
    /// The `for` values.
    pub(super) swept: Vec<FormulaId>,
}

/// The check's own label with further `parts` or, if there is neither, its formula.
pub(super) fn label(project: &Project, check: &Check, parts: Vec<String>) -> String {
    let parts: Vec<String> = check.label.iter().cloned().chain(parts).collect();
    let formula = &project[check.computed.as_printed].text;
    if parts.is_empty() {
        formula.split_whitespace().collect::<Vec<_>>().join(" ")
    } else {
        parts.join(", ")
    }
}

impl<'a> Case<'_, 'a> {
    pub(super) fn label(&self) -> String {
        let project = self.project;
        let row = self.row.iter().filter_map(|frame| match frame {
            Frame::Row(Rows::Printed(table), row) => Some(project.tables[*table].row_label(*row)),
            Frame::Row(_, row) => Some(format!("row {}", row + 1)),
            _ => None,
        });
        let swept = self.check.sweeps.iter().zip(&self.swept);
        let swept = swept.map(|((name, _), value)| format!("{name} = {}", project[*value].text));
        label(project, self.check, row.chain(swept).collect())
    }

    /// Does `work` with the row, the `for` values and the `let` names in scope.
    pub(super) fn within<T>(
        &self,
        evaluator: &mut Evaluator<'a>,
        work: impl FnOnce(&mut Evaluator<'a>) -> Evaluated<T>,
    ) -> Evaluated<T> {
        let swept = self.swept.iter().map(|&value| evaluator.value(value).map(Frame::Variable));
        let swept = swept.collect::<Evaluated<Vec<_>>>()?;
        evaluator.scoped(|evaluator| {
            self.row.iter().cloned().chain(swept).for_each(|frame| evaluator.push(frame));
            for (_, formula) in &self.check.names {
                let value = evaluator.value(*formula)?;
                evaluator.push(Frame::Variable(value));
            }
            work(evaluator)
        })
    }

    pub(super) fn interval_of(
        &self,
        evaluator: &mut Evaluator<'a>,
        formula: FormulaId,
        rounding: Rounding,
    ) -> Evaluated<Interval> {
        evaluator.rounding(rounding, |evaluator| {
            self.within(evaluator, |evaluator| evaluator.interval_of(formula))
        })
    }

    /// Whether the check's `where` selects this repetition.
    pub(super) fn selection(
        &self,
        evaluator: &mut Evaluator<'a>,
        rounding: Rounding,
    ) -> Evaluated<Interval> {
        if self.check.condition.is_none() {
            return Ok(Interval::exact(1.0));
        }
        evaluator.rounding(rounding, |evaluator| {
            self.within(evaluator, |evaluator| evaluator.selection(self.check.condition))
        })
    }

    /// The key of its row, if that is of a paper's table.
    pub(super) fn key(&self) -> Option<&'a str> {
        let Some(Frame::Row(Rows::Printed(table), row)) = *self.row else { return None };
        Some(&self.project.tables[table].rows[row].key)
    }

    /// The numbers that would agree, with the target's own inputs under `rounding`.
    pub(super) fn window(
        &self,
        evaluator: &mut Evaluator<'a>,
        rounding: Rounding,
    ) -> Evaluated<Window> {
        let rule = self.check.rule;
        match self.check.target {
            Target::Printed(formula) => {
                let printed = self.within(evaluator, |evaluator| evaluator.printed(formula))?;
                Ok(Window::of_printed(rule, &printed))
            }
            Target::Against(formula) => {
                // These rules take the route's whole interval as their target.
                let rounding = match rule {
                    Rule::About | Rule::Identity => rounding,
                    _ => Rounding::Carried,
                };
                Ok(Window::of_route(rule, self.interval_of(evaluator, formula, rounding)?))
            }
            Target::Bounds { low, high } => {
                let mut edge = |bound: Bound| {
                    Ok(Edge {
                        at: self.interval_of(evaluator, bound.formula, rounding)?,
                        is_strict: bound.is_strict,
                    })
                };
                Ok(Window {
                    low: low.map(&mut edge).transpose()?,
                    high: high.map(&mut edge).transpose()?,
                })
            }
        }
    }
}
