//! From one line of a record to its sample.

use std::collections::HashSet;
use std::ops::Range;

use super::field::{self, Field};
use crate::input::error::{InputError, quoted};
use crate::input::record::header::heading::Heading;
use crate::input::record::header::names::is_time_name;
use crate::input::record::header::nmea::Sentence;
use crate::input::record::header::vocabulary::is_summary;
use crate::input::record::notes::Notes;
use crate::input::record::options::{Column, ReadOptions};
use crate::input::record::quality::flags::Flag;
use crate::input::record::samples::Batch;
use crate::input::record::selection::filter::{Excluded, Filter};
use crate::input::record::selection::keys::{self, Constant};
use crate::input::record::source::stream::Source;
use crate::input::record::time::elapsed::{Clock, Untimed};
use crate::input::record::time::time_columns::Timing;
use crate::input::text::cells::{self, MAX_COLUMNS, Separator};
use crate::input::text::line_reader::Line;
use crate::input::text::{layout, scan};

pub(crate) enum Outcome {
    /// Its time and values are in the batch.
    Sample,
    Blank,
    /// A comment, a total, or the heading over again.
    Aside,
    Excluded(Excluded),
    Damaged {
        problem: String,
        remedy: &'static str,
        is_short: bool,
    },
    /// The file can be read in two ways, which no dropping of rows settles.
    Ambiguous {
        problem: String,
        remedy: String,
    },
}

#[derive(Clone)]
pub(crate) struct Parser {
    pub(crate) fields: Vec<Field>,
    pub(crate) clock: Option<Clock>,
    pub(crate) filter: Filter,
    pub(crate) flags: Vec<Flag>,
    constants: Vec<Constant>,
    separator: Separator,
    pub(crate) places: Vec<Range<usize>>,
    /// The fewest cells that a row may have, and the most that may hold something.
    least: usize,
    width: usize,
    /// A shorter row that has so many is padded: a workbook leaves out the empty cells at the end.
    fewest: usize,
    heading: HashSet<String>,
    /// The first column holds words, so that one such as "mean" is no sign of a total.
    has_labels: bool,
    /// The decimals of the last column, if it is read and always has as many.
    last_decimals: Option<usize>,
}

