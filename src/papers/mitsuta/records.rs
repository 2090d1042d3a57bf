//! The paper's method on Gaussian records of a known, smooth spectrum.

use std::f64::consts::PI;
use std::ops::Range;

use crate::DomainError;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::numerics::{quantile, regression};
use crate::papers::ensemble::{columns, runs, summarised};
use crate::signal::lag_window::{self, HAMMING};
use crate::signal::tukey::{self, Mean};
use crate::signal::{Moments, cup};
use crate::wind::spectra::Spectrum;
use crate::wind::synthesis::{Grid, Synthesizer};

/// The spectrum is flat below this frequency (Hz).
const CORNER: f64 = 1.0 / 80.0;
/// The paper fits its slope from this frequency (Hz) upwards.
const FITTED_FROM: f64 = 1.0 / 20.0;
/// The lines that the false peak at zero frequency covers.
const SPOILT_LINES: usize = 2;
/// The ratio that the paper calls significant.
const SIGNIFICANT: f64 = 2.0;
/// The runs that the paper's fig. 6 averages.
const AVERAGED: usize = 4;
/// The moving average spans three lines, so estimates this many lines apart share none.
const INDEPENDENT_LINES: usize = 3;
/// The columns of the table `runs`.
const COLUMNS: [&str; 11] = [
    "slope_of_one",
    "slope_of_four",
    "zero_kept",
    "zero_removed",
    "peak_kept",
    "peak_removed",
    "negative_kept",
    "negative_removed",
    "slope_of_one_kept",
    "pairs_kept",
    "pairs_removed",
];

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("mitsuta/records", file!(), records);
}

/// A power law as a cup shows it in readings at `rate`, with `folds` aliases from either side.
#[derive(Debug)]
struct CupSpectrum {
    level: f64,
    slope: f64,
    rate: f64,
    folds: i32,
    distance_constant: f64,
    speed: f64,
    /// The time (s) over which each reading is averaged; 0 for an instantaneous one.
    averaged: f64,
}

impl Spectrum for CupSpectrum {
    fn one_sided(&self, frequency: f64) -> f64 {
        let shown = |fold: i32| {
            let frequency = (frequency + f64::from(fold) * self.rate).abs().max(CORNER);
            let gain = cup::gain(self.distance_constant, self.speed, frequency.recip());
            let gain = gain.unwrap_or(f64::NAN) * gain_of_mean(frequency, self.averaged);
            frequency.powf(-self.slope) * gain.powi(2)
        };
        self.level * (-self.folds..=self.folds).map(shown).sum::<f64>()
    }
}

/// The share of a sinusoid's amplitude that is left in its running mean over `duration` (s).
fn gain_of_mean(frequency: f64, duration: f64) -> f64 {
    let angle = PI * frequency * duration;
    if angle == 0.0 { 1.0 } else { angle.sin() / angle }
}

/// Tukey's method with a choice of weights for eq. 3, which our copy has lost.
struct Method {
    lags: usize,
    step: f64,
    /// The weight of each neighbouring line in the moving average.
    smoothing: f64,
}

impl Method {
    fn density(&self, record: &[f64], mean: Mean) -> Result<Vec<f64>, DomainError> {
        let width = tukey::band_width(self.lags, self.step)?;
        let powers = tukey::line_powers(&tukey::serial_products(record, self.lags, mean)?)?;
        let mut raw: Vec<f64> = powers.iter().map(|power| power / width).collect();
        // The two end lines stand for half a band each.
        raw[0] *= 2.0;
        raw[self.lags] *= 2.0;
        Ok(lag_window::smooth(&raw, self.smoothing))
    }
}

