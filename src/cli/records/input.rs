//! The flags that say how a record is read, and what the user is shown meanwhile.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use indicatif::ProgressStyle;

use super::destination::Destination;
use crate::analysis::longest::Sink;
use crate::cli::error::CliError;
use crate::cli::output;
use crate::input::record::{Condition, EvenSeries, RecordRows, StretchInfo, longest_stretch};
use crate::input::values::units;
use crate::input::{
    Column, DateOrder, Decimal, InputError, Notes, Progress, ReadOptions, Separator,
};
use crate::report::records::page::Page;
use crate::wording::count;

/// The files to read, how they are written, and where the results go.
#[derive(Debug, Args)]
pub(super) struct Input {
    #[command(flatten)]
    pub(super) destination: Destination,
    /// A table of text, perhaps in gzip or zip, or an xlsx workbook; `-` is standard input. Several
    /// files are read as one record
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    format: Format,
}

impl Input {
    /// Prints or writes `page`, under the title "`subject` in" the file.
    pub(super) fn publish(
        &self,
        page: &impl Page,
        subject: &str,
        notes: &Notes,
    ) -> Result<(), CliError> {
        let title = format!("{subject} in {}", self.name());
        self.destination.publish(page, &title, Some(&self.files[0]), notes)
    }

    /// The file without its folders, for titles.
    fn name(&self) -> String {
        let first = match self.files[0].file_name().map(|name| name.to_string_lossy()) {
            Some(name) if name != "-" => name.into_owned(),
            _ => "standard input".to_owned(),
        };
        match self.files.len() - 1 {
            0 => first,
            more => format!("{first} and {}", count(more, "other file")),
        }
    }

    /// An error of the file as a whole.
    pub(super) fn error(&self, problem: impl Into<String>, remedy: &str) -> CliError {
        InputError::new(self.name(), None, problem, remedy).into()
    }

    /// The file's rows. A progress bar shows until they are dropped.
    pub(super) fn rows(&self, columns: &[Column]) -> Result<RecordRows<'static>, CliError> {
        let options = self.format.options(&Sampling::default());
        Ok(RecordRows::open(&self.files, columns, &options, Box::new(progress(&self.files[0])))?)
    }

    /// The sink of the file's longest unbroken stretch. Prints the reader's notes. `new_sink` is
    /// given the rate.
    pub(super) fn stretch<S: Sink + Send + 'static>(
        &self,
        columns: &[Column],
        sampling: &Sampling,
        new_sink: impl Fn(f64) -> S + Send + 'static,
    ) -> Result<(S, StretchInfo), CliError> {
        let series = EvenSeries::new(self.rows(columns)?, sampling.rate)?;
        let rate = series.rate();
        let (sink, extent) = longest_stretch(series, sampling.fill, move || new_sink(rate))?;
        print_notes(&extent.notes);
        Ok((sink, extent))
    }
}

/// Moves a bar as `file` is read. The bar is cleared when this is dropped.
pub(in crate::cli) fn progress(file: &Path) -> impl FnMut(Progress) + use<> {
    let bar = output::progress(0, "reading");
    // A pipe has no length, so bytes are shown and not a percentage.
    if file == Path::new("-")
        && let Ok(style) = ProgressStyle::with_template("{msg} {bytes} ({bytes_per_sec})")
    {
        bar.set_style(style);
    }
    move |progress| {
        if let Some(total) = progress.total_bytes.filter(|&total| bar.length() != Some(total)) {
            bar.set_length(total);
        }
        bar.set_position(progress.bytes_read);
    }
}

pub(super) fn print_notes(notes: &Notes) {
    notes.decisions.iter().for_each(|decision| output::note(&format!("note: {decision}")));
    notes.warnings.iter().for_each(|warning| output::warn(warning));
}

