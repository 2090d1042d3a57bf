//! Evaluating over tables: cells, rows by key, and the rows that a condition selects.

use std::sync::Arc;

use super::evaluator::Evaluator;
use super::mode::{Mode, Rounding, Runs};
use super::scope::{Frame, Rows};
use super::shifts::Origin;
use super::value::{Evaluated, Stop, Value, truth_of, unless_missing};
use crate::audit::fixtures::project::{Cell, CellId, ColumnKind, Definition, FormulaId, Selection};
use crate::audit::formula::{Binding, Expr, Name};
use crate::audit::numbers::interval::Interval;

impl<'a> Evaluator<'a> {
    pub(crate) fn table(&mut self, formula: FormulaId) -> Evaluated<Rows> {
        self.inside(formula, Self::rows_named)
    }

    pub(super) fn rows_named(&mut self, tree: &'a Expr) -> Evaluated<Rows> {
        match tree {
            Expr::Name(Name { binding: Binding::Table(index), .. }) => Ok(Rows::Printed(*index)),
            Expr::Name(name @ Name { binding: Binding::Output(index), .. }) => {
                let output = self.output(*index)?;
                let columns = output.tables.get(name.last());
                let columns = columns.ok_or_else(|| {
                    self.unknown_output("table", name.last(), output.tables.keys())
                })?;
                Ok(Rows::Computed(Arc::clone(columns)))
            }
            _ => Err(self.invalid("a table is needed here", "give the id of a table")),
        }
    }

    pub(super) fn row_count(&self, rows: &Rows) -> usize {
        match rows {
            Rows::Printed(index) => self.context.project.tables[*index].rows.len(),
            Rows::Computed(columns) => columns.values().map(Vec::len).max().unwrap_or(0),
        }
    }

    /// How many runs each row of a table of runs stands for. `None` for other tables, and where
    /// all runs are seen as they are.
    pub(super) fn runs_per_row(&mut self, table: &'a Expr) -> Evaluated<Option<f64>> {
        let runs = self.mode.runs;
        if runs == Runs::All || matches!(table, Expr::Name(Name { binding: Binding::Table(_), .. }))
        {
            return Ok(None);
        }
        let mut count = |runs| {
            self.on_runs(runs, |this| this.rows_named(table).map(|rows| this.row_count(&rows)))
        };
        let whole = count(Runs::All)?;
        Ok(match runs {
            Runs::Batch(_) => Some(count(runs)?).filter(|&own| own != whole),
            _ => (count(Runs::Batch(0))? != whole).then_some(whole),
        }
        .map(|own| whole as f64 / own as f64))
    }

    /// The same row of an experiment's `table`, as the present batch has it.
    pub(crate) fn row_in_batch(&mut self, table: FormulaId, row: &Frame) -> Evaluated<Frame> {
        Ok(match (row, self.inside(table, Self::runs_per_row)?) {
            (&Frame::Row(_, row), None) => Frame::Row(self.table(table)?, row),
            _ => row.clone(),
        })
    }

    /// A frame for each row of a table.
    pub(crate) fn frames_of(&mut self, rows: Rows) -> impl Iterator<Item = Frame> + use<> {
        if let Rows::Printed(index) = rows {
            self.trace.definitions.insert(Definition::Table(index));
        }
        let count = self.row_count(&rows);
        (0..count).map(move |row| Frame::Row(rows.clone(), row))
    }

    /// What `work` gives in each row, but for those where it gives nothing or lacks a cell.
    pub(super) fn collect<T>(
        &mut self,
        rows: Rows,
        mut work: impl FnMut(&mut Self, &Frame) -> Evaluated<Option<T>>,
    ) -> Evaluated<Vec<T>> {
        let mut results = Vec::new();
        for frame in self.frames_of(rows) {
            match (unless_missing(self.with(frame.clone(), |this| work(this, &frame)))?, frame) {
                (Some(result), _) => results.extend(result),
                (None, Frame::Row(Rows::Printed(table), row)) => {
                    self.trace.rows_left_out.insert((table, row));
                }
                (None, _) => {}
            }
        }
        Ok(results)
    }

    /// What `work` gives in each selected row that has the cells it needs.
    pub(crate) fn each_row<T>(
        &mut self,
        rows: Selection,
        mut work: impl FnMut(&mut Self, &Frame) -> Evaluated<T>,
    ) -> Evaluated<Vec<T>> {
        let table = self.table(rows.table)?;
        self.collect(table, |this, frame| {
            this.holds(rows.condition)?.then(|| work(this, frame)).transpose()
        })
    }

    /// Whether a condition selects the row in scope. Where numbers stand for intervals, so does this.
    pub(super) fn selects(&mut self, condition: &'a Expr) -> Evaluated<Interval> {
        let selecting = Mode { is_selecting: true, ..self.mode };
        if self.mode.rounding == Rounding::Shifted {
            return Ok(Interval::exact(
                truth_of(self.in_mode(selecting, |this| this.number(condition))?)?.into(),
            ));
        }
        let holds = self.is_true(condition)?;
        let is_open = self.mode.rounding.makes_intervals() && {
            let truth =
                self.in_mode(selecting, |this| this.untraced(|this| this.number(condition)));
            truth.is_ok_and(|truth| truth.holds(0.0) && !truth.is_exact())
        };
        Ok(Interval::truth(holds, holds && !is_open, holds || is_open))
    }

