//! Which rows `--where` keeps.

use std::ops::Range;

use super::condition::Condition;
use crate::input::error::{InputError, quoted};
use crate::input::record::header::heading::Heading;
use crate::input::record::header::{columns, vocabulary};
use crate::input::record::options::ReadOptions;
use crate::input::text::layout::Row;
use crate::input::values::number::Decimal;
use crate::input::values::timestamp::DateOrder;

/// What a row that fails a condition is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Excluded {
    /// A sample of this record, which takes its place in time.
    BadSample,
    OtherSeries,
}

#[derive(Clone)]
pub(crate) struct Filter {
    tests: Vec<(usize, Condition, Excluded)>,
    /// Conditions on the time of a row, whichever columns give it.
    pub(crate) on_times: Vec<Condition>,
    decimal: Decimal,
    dates: Option<DateOrder>,
    /// The flags, as messages quote them.
    pub(crate) description: String,
}

impl Filter {
    pub(crate) fn new(heading: &Heading, options: &ReadOptions) -> Result<Self, InputError> {
        let (mut tests, mut on_times) = (Vec::new(), Vec::new());
        for text in &options.conditions {
            let condition = Condition::parse(text).map_err(|remedy| {
                InputError::new(
                    &heading.file,
                    None,
                    format!("{} is no condition", quoted(text)),
                    remedy,
                )
            })?;
            let column = columns::find(heading, &condition.column);
            let is_time = condition.column.eq_ignore_ascii_case("time");
            if condition.is_on_instants() && is_time && options.time.as_deref() != Some("none") {
                on_times.push(condition);
                continue;
            }
            let (column, name) = column.map(|column| (column, heading.name(column)))?;
            let first = &heading.rows[0];
            let open = first.cells.get(column).filter(|cell| condition.needs_date_order(cell));
            if let Some(date) = open.filter(|_| options.dates.is_none()) {
                let problem = format!("{} may have its day or its month first", quoted(date));
                let remedy = "give the order with --dates dmy or --dates mdy";
                return Err(InputError::new(&heading.file, first.line, problem, remedy));
            }
            let selects =
                vocabulary::is_key(name) || (condition.is_equality() && !vocabulary::is_flag(name));
            let excluded = if selects { Excluded::OtherSeries } else { Excluded::BadSample };
            tests.push((column, condition, excluded));
        }
        let flags: Vec<String> = options.conditions.iter().map(|text| quoted(text)).collect();
        let description = format!("--where {}", flags.join(" and "));
        Ok(Self { tests, on_times, decimal: heading.decimal, dates: options.dates, description })
    }

    /// Leaves in `heading` only the first rows that are kept, unless none is; false then.
    pub(crate) fn narrow(&self, heading: &mut Heading) -> bool {
        let is_kept = |row: &Row| {
            self.tests.iter().all(|(column, condition, _)| {
                let cell = row.cells.get(*column).map_or("", String::as_str);
                condition.holds(cell.as_bytes(), self.decimal, self.dates)
            })
        };
        let has_any = heading.rows.iter().any(is_kept);
        heading.rows.retain(|row| !has_any || is_kept(row));
        has_any
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.tests.is_empty() && self.on_times.is_empty()
    }

    pub(crate) fn unmet(&self, file: &str) -> InputError {
        let problem = format!("has no row that meets {}", self.description);
        let remedy = "check the value against the column's cells; every condition must hold";
        InputError::new(file, None, problem, remedy)
    }

    /// Whether a row that is left out fails only by the punctuation or spaces in a word.
    pub(crate) fn nearly_keeps(&self, line: &[u8], places: &[Range<usize>]) -> bool {
        self.tests.iter().all(|(column, condition, _)| {
            let cell = cell(line, places, *column);
            condition.nearly_holds(cell) || condition.holds(cell, self.decimal, self.dates)
        })
    }

    /// `None` for a row that is kept.
    #[inline]
    pub(crate) fn excludes(&self, line: &[u8], places: &[Range<usize>]) -> Option<Excluded> {
        let failed = self.tests.iter().filter(|(column, condition, _)| {
            !condition.holds(cell(line, places, *column), self.decimal, self.dates)
        });
        failed.map(|&(_, _, excluded)| excluded).max()
    }
}

#[inline]
fn cell<'a>(line: &'a [u8], places: &[Range<usize>], column: usize) -> &'a [u8] {
    places.get(column).map_or(&[], |at| &line[at.clone()])
}
