//! Columns that show a table to hold several series, such as stations or heights.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::input::error::{InputError, quoted, quoted_list};
use crate::input::record::header::{Header, columns, vocabulary};
use crate::input::text::cells;
use crate::input::text::layout::{CellKind, Row};
use crate::input::values::number::{self, Decimal};
use crate::sorting::sort_by_key;

/// The most values that a message lists.
const LISTED: usize = 6;

/// A column that must keep the value that it has in the first rows.
#[derive(Clone)]
pub(crate) struct ConstantColumn {
    column: usize,
    value: String,
    decimal: Decimal,
    label: String,
    remedy: String,
}

impl ConstantColumn {
    pub(crate) fn new(header: &Header, column: usize) -> Option<Self> {
        let value = header.cells(column).find(|cell| !cell.is_empty())?.to_owned();
        let (label, remedy) = (header.label(column), choose(header, column, &value));
        Some(Self { column, value, decimal: header.decimal, label, remedy })
    }

    /// The problem and its remedy, if the row has another value.
    #[inline]
    pub(crate) fn check(&self, line: &[u8], spans: &[Range<usize>]) -> Option<(String, String)> {
        let cell = &line[spans.get(self.column)?.clone()];
        if cells::bare(cell) == self.value.as_bytes() {
            return None;
        }
        let (text, number) = (cells::text(cell), |text: &str| number::parse(text, self.decimal));
        let is_same = cells::folded(&text) == cells::folded(&self.value)
            || number(&text).is_some_and(|value| Some(value) == number(&self.value));
        (!is_same && !number::is_missing(&text)).then(|| {
            let (from, to) = (quoted(&self.value), quoted(&text));
            let problem =
                format!("{} changes from {from} to {to}: another series begins", self.label);
            (problem, self.remedy.clone())
        })
    }
}

fn choose(header: &Header, column: usize, value: &str) -> String {
    format!("choose one, as with {}", columns::condition(header, column, &format!("={value}")).1)
}

/// Refuses first rows that hold several series, and gives the columns that may show one later.
/// `times` are the columns of the time, and `read` those of the measurements.
pub(crate) fn watch(
    header: &Header,
    times: &[usize],
    read: &[usize],
) -> Result<Vec<ConstantColumn>, InputError> {
    let is_sample = |row: &&Row| {
        !row.commented
            && !vocabulary::is_summary(&row.cells[0])
            && row.count(CellKind::Value) > 0
            && row.cells.len() >= header.body.width
    };
    let rows: Vec<&Row> = header.rows.iter().filter(is_sample).collect();
    let mut by_time: HashMap<Vec<&str>, Vec<&Row>> = HashMap::new();
    for row in rows.iter().filter(|_| !times.is_empty()) {
        by_time.entry(times.iter().map(|&c| cell(row, c)).collect()).or_default().push(row);
    }
    let shared: Vec<Vec<&Row>> = by_time.into_values().filter(|rows| rows.len() > 1).collect();
    let mut free: Vec<usize> =
        (0..header.width()).filter(|c| !times.contains(c) && !read.contains(c)).collect();
    sort_by_key(&mut free, |&column| !vocabulary::is_key(header.name(column)));
    let mut constants = Vec::new();
    for column in free {
        let name = header.name(column);
        if shared.is_empty() && !vocabulary::is_key(name) {
            continue;
        }
        let values = distinct(&rows, column);
        let has_stations = vocabulary::is_station(name) && values.len() * 2 <= rows.len();
        if values.len() == 1 && vocabulary::is_key(name) {
            constants.extend(ConstantColumn::new(header, column));
        } else if values.len() > 1
            && (has_stations || tells_apart(header, column, &values, &shared))
        {
            let listed = quoted_list(values.iter().take(LISTED).copied());
            let more = if values.len() > LISTED { " and more" } else { "" };
            let label = header.label(column);
            let problem =
                format!("holds several series, which {label} tells apart: {listed}{more}");
            let line = rows.iter().find(|row| cell(row, column) == values[1]).map(|row| row.line);
            let remedy = choose(header, column, values[0]) + ", or pool the rows with --time none";
            return Err(InputError::new(&header.file, line, problem, remedy));
        }
    }
    Ok(constants)
}

fn cell(row: &Row, column: usize) -> &str {
    row.cells.get(column).map_or("", String::as_str)
}

/// A column's values, in the order in which they first come.
fn distinct<'a>(rows: &[&'a Row], column: usize) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    let cells = rows.iter().map(|row| cell(row, column));
    cells.filter(|cell| !number::is_missing(cell) && seen.insert(cells::folded(cell))).collect()
}

/// Whether rows that share a time all differ in this column, which has only a few `values`.
fn tells_apart(header: &Header, column: usize, values: &[&str], shared: &[Vec<&Row>]) -> bool {
    let name = header.name(column);
    let most = shared.iter().map(Vec::len).max().unwrap_or(0);
    let parted = shared.iter().filter(|rows| distinct(rows, column).len() == rows.len()).count();
    if vocabulary::is_key(name) {
        return parted > 0 && parted * 10 >= shared.len() * 9 && values.len() <= 2 * most;
    }
    // A logger may number the samples within each second.
    let mut numbers: Vec<f64> =
        values.iter().filter_map(|v| number::parse(v, header.decimal)).collect();
    numbers.sort_by(f64::total_cmp);
    let is_even = numbers.windows(3).all(|n| ((n[2] - n[1]) / (n[1] - n[0]) - 1.0).abs() < 0.1);
    let is_counter = numbers.len() == values.len() && is_even && (numbers[0] <= 1.0 || most >= 8);
    parted >= 3
        && parted == shared.len()
        && values.len() == most
        && !is_counter
        && !vocabulary::is_fraction(name)
}