fn records(inputs: &Inputs) -> Result<Output, Failure> {
    let (samples, lags, step) =
        (inputs.count("samples")?, inputs.count("lags")?, inputs.number("step")?);
    let (rate, speed) = (step.recip(), inputs.number("mean")?);
    let optional = |name, default| if inputs.has(name) { inputs.number(name) } else { Ok(default) };
    let method = Method { lags, step, smoothing: optional("smoothing", HAMMING)? };
    let mut spectrum = CupSpectrum {
        level: 1.0,
        slope: inputs.number("slope")?,
        rate,
        folds: inputs.count("folds")?.try_into()?,
        distance_constant: inputs.number("cup")?,
        speed,
        averaged: optional("averaged", 0.0)?,
    };
    // Records are cut from a longer one, so that their ends do not join up.
    let grid = Grid::new(step, AVERAGED * samples)?;
    spectrum.level =
        inputs.number("deviation")?.powi(2) / Synthesizer::new(&spectrum, grid)?.variance();
    let synthesizer = Synthesizer::new(&spectrum, grid)?.gaussian();
    let frequency: Vec<f64> = (0..=lags).map(|h| h as f64 * rate / (2 * lags) as f64).collect();
    let truth: Vec<f64> = frequency.iter().map(|&n| spectrum.one_sided(n)).collect();

    let runs = runs(inputs, |stream| {
        let wind: Vec<f64> = synthesizer.series(stream)?.iter().map(|gust| speed + gust).collect();
        let estimate = |record| method.density(record, Mean::Kept);
        let all = wind.chunks(samples).map(estimate).collect::<Result<Vec<_>, DomainError>>()?;
        let summed: Vec<f64> = (0..=lags).map(|h| all.iter().map(|one| one[h]).sum()).collect();
        let (kept, removed) = (&all[0], &method.density(&wind[..samples], Mean::RemovedAtEachLag)?);
        let ratios: [Vec<f64>; 2] = [kept, removed]
            .map(|density| density.iter().zip(&truth).map(|(own, truth)| own / truth).collect());
        let negative = |density: &[f64]| f64::from(density.iter().any(|&value| value < 0.0));
        let row = [
            exponent(&frequency, removed)?,
            exponent(&frequency, &summed)?,
            kept[0] / truth[0],
            removed[0] / truth[0],
            f64::from(has_peak(kept)),
            f64::from(has_peak(removed)),
            negative(kept),
            negative(removed),
            // With the mean kept, a steep spectrum can leave too few positive estimates for a line.
            // Such a record counts as flat, since it cannot show that the spectrum is steep.
            exponent(&frequency, kept).unwrap_or(0.0),
            significant_pairs(&ratios[0][fitted_lines(&frequency)]),
            significant_pairs(&ratios[1][fitted_lines(&frequency)]),
        ];
        Ok(Run { row, ratios })
    })?;
    summarised(&runs, |runs| summary(&frequency, runs))
}

struct Run {
    /// Its row of the table `runs`.
    row: [f64; COLUMNS.len()],
    /// For the mean kept and removed: each line's estimate over the truth.
    ratios: [Vec<f64>; 2],
}

fn summary(frequency: &[f64], runs: &[Run]) -> Result<Output, Failure> {
    let lags = frequency.len() - 1;
    let [all_kept, all_removed]: &[Vec<Vec<f64>>; 2] = &[0, 1].map(|mean| {
        (0..=lags).map(|line| runs.iter().map(|run| run.ratios[mean][line]).collect()).collect()
    });
    let [kept, removed] = [all_kept, all_removed].map(|lines| &lines[SPOILT_LINES..lags]);
    let kept_upper = &all_kept[lags / 2..lags];
    let point = |lines: &[Vec<f64>], below| -> Result<Vec<f64>, DomainError> {
        lines.iter().map(|line| quantile(line, below)).collect()
    };
    let lines = [
        ("n", frequency[SPOILT_LINES..lags].to_vec()),
        ("kept_low", point(kept, 0.05)?),
        ("kept_high", point(kept, 0.95)?),
        ("removed_low", point(removed, 0.05)?),
        ("removed_high", point(removed, 0.95)?),
    ];
    Ok(Output::new()
        .number("freedom_kept", freedom(kept)?)
        .number("freedom_kept_fitted", freedom(&all_kept[fitted_lines(frequency)])?)
        .number("freedom_kept_upper", freedom(kept_upper)?)
        .number("freedom_removed", freedom(removed)?)
        .table("runs", columns(COLUMNS, &runs.iter().map(|run| run.row).collect::<Vec<_>>()))
        .table("lines", lines))
}