    pub(crate) fn selection(&mut self, condition: Option<FormulaId>) -> Evaluated<Interval> {
        condition
            .map_or(Ok(Interval::exact(1.0)), |condition| self.inside(condition, Self::selects))
    }

    pub(super) fn is_key(&self, tree: &Expr) -> bool {
        matches!(tree, Expr::Name(Name { binding: Binding::Column { table, column, .. }, .. })
            if self.context.project.tables[*table].key_columns.contains(column))
    }

    /// The cell of `table` that belongs to the row in `slot`, directly or by its key.
    pub(super) fn cell_in(&self, slot: usize, table: usize, column: usize) -> Evaluated<CellId> {
        let tables = &self.context.project.tables;
        let row = match *self.scope.slot(slot) {
            Frame::Row(Rows::Printed(own), row) if own == table => Some(row),
            Frame::Row(Rows::Printed(own), row) => {
                tables[table].row_named(&tables[own].rows[row].key)
            }
            _ => None,
        };
        Ok(CellId { table, row: row.ok_or(Stop::Missing)?, column })
    }

    pub(super) fn read(&mut self, id: CellId) -> &'a Cell {
        let table = &self.context.project.tables[id.table];
        if self.context.is_mutant || !self.mode.traces_cells {
            return self.context.cell(id, self.mode.variant);
        }
        if self.trace.cells.insert(id) {
            self.trace.definitions.insert(Definition::Table(id.table));
            for &column in &table.key_columns {
                self.trace.cells.insert(CellId { column, ..id });
            }
        }
        if self.scope.own_row != Some(&table.rows[id.row].key) {
            self.trace.shared_cells.insert(id);
        }
        self.context.cell(id, self.mode.variant)
    }

    pub(super) fn derived<T>(
        &mut self,
        id: CellId,
        work: impl FnOnce(&mut Self) -> Evaluated<T>,
    ) -> Evaluated<T> {
        self.with(Frame::Row(Rows::Printed(id.table), id.row), |this| {
            this.defined(Definition::Table(id.table), 1, work)
        })
    }

    pub(super) fn column(&mut self, slot: usize, table: usize, column: usize) -> Evaluated<Value> {
        let id = self.cell_in(slot, table, column)?;
        let kind = self.context.project.tables[table].columns[column].kind;
        if let ColumnKind::Derived(formula) = kind {
            return self.derived(id, |this| this.value(formula));
        }
        match self.read(id) {
            Cell::Missing => Err(Stop::Missing),
            Cell::Text(text) => Ok(Value::Text(Arc::clone(text))),
            Cell::Number(printed) if kind == ColumnKind::Rounded || printed.is_bound() => {
                Ok(Value::Number(self.rounded(printed, Origin::Cell(id))?))
            }
            Cell::Number(printed) => Ok(Value::Number(Interval::exact(printed.value))),
        }
    }

    /// The cell of an experiment's table, or `None` if the name means something else.
    pub(super) fn open_column(
        &self,
        slot: usize,
        name: &Name,
        otherwise: &Binding,
    ) -> Evaluated<Option<f64>> {
        let Frame::Row(Rows::Computed(columns), row) = self.scope.slot(slot) else {
            return Ok(None);
        };
        match (columns.get(name.last()), otherwise) {
            (Some(column), _) => column.get(*row).copied().map(Some).ok_or(Stop::Missing),
            (None, Binding::Unbound) => {
                Err(self.unknown_output("column", name.last(), columns.keys()))
            }
            (None, _) => Ok(None),
        }
    }

    /// `at(table, key, f)`, where `work` is done on `f`.
    pub(super) fn at<T>(
        &mut self,
        arguments: &'a [Expr],
        work: fn(&mut Self, &'a Expr) -> Evaluated<T>,
    ) -> Evaluated<T> {
        let rows = match self.runs_per_row(&arguments[0])? {
            // One run is the same in every batch.
            Some(_) => self.on_runs(Runs::All, |this| this.rows_named(&arguments[0]))?,
            None => self.rows_named(&arguments[0])?,
        };
        let key = self.rounding(Rounding::Off, |this| this.evaluate(&arguments[1]))?.key();
        let frame = match rows {
            Rows::Printed(index) => {
                let table = &self.context.project.tables[index];
                // The number 4.50 finds the row that is printed so.
                let same_number = || {
                    let number = key.parse::<f64>().ok()?;
                    table.rows.iter().position(|row| row.key.parse() == Ok(number))
                };
                table.row_named(&key).or_else(same_number).map(|row| Frame::Row(rows, row))
            }
            Rows::Computed(_) => {
                let is_there = |number: &usize| (1..=self.row_count(&rows)).contains(number);
                key.parse().ok().filter(is_there).map(|number| Frame::Row(rows, number - 1))
            }
        };
        let frame = frame.ok_or_else(|| {
            self.invalid(
                format!("the table has no row `{key}`"),
                "give a row's key or, if the table has none, its number",
            )
        })?;
        self.with(frame, |this| work(this, &arguments[2]))
    }
}
