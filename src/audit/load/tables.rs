//! Loading tables, their corrections and their joins.

use std::collections::HashMap;

use super::loader::{Loader, check_name, placed, require};
use super::resolve::Slot;
use crate::audit::printed::Printed;
use crate::audit::project::Head;
use crate::audit::project::{Cell, Column, ColumnKind, Definition, Project, Row, Table};
use crate::audit::spec;
use crate::input::table::{self, TextRow};
use crate::input::{InputError, yaml::Place};

impl Column {
    fn cell(&self, text: &str, is_key: bool) -> Result<Cell, String> {
        // A key such as `1/2` or `3(4)` is a name.
        let parse = if is_key { Printed::plain } else { Printed::parse };
        match (parse(text), self.kind) {
            _ if matches!(text, "" | "-" | "–" | "—") => Ok(Cell::Missing),
            (_, ColumnKind::Text) => Ok(Cell::Text(text.into())),
            (None, _) if is_key => Ok(Cell::Text(text.into())),
            (Some(number), _) => Ok(Cell::Number(match self.significant {
                Some(digits) => number.with_significant(digits),
                None => number,
            })),
            (None, _) => {
                let start: String = text.chars().take(60).collect();
                Err(format!("`{start}` in column `{}` is not a finite number", self.name))
            }
        }
    }
}

const NUMBER_REMEDY: &str = "write the printed digits, as in 1.23, 1.23(4), (1.23 ± 0.04)e-3 or <0.001, \
    leave a missing cell empty, or list the column under `text`";

impl Table {
    fn listed(&self, name: &str, place: &Place) -> Result<usize, InputError> {
        self.column_named(name, true).ok_or_else(|| {
            let names: Vec<&str> = self.columns.iter().map(|column| column.name.as_str()).collect();
            place.error(
                format!(
                    "unknown column `{name}` of {}, whose header is on line {}",
                    self.file, self.header_line
                ),
                format!("use one of: {}", names.join(", ")),
            )
        })
    }

    /// Applies the lists of columns.
    fn classify(&mut self) -> Result<(), InputError> {
        let (spec, place) = (self.spec.clone(), self.head.place.clone());
        let lists =
            [("exact", &spec.exact, ColumnKind::Exact), ("text", &spec.text, ColumnKind::Text)];
        for (list, names, kind) in lists {
            for name in names {
                let column = self.listed(name, &place.key(list))?;
                self.columns[column].kind = kind;
            }
        }
        for (name, digits) in &spec.significant {
            let column = self.listed(name, &place.key("significant"))?;
            self.columns[column].significant = Some(digits.get());
        }
        let keys = spec.key.iter().map(|name| self.listed(name, &place.key("key")));
        self.key_columns = keys.collect::<Result<_, _>>()?;
        let (layout, place) = (&spec.layout, place.key("layout"));
        for name in layout.ours.iter().chain(&layout.parts).chain(&layout.merged) {
            self.listed(name, &place)?;
        }
        let across = layout.across.as_ref().map(|name| self.listed(name, &place)).transpose()?;
        let is_key = across.is_none_or(|column| self.key_columns.contains(&column));
        require(is_key, &place, "`across` names no key column", "list that column under `key`")
    }

    fn add_row(&mut self, row: &TextRow) -> Result<(), InputError> {
        let error = |problem, remedy| InputError::new(&self.file, row.line, problem, remedy);
        let key_columns = &self.key_columns[..];
        let cells = (self.columns.iter().zip(&row.cells).enumerate())
            .map(|(index, (column, text))| column.cell(text, key_columns.contains(&index)));
        let cells =
            cells.collect::<Result<_, _>>().map_err(|problem| error(problem, NUMBER_REMEDY))?;
        let key = match key_columns {
            [] => (self.rows.len() + 1).to_string(),
            _ => key_columns
                .iter()
                .map(|&column| row.cells[column].as_str())
                .collect::<Vec<_>>()
                .join(" "),
        };
        if let Some(first) = self.row_by_key.insert(key.clone(), self.rows.len()) {
            let problem =
                format!("duplicate key `{key}`; the first is on line {}", self.rows[first].line);
            return Err(error(
                problem,
                "give each row its own key, or list more columns under `key`",
            ));
        }
        self.rows.push(Row { key, line: row.line, cells, corrections: HashMap::new() });
        Ok(())
    }