/// The lines to which the paper fits its slope, but for the last, which has half the degrees of freedom.
fn fitted_lines(frequency: &[f64]) -> Range<usize> {
    let last = frequency.len() - 1;
    frequency.partition_point(|&n| n < FITTED_FROM).min(last)..last
}

/// Of the ordered pairs of independent lines, the share in which the first is significantly above the second.
fn significant_pairs(ratios: &[f64]) -> f64 {
    let (mut pairs, mut significant) = (0_u32, 0_u32);
    for (i, &peak) in ratios.iter().enumerate() {
        for (j, &trough) in ratios.iter().enumerate() {
            if i.abs_diff(j) >= INDEPENDENT_LINES {
                pairs += 1;
                significant += u32::from(peak > SIGNIFICANT * trough.max(0.0));
            }
        }
    }
    f64::from(significant) / f64::from(pairs.max(1))
}

/// `h` of eq. 5, from the positive estimates.
fn exponent(frequency: &[f64], density: &[f64]) -> Result<f64, DomainError> {
    let points =
        frequency.iter().zip(density).filter(|&(&n, &value)| n >= FITTED_FROM && value > 0.0);
    let (x, y): (Vec<f64>, Vec<f64>) = points.map(|(n, value)| (n.ln(), value.ln())).unzip();
    Ok(-regression::line(&x, &y)?.parameters[1].value)
}

/// Whether an estimate stands significantly above two neighbouring ones at lower frequencies.
fn has_peak(density: &[f64]) -> bool {
    let mut trough = f64::INFINITY;
    density[SPOILT_LINES..].array_windows().any(|&[first, second, later]| {
        trough = trough.min(first.max(second));
        later > SIGNIFICANT * trough.max(0.0)
    })
}

/// The degrees of freedom of a chi-square variable that scatters as these estimates do.
fn freedom(lines: &[Vec<f64>]) -> Result<f64, DomainError> {
    let Moments { mean, variance, .. } = Moments::of(&lines.concat())?;
    Ok(2.0 * mean * mean / variance)
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn a_peak_needs_a_trough_of_two_lines_before_it() {
        assert!(has_peak(&[99.0, 9.0, 5.0, 1.0, 1.4, 2.0, 2.9]));
        assert!(!has_peak(&[99.0, 9.0, 5.0, 1.0, 1.5, 2.0, 2.9]));
        assert!(!has_peak(&[0.1, 0.1, 5.0, 4.0, 0.1, 3.0, 2.0]));
    }

    #[test]
    fn only_pairs_of_independent_lines_count() {
        // The pairs are lines 0 and 3, 0 and 4, and 1 and 4, each in both orders.
        assert_relative_eq!(significant_pairs(&[1.0, 1.1, 9.0, 1.5, 2.1]), 1.0 / 6.0);
        assert_relative_eq!(significant_pairs(&[1.0, 9.0]), 0.0);
    }

    #[test]
    fn the_gain_of_a_mean_is_the_mean_of_a_cosine_about_its_crest() {
        let (frequency, duration) = (0.2, 2.0);
        let time = |slice: i32| duration * ((f64::from(slice) + 0.5) / 1000.0 - 0.5);
        let sum: f64 = (0..1000).map(|slice| (2.0 * PI * frequency * time(slice)).cos()).sum();
        assert_relative_eq!(gain_of_mean(frequency, duration), sum / 1000.0, max_relative = 1e-6);
        assert_relative_eq!(gain_of_mean(frequency, 0.0), 1.0);
    }

    #[test]
    fn hamming_weights_give_the_spectrum_of_the_library() {
        let record: Vec<f64> = (0..60).map(|i| 5.0 + f64::from(i * i).sin()).collect();
        let method = Method { lags: 10, step: 2.0, smoothing: HAMMING };
        let expected = tukey::spectrum_with(&record, 0.5, 10, Mean::Kept).unwrap().density;
        assert_relative_eq!(method.density(&record, Mean::Kept).unwrap()[..], expected[..]);
    }
}
