//! Which rows `--where` keeps.

use std::ops::Range;

use super::condition::Condition;
use crate::input::error::{InputError, quoted};
use crate::input::record::header::{Header, columns, vocabulary};
use crate::input::record::options::ReadOptions;
use crate::input::text::layout::Row;
use crate::input::values::number::Decimal;
use crate::input::values::timestamp::DateOrder;

/// What a row that fails a condition is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Excluded {
    /// A bad sample of this series, which leaves a gap.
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
    /// The `--where` flags, as messages quote them.
    pub(crate) description: String,
}

impl Filter {
    pub(crate) fn new(header: &Header, options: &ReadOptions) -> Result<Self, InputError> {
        let (mut tests, mut on_times) = (Vec::new(), Vec::new());
        for text in &options.conditions {
            let condition = Condition::parse(text).map_err(|remedy| {
                InputError::new(
                    &header.file,
                    None,
                    format!("{} is no condition", quoted(text)),
                    remedy,
                )
            })?;
            let column = columns::find(header, &condition.column);
            let is_time = condition.column.eq_ignore_ascii_case("time");
            if condition.is_on_instants() && is_time && options.time.as_deref() != Some("none") {
                on_times.push(condition);
                continue;
            }
            let (column, name) = column.map(|column| (column, header.name(column)))?;
            let first = &header.rows[0];
            let open = first.cells.get(column).filter(|cell| condition.needs_date_order(cell));
            if let Some(date) = open.filter(|_| options.dates.is_none()) {
                let problem = format!("{} may have its day or its month first", quoted(date));
                let remedy = "give the order with --dates dmy or --dates mdy";
                return Err(InputError::new(&header.file, first.line, problem, remedy));
            }
            let selects =
                vocabulary::is_key(name) || (condition.is_equality() && !vocabulary::is_flag(name));
            let excluded = if selects { Excluded::OtherSeries } else { Excluded::BadSample };
            tests.push((column, condition, excluded));
        }
        let flags: Vec<String> = options.conditions.iter().map(|text| quoted(text)).collect();
        let description = format!("--where {}", flags.join(" and "));
        Ok(Self { tests, on_times, decimal: header.decimal, dates: options.dates, description })
    }

    /// Drops the header's first rows that fail the conditions. If all would go, keeps them and gives false.
    pub(crate) fn narrow(&self, header: &mut Header) -> bool {
        let is_kept = |row: &Row| {
            self.tests.iter().all(|(column, condition, _)| {
                let cell = row.cells.get(*column).map_or("", String::as_str);
                condition.holds(cell.as_bytes(), self.decimal, self.dates)
            })
        };
        let has_any = header.rows.iter().any(is_kept);
        header.rows.retain(|row| !has_any || is_kept(row));
        has_any
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.tests.is_empty() && self.on_times.is_empty()
    }

    pub(crate) fn no_match_error(&self, file: &str) -> InputError {
        let problem = format!("has no row that meets {}", self.description);
        let remedy = "check the value against the column's cells; every condition must hold";
        InputError::new(file, None, problem, remedy)
    }

    /// Whether a row that is left out fails only by the punctuation or spaces in a word.
    pub(crate) fn nearly_keeps(&self, line: &[u8], spans: &[Range<usize>]) -> bool {
        self.tests.iter().all(|(column, condition, _)| {
            let cell = cell(line, spans, *column);
            condition.nearly_holds(cell) || condition.holds(cell, self.decimal, self.dates)
        })
    }

    /// `None` for a row that is kept.
    #[inline]
    pub(crate) fn excludes(&self, line: &[u8], spans: &[Range<usize>]) -> Option<Excluded> {
        let failed = self.tests.iter().filter(|(column, condition, _)| {
            !condition.holds(cell(line, spans, *column), self.decimal, self.dates)
        });
        failed.map(|&(_, _, excluded)| excluded).max()
    }
}

#[inline]
fn cell<'a>(line: &'a [u8], spans: &[Range<usize>], column: usize) -> &'a [u8] {
    spans.get(column).map_or(&[], |at| &line[at.clone()])
}
