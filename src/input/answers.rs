//! The numbers that someone's program or spreadsheet gave for a list of points.

use std::io::Read;
use std::path::Path;

use super::error::{open, quoted, read_up_to};
use super::record::source::sheet;
use super::table::{self, TextTable};
use super::text::binary;
use super::values::number::{self, Decimal};
use super::{InputError, decode};
use crate::wording::count;

/// The most that a program may print, or a file of results hold (bytes).
pub(crate) const MAX_BYTES: usize = 4 << 20;
/// The relative tolerance on points that a file repeats: a spreadsheet may save only six digits.
const POINT_TOLERANCE: f64 = 1e-5;
/// The most empty cells added to a row, so that one stray far cell cannot blow up the table.
const MOST_PADDING: usize = 64;
/// How languages and spreadsheets start the name of a result that is no number.
const NOT_A_NUMBER: [&str; 9] =
    ["nan(", "1.#", "#num", "#div/0", "#value", "#n/a", "#nv", "#zahl", "#wert"];

/// The points that were sent, and the names of their columns.
pub(crate) struct Questions<'a> {
    pub(crate) symbols: Vec<&'a str>,
    pub(crate) result: &'a str,
    pub(crate) points: Vec<&'a [f64]>,
}

/// A number in any language's spelling. NaN and infinity are answers too, if wrong ones.
fn answer(text: &str, mark: Decimal) -> Option<f64> {
    let lower = text.to_lowercase();
    let unsigned = lower.trim_start_matches(['-', '+']);
    if unsigned == "na" || NOT_A_NUMBER.iter().any(|start| unsigned.starts_with(start)) {
        return Some(f64::NAN);
    }
    // Fortran writes an exponent with D or Q, and one of three digits with no letter at all.
    let fortran = || match lower.rfind(['-', '+']) {
        Some(sign) if lower[..sign].contains('.') && lower[..sign].ends_with(char::is_numeric) => {
            (lower.len() == sign + 4).then(|| format!("{}e{}", &lower[..sign], &lower[sign..]))
        }
        _ => Some(lower.replace(['d', 'q'], "e")),
    };
    number::parse(text, mark).or_else(|| fortran()?.parse().ok())
}

/// The lines that are not blank, each with its number.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

/// One number a line. With no second column, a comma can only be the decimal mark.
fn list(file: &str, text: &str) -> Result<Vec<f64>, InputError> {
    let number = |(number, line): (usize, &str)| {
        let cell = line.trim_matches('"');
        answer(cell, Decimal::Point).or_else(|| answer(cell, Decimal::Comma)).ok_or_else(|| {
            let remedy = "print one number a row and no header; send all else to standard error";
            InputError::new(file, number, format!("{} is not a number", quoted(line)), remedy)
        })
    };
    lines(text).map(number).collect()
}

