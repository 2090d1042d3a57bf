//! A command's results as the terminal, JSON and a report show them.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::ser::{Serialize, SerializeMap};

use super::json::{Json, Object};
use crate::input::{InputError, Notes};
use crate::report::format::figure::Chart;
use crate::report::format::table::Table;
use crate::report::format::text;
use crate::report::write::folder::Folder;
use crate::signal::Limits;
use crate::wording::count;

/// The version of the JSON's layout.
const FORMAT: u32 = 1;
/// The most rows of a table that people read; JSON and CSV have all.
pub(super) const SHOWN_ROWS: usize = 48;
/// The most points of a series in a figure.
const DRAWN_POINTS: usize = 1500;

/// What one command found.
pub(crate) trait Page: Object + Sized {
    /// The command, after which its files are named.
    const COMMAND: &'static str;

    /// Tables under their headings.
    fn tables(&self) -> Vec<(String, Table)>;

    /// What the reader must know to judge the tables.
    fn remarks(&self) -> Vec<String>;

    fn figures(&self) -> Figures;

    fn write_csv(&self, file: &mut dyn Write) -> io::Result<()>;

    fn csv_name() -> String {
        format!("{}.csv", Self::COMMAND)
    }

    fn json(&self) -> impl Serialize {
        Json(Versioned(self))
    }

    fn terminal(&self) -> String {
        terminal(self.tables(), &self.remarks())
    }

    /// Writes Markdown, figures and CSV into `folder`, and returns the Markdown's path. `notes` are
    /// the reader's.
    fn write_report(
        &self,
        folder: &Path,
        title: &str,
        notes: &Notes,
    ) -> Result<PathBuf, InputError> {
        let (mut files, csv) = (Folder::new(folder), Self::csv_name());
        files.add_with(&csv, Box::new(|file| self.write_csv(file)))?;
        let text = markdown(title, self.tables(), &csv) + &list("Remarks", &self.remarks());
        finish_report(files, Self::COMMAND, text, self.figures(), notes)
    }
}

fn terminal(tables: Vec<(String, Table)>, remarks: &[String]) -> String {
    let table = |(heading, table): (String, Table)| format!("{heading}\n{}", table.terminal());
    let mut parts: Vec<String> = tables.into_iter().map(table).collect();
    parts.push(remarks.iter().map(|remark| format!("- {remark}\n")).collect());
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

fn markdown(title: &str, tables: Vec<(String, Table)>, csv: &str) -> String {
    let mut page = format!("# {}\n", text::markdown(title));
    for (heading, table) in tables {
        page += &format!("\n## {}\n\n{}", text::markdown(&heading), table.markdown());
    }
    page + &format!("\nAll rows are in [{csv}]({csv}).\n")
}

fn finish_report(
    mut files: Folder,
    command: &str,
    mut page: String,
    figures: Figures,
    notes: &Notes,
) -> Result<PathBuf, InputError> {
    page += "\n## Figures\n";
    for (name, chart) in figures {
        page += &files.add_figure(&format!("{command}-{name}.svg"), &chart)?;
    }
    page += &list("How the file was read", &notes.decisions);
    page += &list("Warnings", &notes.warnings);
    files.write_with_page(&format!("{command}.md"), page)
}

/// Charts under the names of their files.
pub(crate) type Figures = Vec<(&'static str, Chart)>;

struct Versioned<T>(T);

impl<T: Object> Object for Versioned<T> {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        map.serialize_entry("format", &FORMAT)?;
        self.0.entries(map)
    }
}

fn list(heading: &str, items: &[String]) -> String {
    let items: Vec<String> = items.iter().map(|item| item.replace('`', "\"")).collect();
    if items.is_empty() {
        String::new()
    } else {
        format!("\n## {heading}\n\n{}", text::bullets(&items))
    }
}

/// A number as a table shows it, or a dash.
pub(super) fn cell(value: impl Into<Option<f64>>) -> String {
    let value = value.into().filter(|value| value.is_finite());
    value.map_or("-".to_owned(), |value| text::significant(value, 4))
}

/// The low and the high end; NaN, which no table, figure or CSV shows, if there are none.
pub(super) fn span(limits: Option<Limits>) -> (f64, f64) {
    limits.map_or((f64::NAN, f64::NAN), |limits| (limits.low, limits.high))
}

/// A table's heading, which says so if the table leaves rows out.
pub(super) fn heading(title: &str, shown: usize, all: usize) -> String {
    if shown < all {
        format!("{title} ({shown} of {all}; --json and --out give all)")
    } else {
        title.to_owned()
    }
}

/// Counts of rows with their causes, as a phrase; empty if all are zero.
pub(super) fn rows_by_cause(causes: &[(usize, &str)]) -> String {
    let found = causes.iter().filter(|(rows, _)| *rows > 0);
    let phrases = found.map(|(rows, cause)| format!("{} {cause}", count(*rows, "row")));
    phrases.collect::<Vec<_>>().join(", ")
}

/// Evenly spaced members of `items`, few enough to draw.
pub(super) fn thinned<T>(items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len().div_ceil(DRAWN_POINTS).max(1))
}

/// Places among `length` frequencies for a table: all, or some that are evenly spaced in logarithm.
pub(super) fn shown_frequencies(length: usize) -> Vec<usize> {
    if length <= SHOWN_ROWS { (0..length).collect() } else { log_spaced(length, SHOWN_ROWS / 2) }
}

/// The same for a figure, which cannot show zero.
pub(super) fn drawn_frequencies(length: usize) -> Vec<usize> {
    log_spaced(length, DRAWN_POINTS / 2)
}

fn log_spaced(length: usize, most: usize) -> Vec<usize> {
    let last = length.saturating_sub(1) as f64;
    let place = |step: usize| last.powf(step as f64 / (most - 1) as f64).round() as usize;
    let mut places: Vec<usize> = (0..most).map(place).filter(|&place| place < length).collect();
    places.dedup();
    places
}