/// How a file is written. Whatever is not given is found from the file.
#[derive(Debug, Clone, Default, Args)]
#[command(next_help_heading = "Reading the file (found from the file unless given)")]
pub(in crate::cli) struct Format {
    /// The column of times, or `none` to ignore the file's times
    #[arg(long, value_name = "COLUMN")]
    time: Option<String>,
    /// The unit of times that are plain numbers: s, ms, us, min, h or d
    #[arg(long, value_name = "UNIT", value_parser = time_unit)]
    time_unit: Option<f64>,
    /// The order of day, month and year in dates such as 01/02/2024
    #[arg(long, value_name = "ORDER")]
    dates: Option<DatesFlag>,
    /// The unit of the speeds: m/s, cm/s, knots, km/h, mph or ft/s, or a scaled one such as 0.1m/s
    #[arg(long, value_parser = speed_unit)]
    unit: Option<String>,
    /// A further number or word that stands for a missing value; may be repeated
    #[arg(long, value_name = "CODE", allow_hyphen_values = true)]
    missing: Vec<String>,
    /// Keep only rows that meet this, such as station=NORTH or 'diag<64'; takes = != < <= > >=, and
    /// may be repeated
    #[arg(long = "where", value_name = "CONDITION", value_parser = condition)]
    conditions: Vec<String>,
    /// Count a damaged row as missing instead of stopping at it
    #[arg(long)]
    skip_bad_rows: bool,
    /// The line that names the columns, or 0 if there is none
    #[arg(long, value_name = "LINE")]
    header: Option<usize>,
    /// What parts the cells: comma, semicolon, tab, space, none, or one character
    #[arg(long, value_parser = separator)]
    separator: Option<Separator>,
    /// The decimal mark
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalFlag>,
    /// The text encoding, such as shift_jis or windows-1251
    #[arg(long, value_parser = encoding)]
    encoding: Option<String>,
    /// The sheet of a workbook, by name or by number from 1, or the file in a zip archive
    #[arg(long)]
    sheet: Option<String>,
}

/// How rows become an even series.
#[derive(Debug, Clone, Default, Args)]
pub(in crate::cli) struct Sampling {
    /// Samples a second [default: from the file's times]
    #[arg(long, value_name = "HZ", allow_negative_numbers = true)]
    pub(super) rate: Option<f64>,
    /// Bridge gaps up to this long by straight lines [default: 1 s, or 2 samples if that is more]
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    pub(super) fill: Option<f64>,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum DatesFlag {
    /// Day, month, year
    Dmy,
    /// Month, day, year
    Mdy,
    /// Year, month, day
    Ymd,
}

#[derive(Debug, Clone, Copy, ValueEnum)]
enum DecimalFlag {
    /// 1.5
    Point,
    /// 1,5
    Comma,
}

impl Format {
    pub(in crate::cli) fn options(&self, sampling: &Sampling) -> ReadOptions {
        ReadOptions {
            time: self.time.clone(),
            time_unit: self.time_unit,
            dates: self.dates.map(|order| match order {
                DatesFlag::Dmy => DateOrder::Dmy,
                DatesFlag::Mdy => DateOrder::Mdy,
                DatesFlag::Ymd => DateOrder::Ymd,
            }),
            unit: self.unit.clone(),
            missing: self.missing.clone(),
            conditions: self.conditions.clone(),
            skip_bad_rows: self.skip_bad_rows,
            header: self.header,
            separator: self.separator,
            decimal: self.decimal.map(|mark| match mark {
                DecimalFlag::Point => Decimal::Point,
                DecimalFlag::Comma => Decimal::Comma,
            }),
            encoding: self.encoding.clone(),
            sheet: self.sheet.clone(),
            rate: sampling.rate,
            fill: sampling.fill,
        }
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| *seconds >= 0.0).ok_or(ReadOptions::FILL_REMEDY)
}

fn condition(text: &str) -> Result<String, &'static str> {
    Condition::parse(text).map(|_| text.to_owned())
}

fn time_unit(text: &str) -> Result<f64, &'static str> {
    units::duration(text).ok_or("give s, ms, us, min, h or d")
}

fn speed_unit(text: &str) -> Result<String, &'static str> {
    units::speed(text).map(|_| text.to_owned()).ok_or(ReadOptions::UNIT_REMEDY)
}

fn encoding(text: &str) -> Result<String, &'static str> {
    ReadOptions::encoding_named(text).map(|_| text.to_owned()).ok_or(ReadOptions::ENCODING_REMEDY)
}

fn separator(text: &str) -> Result<Separator, &'static str> {
    Ok(match text.as_bytes() {
        b"comma" => Separator::Byte(b','),
        b"semicolon" => Separator::Byte(b';'),
        b"tab" | b"\\t" => Separator::Byte(b'\t'),
        b"space" | b" " => Separator::Spaces,
        b"none" => Separator::None,
        &[byte] if !byte.is_ascii_alphanumeric() => Separator::Byte(byte),
        _ => return Err("give comma, semicolon, tab, space, none, or one punctuation mark"),
    })
}
