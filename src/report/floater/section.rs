//! A section's added mass and damping as text, JSON, and a folder with figures and CSV.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};

use crate::DomainError;
use crate::floater::section::{Coefficients, Radiation, Section, Solution};
use crate::input::InputError;
use crate::report::format::figure::{Axis, Chart, Mark, Series};
use crate::report::format::table::Table;
use crate::report::format::text::{compact, significant};
use crate::report::write::folder::Folder;

/// One pair of coefficients, as it is named and measured.
struct Pair {
    name: &'static str,
    added: &'static str,
    /// Of the added mass, per metre of length.
    unit: &'static str,
    of: fn(&Coefficients) -> Radiation,
}

const PAIRS: [Pair; 4] = [
    Pair { name: "sway", added: "added_mass", unit: "kg", of: |all| all.sway },
    Pair { name: "heave", added: "added_mass", unit: "kg", of: |all| all.heave },
    Pair { name: "roll", added: "added_inertia", unit: "kg·m²", of: |all| all.roll },
    Pair { name: "coupling", added: "added_mass", unit: "kg·m", of: |all| all.coupling },
];

/// The eight coefficients under their JSON keys.
fn keyed(found: &Coefficients) -> impl Iterator<Item = (String, f64)> {
    PAIRS.iter().flat_map(|pair| {
        let Radiation { added_mass, damping } = (pair.of)(found);
        [(pair.added, added_mass), ("damping", damping)]
            .map(|(part, value)| (format!("{}_{part}", pair.name), value))
    })
}

pub(crate) fn json(solution: &Solution) -> Map<String, Value> {
    let mut keys = Map::from_iter([("format".to_owned(), json!(1))]);
    keys.extend(keyed(&solution.coefficients).map(|(key, value)| (key, json!(value))));
    keys.insert("wavelength".to_owned(), json!(solution.wavelength));
    keys
}

pub(crate) fn terminal(solution: &Solution) -> String {
    summary(solution, Table::terminal)
}

fn summary(solution: &Solution, render: fn(&Table) -> String) -> String {
    let mut table = Table::new(["motion", "added mass", "unit", "damping", "unit"]);
    for pair in &PAIRS {
        let Radiation { added_mass, damping } = (pair.of)(&solution.coefficients);
        let [added_mass, damping] = [added_mass, damping].map(|value| significant(value, 5));
        let (name, unit) = (pair.name.to_owned(), pair.unit.to_owned());
        table.row([name, added_mass, unit, damping, format!("{}/s", pair.unit)]);
    }
    let Section { beam, draft, depth, roll_centre, density } = solution.section;
    format!(
        "Beam {beam} m, draft {draft} m, depth {depth} m, roll centre {roll_centre} m, \
         water {density} kg/m³.\nPeriod {} s, wavelength {} m. Per metre of length:\n\n{}",
        solution.period,
        compact(solution.wavelength, 4),
        render(&table)
    )
}

/// The warning for a `period` (s) of the sweep that could not be solved.
pub(crate) fn left_out(period: f64, error: &DomainError) -> String {
    format!("the report leaves out {} s: {error}", compact(period, 3))
}

/// Writes a page on `solution`, with figures and CSV of the `sweep` over periods around it.
pub(crate) fn write(
    solution: &Solution,
    sweep: &[Solution],
    folder: &Path,
) -> Result<PathBuf, InputError> {
    let mut files = Folder::new(folder);
    let summary = summary(solution, Table::markdown);
    let mut page = format!(
        "# Added mass and damping of a section\n\n{summary}\n\
         The numbers behind the figures are in [coefficients.csv](coefficients.csv), per metre and in SI.\n"
    );
    for pair in &PAIRS {
        let curve = |label: &str, part: fn(Radiation, f64) -> f64| {
            let points =
                sweep.iter().map(|at| (at.period, part((pair.of)(&at.coefficients), at.period)));
            Series::new(label, Mark::Line, points)
        };
        let chart = Chart {
            title: format!("Coefficients of {} against period", pair.name),
            x: Axis::log("period (s)"),
            y: Axis::linear(format!("{} per metre", pair.unit)),
            series: vec![
                curve(&pair.added.replace('_', " "), |found, _| found.added_mass),
                curve("damping / ω", |found, period| {
                    found.damping * period / std::f64::consts::TAU
                }),
                Series::new("given period", Mark::Rule, [(solution.period, 0.0)]),
            ],
        };
        page += &files.add_figure(&format!("{}.svg", pair.name), &chart)?;
    }
    let blank = Coefficients::default();
    let keys = keyed(&blank).map(|(key, _)| key);
    let mut table = Table::new(std::iter::once("period".to_owned()).chain(keys));
    for Solution { period, coefficients, .. } in sweep {
        let values = std::iter::once(*period).chain(keyed(coefficients).map(|(_, value)| value));
        table.row(values.map(|value| compact(value, 8)));
    }
    files.add("coefficients.csv", table.csv())?;
    files.write_with_page("report.md", page)
}
