//! A small table, read whole and kept as text so that its printed digits survive.

use std::collections::HashSet;
use std::iter::once_with;

use super::ditto::{LONE_QUOTE, is_ditto, with_lone_quotes_marked};
use super::error::quoted;
use super::text::cells::{self, Separator};
use super::text::layout::delimiters::{self, Ambiguity};
use super::text::layout::{self, CellKind, Row, SampleLine, shape};
use super::text::line_reader::Lines;
use super::values::notation::{self, Notation};
use super::values::number::{self, Decimal};
use super::{InputError, decode};

/// The largest table that is read (bytes).
const MAX_BYTES: usize = 4 << 20;
/// The most rows in one table, or in all those of a project. A row takes far more memory than its text.
pub(crate) const MAX_ROWS: usize = 1_000_000;
const MARKS: [Decimal; 2] = [Decimal::Point, Decimal::Comma];
/// Those that can also stand inside a number come last.
const SEPARATORS: [Separator; 6] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b'|'),
    Separator::Byte(b','),
    Separator::None,
    Separator::Spaces,
];

/// A header and rows of the same length.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct TextTable {
    pub(crate) header: Vec<String>,
    pub(crate) header_line: usize,
    /// The cells of the line above the header, which is taken for a title.
    pub(crate) title: Vec<String>,
    pub(crate) rows: Vec<TextRow>,
    /// Whether every row has as many separators as the header.
    is_even: bool,
    /// The row and column of the first number whose mark may as well set off thousands.
    pub(crate) doubtful_mark: Option<(usize, usize)>,
}

/// Trimmed cells. Numbers have a decimal point, and plain ones an ASCII sign.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct TextRow {
    pub(crate) line: usize,
    pub(crate) cells: Vec<String>,
}

/// Reads a table with a header and at least one row. All columns but `text_columns` should hold numbers.
pub(crate) fn read(
    file: &str,
    bytes: &[u8],
    text_columns: &[&str],
) -> Result<TextTable, InputError> {
    read_within(file, bytes, text_columns, MAX_ROWS)
}

/// As [`read`], where earlier tables leave `room` for only so many rows.
pub(crate) fn read_within(
    file: &str,
    bytes: &[u8],
    text_columns: &[&str],
    room: usize,
) -> Result<TextTable, InputError> {
    if bytes.len() > MAX_BYTES {
        let problem = format!("has {} bytes, above the limit of {MAX_BYTES}", bytes.len());
        return Err(InputError::new(file, None, problem, "split the table"));
    }
    let text = decode(file, bytes)?;
    let reading = |every| split(file, &with_lone_quotes_marked(&text, every), text_columns, room);
    if with_lone_quotes_marked(&text, true) == text {
        return reading(false);
    }
    // `","` is two ditto marks or a quoted comma. Take the reading that fits the header best.
    let is_whole = |table: &TextTable| {
        let mut cells = table.rows.iter().flat_map(|row| &row.cells).chain(&table.header);
        !cells.any(|cell| cell.contains(LONE_QUOTE))
    };
    let dittos = || reading(true).ok().filter(is_whole);
    let is_even = |table: &TextTable| table.is_even;
    let best = dittos().filter(is_even).or_else(|| reading(false).ok().filter(is_even));
    best.or_else(dittos).map_or_else(|| reading(false), Ok)
}

fn split(
    file: &str,
    text: &str,
    text_columns: &[&str],
    room: usize,
) -> Result<TextTable, InputError> {
    let mut lines = Lines::new(file, text.as_bytes());
    let mut sample = Vec::new();
    while let Some(line) = lines.next()? {
        sample.extend(SampleLine::new(line.number, line.text));
        if sample.len() > room + 1 {
            let problem =
                format!("this line passes the limit of {MAX_ROWS} rows for all tables together");
            return Err(InputError::new(
                file,
                line.number,
                problem,
                "keep the rows that claims need",
            ));
        }
    }
    // A table copied from a Markdown page may bring its fences along.
    sample.retain(|line| !line.text.starts_with("```"));
    Grid::find(file, &sample, text_columns)?.respelled(file)
}

fn ambiguous(file: &str, ambiguity: Ambiguity) -> InputError {
    let remedy = "write numbers with a decimal point and no mark for thousands";
    InputError::new(file, ambiguity.line, ambiguity.problem, remedy)
}

