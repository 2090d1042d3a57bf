//! Gust factors from eqs. 16 to 19, and in synthetic hours.

use std::f64::consts::TAU;

use super::hours::{HOUR, each_hour, spectrum};
use crate::DomainError;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::numerics::sum::mean;
use crate::papers::ensemble::{columns, summarised};
use crate::signal::peaks;
use crate::wind::extremes::{Averaging, Gusts, expected_largest, gust_factor};
use crate::wind::spectra::Spectrum;

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("poseidon/filtered-markov", file!(), filtered_markov);
    registry.experiment("poseidon/gust-factors", file!(), gust_factors);
    registry.experiment("poseidon/counted-gusts", file!(), counted_gusts);
}

/// A wind of unit variance whose autocorrelation is `exp(-lag / memory)`.
#[derive(Debug)]
struct Markov {
    memory: f64,
}

impl Spectrum for Markov {
    fn one_sided(&self, frequency: f64) -> f64 {
        4.0 * self.memory / (1.0 + (TAU * frequency * self.memory).powi(2))
    }
}

fn filtered_markov(inputs: &Inputs) -> Result<Output, Failure> {
    let averaging = Averaging::new(inputs.number("record")?, inputs.number("gust")?)?;
    let gusts = Gusts::new(&Markov { memory: inputs.number("memory")? }, averaging)?;
    Ok(Output::new().number("variance", gusts.std_dev.powi(2)).number("count", gusts.count))
}

fn gust_factors(inputs: &Inputs) -> Result<Output, Failure> {
    const RECORDS: [f64; 8] = [300.0, 420.0, 600.0, 900.0, 1200.0, 1800.0, 2400.0, 3600.0];
    const GUSTS: [f64; 10] = [0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 4.0, 8.0, 15.0, 30.0];
    let (spectrum, speed) = (spectrum(inputs)?, inputs.number("speed")?);
    let row = |record| {
        GUSTS
            .iter()
            .map(|&gust| gust_factor(&spectrum, speed, Averaging::new(record, gust)?))
            .collect()
    };
    let factors = RECORDS.into_iter().map(row).collect::<Result<Vec<Vec<f64>>, DomainError>>()?;

    let mut steps = Vec::new();
    for [row, longer] in factors.array_windows() {
        steps.extend(
            row.array_windows().zip(longer).map(|(&[here, next], &longer)| [here, longer, next]),
        );
    }
    // A contour crosses each record's row once, between two gusts; it is interpolated in ln s.
    let mut contours = Vec::new();
    for level in (21..40).map(|twentieths| f64::from(twentieths) / 20.0) {
        for (record, row) in RECORDS.into_iter().zip(&factors) {
            if let Some(at) =
                row.array_windows().position(|&[from, to]| from >= level && level > to)
            {
                let part = (row[at] - level) / (row[at] - row[at + 1]);
                contours.push([level, record, GUSTS[at] * (GUSTS[at + 1] / GUSTS[at]).powf(part)]);
            }
        }
    }
    Ok(Output::new()
        .table("steps", columns(["G", "longer_record", "longer_gust"], &steps))
        .table("contours", columns(["G", "T", "s"], &contours)))
}

/// Each case's `G - 1`: as found, as predicted, and as predicted from the unfiltered intensity.
fn counted_gusts(inputs: &Inputs) -> Result<Output, Failure> {
    // Coarser sampling would clip the peaks of the shortest gusts.
    const RATE: usize = 4;
    let cases: Vec<(usize, f64)> = [600, HOUR]
        .into_iter()
        .flat_map(|record| [1.0, 3.0, 10.0, 30.0].map(|gust| (record, gust)))
        .collect();
    let (spectrum, speed) = (spectrum(inputs)?, inputs.number("speed")?);
    let runs = each_hour(inputs, RATE, 2.0, |hour| {
        let speeds: Vec<f64> = hour.iter().map(|gust| speed + gust).collect();
        let factor = |&(record, gust): &(usize, f64)| {
            let parts = speeds
                .chunks(record * RATE)
                .map(|part| peaks::gust_factor(part, RATE as f64, gust));
            parts.collect::<Result<Vec<_>, _>>().map(|factors| mean(&factors))
        };
        cases.iter().map(factor).collect::<Result<Vec<_>, _>>()
    })?;
    let predict = |&(record, gust): &(usize, f64)| -> Result<_, Failure> {
        let gusts = Gusts::new(&spectrum, Averaging::new(record as f64, gust)?)?;
        let largest = expected_largest(gusts.count)?;
        Ok([largest * gusts.std_dev / speed, largest * inputs.number("intensity")?])
    };
    let predictions = cases.iter().map(predict).collect::<Result<Vec<_>, _>>()?;
    summarised(&runs, |runs| {
        let row = |(case, &(record, gust)): (usize, &(usize, f64))| {
            let found = mean(&runs.iter().map(|run| run[case] - 1.0).collect::<Vec<_>>());
            let [predicted, unfiltered] = predictions[case];
            [record as f64, gust, found, predicted, unfiltered]
        };
        let rows: Vec<_> = cases.iter().enumerate().map(row).collect();
        let names = ["T", "s", "found", "predicted", "unfiltered"];
        Ok(Output::new().table("cases", columns(names, &rows)))
    })
}