impl Parser {
    pub(crate) fn new(
        source: &Source,
        heading: &mut Heading,
        wanted: &[Column],
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<Self, InputError> {
        let filter = Filter::new(heading, options)?;
        let is_sampled = filter.narrow(heading);
        let heading = &*heading;
        let field = |wanted| Field::new(heading, wanted, options, notes);
        let fields = wanted.iter().map(field).collect::<Result<Vec<_>, _>>()?;
        field::require_like_units(heading, &fields)?;
        let mut read: Vec<usize> = fields.iter().map(|field| field.column).collect();
        let timing = Timing::find(heading, options, &read)?;
        let clock = timing.map(|timing| Clock::new(timing, heading, options));
        let is_unread_time = |c: &usize| {
            !read.contains(c) && heading.name(*c).len() > 1 && is_time_name(heading.name(*c))
        };
        match (&clock, (0..heading.width()).find(is_unread_time)) {
            (Some(clock), _) => notes.decisions.push(clock.description.clone()),
            (None, Some(column)) if options.time.is_none() => notes.warnings.push(format!(
                "{} holds no times that can be read, so gaps cannot be seen",
                heading.label(column)
            )),
            _ => {}
        }
        let times: Vec<usize> = clock.iter().flat_map(Clock::columns).collect();
        let units: Vec<usize> = fields.iter().filter_map(|field| field.unit_column).collect();
        let mut constants: Vec<Constant> =
            units.iter().filter_map(|&c| Constant::new(heading, c)).collect();
        let is_pooled = options.time.as_ref().is_some_and(|word| word.eq_ignore_ascii_case("none"));
        let Sentence { status, reference } = Sentence::of(heading, units.first().copied());
        if is_sampled && !is_pooled {
            constants.extend(keys::watch(heading, &times, &read)?);
            constants.extend(reference.and_then(|column| Constant::new(heading, column)));
        }
        let flags = Flag::find(heading, &read, status, options);
        read.extend(times);
        let least = read.iter().map(|column| column + 1).fold(heading.body.least(), usize::max);
        let earlier = &heading.rows[..heading.rows.len() - 1];
        let mut decimals = earlier.iter().filter_map(|row| decimals(row.cells.get(least - 1)?));
        let usual = decimals.next().filter(|&usual| decimals.all(|other| other == usual));
        Ok(Self {
            fields,
            clock,
            filter,
            flags,
            constants,
            separator: heading.separator,
            places: Vec::new(),
            least,
            width: heading.width(),
            fewest: if source.is_workbook { 0 } else { least.min(heading.fewest_cells()) },
            heading: heading.preamble.iter().map(|line| line.text.clone()).collect(),
            has_labels: is_summary(&heading.rows[0].cells[0]),
            last_decimals: usual.filter(|_| earlier.len() >= 8 && read.contains(&(least - 1))),
        })
    }

    /// Finds the places of the line's cells. `None` if it is a row to be read, which no earlier
    /// line bears on.
    #[inline(always)]
    pub(crate) fn select(&mut self, line: &Line) -> Option<Outcome> {
        let text = line.text;
        self.separator.split(text, &mut self.places);
        let first = self.places.first().map_or(&[][..], |place| cells::bare(&text[place.clone()]));
        if !(is_plain(first)
            && line.ended
            && (self.least..=self.width).contains(&self.places.len()))
            && let Some(outcome) = self.screen(line)
        {
            return Some(outcome);
        }
        self.filter.excludes(text, &self.places).map(Outcome::Excluded)
    }

    /// The column of each field, and then those of the time.
    pub(crate) fn columns_read(&self) -> Vec<usize> {
        let times = self.clock.iter().flat_map(Clock::columns);
        self.fields.iter().map(|field| field.column).chain(times).collect()
    }

    /// What makes a row quick to [`select`](Self::select), if its separator allows that.
    pub(crate) fn quick_rows(&self) -> Option<QuickRows<'_>> {
        let Separator::Byte(separator) = self.separator else { return None };
        let is_watchful =
            !(self.filter.is_empty() && self.flags.is_empty() && self.constants.is_empty());
        let needed = match is_watchful {
            true => self.width.max(self.least),
            false => self.columns_read().into_iter().fold(0, usize::max) + 1,
        };
        let (least, width) = (self.least, self.width);
        Some(QuickRows { separator, least, width, needed, watcher: is_watchful.then_some(self) })
    }

    /// Whether a row that is selected is flagged, or begins another series.
    #[inline]
    pub(crate) fn needs_remark(&self, text: &[u8], places: &[Range<usize>]) -> bool {
        self.flags.iter().any(|flag| flag.is_raised(text, places))
            || self.constants.iter().any(|one| one.check(text, places).is_some())
    }

    /// A check that is added here belongs in [`Self::needs_remark`] too, or usual rows skip it.
    pub(crate) fn parse(&mut self, line: &Line, batch: &mut Batch) -> Outcome {
        if let Some(outcome) = self.select(line) {
            return outcome;
        }
        let text = line.text;
        let start = batch.values.len();
        for field in &mut self.fields {
            let cell = &text[self.places[field.column].clone()];
            let Some(value) = field.read(cell) else {
                let problem =
                    format!("{} in {} is not a number", quoted(&cells::text(cell)), field.label);
                batch.values.truncate(start);
                let remedy = "correct it, name it with --missing, check --decimal";
                return self.damaged(text, problem, remedy);
            };
            batch.values.push(value);
        }
        match self.clock.as_mut().map(|clock| clock.read(text, &self.places)) {
            None => {}
            Some(Ok(time)) => batch.times.push(time),
            Some(Err(Untimed::Ambiguous(problem))) => {
                let remedy = "give the order with --dates dmy or --dates mdy".to_owned();
                return Outcome::Ambiguous { problem, remedy };
            }
            Some(Err(Untimed::Damaged(problem))) => {
                batch.values.truncate(start);
                let remedy = "correct it, ignore the times with --time none";
                return self.damaged(text, problem, remedy);
            }
        }
        if let Some((problem, remedy)) =
            self.constants.iter().find_map(|one| one.check(text, &self.places))
            && line.ended
        {
            return Outcome::Ambiguous { problem, remedy };
        }
        for flag in &mut self.flags {
            if flag.is_raised(text, &self.places) && !batch.values[start].is_nan() {
                flag.raised.add(line.number);
            }
        }
        Outcome::Sample
    }