fn is_plain(cell: &str) -> bool {
    number::parse_either(cell).is_some()
}

/// Whether `cell` is a number only by a paper's notation, as `1.23(4)` is.
fn is_notation(cell: &str) -> bool {
    !is_plain(cell) && MARKS.iter().any(|&mark| Notation::with_mark(cell, mark).is_some())
}

/// One way to split a file into a header and rows.
struct Grid {
    separator: Separator,
    title: Vec<String>,
    /// The header, then the body.
    rows: Vec<Row>,
    columns: Vec<usize>,
    /// The columns that should hold numbers.
    numeric: Vec<usize>,
    /// Whether the header names each column of text, and the other cells are numbers or missing.
    is_consistent: bool,
}

impl Grid {
    /// Detects the layout from plain numbers. Cells that remain may be in a paper's notation, whose
    /// spaces and commas mislead the detection; then each separator is tried.
    fn find(file: &str, lines: &[SampleLine], text_columns: &[&str]) -> Result<Self, InputError> {
        let plain = || {
            let separator = delimiters::separator(lines).map_err(|why| ambiguous(file, why))?;
            Self::new(file, layout::rows(file, lines, separator)?, separator, text_columns)
        };
        let is_settled = |grid: &Self| {
            grid.is_consistent
                && !grid.has_notation()
                && !grid.rows[0].cells.iter().any(|cell| is_notation(cell))
        };
        if let Some(grid) = plain().ok().filter(is_settled) {
            return Ok(grid);
        }
        let with_notation = |separator| {
            let mut rows = layout::rows(file, lines, separator).ok()?;
            let split = rows.iter().filter(|row| row.cells.len() > 1).count();
            let mut has_notation = false;
            for row in &mut rows {
                for (cell, kind) in row.cells.iter().zip(&mut row.kinds) {
                    if is_notation(cell) {
                        (*kind, has_notation) = (CellKind::Value, true);
                    }
                }
            }
            let splits_most = 2 * split > rows.len() || separator == Separator::None;
            (has_notation && splits_most).then(|| Self::new(file, rows, separator, text_columns))
        };
        let declared = lines.first().and_then(delimiters::declared);
        let separators = declared.map_or(SEPARATORS.to_vec(), |declared| vec![declared]);
        // Grids are large, so only one is held at a time.
        let grids = || {
            let grids = separators.iter().copied().filter_map(with_notation);
            grids.filter(|grid| grid.as_ref().map_or(true, Self::has_notation))
        };
        // A wrong separator can give an even grid, but hardly one whose cells are all numbers.
        let sound = grids().chain(once_with(plain)).flatten().find(|grid| grid.is_consistent);
        sound.map(Ok).or_else(|| grids().next()).unwrap_or_else(plain)
    }

    fn new(
        file: &str,
        mut rows: Vec<Row>,
        separator: Separator,
        text_columns: &[&str],
    ) -> Result<Self, InputError> {
        let no_rows = |line: Option<usize>| {
            let remedy = "give it a header and a row under it";
            InputError::new(file, line, "the table has no rows", remedy)
        };
        if rows.is_empty() {
            return Err(no_rows(None));
        }
        // A ditto mark says nothing of what its column holds.
        for row in &mut rows {
            let dittos = row.cells.iter().zip(&mut row.kinds).filter(|(cell, _)| is_ditto(cell));
            dittos.for_each(|(_, kind)| *kind = CellKind::Missing);
        }
        let start = shape::table_header(&rows).map_err(|short| {
            let problem = "the header does not name every column of the rows under it";
            InputError::new(file, rows[short].line, problem, RAGGED_REMEDY)
        })?;
        let title = rows.drain(..start).next_back().map_or(Vec::new(), |row| row.cells);
        let (header, body) = (&rows[0], &rows[1..]);
        if body.is_empty() {
            return Err(no_rows(Some(header.line)));
        }
        let columns = named_columns(file, header, body)?;
        // A name may differ by case, and one that is a number is respelled.
        let column_named = |name: &&str| {
            let is_alike = |&column: &usize| {
                let cell = &header.cells[column];
                cell.to_lowercase() == name.to_lowercase()
                    || MARKS
                        .iter()
                        .any(|&mark| number::respell(cell, mark).as_deref() == Some(name))
            };
            let same = columns.iter().copied().find(|&column| header.cells[column] == *name);
            same.or_else(|| columns.iter().copied().find(is_alike))
        };
        let of_text: Vec<usize> = text_columns.iter().filter_map(column_named).collect();
        let numeric: Vec<usize> =
            columns.iter().copied().filter(|column| !of_text.contains(column)).collect();
        let is_invalid = |row: &Row, column: usize| {
            let cell = &row.cells[column];
            row.kinds[column] != CellKind::Missing && !is_plain(cell) && !is_notation(cell)
        };
        let is_consistent = of_text.len() == text_columns.len()
            && !body.iter().any(|row| numeric.iter().any(|&column| is_invalid(row, column)));
        Ok(Self { separator, title, rows, columns, numeric, is_consistent })
    }

