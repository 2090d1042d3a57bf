//! How a file lays out its table, found from its first lines: separator, header, decimal mark.

pub(crate) mod delimiters;
mod row;
pub(crate) mod shape;

pub(crate) use row::{CellKind, Row, SampleLine, is_comment};

use super::cells::{MAX_COLUMNS, Separator};
use crate::input::error::InputError;

/// Splits each line, but for a `sep=` line.
pub(crate) fn rows(
    file: &str,
    lines: &[SampleLine],
    separator: Separator,
) -> Result<Vec<Row>, InputError> {
    let split = |line: &SampleLine| {
        let row = Row::new(line, separator);
        if row.cells.len() > MAX_COLUMNS {
            let problem = format!("the row has more than the limit of {MAX_COLUMNS} columns");
            let remedy = "put each quantity in a column and each sample in a row";
            return Err(InputError::new(file, line.number, problem, remedy));
        }
        Ok(row)
    };
    lines.iter().filter(|line| delimiters::declared(line).is_none()).map(split).collect()
}
