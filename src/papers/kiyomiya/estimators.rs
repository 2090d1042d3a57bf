//! Kiyomiya's autocorrelation, eddy size and appendix B on records whose answers are known.

use crate::audit::{Failure, Inputs, Output, Registry};
use crate::error::positive;
use crate::papers::ensemble::{counting, runs, summarised, table_of_runs};
use crate::signal::correlation::{Divisor, autocorrelation, autocovariance, eddy_size};
use crate::signal::lag_window::{HANN, cosine_transform, smooth};
use crate::signal::{Moments, blackman_tukey};
use crate::wind::coherence;

const LATERAL: &str = "src/wind/coherence/lateral.rs";
const BLACKMAN_TUKEY: &str = "src/signal/blackman_tukey.rs";

pub(super) fn register(registry: &mut Registry) {
    registry.bind("kiyomiya/eddy_size", LATERAL, |x| {
        Ok(coherence::eddy_size(x.number("U_bar")?, x.number("T")?)?)
    });
    registry.bind("kiyomiya/panofsky_eddy_size", LATERAL, |x| {
        Ok(coherence::panofsky_eddy_size(x.number("U_bar")?, x.number("tau0")?)?)
    });
    registry.bind("kiyomiya/trend_covariance", BLACKMAN_TUKEY, |x| {
        Ok(blackman_tukey::trend_covariance(x.count("N")?, x.count("r")?, x.number("D")?)?)
    });
    registry.bind("kiyomiya/recolouring", BLACKMAN_TUKEY, |x| {
        Ok(blackman_tukey::recolouring(x.count("j")?, x.count("m")?, x.count("N")?)?)
    });
    registry.experiment("kiyomiya/ramp", file!(), ramp);
    registry.experiment("kiyomiya/white-noise", file!(), white_noise);
    registry.experiment("kiyomiya/eddies", file!(), eddies);
}

fn ramp(inputs: &Inputs) -> Result<Output, Failure> {
    let (record, lags) = (counting(1..=inputs.count("samples")?), inputs.count("lags")?);
    let (every, memory, step) =
        (inputs.count("every")?.max(1), inputs.number("memory")?, inputs.number("step")?);
    let some = |values: Vec<f64>| values.into_iter().step_by(every).collect::<Vec<f64>>();
    let by_lag = [
        ("r", counting(0..=lags)),
        ("C", autocovariance(&record, lags, Divisor::Pairs)?),
        ("R", autocorrelation(&record, lags, Divisor::Pairs)?),
    ];
    let geometric: Vec<f64> = (0..=lags).map(|lag| step * memory.powi(lag as i32)).collect();
    let by_line =
        [("j", counting(0..=lags)), ("P_smooth", smooth(&cosine_transform(&geometric)?, HANN))];
    Ok(Output::new()
        .number("mean", Moments::of(&record)?.mean)
        .table("record", [("X", record)])
        .table("lags", by_lag.map(|(name, values)| (name, some(values))))
        .table("lines", by_line.map(|(name, values)| (name, some(values)))))
}

/// The mean of eq. B.6's two-sided `P′`, so that the fixture can recolour it either way.
fn white_noise(inputs: &Inputs) -> Result<Output, Failure> {
    let (samples, lags) = (inputs.count("samples")?, inputs.count("lags")?);
    let spectra = runs(inputs, |stream| {
        let noise: Vec<f64> = stream.normals(samples);
        Ok(blackman_tukey::spectrum(&noise, 1.0, lags)?.density)
    })?;
    summarised(&spectra, |spectra| {
        let mean = |line: usize| {
            let total: f64 = spectra.iter().map(|density| density[line]).sum();
            Ok(0.5 * total
                / spectra.len() as f64
                / blackman_tukey::recolouring(line, lags, samples - 1)?)
        };
        let means = (0..=lags).map(mean).collect::<Result<_, Failure>>()?;
        Ok(Output::new().table("lines", [("j", counting(0..=lags)), ("P_smooth", means)]))
    })
}

fn eddies(inputs: &Inputs) -> Result<Output, Failure> {
    let (step, speed) = (positive("step", inputs.number("step")?)?, inputs.number("speed")?);
    let (samples, memory) = (inputs.count("samples")?, libm::exp(-step / inputs.number("time")?));
    let fresh = (1.0 - memory * memory).sqrt();
    let runs = runs(inputs, |stream| {
        let mut gust = stream.normal();
        let next = |_| {
            gust = memory * gust + fresh * stream.normal();
            gust
        };
        let size = eddy_size(&(0..samples).map(next).collect::<Vec<f64>>(), step.recip(), speed)?;
        Ok([size.panofsky_length, size.integral_length])
    })?;
    table_of_runs(["by_rule", "by_integral"], &runs)
}
