//! Which rows `--where` keeps.

use std::ops::Range;

use super::columns;
use super::condition::Condition;
use super::heading::Heading;
use super::options::ReadOptions;
use crate::input::error::{InputError, quoted};
use crate::input::number::Decimal;
use crate::input::stamp::DateOrder;

/// What a row that fails a condition is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Excluded {
    /// A sample of this record, which takes its place in time.
    BadSample,
    OtherSeries,
}

#[derive(Clone)]
pub(super) struct Filter {
    tests: Vec<(usize, Condition, Excluded)>,
    decimal: Decimal,
    dates: Option<DateOrder>,
    /// The flags, as messages quote them.
    pub(super) description: String,
}

impl Filter {
    pub(super) fn new(
        file: &str,
        heading: &Heading,
        options: &ReadOptions,
    ) -> Result<Self, InputError> {
        let test = |text: &String| {
            let condition = Condition::parse(text).map_err(|remedy| {
                InputError::new(file, None, format!("{} is no condition", quoted(text)), remedy)
            })?;
            let column = columns::find(file, heading, &condition.column)?;
            let first = &heading.rows[0];
            let open = first.cells.get(column).filter(|cell| condition.needs_date_order(cell));
            if let Some(date) = open.filter(|_| options.dates.is_none()) {
                let problem = format!("{} may have its day or its month first", quoted(date));
                let remedy = "give the order with --dates dmy or --dates mdy";
                return Err(InputError::new(file, first.line, problem, remedy));
            }
            let selects = condition.is_equality();
            let excluded = if selects { Excluded::OtherSeries } else { Excluded::BadSample };
            Ok((column, condition, excluded))
        };
        let flags: Vec<String> = options.conditions.iter().map(|text| quoted(text)).collect();
        Ok(Self {
            tests: options.conditions.iter().map(test).collect::<Result<_, _>>()?,
            decimal: heading.decimal,
            dates: options.dates,
            description: format!("--where {}", flags.join(" and ")),
        })
    }

    /// `None` for a row that is kept.
    #[inline]
    pub(super) fn excludes(&self, line: &[u8], places: &[Range<usize>]) -> Option<Excluded> {
        let cell = |column: usize| places.get(column).map_or(&[][..], |at| &line[at.clone()]);
        let failed = self.tests.iter().filter(|(column, condition, _)| {
            !condition.holds(cell(*column), self.decimal, self.dates)
        });
        failed.map(|&(_, _, excluded)| excluded).max()
    }
}
