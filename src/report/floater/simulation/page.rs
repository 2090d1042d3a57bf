//! The folder that `--out` writes: a page, its figures, and the numbers as CSV.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::outcome::{Channel, Outcome};
use super::{figures, tables};
use crate::floater::response::Channels;
use crate::input::InputError;
use crate::report::format::text::{bullets, compact, markdown, spreadsheet};
use crate::report::write::folder::Folder;

/// `history` is that of the first run.
pub(crate) fn write(
    outcome: &Outcome,
    history: &Channels<Vec<f64>>,
    folder: &Path,
) -> Result<PathBuf, InputError> {
    let (series, channels): (Vec<_>, _) = (history.iter().collect(), outcome.channels());
    let heading = |channel: &Channel, part| format!("{}{part} ({})", channel.name, channel.unit);

    let mut files = Folder::new(folder);
    let header = channels.iter().map(|channel| heading(channel, ""));
    let rows = (0..series[0].len()).map(|sample| {
        let values = channels.iter().map(|channel| series[channel.index][sample]);
        (sample as f64 * outcome.case.timing.step, values.collect())
    });
    files.add_with("history.csv", Box::new(|file| csv(file, "time (s)", header, rows)))?;

    let parts = [" mean", " std dev", " min", " max"];
    let header = channels.iter().flat_map(|channel| parts.map(|part| heading(channel, part)));
    let rows = outcome.ensemble.runs.iter().enumerate().map(|(number, run)| {
        let summaries: Vec<_> = run.iter().collect();
        let chosen = channels.iter().map(|channel| summaries[channel.index]);
        ((number + 1) as f64, chosen.flat_map(|s| [s.mean, s.std_dev, s.min, s.max]).collect())
    });
    files.add_with("runs.csv", Box::new(|file| csv(file, "run", header, rows)))?;

    let mut page =
        format!("# {}\n\n{}", markdown(&outcome.case.title), bullets(&tables::setting(outcome)));
    if !outcome.warnings.is_empty() {
        page += &format!("\n## Warnings\n\n{}", bullets(&outcome.warnings));
    }
    page += &format!(
        "\n## Natural periods\n\n{}\n## Statistics\n\n{}\n{}\
         [runs.csv](runs.csv) has each run's statistics, and [history.csv](history.csv) every \
         sample of the first run, with the loads as they act on the body.\n\n## Figures\n",
        tables::periods(outcome).markdown(),
        tables::statistics(outcome).markdown(),
        tables::legend(outcome)
    );
    for (name, chart) in figures::all(outcome, history) {
        page += &files.add_figure(&format!("{name}.svg"), &chart)?;
    }
    files.write_with_page("report.md", page)
}

/// Rows of a key and its values, written as they come, since a history can be long.
fn csv(
    file: &mut dyn Write,
    key: &str,
    header: impl Iterator<Item = String>,
    rows: impl Iterator<Item = (f64, Vec<f64>)>,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(file);
    writer.write_field(key)?;
    writer.write_record(header.map(|name| spreadsheet(&name)))?;
    for (key, values) in rows {
        writer.write_field(compact(key, 10))?;
        writer.write_record(values.iter().map(|value| format!("{value:.6e}")))?;
    }
    writer.flush()
}
