//! The paper's skewness test on records that are known to be Gaussian.

use super::hours::{HOUR, SEED, each_hour, spectrum};
use crate::DomainError;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::numerics::random::Stream;
use crate::papers::ensemble::columns;
use crate::signal::Moments;
use crate::signal::normality::{SkewnessTest, skewness_limit};
use crate::wind::spectra::{Poseidon, Spectrum};
use crate::wind::synthesis::{Grid, Synthesizer};

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("poseidon/independent-samples", file!(), independent_samples);
    registry.experiment("poseidon/hours", file!(), hours);
    registry.experiment("poseidon/storms", file!(), storms);
}

fn independent_samples(inputs: &Inputs) -> Result<Output, Failure> {
    let (samples, mut stream) = (inputs.count("samples")?, Stream::new(SEED));
    let run = |_| {
        let moments = Moments::of(&(0..samples).map(|_| stream.normal()).collect::<Vec<_>>())?;
        Ok([moments.skewness, moments.kurtosis])
    };
    let runs = (0..inputs.count("records")?).map(run).collect::<Result<Vec<_>, DomainError>>()?;
    Ok(Output::new().table("runs", columns(["skewness", "kurtosis"], &runs)))
}

fn hours(inputs: &Inputs) -> Result<Output, Failure> {
    let significance = inputs.number("significance")?;
    let limit = skewness_limit(HOUR, significance)?;
    let runs = each_hour(inputs, 1, 0.5, |hour| {
        let test = SkewnessTest::autocorrelated(hour, significance)?;
        Ok([test.skewness, f64::from(test.skewness.abs() > limit), f64::from(test.rejects())])
    })?;
    Ok(Output::new()
        .table("runs", columns(["skewness", "rejected", "rejected_with_memory"], &runs)))
}

/// The spectrum of every `stride`th value of a record at 1 Hz: what lies above the new Nyquist
/// frequency folds back below it.
#[derive(Debug)]
struct Thinned {
    spectrum: Poseidon,
    stride: usize,
}

impl Spectrum for Thinned {
    fn one_sided(&self, frequency: f64) -> f64 {
        let aliases = (0..self.stride).map(|fold| frequency + fold as f64 / self.stride as f64);
        aliases.map(|alias| self.spectrum.one_sided((alias - alias.round()).abs())).sum()
    }
}

fn storms(inputs: &Inputs) -> Result<Output, Failure> {
    let (windows, stride) = (inputs.count("windows")?, inputs.count("stride")?);
    if !(HOUR / 2).is_multiple_of(stride) {
        return Err(format!("`stride` is {stride}, which does not divide half an hour").into());
    }
    let half = HOUR / 2 / stride;
    let limit = skewness_limit(HOUR, inputs.number("significance")?)?;
    // The spare hour keeps the last window from wrapping round to the first.
    let grid = Grid::new(stride as f64, (windows + 3) * half)?;
    let synthesizer =
        Synthesizer::new(&Thinned { spectrum: spectrum(inputs)?, stride }, grid)?.gaussian();

    let mut stream = Stream::new(SEED);
    let storm = |_| {
        let record = synthesizer.series(&mut stream)?;
        let hours = record.windows(2 * half).step_by(half).take(windows).map(Moments::of);
        let hours = hours.collect::<Result<Vec<_>, _>>()?;
        let among =
            |part: fn(&Moments) -> f64| Moments::of(&hours.iter().map(part).collect::<Vec<_>>());
        let (skewness, kurtosis) = (among(|hour| hour.skewness)?, among(|hour| hour.kurtosis)?);
        let rejected = hours.iter().filter(|hour| hour.skewness.abs() > limit).count();
        Ok([rejected as f64, skewness.mean, skewness.std_dev(), kurtosis.mean, kurtosis.std_dev()])
    };
    let runs = (0..inputs.count("storms")?).map(storm).collect::<Result<Vec<_>, DomainError>>()?;
    let names = ["rejected", "mean_skewness", "sd_skewness", "mean_kurtosis", "sd_kurtosis"];
    Ok(Output::new().table("runs", columns(names, &runs)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_keeps_the_variance() {
        let spectrum = Poseidon::new(2.0, 0.02).unwrap();
        let thinned = Thinned { spectrum, stride: 6 }.moment(0, 0.0, 1.0 / 12.0).unwrap();
        approx::assert_relative_eq!(thinned, spectrum.moment(0, 0.0, 0.5).unwrap(), epsilon = 1e-9);
    }
}
