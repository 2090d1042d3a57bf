//! Telling the row of names from the titles above it and the units and samples under it.

use std::collections::HashMap;

use super::vocabulary;
use crate::input::error::InputError;
use crate::input::record::options::Column;
use crate::input::text::cells::{Separator, folded};
use crate::input::text::layout::shape::DataShape;
use crate::input::text::layout::{CellKind, Row, SampleLine, delimiters};
use crate::input::values::number::{self, Decimal};
use crate::input::values::units;

const TIME_NAMES: &[&str] = &[
    "time",
    "t",
    "timestamp",
    "time stamp",
    "timestamp start",
    "datetime",
    "date time",
    "date/time",
    "date",
    "elapsed",
    "elapsed time",
    "seconds",
    "second",
    "sec",
    "secs",
    "millis",
    "milliseconds",
    "epoch",
    "unix time",
    "unixtime",
    "timestamp end",
    "time utc",
    "datum",
    "mess datum",
    "yyyymmdd",
    "yyyymmddhh",
    "yyyymmddhhmm",
    "yyyymmddhhmmss",
    "年月日",
    "年月日時",
    "zeit",
    "temps",
    "時",
    "時刻",
    "時間",
    "日時",
    "経過時間",
];

/// Whether `name` is one that columns of time have.
pub(crate) fn is_time_name(name: &str) -> bool {
    TIME_NAMES.contains(&&*folded(&units::split_name(name).0))
}

pub(crate) fn is_ndbc(names: &Row) -> bool {
    let named = |name: &str| names.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name));
    (named("YY") || named("YYYY")) && named("DD") && named("hh")
}

/// The words under a column's name that are no unit of it.
pub(crate) fn qualifier(under: &[Row], column: usize) -> String {
    let cells = under.iter().filter_map(|row| row.cells.get(column).map(String::as_str));
    let is_word =
        |cell: &&str| !cell.is_empty() && units::speed(cell).or(units::angle(cell)).is_none();
    cells.filter(is_word).collect::<Vec<_>>().join(" ")
}

/// Completes names that repeat by the words under them, and if need be by those above.
pub(crate) fn disambiguate(names: &mut Row, above: Option<&Row>, under: &[Row]) {
    let repeated = |names: &Row| -> Vec<usize> {
        let mut uses: HashMap<&str, usize> = HashMap::new();
        names.cells.iter().for_each(|name| *uses.entry(name).or_default() += 1);
        let is_repeated = |c: &usize| !names.cells[*c].is_empty() && uses[&*names.cells[*c]] > 1;
        (0..names.cells.len()).filter(is_repeated).collect()
    };
    for column in repeated(names) {
        let (words, name) = (qualifier(under, column), &mut names.cells[column]);
        // The unit in the name is not that of the direction or the flag that goes with it.
        if vocabulary::is_direction(&words) || vocabulary::is_flag(&words) {
            *name = format!("{} {words}", units::split_name(name).0);
        } else if !words.is_empty() {
            *name = format!("{words} {name}");
        }
    }
    if let Some(above) = above.filter(|above| above.cells.len() == names.cells.len()) {
        for column in repeated(names) {
            names.cells[column] =
                format!("{} {}", above.cells[column], names.cells[column]).trim().to_owned();
        }
    }
}

pub(crate) fn is_rule(row: &Row) -> bool {
    let is_drawn = |cell: &String| cell.chars().all(|letter| "-=:*_".contains(letter));
    row.cells.iter().all(is_drawn) && row.used_width() > 0
}

pub(crate) fn is_all_missing(row: &Row) -> bool {
    row.count(CellKind::Missing) == row.cells.len() && !is_rule(row)
}

/// Whether `row` seems to hold a measurement, although it has text.
pub(crate) fn is_damaged_sample(row: &Row) -> bool {
    let is_fraction =
        |word: &str| word.contains('.') && number::parse(word, Decimal::Point).is_some();
    let ends_in_fraction = |cell: &String| cell.rsplit(' ').next().is_some_and(is_fraction);
    !row.commented && !is_time_name(&row.cells[0]) && row.cells.iter().any(ends_in_fraction)
}

/// Whether `row` belongs under the names: units, statistics such as `Avg`, or a ruled line.
pub(crate) fn is_under_names(row: &Row) -> bool {
    let is_unit = |cell: &String| units::speed(cell).is_some();
    row.count(CellKind::Value) == 0 && !is_all_missing(row) && !is_damaged_sample(row)
        || row.cells.iter().any(is_unit) && row.count(CellKind::Text) > row.count(CellKind::Value)
}

