//! Spectra and maxima of synthetic hours.

use super::hours::each_hour;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::numerics::sum::mean;
use crate::papers::ensemble::columns;
use crate::signal::burg::{Criterion, Model};
use crate::signal::{Moments, blackman_tukey, peaks};

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("poseidon/estimators", file!(), estimators);
    registry.experiment("poseidon/maxima", file!(), maxima);
}

fn estimators(inputs: &Inputs) -> Result<Output, Failure> {
    let (lines, max_order) = (inputs.count("lines")?, inputs.count("max_order")?);
    let mut orders = Vec::new();
    let runs = each_hour(inputs, 1, 0.5, |hour| {
        let model = Model::select(hour, max_order, Criterion::Fpe)?;
        orders.push(model.order() as f64);
        Ok([model.spectrum(1.0, lines)?, blackman_tukey::spectrum(hour, 1.0, lines)?])
    })?;
    let line = |line: usize| -> Result<_, Failure> {
        let among = |method: usize| {
            Moments::of(&runs.iter().map(|run| run[method].density[line]).collect::<Vec<_>>())
        };
        let (burg, tukey) = (among(0)?, among(1)?);
        let [first_burg, first_tukey] = &runs[0];
        Ok([
            first_burg.frequency[line],
            first_burg.density[line],
            first_tukey.density[line],
            burg.mean,
            burg.std_dev() / burg.mean,
            tukey.std_dev() / tukey.mean,
        ])
    };
    let rows = (1..lines).map(line).collect::<Result<Vec<_>, _>>()?;
    let names = ["f", "burg", "tukey", "burg_mean", "burg_scatter", "tukey_scatter"];
    Ok(Output::new().number("order", mean(&orders)).table("lines", columns(names, &rows)))
}

fn maxima(inputs: &Inputs) -> Result<Output, Failure> {
    const RATE: usize = 4;
    const BIN: f64 = 0.25;
    let mut heights = Vec::new();
    let runs = each_hour(inputs, RATE, 0.5, |hour| {
        let coarse: Vec<f64> = hour.iter().copied().step_by(RATE).collect();
        let (std_dev, maxima) = (Moments::of(&coarse)?.std_dev(), peaks::maxima(hour)?);
        heights.extend(maxima.iter().map(|height| height / std_dev));
        Ok([
            maxima.len() as f64,
            peaks::mean_of_highest(&maxima, 3.0)? / std_dev,
            peaks::mean_of_highest(&maxima, 10.0)? / std_dev,
            peaks::mean_of_highest(&peaks::maxima(&coarse)?, 3.0)? / std_dev,
        ])
    })?;
    let bin = |index: i32| {
        let middle = f64::from(index) * BIN;
        let inside = heights.iter().filter(|&height| (height - middle).abs() < BIN / 2.0).count();
        [middle, inside as f64 / (heights.len() as f64 * BIN)]
    };
    let histogram: Vec<_> = (-11..=15).map(bin).collect();
    Ok(Output::new()
        .table("runs", columns(["maxima", "highest_third", "highest_tenth", "coarse_third"], &runs))
        .table("histogram", columns(["height", "density"], &histogram)))
}
