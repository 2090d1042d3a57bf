//! From one line of a record to its sample.

use std::collections::HashSet;
use std::ops::Range;

use super::field::{self, Field};
use crate::input::error::{InputError, quoted};
use crate::input::record::header::Header;
use crate::input::record::header::name_row::is_time_name;
use crate::input::record::header::nmea::NmeaLayout;
use crate::input::record::header::vocabulary::is_summary;
use crate::input::record::notes::Notes;
use crate::input::record::options::{Column, ReadOptions};
use crate::input::record::quality::flags::Flag;
use crate::input::record::samples::Batch;
use crate::input::record::selection::filter::{Excluded, Filter};
use crate::input::record::selection::keys::{self, ConstantColumn};
use crate::input::record::source::stream::Source;
use crate::input::record::time::time_columns::TimeColumns;
use crate::input::record::time::timeline::{TimeError, Timeline};
use crate::input::text::cells::{self, MAX_COLUMNS, Separator};
use crate::input::text::line_reader::Line;
use crate::input::text::{layout, scan};

pub(crate) enum LineKind {
    /// Its time and values are in the batch.
    Sample,
    Blank,
    /// A comment, a total, or a repeat of the header.
    NotData,
    Excluded(Excluded),
    Damaged {
        problem: String,
        remedy: &'static str,
        is_short: bool,
    },
    /// The file is ambiguous, which `--skip-bad-rows` cannot mend.
    Ambiguous {
        problem: String,
        remedy: String,
    },
}

#[derive(Clone)]
pub(crate) struct Parser {
    pub(crate) fields: Vec<Field>,
    pub(crate) timeline: Option<Timeline>,
    pub(crate) filter: Filter,
    pub(crate) flags: Vec<Flag>,
    constants: Vec<ConstantColumn>,
    separator: Separator,
    pub(crate) spans: Vec<Range<usize>>,
    /// The cells that a row needs, and the most that may be filled.
    least: usize,
    width: usize,
    /// A short row with at least this many cells is padded, as workbooks omit trailing empty cells.
    fewest: usize,
    header_lines: HashSet<String>,
    /// The first column holds words, so that one such as "mean" is no sign of a total.
    has_labels: bool,
    /// The decimals of the last column, if it is read and they are fixed. Fewer show a cut-off file.
    last_decimals: Option<usize>,
}

