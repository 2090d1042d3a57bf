//! Finds what stands above a record's numbers: title block, names and units.

use super::name_row::{
    disambiguate, find_names, is_all_missing, is_damaged_sample, is_ndbc, is_rule, is_under_names,
    names_in, qualifier, refuse_narrow_names, unmarked,
};
use crate::input::error::{InputError, quoted};
use crate::input::record::options::{Column, ReadOptions};
use crate::input::record::source::stream::Source;
use crate::input::text::cells::Separator;
use crate::input::text::layout::delimiters::{self, Ambiguity};
use crate::input::text::layout::shape::DataShape;
use crate::input::text::layout::{self, CellKind, Row, SampleLine};
use crate::input::values::number::{self, Decimal};
use crate::input::values::units;

/// The program that wrote a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Toa5,
    Ndbc,
    Windcube,
    Windographer,
    Plain,
}

pub(crate) struct Header {
    /// The file as messages name it.
    pub(crate) file: String,
    pub(crate) dialect: Dialect,
    pub(crate) separator: Separator,
    pub(crate) decimal: Decimal,
    /// The row of names, if there is one.
    pub(crate) names: Option<Row>,
    /// Rows between the names and the numbers, such as units.
    pub(crate) under: Vec<Row>,
    /// Every line above the numbers.
    pub(crate) preamble: Vec<SampleLine>,
    /// The first rows of numbers: one at least.
    pub(crate) rows: Vec<Row>,
    pub(crate) body: DataShape,
}

impl Header {
    pub(crate) fn find(
        source: &Source,
        wanted: &[Column],
        options: &ReadOptions,
    ) -> Result<Self, InputError> {
        let given = source.is_workbook.then_some(Separator::Byte(b'\t')).or(options.separator);
        let remedy = "give --separator none --decimal comma for one, or --separator comma for two";
        let separator = match given {
            Some(separator) => separator,
            None => delimiters::separator(&source.sample).map_err(ambiguous(source, remedy))?,
        };
        let header = Self::with(source, wanted, options, separator)?;
        // One name may stand over both a date and its clock time.
        if separator == Separator::Spaces && header.names.is_none() {
            let joined = Self::with(source, wanted, options, Separator::SpacesAroundStamps);
            return Ok(joined.ok().filter(|joined| joined.names.is_some()).unwrap_or(header));
        }
        Ok(header)
    }

    fn with(
        source: &Source,
        wanted: &[Column],
        options: &ReadOptions,
        separator: Separator,
    ) -> Result<Self, InputError> {
        let file = &source.file;
        let mut rows = layout::rows(file, &source.sample, separator)?;
        if source.is_workbook {
            let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
            rows.iter_mut().for_each(|row| row.pad(width));
        }
        let body = DataShape::of(&rows);
        let as_names = |row: &Row| names_in(row, &source.sample, separator, &body);
        let is_toa5 = rows.first().is_some_and(|row| row.cells[0] == "TOA5");
        let name_row = match options.header {
            Some(0) => None,
            Some(line) => Some(rows.iter().position(|row| row.line == line).ok_or_else(|| {
                let remedy = "give --header the line that names the columns, counting from 1";
                InputError::new(file, line, "the line is blank, or too far down", remedy)
            })?),
            None if is_toa5 && rows.get(1).and_then(as_names).is_some() => Some(1),
            None => find_names(&rows, &body, wanted, as_names),
        };
        let below = name_row.map_or(0, |name_row| name_row + 1);
        let is_data = |row: &Row| match name_row {
            Some(_) => !row.commented && (body.is_filled_by(row) || !is_under_names(row)),
            None => body.holds(row) || (!row.commented && is_all_missing(row)),
        };
        let first = rows[below..].iter().position(is_data).map(|first| below + first);
        let has_values = || rows.iter().any(|row| row.count(CellKind::Value) > 0);
        let Some(first) = first.filter(|_| options.header.is_some() || has_values()) else {
            let problem = if rows.is_empty() { "is empty" } else { "has no rows of numbers" };
            let remedy = "give a table with a row for each sample; if this is one, name its \
                          --separator";
            return Err(InputError::new(file, None, problem, remedy));
        };
        let is_sample = |row: &&Row| {
            name_row.is_none()
                && body.is_spanned_by(row)
                && (is_damaged_sample(row) || body.is_like(row))
        };
        let first = first - rows[..first].iter().rev().take_while(is_sample).count();
        if name_row.is_none() && options.header.is_none() && separator == Separator::Byte(b',') {
            refuse_narrow_names(file, &rows[..first], &body)?;
        }
        let mut names = name_row.map(|at| as_names(&rows[at]).unwrap_or_else(|| rows[at].clone()));
        let under =
            rows[name_row.map_or(first, |_| below)..first].iter().filter(|row| !is_rule(row));
        let under: Vec<Row> = under.map(|row| unmarked(row, &source.sample, separator)).collect();
        if let Some(names) = &mut names {
            disambiguate(names, rows[..below - 1].last(), &under);
        }
        let rows = rows.split_off(first);
        let remedy = "give --decimal comma if it marks decimals";
        let decimal = match options.decimal {
            Some(decimal) => decimal,
            None => delimiters::decimal(&rows, separator).map_err(ambiguous(source, remedy))?,
        };
        let above = source.sample.iter().take_while(|line| line.number < rows[0].line);
        let preamble: Vec<SampleLine> = above.cloned().collect();
        let dialect = if is_toa5 { Dialect::Toa5 } else { dialect(&preamble, names.as_ref()) };
        let file = file.clone();
        Ok(Self { file, dialect, separator, decimal, names, under, preamble, rows, body })
    }

