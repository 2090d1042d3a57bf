//! The rows and the combinations of `for` values for which a check is repeated.

use super::case::Case;
use crate::audit::eval::{Evaluated, Evaluator, Frame, Rows};
use crate::audit::fixtures::project::{Check, FormulaId, Project, Variant};

const MAX_COMPARISONS: usize = 20_000;

pub(super) struct Repetitions<'a> {
    project: &'a Project,
    check: &'a Check,
    computed: FormulaId,
    rows: Vec<Option<Frame>>,
    combinations: usize,
}

impl<'a> Repetitions<'a> {
    /// With a `key`, a check on the rows of a paper's table repeats only for that row.
    pub(super) fn new(
        evaluator: &mut Evaluator<'a>,
        check: &'a Check,
        variant: Variant,
        key: Option<&str>,
    ) -> Evaluated<Self> {
        let project = evaluator.context.project;
        let table = check.rows.map(|rows| evaluator.table(rows.table)).transpose()?;
        let rows: Vec<_> = match (table, key) {
            (None, _) => vec![None],
            (Some(Rows::Printed(table)), Some(key)) => {
                let row = project.tables[table].row_named(key);
                row.map(|row| Some(Frame::Row(Rows::Printed(table), row))).into_iter().collect()
            }
            (Some(table), _) => evaluator.frames_of(table).map(Some).collect(),
        };
        let combinations = check
            .sweeps
            .iter()
            .fold(1_usize, |count, (_, values)| count.saturating_mul(values.len()));
        if rows.len().saturating_mul(combinations) > MAX_COMPARISONS {
            return Err(evaluator.invalid(
                format!("the check repeats more than the limit of {MAX_COMPARISONS} times"),
                "split it",
            ));
        }
        Ok(Self { project, check, computed: check.computed.get(variant), rows, combinations })
    }

    pub(super) fn count(&self) -> usize {
        self.rows.len() * self.combinations
    }

    /// The last `for` name varies fastest, and the row slowest.
    pub(super) fn case(&self, mut number: usize) -> Case<'_, 'a> {
        let Self { project, check, computed, .. } = *self;
        let pick = |(_, values): &(String, Vec<FormulaId>)| {
            let value = values[number % values.len()];
            number /= values.len();
            value
        };
        let mut swept: Vec<FormulaId> = check.sweeps.iter().rev().map(pick).collect();
        swept.reverse();
        Case { project, check, computed, row: &self.rows[number], swept }
    }
}