impl Parser {
    pub(crate) fn new(
        source: &Source,
        header: &mut Header,
        wanted: &[Column],
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<Self, InputError> {
        let filter = Filter::new(header, options)?;
        let is_sampled = filter.narrow(header);
        let header = &*header;
        let field = |wanted| Field::new(header, wanted, options, notes);
        let fields = wanted.iter().map(field).collect::<Result<Vec<_>, _>>()?;
        field::require_like_units(header, &fields)?;
        let mut read: Vec<usize> = fields.iter().map(|field| field.column).collect();
        let time_columns = TimeColumns::find(header, options, &read)?;
        let timeline = time_columns.map(|found| Timeline::new(found, header, options));
        let is_unread_time = |c: &usize| {
            !read.contains(c) && header.name(*c).len() > 1 && is_time_name(header.name(*c))
        };
        match (&timeline, (0..header.width()).find(is_unread_time)) {
            (Some(timeline), _) => notes.decisions.push(timeline.description.clone()),
            (None, Some(column)) if options.time.is_none() => notes.warnings.push(format!(
                "{} holds no times that can be read, so gaps cannot be seen",
                header.label(column)
            )),
            _ => {}
        }
        let times: Vec<usize> = timeline.iter().flat_map(Timeline::columns).collect();
        let units: Vec<usize> = fields.iter().filter_map(|field| field.unit_column).collect();
        let mut constants: Vec<ConstantColumn> =
            units.iter().filter_map(|&c| ConstantColumn::new(header, c)).collect();
        let is_pooled = options.time.as_ref().is_some_and(|word| word.eq_ignore_ascii_case("none"));
        let NmeaLayout { status, reference } = NmeaLayout::of(header, units.first().copied());
        if is_sampled && !is_pooled {
            constants.extend(keys::watch(header, &times, &read)?);
            constants.extend(reference.and_then(|column| ConstantColumn::new(header, column)));
        }
        let flags = Flag::find(header, &read, status, options);
        read.extend(times);
        let least = read.iter().map(|column| column + 1).fold(header.body.least(), usize::max);
        let earlier = &header.rows[..header.rows.len() - 1];
        let mut decimals = earlier.iter().filter_map(|row| decimals(row.cells.get(least - 1)?));
        let usual = decimals.next().filter(|&usual| decimals.all(|other| other == usual));
        Ok(Self {
            fields,
            timeline,
            filter,
            flags,
            constants,
            separator: header.separator,
            spans: Vec::new(),
            least,
            width: header.width(),
            fewest: if source.is_workbook { 0 } else { least.min(header.fewest_cells()) },
            header_lines: header.preamble.iter().map(|line| line.text.clone()).collect(),
            has_labels: is_summary(&header.rows[0].cells[0]),
            last_decimals: usual.filter(|_| earlier.len() >= 8 && read.contains(&(least - 1))),
        })
    }

    /// Splits the line into cells. `None` if it is a data row that passes the filter. Earlier lines
    /// play no part.
    #[inline(always)]
    pub(crate) fn select(&mut self, line: &Line) -> Option<LineKind> {
        let text = line.text;
        self.separator.split(text, &mut self.spans);
        let first = self.spans.first().map_or(&[][..], |span| cells::bare(&text[span.clone()]));
        if !(is_plain(first) && line.ended && (self.least..=self.width).contains(&self.spans.len()))
            && let Some(line_kind) = self.classify_odd_line(line)
        {
            return Some(line_kind);
        }
        self.filter.excludes(text, &self.spans).map(LineKind::Excluded)
    }

    /// The column of each field, and then those of the time.
    pub(crate) fn columns_read(&self) -> Vec<usize> {
        let times = self.timeline.iter().flat_map(Timeline::columns);
        self.fields.iter().map(|field| field.column).chain(times).collect()
    }

    /// A faster [`select`](Self::select) for unquoted rows, if the separator is one byte.
    pub(crate) fn unquoted_rows(&self) -> Option<UnquotedRows<'_>> {
        let Separator::Byte(separator) = self.separator else { return None };
        let has_checks =
            !(self.filter.is_empty() && self.flags.is_empty() && self.constants.is_empty());
        let needed = match has_checks {
            true => self.width.max(self.least),
            false => self.columns_read().into_iter().fold(0, usize::max) + 1,
        };
        let (least, width) = (self.least, self.width);
        Some(UnquotedRows { separator, least, width, needed, checker: has_checks.then_some(self) })
    }

    /// Whether a row that is selected is flagged, or begins another series.
    #[inline]
    pub(crate) fn needs_slow_path(&self, text: &[u8], spans: &[Range<usize>]) -> bool {
        self.flags.iter().any(|flag| flag.is_raised(text, spans))
            || self.constants.iter().any(|one| one.check(text, spans).is_some())
    }

    /// A check that is added here belongs in [`Self::needs_slow_path`] too, or usual rows skip it.
    pub(crate) fn parse(&mut self, line: &Line, batch: &mut Batch) -> LineKind {
        if let Some(line_kind) = self.select(line) {
            return line_kind;
        }
        let text = line.text;
        let start = batch.values.len();
        for field in &mut self.fields {
            let cell = &text[self.spans[field.column].clone()];
            let Some(value) = field.read(cell) else {
                let problem =
                    format!("{} in {} is not a number", quoted(&cells::text(cell)), field.label);
                batch.values.truncate(start);
                let remedy = "correct it, name it with --missing, check --decimal";
                return self.damaged(text, problem, remedy);
            };
            batch.values.push(value);
        }
        match self.timeline.as_mut().map(|it| it.read(text, &self.spans)) {
            None => {}
            Some(Ok(time)) => batch.times.push(time),
            Some(Err(TimeError::Ambiguous(problem))) => {
                let remedy = "give the order with --dates dmy or --dates mdy".to_owned();
                return LineKind::Ambiguous { problem, remedy };
            }
            Some(Err(TimeError::Damaged(problem))) => {
                batch.values.truncate(start);
                let remedy = "correct it, ignore the times with --time none";
                return self.damaged(text, problem, remedy);
            }
        }
        if let Some((problem, remedy)) =
            self.constants.iter().find_map(|one| one.check(text, &self.spans))
            && line.ended
        {
            return LineKind::Ambiguous { problem, remedy };
        }
        for flag in &mut self.flags {
            if flag.is_raised(text, &self.spans) && !batch.values[start].is_nan() {
                flag.raised.add(line.number);
            }
        }
        LineKind::Sample
    }