    /// An error at the line of names.
    pub(crate) fn error(&self, problem: String, remedy: &str) -> InputError {
        InputError::new(&self.file, self.names.as_ref().map(|names| names.line), problem, remedy)
    }

    /// A column as messages name it.
    pub(crate) fn label(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => format!("column {} ({})", column + 1, quoted(name)),
        }
    }

    /// The number of columns.
    pub(crate) fn width(&self) -> usize {
        self.body.width.max(self.names.as_ref().map_or(0, Row::used_width))
    }

    /// A column's name; empty if it has none.
    pub(crate) fn name(&self, column: usize) -> &str {
        self.names.as_ref().and_then(|row| row.cells.get(column)).map_or("", String::as_str)
    }

    /// What the rows under the names add to a column's name.
    pub(crate) fn qualifier(&self, column: usize) -> String {
        qualifier(&self.under, column)
    }

    /// The fewest cells of a whole row. NDBC named its last column years before it filled it.
    pub(crate) fn fewest_cells(&self) -> usize {
        let is_late = self.dialect == Dialect::Ndbc && self.name(self.width() - 1) == "TIDE";
        if is_late { self.width() - 1 } else { usize::MAX }
    }

    /// The candidates for a column's unit: from a row of units, and from its name.
    pub(crate) fn units(&self, column: usize) -> Vec<String> {
        let under = self.under.iter().filter_map(|row| {
            let cell = row.cells.get(column).filter(|cell| !cell.is_empty())?;
            let has_units = row.cells.iter().any(|cell| units::is_known(cell));
            (has_units || cell.contains(['/', '(', '['])).then(|| cell.clone())
        });
        let name = self.name(column);
        let (bare, last) = units::split_name(name);
        // A scaled unit in brackets, such as `m/s x 10`, must not be taken for plain m/s.
        let is_scaled = |text: &String| {
            text.contains(['*', '×']) || text.contains("x10") || text.contains("x 10")
        };
        let words = if last.as_ref().is_some_and(is_scaled) { &bare } else { name };
        under
            .chain(last)
            .chain(units::among_words(words, units::speed).map(|found| found.0))
            .chain(units::glued(name))
            .collect()
    }

    /// The unit of speed or of time that the file states for a column, or else any other.
    pub(crate) fn unit(&self, column: usize) -> Option<String> {
        let is_known = |unit: &&String| units::speed(unit).or(units::duration(unit)).is_some();
        let stated = self.units(column);
        stated.iter().find(is_known).or(stated.first()).cloned()
    }

    /// A column's cells in the first rows.
    pub(crate) fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(move |row| row.cells.get(column).map(String::as_str))
    }

    /// Those of them that are numbers.
    pub(crate) fn numbers(&self, column: usize) -> Vec<f64> {
        self.cells(column).filter_map(|cell| number::parse(cell, self.decimal)).collect()
    }

    pub(crate) fn describe(&self, medium: &str) -> String {
        let dialect = match self.dialect {
            Dialect::Toa5 => "Campbell TOA5",
            Dialect::Ndbc => "NDBC",
            Dialect::Windcube => "Windcube",
            Dialect::Windographer => "Windographer",
            Dialect::Plain => "a table",
        };
        let marks = match (medium.starts_with("sheet"), self.decimal) {
            (true, _) => String::new(),
            (_, Decimal::Point) => format!(", parted by {}", self.separator.name()),
            _ => format!(", parted by {}, with decimal commas", self.separator.name()),
        };
        let names = self.names.as_ref().map(|row| format!("names on line {}", row.line));
        let names = names.unwrap_or_else(|| "no names".to_owned());
        format!("{dialect} in {medium}{marks}; {names}, numbers from line {}", self.rows[0].line)
    }
}

fn ambiguous(source: &Source, remedy: &str) -> impl Fn(Ambiguity) -> InputError {
    move |Ambiguity { line, problem }| InputError::new(&source.file, line, problem, remedy)
}

fn dialect(preamble: &[SampleLine], names: Option<&Row>) -> Dialect {
    let mentions = |word| preamble.iter().any(|line| line.text.contains(word));
    match names {
        Some(names) if is_ndbc(names) => Dialect::Ndbc,
        _ if mentions("Windcube") => Dialect::Windcube,
        _ if mentions("Windographer") => Dialect::Windographer,
        _ => Dialect::Plain,
    }
}