impl Questions<'_> {
    /// The answers in what a program printed, which messages call `file`.
    pub(crate) fn read_output(&self, file: &str, bytes: &[u8]) -> Result<Vec<f64>, InputError> {
        let answers = list(file, &decode(file, bytes)?)?;
        self.require_count(file, answers.len()).map(|()| answers)
    }

    /// The answers in a file: a bare list, or a column of a table or a workbook.
    pub(crate) fn read_file(
        &self,
        path: &Path,
        sheet: Option<&str>,
    ) -> Result<Vec<f64>, InputError> {
        let file = &path.display().to_string();
        let mut bytes = read_limited(file, &mut open(path)?)?;
        let is_workbook = bytes.starts_with(binary::ZIP);
        if is_workbook {
            bytes = read_limited(file, &mut sheet::as_text(file, bytes, sheet)?.1)?;
        }
        let text = decode(file, &bytes)?;
        let starts_bare = lines(&text).next().is_none_or(|(_, first)| list(file, first).is_ok());
        if starts_bare {
            return self.read_output(file, &bytes);
        }
        // A sheet's row ends at its last filled cell, which would hide a column that is mostly empty.
        let width = text.lines().map(|line| line.matches('\t').count()).max().unwrap_or(0);
        let padded = |line: &str| {
            let missing = if is_workbook { width - line.matches('\t').count() } else { 0 };
            format!("{line}{}\n", "\t".repeat(missing.min(MOST_PADDING)))
        };
        let text: String = text.lines().map(padded).collect();
        self.in_table(file, &table::read(file, text.as_bytes(), &[])?)
    }

    fn require_count(&self, file: &str, rows: usize) -> Result<(), InputError> {
        if rows == self.points.len() {
            return Ok(());
        }
        let problem =
            format!("has {} for {}", count(rows, "row"), count(self.points.len(), "point"));
        let remedy = "give one number for each point, and none for the header of the points";
        Err(InputError::new(file, None, problem, remedy))
    }

    fn in_table(&self, file: &str, table: &TextTable) -> Result<Vec<f64>, InputError> {
        let named = |name: &str| table.header.iter().position(|own| own == name);
        // A column that only repeats the points under another name is not the results.
        let repeats_points = |at: usize| {
            let mut rows = table.rows.iter().zip(&self.points);
            table.header[at] != self.result
                && rows.all(|(row, point)| answer(&row.cells[at], Decimal::Point) == Some(point[0]))
        };
        let is_other =
            |&at: &usize| !self.symbols.contains(&&*table.header[at]) && !repeats_points(at);
        let others: Vec<usize> = (0..table.header.len()).filter(is_other).collect();
        let column = others.iter().find(|&&at| table.header[at] == self.result);
        let Some(&column) = column.or(others.first().filter(|_| others.len() == 1)) else {
            let problem = match others.len() {
                0 => "has no column of results",
                _ => "has several columns that could hold the results",
            };
            let remedy = format!("put the results under the heading {}", quoted(self.result));
            return Err(InputError::new(file, table.header_line, problem, remedy));
        };
        self.require_count(file, table.rows.len())?;
        let point_columns: Vec<Option<usize>> =
            self.symbols.iter().map(|symbol| named(symbol)).collect();
        let rows = table.rows.iter().zip(&self.points).map(|(row, point)| {
            let error = |problem: String, remedy| InputError::new(file, row.line, problem, remedy);
            for ((column_at, symbol), &asked) in point_columns.iter().zip(&self.symbols).zip(*point)
            {
                let Some(cell) = column_at.map(|at| &row.cells[at]) else { continue };
                let is_near = |found: f64| (found - asked).abs() <= POINT_TOLERANCE * asked.abs();
                if !answer(cell, Decimal::Point).is_some_and(is_near) {
                    let problem =
                        format!("{symbol} is {}, but this point has {asked}", quoted(cell));
                    let remedy =
                        "keep the points of --points in their order, with all their digits";
                    return Err(error(problem, remedy));
                }
            }
            let cell = &row.cells[column];
            answer(cell, Decimal::Point).ok_or_else(|| match cell.as_str() {
                "" => error("the result is empty".to_owned(), "fill it in, recalculate and save"),
                _ => error(format!("{} is not a number", quoted(cell)), "give the bare number"),
            })
        });
        rows.collect()
    }
}

fn read_limited(file: &str, source: &mut dyn Read) -> Result<Vec<u8>, InputError> {
    let bytes = read_up_to(file, source, MAX_BYTES + 1)?;
    if bytes.len() > MAX_BYTES {
        let problem = format!("is above the limit of {MAX_BYTES} bytes");
        return Err(InputError::new(file, None, problem, "keep only the points and the results"));
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_languages_spelling_is_a_number() {
        let text =
            " 1.0D-03\n1d-3\r\n\n0.1000000-102\n-1.0Q+00\n+.5\n0,001\n\"2,5\"\n1e999\n-Infinity";
        let numbers = [1e-3, 1e-3, 1e-103, -1.0, 0.5, 1e-3, 2.5, f64::INFINITY, f64::NEG_INFINITY];
        assert_eq!(list("f", text).unwrap(), numbers);
        let none = list("f", "NaN\n-nan\n-nan(ind)\n1.#QNAN\nNA\n#DIV/0!").unwrap();
        assert!(none.len() == 6 && none.iter().all(|answer| answer.is_nan()));
    }

    #[test]
    fn anything_else_is_refused_with_its_line() {
        for word in ["K_d", "*****", "17 0.5", "17,0.5", "1.5-2", "1.0 m/s", "None", "é-é", "-"] {
            assert_eq!(list("f", &format!("1\n\n{word}\n")).unwrap_err().line, Some(3), "{word}");
        }
    }
}