    /// Each cell in a paper's notation, by row and column.
    fn notation(&self) -> impl Iterator<Item = (usize, usize)> {
        let cells =
            (1..self.rows.len()).flat_map(|row| self.numeric.iter().map(move |&c| (row, c)));
        cells.filter(|&(row, column)| is_notation(&self.rows[row].cells[column]))
    }

    fn has_notation(&self) -> bool {
        self.notation().next().is_some()
    }

    /// Where commas were taken for decimal marks: a `1.234`, or a `1,234` if no other comma proves it.
    fn doubtful_mark(&self) -> Option<(usize, usize)> {
        let cells = || {
            self.rows[1..].iter().enumerate().flat_map(|(index, row)| {
                self.numeric.iter().map(move |&column| (index, column, row.cells[column].as_str()))
            })
        };
        let is_sure =
            cells().any(|(.., cell)| cell.contains(',') && !number::is_grouped(cell, &[',']));
        let marks: &[char] = if is_sure { &['.'] } else { &['.', ','] };
        let (row, column, _) = cells().find(|(.., cell)| {
            number::is_grouped(cell, marks) && cell.matches(marks).count() == 1
        })?;
        Some((row, self.columns.binary_search(&column).ok()?))
    }

    fn respelled(mut self, file: &str) -> Result<TextTable, InputError> {
        let is_even = self.rows.iter().all(|row| row.cells.len() == self.rows[0].cells.len());
        let notation: Vec<(usize, usize)> = self.notation().collect();
        // The numbers inside such a cell are added as cells, so that they vote on the decimal mark.
        for &(row, column) in &notation {
            let cell = cells::narrow(&notation::with_points_lowered(&self.rows[row].cells[column]));
            let numbers = cell.split(|letter| !matches!(letter, '0'..='9' | '.' | ','));
            self.rows[row].cells.extend(numbers.filter(|n| !n.is_empty()).map(str::to_owned));
        }
        let decimal =
            delimiters::decimal(&self.rows, self.separator).map_err(|why| ambiguous(file, why))?;
        let doubtful_mark = (decimal == Decimal::Comma).then(|| self.doubtful_mark()).flatten();
        for (row, column) in notation {
            let (line, cell) = (self.rows[row].line, &mut self.rows[row].cells[column]);
            if Notation::with_mark(cell, decimal).is_none() {
                let problem = format!("{} does not have the table's decimal mark", quoted(cell));
                return Err(ambiguous(file, Ambiguity { line, problem }));
            }
            if decimal == Decimal::Comma {
                *cell = cell.replace(['.', '．'], "").replace([',', '，'], ".");
            }
        }
        let cells = |row: &Row| {
            let respelled = |cell: &String| match cell.as_str() {
                LONE_QUOTE => "\"".to_owned(),
                _ => number::respell(cell, decimal).unwrap_or(cell.clone()),
            };
            self.columns.iter().map(|&column| respelled(&row.cells[column])).collect()
        };
        let (header, header_line) = (cells(&self.rows[0]), self.rows[0].line);
        let rows = self.rows.drain(1..).map(|row| TextRow { line: row.line, cells: cells(&row) });
        Ok(TextTable {
            header,
            header_line,
            title: self.title,
            rows: rows.collect(),
            is_even,
            doubtful_mark,
        })
    }
}

