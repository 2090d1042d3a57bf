//! A paper's table, with its printed digits, faults and corrections.

use std::collections::HashMap;
use std::sync::Arc;

use super::item::{FormulaId, Head, Reading};
use crate::audit::printed::Printed;
use crate::audit::spec;

#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) head: Head,
    pub(crate) spec: spec::Table,
    pub(crate) file: String,
    pub(in crate::audit) header_line: usize,
    /// The file's columns, then the derived ones.
    pub(crate) columns: Vec<Column>,
    /// The columns that name a row.
    pub(crate) key_columns: Vec<usize>,
    pub(crate) rows: Vec<Row>,
    pub(crate) join: Option<usize>,
    pub(in crate::audit) row_by_key: HashMap<String, usize>,
}

#[derive(Debug)]
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) kind: ColumnKind,
    pub(in crate::audit) significant: Option<u8>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ColumnKind {
    Rounded,
    Exact,
    Text,
    Derived(FormulaId),
}

#[derive(Debug)]
pub(crate) struct Row {
    pub(crate) key: String,
    pub(crate) line: usize,
    pub(crate) cells: Vec<Cell>,
    /// For a column: what the cell should hold, and the evidence.
    pub(crate) corrections: HashMap<usize, (Cell, String)>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Cell {
    Missing,
    Number(Printed),
    Text(Arc<str>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CellId {
    pub(crate) table: usize,
    pub(crate) row: usize,
    pub(crate) column: usize,
}

impl Cell {
    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Missing => "",
            Self::Number(printed) => &printed.text,
            Self::Text(text) => text,
        }
    }
}

impl Table {
    pub(crate) fn row_named(&self, key: &str) -> Option<usize> {
        self.row_by_key.get(key).copied()
    }

    /// The column of this name or, failing that and if `ignore_case`, the only one that differs by case.
    pub(crate) fn column_named(&self, name: &str, ignore_case: bool) -> Option<usize> {
        let exact = self.columns.iter().position(|column| column.name == name);
        exact.or_else(|| {
            let is_alike = |&index: &usize| {
                ignore_case && self.columns[index].name.to_lowercase() == name.to_lowercase()
            };
            let mut alike = (0..self.columns.len()).filter(is_alike);
            alike.next().filter(|_| alike.next().is_none())
        })
    }

    pub(crate) fn row_label(&self, row: usize) -> String {
        let key = &self.rows[row].key;
        if self.spec.key.is_empty() { format!("row {key}") } else { key.clone() }
    }

    pub(crate) fn cell(&self, row: usize, column: usize, reading: Reading) -> &Cell {
        let row = &self.rows[row];
        let correction = row.corrections.get(&column).filter(|_| reading == Reading::Corrected);
        correction.map_or(&row.cells[column], |(cell, _)| cell)
    }
}
