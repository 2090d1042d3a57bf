//! Synthetic hours of wind with the paper's spectrum.

use crate::DomainError;
use crate::audit::{Failure, Inputs};
use crate::numerics::random::Stream;
use crate::wind::spectra::Poseidon;
use crate::wind::synthesis::{Bands, Grid, Synthesizer};

/// The length of the paper's records (s), which it samples once a second.
pub(super) const HOUR: usize = 3600;

pub(super) const SEED: u64 = 1;

/// The spectrum of an experiment's `speed`, `intensity` and `peak`.
pub(super) fn spectrum(inputs: &Inputs) -> Result<Poseidon, Failure> {
    let std_dev = inputs.number("intensity")? * inputs.number("speed")?;
    Ok(Poseidon::new(std_dev, inputs.number("peak")?)?)
}

/// Applies `analyse` to each of an experiment's `records`: Gaussian hours of gusts at `rate` samples a
/// second, which hold frequencies up to `cut_off` (Hz).
pub(super) fn each_hour<T>(
    inputs: &Inputs,
    rate: usize,
    cut_off: f64,
    mut analyse: impl FnMut(&[f64]) -> Result<T, DomainError>,
) -> Result<Vec<T>, Failure> {
    // Hours are cut from a longer record, so that they drift and do not end where they began.
    const TOGETHER: usize = 10;
    let seconds = (TOGETHER * HOUR) as f64;
    let count = (cut_off * seconds) as usize - 1;
    let bands = Bands::new([0.0, count as f64 / seconds], count, 1.0)?;
    let grid = Grid::new(1.0 / rate as f64, TOGETHER * HOUR * rate)?.with_bands(bands)?;
    let synthesizer = Synthesizer::new(&spectrum(inputs)?, grid)?.gaussian();

    let (records, mut stream) = (inputs.count("records")?, Stream::new(inputs.seed(SEED)));
    let mut results = Vec::with_capacity(records);
    while results.len() < records {
        for hour in
            synthesizer.series(&mut stream)?.chunks(HOUR * rate).take(records - results.len())
        {
            results.push(analyse(hour)?);
        }
    }
    Ok(results)
}