const RAGGED_REMEDY: &str = "give every row one cell for each name, and put quotes around a cell that holds the separator; \
    write thousands without a comma";

/// The columns that have a name, once it is sure that the rest are empty and no name comes twice.
fn named_columns(file: &str, header: &Row, body: &[Row]) -> Result<Vec<usize>, InputError> {
    let width = header.used_width();
    if let Some(row) = body.iter().find(|row| row.cells.len() < width || row.used_width() > width) {
        let problem = format!("the header has {width} cells, but this row has {}", row.cells.len());
        return Err(InputError::new(file, row.line, problem, RAGGED_REMEDY));
    }
    let error =
        |problem| InputError::new(file, header.line, problem, "give each column a name of its own");
    let mut seen = HashSet::new();
    for (column, name) in header.cells[..width].iter().enumerate() {
        if name.is_empty() && body.iter().any(|row| !row.cells[column].is_empty()) {
            return Err(error(format!("column {} has no name", column + 1)));
        }
        if !name.is_empty() && !seen.insert(name) {
            return Err(error(format!("two columns are named {}", quoted(name))));
        }
    }
    Ok((0..width).filter(|&column| !header.cells[column].is_empty()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(text: &str) -> Vec<Vec<String>> {
        let table = read("t.csv", text.as_bytes(), &[]).unwrap_or_else(|e| panic!("{text}\n{e}"));
        [table.header].into_iter().chain(table.rows.into_iter().map(|row| row.cells)).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_clean_table() {
        let clean = [["run", "10", "cd"], ["A 1", "5.0", "0.00140"], ["B", "-", ""]];
        for text in [
            "run,10,cd\nA 1,5.0,0.00140\nB,-,",
            "```csv\nrun,10,cd\nA 1,5.0,0.00140\nB,-,\n```\n",
            "sep=;\r\nrun;10;cd\r\nA 1;5,0;0,00140\r\nB;-;\r\n",
            "Table 1\n\nrun\t10\tcd\t\nA 1\t5,0\t0,00140\t\n\t\t\t\nB\t-\t\t\n",
            "Table 1,,,\n run , 10 , cd ,\n\"A 1\",\"5,0\",\"0,00140\",\nB,-,,\n,,,\n",
        ] {
            assert_eq!(cells(text), clean, "{text}");
        }
    }

    #[test]
    fn small_and_odd_tables_are_read() {
        assert_eq!(cells("u\n1,5\n"), [["u"], ["1.5"]]);
        assert_eq!(cells("a,b\n1,5\n"), [["a", "b"], ["1", "5"]]);
        assert_eq!(cells("10,20\n1.5,2\n"), [["10", "20"], ["1.5", "2"]]);
        assert_eq!(cells("a,b\nx y,z\n"), [["a", "b"], ["x y", "z"]]);
        assert_eq!(cells("a,b\n\";\n\",1.5\n\"\n\",2.5\n")[1..], [[";", "1.5"], ["", "2.5"]]);
        assert_eq!(cells("a,b,c\n\",\",1.5,\n")[1], [",", "1.5", ""]);
        assert_eq!(cells("a,b,c,\n\",\",1.5,\n")[1], ["\"", "\"", "1.5"]);
        assert_eq!(cells("a  b\n1  2.0\n"), [["a", "b"], ["1", "2.0"]]);
        assert_eq!(cells("Table 1, drag\na,b\n1.0,2\n"), [["a", "b"], ["1.0", "2"]]);
    }

    #[test]
    fn faults_are_named_with_their_line() {
        for (text, line, words) in [
            ("a,b\n1.0,2\n\n3\n4,5\n", 4, "this row has 1"),
            ("a,b\n1,2\n3,4\n5,6,7\n", 4, "this row has 3"),
            ("a,b\n1,2,3\n4,5,6\n", 1, "does not name every column"),
            ("T\na,a\n1.0,2\n", 2, "two columns are named `a`"),
            ("a,b\n", 1, "no rows"),
            ("a\tb\n1,234\t2\n", 2, "decimals or thousands"),
        ] {
            let error = read("t.csv", text.as_bytes(), &[]).unwrap_err();
            assert!(error.line == Some(line) && error.problem.contains(words), "{text}\n{error}");
        }
    }
}