    /// Adds a missing sample if the file has no times, since nothing else would show the gap.
    pub(crate) fn mark_lost(&self, line: usize, batch: &mut Batch) {
        if self.timeline.is_none() {
            batch.lines.push(line);
            batch.values.extend(self.fields.iter().map(|_| f64::NAN));
        }
    }

    /// Classifies a line that does not look like the usual row. `None` if it is a data row after all.
    fn classify_odd_line(&mut self, line: &Line) -> Option<LineKind> {
        let text = String::from_utf8_lossy(line.text);
        // Data frames write a lone missing value as a pair of quotes.
        if cells::is_blank(&text) && !(self.width == 1 && text == "\"\"") {
            return Some(LineKind::Blank);
        }
        let cell = |span: &Range<usize>| cells::text(&line.text[span.clone()]);
        let first = self.spans.first().map(cell).unwrap_or_default();
        if layout::is_comment(&first)
            || first.starts_with("```")
            || (!self.has_labels && is_summary(&first))
            || self.repeats_header(&text)
        {
            return Some(LineKind::NotData);
        }
        let (found, width) = (self.spans.len(), self.width);
        let damaged = |problem, is_short| {
            Some(LineKind::Damaged { problem, remedy: "mend the row", is_short })
        };
        if found > MAX_COLUMNS {
            return damaged(format!("the row has more than {MAX_COLUMNS} columns"), false);
        }
        let is_short = found < self.fewest;
        if is_short || self.spans.iter().skip(width).any(|span| !cell(span).is_empty()) {
            let problem = format!("the table has {width} columns, but this row {found}");
            return damaged(problem, is_short);
        }
        if let Some(usual) = self.last_decimals.filter(|_| !line.ended && found == self.least) {
            let last = cell(&self.spans[found - 1]);
            if decimals(&last).is_some_and(|decimals| decimals < usual) {
                return damaged(format!("{} has fewer digits than the rest", quoted(&last)), true);
            }
        }
        self.spans.resize(found.max(self.least), 0..0);
        None
    }

    fn repeats_header(&self, text: &str) -> bool {
        self.header_lines.contains(text.trim_start_matches('\u{feff}'))
    }

    #[cold]
    fn damaged(&self, text: &[u8], problem: String, remedy: &'static str) -> LineKind {
        if self.repeats_header(&String::from_utf8_lossy(text)) {
            return LineKind::NotData;
        }
        LineKind::Damaged { problem, remedy, is_short: false }
    }
}

/// The part of a [`Parser`] that a row without quotes needs.
#[derive(Clone, Copy)]
pub(crate) struct UnquotedRows<'a> {
    separator: u8,
    least: usize,
    width: usize,
    /// How many cells of a row, from the first, anything looks at.
    pub(crate) needed: usize,
    /// The parser, if filters, flags or constant columns must be checked too.
    checker: Option<&'a Parser>,
}

impl UnquotedRows<'_> {
    /// The length of the first row of `text`, if it is selected and needs no warning. `None` sends
    /// it to the slow path. `spans` has room for the cells that are needed.
    #[inline(always)]
    pub(crate) fn select(self, text: &[u8], spans: &mut [Range<usize>]) -> Option<usize> {
        let (length, count) = scan::unquoted_row(text, self.separator, spans)?;
        let is_kept = |parser: &Parser| {
            let spans = &spans[..count];
            parser.filter.excludes(text, spans).is_none() && !parser.needs_slow_path(text, spans)
        };
        let is_row = (self.least..=self.width).contains(&count)
            && is_plain(&text[..spans[0].end])
            && self.checker.is_none_or(is_kept);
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
