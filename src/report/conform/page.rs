//! A page that sets a program's curve beside the formula's.

use std::path::{Path, PathBuf};

use super::summary;
use crate::audit::conform::Outcome;
use crate::audit::gate::relation_samples::{describe, in_full, spans_decades};
use crate::input::InputError;
use crate::report::format::figure::{Axis, Chart, Mark, Series};
use crate::report::format::table::Table;
use crate::report::format::text::{bullets, markdown};
use crate::report::write::folder::Folder;
use crate::sorting::sort_by;

pub(crate) const CSV: &str = "conform.csv";
const PAGE: &str = "conform.md";
const SHOWN_ROWS: usize = 12;

/// Writes the Markdown, its figures and the CSV into `folder`, and returns the Markdown's path.
pub(crate) fn write(outcome: &Outcome, folder: &Path) -> Result<PathBuf, InputError> {
    let (relation, lines) = (outcome.trial.relation, summary::lines(outcome));
    let details = bullets(&lines[1..]);
    let mut text = format!(
        "# Your program against {}\n\n{}\n\n{details}\n## Curves\n",
        markdown(&relation.spec.title),
        markdown(&lines[0])
    );
    if relation.spec.symbols.len() > 1 {
        let centre = markdown(&describe(relation, &outcome.trial.centre));
        text += &format!("\nEach curve varies one symbol, and keeps the others at {centre}.\n");
    }
    let curves = (0..relation.spec.symbols.len())
        .map(|axis| (format!("conform-{}.svg", axis + 1), curves(outcome, axis)));
    let mut files = Folder::new(folder);
    for (name, chart) in
        curves.chain([("conform-differences.svg".to_owned(), differences(outcome))])
    {
        text += &files.add_figure(&name, &chart)?;
    }
    if !outcome.agrees() {
        let mut worst = outcome.differing.clone();
        sort_by(&mut worst, |&a, &b| outcome.difference(b).total_cmp(&outcome.difference(a)));
        let table = table(outcome, worst.into_iter().take(SHOWN_ROWS));
        text += &format!("\n## The largest differences\n\n{}", table.markdown());
    }
    files.add(CSV, table(outcome, 0..outcome.got.len()).csv())?;
    text += &format!("\nEvery point is in [{CSV}]({CSV}).\n");
    files.write_with_page(PAGE, text)
}

fn table(outcome: &Outcome, positions: impl Iterator<Item = usize>) -> Table {
    let symbols = outcome.trial.relation.spec.symbols.keys().map(String::as_str);
    let mut table = Table::new(symbols.chain(["expected", "got", "agrees"]));
    for at in positions {
        let point = &outcome.trial.points[at];
        let numbers = point.inputs.iter().copied().chain([point.expected.value, outcome.got[at]]);
        table.row(numbers.map(in_full).chain([(!outcome.differs_at(at)).to_string()]));
    }
    table
}

fn axis_of(name: &str, unit: &str, log: bool) -> Axis {
    let label = if matches!(unit, "1" | "") { name.to_owned() } else { format!("{name} ({unit})") };
    Axis { log, ..Axis::linear(label) }
}

fn symbol_axis(outcome: &Outcome, axis: usize) -> Axis {
    let symbols = &outcome.trial.relation.spec.symbols;
    axis_of(&symbols.keys()[axis], &symbols[axis].unit, spans_decades(&symbols[axis]))
}

/// The formula and the program along one symbol.
fn curves(outcome: &Outcome, axis: usize) -> Chart {
    let (trial, spec) = (outcome.trial, &outcome.trial.relation.spec);
    let along = |label: &str, mark, value: &dyn Fn(usize) -> f64| {
        let points = trial.line(axis).map(|at| (trial.points[at].inputs[axis], value(at)));
        Series::new(label, mark, points)
    };
    let mut series = vec![
        along("the formula", Mark::Line, &|at| trial.points[at].expected.value),
        along("your program", Mark::Points, &|at| outcome.got[at]),
    ];
    if let Some(as_printed) = &outcome.as_printed {
        series.push(along("the formula as printed", Mark::Dashed, &|at| as_printed[at]));
    }
    let values = || series.iter().flat_map(|series| &series.points).map(|&(_, y)| y);
    let (least, most) = (values().fold(f64::INFINITY, f64::min), values().fold(0.0, f64::max));
    let y = axis_of(&spec.result.symbol, &spec.result.unit, least > 0.0 && most > 50.0 * least);
    let title = format!("{} against {}", spec.result.symbol, spec.symbols.keys()[axis]);
    Chart { title, x: symbol_axis(outcome, axis), y, series }
}

/// Every point, for a difference may be too small to see on the curves, or lie off their lines.
fn differences(outcome: &Outcome) -> Chart {
    let axis = outcome.region.iter().flatten().next().map_or(0, |span| span.axis);
    let those = |label: &str, differs: bool| {
        let chosen = (0..outcome.got.len()).filter(|&at| outcome.differs_at(at) == differs);
        // A logarithmic axis has no place for zero.
        let size = |at| outcome.difference(at).max(0.5 * f64::EPSILON);
        let points = chosen.map(|at| (outcome.trial.points[at].inputs[axis], size(at)));
        Series::new(label, Mark::Points, points)
    };
    let mut series =
        vec![those("agrees", false).with_colour(0), those("differs", true).with_colour(1)];
    series.retain(|series| !series.points.is_empty());
    let (title, y) = ("The difference at every point".to_owned(), Axis::log("relative difference"));
    Chart { title, x: symbol_axis(outcome, axis), y, series }
}