    /// Adds a missing sample if the file has no times, since nothing else would show the gap.
    pub(crate) fn mark_lost(&self, line: usize, batch: &mut Batch) {
        if self.clock.is_none() {
            batch.lines.push(line);
            batch.values.extend(self.fields.iter().map(|_| f64::NAN));
        }
    }

    /// What a line that does not look like the usual row is, unless it is a row after all.
    fn screen(&mut self, line: &Line) -> Option<Outcome> {
        let text = String::from_utf8_lossy(line.text);
        // Data frames write a lone missing value as a pair of quotes.
        if cells::is_blank(&text) && !(self.width == 1 && text == "\"\"") {
            return Some(Outcome::Blank);
        }
        let cell = |place: &Range<usize>| cells::text(&line.text[place.clone()]);
        let first = self.places.first().map(cell).unwrap_or_default();
        if layout::is_comment(&first)
            || first.starts_with("```")
            || (!self.has_labels && is_summary(&first))
            || self.repeats_heading(&text)
        {
            return Some(Outcome::Aside);
        }
        let (found, width) = (self.places.len(), self.width);
        let damaged = |problem, is_short| {
            Some(Outcome::Damaged { problem, remedy: "mend the row", is_short })
        };
        if found > MAX_COLUMNS {
            return damaged(format!("the row has more than {MAX_COLUMNS} columns"), false);
        }
        let is_short = found < self.fewest;
        if is_short || self.places.iter().skip(width).any(|place| !cell(place).is_empty()) {
            let problem = format!("the table has {width} columns, but this row {found}");
            return damaged(problem, is_short);
        }
        if let Some(usual) = self.last_decimals.filter(|_| !line.ended && found == self.least) {
            let last = cell(&self.places[found - 1]);
            if decimals(&last).is_some_and(|decimals| decimals < usual) {
                return damaged(format!("{} has fewer digits than the rest", quoted(&last)), true);
            }
        }
        self.places.resize(found.max(self.least), 0..0);
        None
    }

    fn repeats_heading(&self, text: &str) -> bool {
        self.heading.contains(text.trim_start_matches('\u{feff}'))
    }

    #[cold]
    fn damaged(&self, text: &[u8], problem: String, remedy: &'static str) -> Outcome {
        if self.repeats_heading(&String::from_utf8_lossy(text)) {
            return Outcome::Aside;
        }
        Outcome::Damaged { problem, remedy, is_short: false }
    }
}

/// The little of a [`Parser`] that a row without quotes needs.
#[derive(Clone, Copy)]
pub(crate) struct QuickRows<'a> {
    separator: u8,
    least: usize,
    width: usize,
    /// How many cells of a row, from the first, anything looks at.
    pub(crate) needed: usize,
    /// The parser, if it looks at more than the cells that it reads.
    watcher: Option<&'a Parser>,
}

impl QuickRows<'_> {
    /// The length of the first row of `text`, if it is to be read and needs no remark. `None`
    /// leaves the matter open. `places` has room for the cells that are needed.
    #[inline(always)]
    pub(crate) fn select(self, text: &[u8], places: &mut [Range<usize>]) -> Option<usize> {
        let (length, count) = scan::unquoted_row(text, self.separator, places)?;
        let is_kept = |parser: &Parser| {
            let places = &places[..count];
            parser.filter.excludes(text, places).is_none() && !parser.needs_remark(text, places)
        };
        let is_row = (self.least..=self.width).contains(&count)
            && is_plain(&text[..places[0].end])
            && self.watcher.is_none_or(is_kept);
        is_row.then_some(length)
    }
}

/// Whether a row's first cell begins as a number or a time does.
#[inline(always)]
fn is_plain(first: &[u8]) -> bool {
    matches!(first, [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..])
}

/// The digits after the mark, if `cell` is a plain number.
fn decimals(cell: &str) -> Option<usize> {
    let is_plain = cell.bytes().all(|byte| byte.is_ascii_digit() || b"+-.,".contains(&byte));
    (is_plain && cell.contains(|letter: char| letter.is_ascii_digit()))
        .then(|| cell.find(['.', ',']).map_or(0, |mark| cell.len() - mark - 1))
}
