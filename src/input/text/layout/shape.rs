//! The shape of a table's data rows, and the header above them.

use super::row::{CellKind, Row};
use crate::input::values::units;

/// What the rows of numbers look like, judged from the later half of the sample.
pub(crate) struct DataShape {
    /// The usual number of cells.
    pub(crate) width: usize,
    /// The columns that hold values more often than text.
    value_columns: Vec<usize>,
    /// Those of them that often hold text too, as a hexadecimal checksum does.
    mixed: Vec<usize>,
    /// The columns that hold anything.
    used: Vec<usize>,
}

impl DataShape {
    pub(crate) fn of(rows: &[Row]) -> Self {
        let mut body: Vec<&Row> =
            rows.iter().filter(|row| !row.commented && row.count(CellKind::Value) > 0).collect();
        if body.is_empty() {
            body = rows.iter().collect();
        }
        // The last row may be cut off, so it has no say where there are others.
        let end = body.len() - usize::from(body.len() > 2);
        let body = &body[end / 2..end];
        let mut widths: Vec<usize> = body.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let width =
            widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
        let usual = || body.iter().filter(|row| row.cells.len() == width);
        let count = |column: usize, kind| usual().filter(|row| row.kinds[column] == kind).count();
        Self {
            width,
            value_columns: (0..width)
                .filter(|&c| count(c, CellKind::Value) > count(c, CellKind::Text))
                .collect(),
            mixed: (0..width)
                .filter(|&c| count(c, CellKind::Text) > (body.len() / 10).max(1))
                .collect(),
            used: (0..width).filter(|&c| usual().any(|row| !row.cells[c].is_empty())).collect(),
        }
    }

    /// Whether `row` has a cell over every column in use. Data frames leave the first unnamed.
    pub(crate) fn is_spanned_by(&self, row: &Row) -> bool {
        let unnamed = |column: &&usize| row.cells.get(**column).is_none_or(String::is_empty);
        self.used.iter().filter(unnamed).all(|&column| column == 0 && row.filled() > 0)
    }

    /// Whether `row` has values, and no text, where the body has values.
    pub(crate) fn holds(&self, row: &Row) -> bool {
        !row.commented
            && row.cells.len() >= self.least()
            && self.count_among_values(row, CellKind::Value) > 0
            && self
                .value_columns
                .iter()
                .all(|c| row.kinds[*c] != CellKind::Text || self.mixed.binary_search(c).is_ok())
    }

    /// Whether `row` has a value wherever the body has values.
    pub(crate) fn is_filled_by(&self, row: &Row) -> bool {
        self.holds(row) && self.count_among_values(row, CellKind::Value) == self.value_columns.len()
    }

    /// Whether `row` is as wide as the body, with values in most of the same places.
    pub(crate) fn is_like(&self, row: &Row) -> bool {
        !row.commented
            && row.cells.len() == self.width
            && self.count_among_values(row, CellKind::Value) * 2 > self.value_columns.len()
    }

    /// The number of cells up to the last that holds values.
    pub(crate) fn least(&self) -> usize {
        self.value_columns.last().map_or(0, |last| last + 1)
    }

    fn count_among_values(&self, row: &Row, kind: CellKind) -> usize {
        self.value_columns.iter().filter(|&&column| row.kinds.get(column) == Some(&kind)).count()
    }
}

/// The header of a table that is known to have one. `Err` holds a row that is too short to be it.
pub(crate) fn table_header(rows: &[Row]) -> Result<usize, usize> {
    let body = DataShape::of(rows);
    let is_comment = |row: &Row| row.commented && row.cells[0].get(1..2) == Some(" ");
    let mut header =
        rows.iter().position(|row| body.is_spanned_by(row) && !is_comment(row)).ok_or(0_usize)?;
    // A title with a comma in it can be as wide as the table.
    let is_names = |row: &Row| {
        body.is_spanned_by(row)
            && row.filled() >= body.used.len()
            && !body.value_columns.is_empty()
            && body.count_among_values(row, CellKind::Text) == body.value_columns.len()
            && row.count(CellKind::Value) == 0
            && !units::is_row_of_units(&row.cells)
    };
    while header + 2 < rows.len() && is_names(&rows[header + 1]) {
        header += 1;
    }
    match header.checked_sub(1) {
        Some(above) if rows[header].count(CellKind::Value) > 0 && rows[above].filled() > 1 => {
            Err(above)
        }
        Some(above) if rows[header].count(CellKind::Text) == 0 => Err(above),
        _ => Ok(header),
    }
}