fn text_of<'a>(row: &Row, sample: &'a [SampleLine]) -> &'a str {
    let at = sample.partition_point(|line| line.number < row.line);
    let text = sample.get(at).map_or("", |line| line.text.as_str());
    if row.commented { text.trim_start_matches(['#', '%', '/', ' ']) } else { text }
}

/// `row` without the mark of a comment.
pub(crate) fn unmarked(row: &Row, sample: &[SampleLine], separator: Separator) -> Row {
    // A lone `#` that is a cell names the column of row numbers.
    if !row.commented || (row.cells[0].len() == 1 && matches!(separator, Separator::Byte(_))) {
        return row.clone();
    }
    Row::new(&SampleLine { number: row.line, text: text_of(row, sample).to_owned() }, separator)
}

/// `row` as a name over each column, if it can be that.
pub(crate) fn names_in(
    row: &Row,
    sample: &[SampleLine],
    separator: Separator,
    body: &DataShape,
) -> Option<Row> {
    let mut names = unmarked(row, sample, separator);
    if names.used_width() > body.width
        && !is_ndbc(&names)
        && !matches!(separator, Separator::Byte(_))
    {
        // Names that contain spaces are separated by two spaces or more.
        let text = text_of(row, sample).replace('\t', "  ");
        let wide: Vec<&str> = text.split("  ").filter(|name| !name.trim().is_empty()).collect();
        names = Row::new(&SampleLine { number: row.line, text: wide.join("\t") }, delimiters::TAB);
        return (names.cells.len() == body.width).then_some(names);
    }
    (body.is_spanned_by(&names) && names.count(CellKind::Text) > 0).then_some(names)
}

/// The place of the row of names: the lowest above the numbers that is not a row of units.
pub(crate) fn find_names(
    rows: &[Row],
    body: &DataShape,
    wanted: &[Column],
    as_names: impl Fn(&Row) -> Option<Row>,
) -> Option<usize> {
    let is_full = |row: &Row| body.holds(row) && body.is_spanned_by(row);
    let has_names_below = |at: usize| {
        let next = rows.get(at + 1).and_then(&as_names);
        at + 2 < rows.len() && next.is_some_and(|names| names.count(CellKind::Value) == 0)
    };
    // A title may hold a date or a number, but the next line then shows that it is no sample.
    let is_title = |at: usize| at == 0 && has_names_below(at);
    let first = (0..rows.len()).position(|at| is_full(&rows[at]) && !is_title(at));
    let first = first.or_else(|| rows.iter().position(|row| body.holds(row)))?;
    let is_asked = |name: &String| wanted.iter().any(|one| folded(&one.name) == folded(name));
    let may_name = |row: &Row| row.cells.iter().any(is_asked) || !is_damaged_sample(row);
    let candidates: Vec<(usize, Row)> =
        (0..first).filter_map(|at| Some((at, as_names(&rows[at]).filter(may_name)?))).collect();
    // Heights may serve as names, but words come first.
    let is_words = |row: &Row| row.count(CellKind::Value) == 0 || is_time_name(&row.cells[0]);
    let is_comment = |at: usize| rows[at].commented && rows[at].cells[0].get(1..2) == Some(" ");
    let rank = |(at, row): &&(usize, Row)| {
        let is_units = units::is_row_of_units(&row.cells);
        let words = is_words(row);
        // If all rows look like units, such as `avg,max` over `m/s,m/s`, the top one has the names.
        let place = if is_units || !words { -(*at as isize) } else { *at as isize };
        // A row of unknown units looks like names, so prefer the row that has a requested name.
        let names_asked = words
            && row.cells.iter().any(|name| is_asked(name) || is_asked(&units::split_name(name).0));
        (words, !is_units, names_asked, !is_comment(*at), place)
    };
    candidates.iter().max_by_key(rank).map(|(at, _)| *at)
}

/// In a comma-separated table, too few names are the only sign of decimal commas.
pub(crate) fn refuse_narrow_names(
    file: &str,
    above: &[Row],
    body: &DataShape,
) -> Result<(), InputError> {
    let is_names = |row: &&Row| !row.commented && row.count(CellKind::Text) == row.cells.len();
    let is_narrow = |row: &&Row| (2..body.width).contains(&row.cells.len());
    let Some(row) = above.last().filter(is_names).filter(is_narrow) else { return Ok(()) };
    let problem =
        format!("the line has {} names, but the rows {} cells", row.cells.len(), body.width);
    let remedy = "name every column and write numbers with a decimal point; or, if the line is a \
                  title, give --header 0";
    Err(InputError::new(file, row.line, problem, remedy))
}
