//! A witness in words: each input that it moves, and the value that it gives it.

use super::evaluator::Evaluator;
use super::shifts::Origin;
use crate::audit::fixtures::project::{Cell, Definition};
use crate::audit::formula::Expr;
use crate::audit::numbers::printed::Printed;
use crate::sorting;

impl Evaluator<'_> {
    /// "k, printed 2" and 1.53, for each input that is kept off its printed value.
    pub(crate) fn moved_inputs(&self) -> Vec<(String, f64)> {
        let (project, variant, mut moved) = (self.context.project, self.mode.variant, Vec::new());
        let mut add = |input: Origin, name: &dyn Fn() -> String, printed: &Printed| {
            let position = self.shifts.kept(input);
            if position != 0.0 {
                moved.push((
                    format!("{}, printed {}", name(), printed.text),
                    printed.interval().at(position),
                ));
            }
        };
        for &input in self.shifts.kept.keys() {
            if let Origin::Cell(id) = input
                && let Cell::Number(printed) = self.context.cell(id, variant)
            {
                let table = &project.tables[id.table];
                let name = || {
                    format!(
                        "{} of {} in {}",
                        table.columns[id.column].name,
                        table.row_label(id.row),
                        table.meta.name
                    )
                };
                add(input, &name, printed);
            }
        }
        for &formula in &self.trace.formulas {
            let owns = |definition: &&Definition| matches!(definition, Definition::Value(index) if project.values[*index].formula.get(variant) == formula);
            let name = || match self.trace.definitions.iter().find(owns) {
                Some(&value) => project.meta(value).name.clone(),
                None => format!("a number of `{}`", project[formula].text),
            };
            for (_, node) in self.context.tree(formula).nodes() {
                if let Expr::Number(literal) = node {
                    add(
                        Origin::Literal(std::ptr::from_ref(literal).addr()),
                        &name,
                        &literal.printed,
                    );
                }
            }
        }
        sorting::sort_by(&mut moved, |one, other| one.0.cmp(&other.0));
        moved
    }
}