    fn correct(
        &mut self,
        correction: spec::CellCorrection,
        place: &Place,
    ) -> Result<(), InputError> {
        let row = self.row_named(&correction.row).ok_or_else(|| {
            place.error(
                format!("{} has no row `{}`", self.file, &*correction.row),
                "give the row's key",
            )
        })?;
        let column = self.listed(&correction.column, place)?;
        let cell = self.columns[column]
            .cell(&correction.value, self.key_columns.contains(&column))
            .map_err(|problem| place.error(problem, NUMBER_REMEDY))?;
        let earlier = self.rows[row].corrections.insert(column, (cell, correction.evidence));
        require(earlier.is_none(), place, "the cell is corrected twice", "keep one correction")
    }
}

impl Loader<'_> {
    pub(super) fn table(&mut self, spec: spec::Table, place: Place) -> Result<(), InputError> {
        let index = self.project.tables.len();
        let head = self.define(&spec.id, Definition::Table(index), &spec.source, place.clone())?;
        let head = Head { lines: spec.lines.clone(), ..head };
        let file = self.file(&spec.file, &place.key("file"))?;
        let text_columns: Vec<&str> =
            spec.key.iter().chain(&spec.text).map(|name| &**name).collect();
        let text = table::read(&file.name, &file.bytes, &text_columns)?;
        let column = |name: &String, kind| Column { name: name.clone(), kind, significant: None };
        let columns = text.header.iter().map(|name| column(name, ColumnKind::Rounded)).collect();
        let mut table = Table {
            head,
            spec: spec.clone(),
            file: file.name,
            header_line: text.header_line,
            columns,
            key_columns: Vec::new(),
            rows: Vec::new(),
            join: None,
            row_by_key: HashMap::new(),
        };
        table.classify()?;
        text.rows.iter().try_for_each(|row| table.add_row(row))?;
        placed(spec.corrections, &place.key("corrections"))
            .try_for_each(|(correction, at)| table.correct(correction, &at))?;
        for (name, formula) in &spec.derived {
            let at = place.key("derived").key(name);
            check_name(name, &at)?;
            require(
                table.column_named(name, false).is_none(),
                &at,
                "the table has a column of this name",
                "rename it",
            )?;
            let formula = self.formula(formula, at, &[Slot::Row(index)])?;
            table.columns.push(column(name, ColumnKind::Derived(formula)));
        }
        spec.units.keys().try_for_each(|name| table.listed(name, &place.key("units")).map(drop))?;
        self.project.tables.push(table);
        Ok(())
    }
}

pub(super) fn link_joins(project: &mut Project) -> Result<(), InputError> {
    for table in &mut project.tables {
        let Some(name) = &table.spec.join else { continue };
        let Some(&Definition::Table(other)) = project.papers[table.head.paper].names.get(name)
        else {
            return Err(table
                .head
                .place
                .key("join")
                .error(format!("unknown table `{name}`"), "give the id of a table of this paper"));
        };
        table.join = Some(other);
    }
    // A key that is spelled otherwise would take its row out of every check unseen.
    for table in &project.tables {
        let Some(other) = table.join.map(|index| &project.tables[index]) else { continue };
        if let Some(row) = table.rows.iter().find(|row| other.row_named(&row.key).is_none()) {
            return Err(InputError::new(
                &table.file,
                row.line,
                format!("the joined table {} has no row `{}`", other.file, row.key),
                "spell the key alike in both, or add the row there with empty cells",
            ));
        }
    }
    Ok(())
}
