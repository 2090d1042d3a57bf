//! Spectra and maxima of synthetic hours.

use super::hours::each_hour;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::numerics::sum::mean;
use crate::papers::ensemble::{columns, summarised};
use crate::signal::burg::{Criterion, Model};
use crate::signal::{Moments, blackman_tukey, peaks};

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("poseidon/estimators", file!(), estimators);
    registry.experiment("poseidon/maxima", file!(), maxima);
}

fn estimators(inputs: &Inputs) -> Result<Output, Failure> {
    let (lines, max_order) = (inputs.count("lines")?, inputs.count("max_order")?);
    let runs = each_hour(inputs, 1, 0.5, |hour| {
        let model = Model::select(hour, max_order, Criterion::Fpe)?;
        let spectra = [model.spectrum(1.0, lines)?, blackman_tukey::spectrum(hour, 1.0, lines)?];
        Ok((model.order() as f64, spectra))
    })?;
    summarised(&runs, |runs| {
        let (_, [first_burg, first_tukey]) = runs.first().ok_or("`records` must be at least 1")?;
        let line = |line: usize| {
            let [(burg_mean, burg_scatter), (_, tukey_scatter)] = [0, 1].map(|method| {
                let densities = runs.iter().map(|(_, spectra)| spectra[method].density[line]);
                mean_and_scatter(&densities.collect::<Vec<_>>())
            });
            [
                first_burg.frequency[line],
                first_burg.density[line],
                first_tukey.density[line],
                burg_mean,
                burg_scatter,
                tukey_scatter,
            ]
        };
        let rows: Vec<_> = (1..lines).map(line).collect();
        let orders: Vec<f64> = runs.iter().map(|&(order, _)| order).collect();
        let names = ["f", "burg", "tukey", "burg_mean", "burg_scatter", "tukey_scatter"];
        Ok(Output::new().number("order", mean(&orders)).table("lines", columns(names, &rows)))
    })
}

/// The mean, and the standard deviation over it. Unlike [`Moments`], it takes a batch of one run.
fn mean_and_scatter(values: &[f64]) -> (f64, f64) {
    let middle = mean(values);
    let squares: Vec<f64> = values.iter().map(|value| (value - middle).powi(2)).collect();
    (middle, mean(&squares).sqrt() / middle)
}

fn maxima(inputs: &Inputs) -> Result<Output, Failure> {
    const RATE: usize = 4;
    const BIN: f64 = 0.25;
    let runs = each_hour(inputs, RATE, 0.5, |hour| {
        let coarse: Vec<f64> = hour.iter().copied().step_by(RATE).collect();
        let (std_dev, maxima) = (Moments::of(&coarse)?.std_dev(), peaks::maxima(hour)?);
        let row = [
            maxima.len() as f64,
            peaks::mean_of_highest(&maxima, 3.0)? / std_dev,
            peaks::mean_of_highest(&maxima, 10.0)? / std_dev,
            peaks::mean_of_highest(&peaks::maxima(&coarse)?, 3.0)? / std_dev,
        ];
        Ok((row, maxima.iter().map(|height| height / std_dev).collect::<Vec<_>>()))
    })?;
    summarised(&runs, |runs| {
        let rows: Vec<_> = runs.iter().map(|&(row, _)| row).collect();
        let heights: Vec<f64> = runs.iter().flat_map(|(_, heights)| heights).copied().collect();
        let bin = |index: i32| {
            let middle = f64::from(index) * BIN;
            let inside = heights.iter().filter(|&height| (height - middle).abs() < BIN / 2.0);
            [middle, inside.count() as f64 / (heights.len() as f64 * BIN)]
        };
        let histogram: Vec<_> = (-11..=15).map(bin).collect();
        let names = ["maxima", "highest_third", "highest_tenth", "coarse_third"];
        Ok(Output::new()
            .table("runs", columns(names, &rows))
            .table("histogram", columns(["height", "density"], &histogram)))
    })
}
