//! The tables of `analyze`.

use super::row::{Getter, Row};
use crate::analysis::average::mean;
use crate::analysis::block::Statistics;
use crate::report::format::table::Table;
use crate::report::records::page::{self, cell};
use crate::signal::direction::mean_direction;
use crate::wind::drag::Law;
use crate::wind::spectra::Model;
use crate::wording::compact;

/// A quantity's name, its measured and its predicted value, and where the prediction comes from.
#[rustfmt::skip]
const QUANTITIES: [(&str, Getter, Getter, &str); 19] = [
    ("mean speed (m/s)", |b| b.mean_speed, |_| None, ""),
    ("mean horizontal speed (m/s)", |b| b.mean_horizontal_speed, |_| None, ""),
    ("standard deviation (m/s)", |b| b.std_dev, |_| None, ""),
    ("intensity", |b| b.intensity, |b| b.predicted.intensity, "POSEIDON, eqs. 6 and 12"),
    ("intensity", |b| b.intensity, |b| b.predicted.davenport_intensity, "Davenport, drag 0.0025"),
    ("skewness", |b| b.skewness, |_| Some(0.0), "Gaussian"),
    ("kurtosis", |b| b.kurtosis, |_| Some(3.0), "Gaussian"),
    ("gust factor", |b| b.gust_factor, |b| b.predicted.gust_factor, "POSEIDON, eq. 19, from speed and height"),
    ("gust factor", |b| b.gust_factor, |b| b.predicted.gust_factor_from_spectrum, "the same, from measured deviation and peak"),
    ("band-width, from the spectrum", |b| b.bandwidth, |_| None, ""),
    ("band-width, from counted maxima", |b| b.counted_bandwidth, |_| None, ""),
    ("highest third (std devs)", |b| b.highest_third, |b| b.predicted.highest_third, "Cartwright and Longuet-Higgins"),
    ("highest tenth (std devs)", |b| b.highest_tenth, |b| b.predicted.highest_tenth, "Cartwright and Longuet-Higgins"),
    ("eddy size, integral (m)", |b| b.eddy_size, |b| b.predicted.eddy_size, "POSEIDON's spectrum"),
    ("eddy size, Panofsky's (m)", |b| b.panofsky_eddy_size, |_| None, ""),
    ("peak of f S (Hz)", |b| b.peak_frequency, |b| b.predicted.peak_frequency, "POSEIDON, eq. C.22"),
    ("friction velocity (m/s)", |b| b.friction_velocity, |_| None, ""),
    ("trend removed (m/s per hour)", |b| b.trend.map(|trend| 3600.0 * trend), |_| None, ""),
    ("motion removed, rms (m/s)", |b| b.motion_removed, |_| None, ""),
];

pub(super) fn all(rows: &[Row]) -> Vec<(String, Table)> {
    let mut tables = Vec::new();
    let title = if let [Row { found: only, .. }] = rows {
        let duration = compact(only.duration, 9);
        format!("{} samples over {duration} s, {} missing", only.samples, only.missing)
    } else {
        tables.push((page::heading("Blocks", page::SHOWN_ROWS, rows.len()), each_block(rows)));
        format!("Means over the {} blocks", rows.len())
    };
    tables.push((title, quantities(rows)));
    tables.push(("Skewness test at 5%".to_owned(), skewness_tests(rows)));
    if rows.iter().any(|row| row.found.best_spectrum.is_some()) {
        tables.push(("Model spectrum of the best shape".to_owned(), best_spectra(rows)));
    }
    tables
}

/// The mean over the blocks that have a value.
fn mean_of(rows: &[Row], get: impl Fn(&Statistics) -> Option<f64>) -> Option<f64> {
    mean(rows.iter().filter_map(|row| get(&row.found)))
}

fn quantities(rows: &[Row]) -> Table {
    let mut table = Table::new(["quantity", "measured", "predicted", "by"]);
    let mut add = |name: &str, measured: Option<f64>, predicted: Option<f64>, source: &str| {
        if measured.is_some() {
            let predicted = if source.is_empty() { String::new() } else { cell(predicted) };
            table.row([name.to_owned(), cell(measured), predicted, source.to_owned()]);
        }
    };
    let directions: Vec<f64> = rows.iter().filter_map(|row| row.found.direction).collect();
    add("direction (degrees)", mean_direction(&directions).ok(), None, "");
    for (name, measured, predicted, source) in QUANTITIES {
        // Only the blocks that have the measurement count in its prediction.
        let predicted = mean_of(rows, |b| measured(b).and(predicted(b)));
        add(name, mean_of(rows, measured), predicted, source);
    }
    let drag = mean_of(rows, |block| block.drag_coefficient);
    for law in Law::ALL {
        let predicted = mean_of(rows, |block| law.at_10m(block.speed_10m?).ok());
        add("drag coefficient at 10 m", drag, predicted, law.name());
    }
    table
}

fn skewness_tests(rows: &[Row]) -> Table {
    let mut table = Table::new(["samples taken as", "limit of skewness", "Gaussian rejected"]);
    let mut add = |name: &str, limit: Getter, rejects: fn(&Statistics) -> Option<bool>| {
        let verdicts = || rows.iter().filter_map(|row| rejects(&row.found));
        let verdict = match (verdicts().filter(|&rejected| rejected).count(), verdicts().count()) {
            (_, 0) => "-".to_owned(),
            (0, 1) => "no".to_owned(),
            (_, 1) => "yes".to_owned(),
            (rejected, all) => format!("in {rejected} of {all} blocks"),
        };
        table.row([name.to_owned(), cell(mean_of(rows, limit)), verdict]);
    };
    add("independent (POSEIDON, eq. B.3)", |b| b.skewness_limit, |b| b.gaussian_rejected);
    add(
        "autocorrelated",
        |b| b.skewness_limit_autocorrelated,
        |b| b.gaussian_rejected_autocorrelated,
    );
    table
}

fn best_spectra(rows: &[Row]) -> Table {
    let mut table = Table::new(["model", "blocks", "measured over model", "misfit"]);
    for &model in Model::ALL {
        let fits = || {
            rows.iter().filter_map(|row| row.found.best_spectrum.filter(|fit| fit.model == model))
        };
        if let Some(level) = mean(fits().map(|fit| fit.level)) {
            let misfit = cell(mean(fits().map(|fit| fit.misfit)));
            table.row([model.name().to_owned(), fits().count().to_string(), cell(level), misfit]);
        }
    }
    table
}

fn each_block(rows: &[Row]) -> Table {
    let names = ["start", "samples", "missing", "speed", "direction", "intensity", "skewness"];
    let mut table = Table::new(names.into_iter().chain(["gust factor", "predicted", "spectrum"]));
    for Row { time, found: b } in rows.iter().take(page::SHOWN_ROWS) {
        let start = time.clone().unwrap_or_else(|| compact(b.start, 9));
        let counts = [start, b.samples.to_string(), b.missing.to_string()];
        let numbers = [b.mean_speed, b.direction, b.intensity, b.skewness, b.gust_factor];
        let numbers = numbers.into_iter().chain([b.predicted.gust_factor]).map(cell);
        let spectrum = b.best_spectrum.map(|fit| fit.model.name().to_owned());
        table.row(counts.into_iter().chain(numbers).chain(spectrum));
    }
    table
}
