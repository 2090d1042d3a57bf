//! A measured spectrum in bands of frequency, and the model spectra that follow it.

use std::ops::Range;

use super::average::mean;
use crate::signal::{Estimate, Welch};
use crate::sorting;
use crate::wind::spectra::{Model, Site, Spectrum};

/// Each band of frequency ends this many times higher than it starts: six to a decade.
const BAND_RATIO: f64 = 1.468;
/// The scatter, in logarithm, that even the right model is allowed. Without it the many high
/// frequencies, where all models have one slope, would outweigh the rest.
const MODEL_SCATTER: f64 = 0.1;
/// Fewer bands than this cannot tell one shape from another.
const FEWEST_BANDS: usize = 4;
/// The longest segment that is chosen by default.
pub(super) const MAX_DEFAULT_SEGMENT: usize = 1 << 16;

/// A spectrum's mean over a sixth of a decade of frequency.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// The mean frequency (Hz).
    pub frequency: f64,
    /// The mean one-sided density (m²/s² per Hz).
    pub density: f64,
}

/// How well a model's shape follows a measured spectrum, up to half the Nyquist frequency.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct ModelFit {
    /// The model.
    pub model: Model,
    /// The measured density over the model's.
    pub level: f64,
    /// The root mean square of the natural logarithm of that ratio, about `level`.
    pub misfit: f64,
}

/// The largest power of two that `samples` hold `times` over, from 4 to 65,536.
pub(super) fn segment_for(samples: usize, times: usize) -> usize {
    1 << (samples / times).clamp(4, MAX_DEFAULT_SEGMENT).ilog2()
}

/// The estimate that ranks the models, whichever one is shown. Few lags or a low order would
/// flatten the low frequencies, where the models differ.
pub(super) fn finest_spectrum(samples: &[f64], rate: f64) -> Option<Estimate> {
    Welch::new(segment_for(samples.len(), 2)).spectrum(samples, rate).ok()
}

pub(super) fn along_wind_models() -> Vec<Model> {
    Model::ALL.iter().copied().filter(|model| !model.is_vertical()).collect()
}

/// A spectrum cut into bands that are even in the logarithm of frequency.
pub(super) struct Bands<'a> {
    estimate: &'a Estimate,
    /// The indices of the estimate's frequencies in each band.
    lines: Vec<Range<usize>>,
}

/// One band's logarithm of measured over model, and its weight in the fit.
struct Residual {
    log_ratio: f64,
    weight: f64,
}

impl<'a> Bands<'a> {
    /// Leaves out the two lowest frequencies, which removing the mean depletes, and the upper half,
    /// which aliasing inflates.
    pub(super) fn of(estimate: &'a Estimate) -> Self {
        let (mut lines, mut from, end) = (Vec::new(), 2, estimate.frequency.len() / 2);
        while from + 2 <= end {
            let to = ((from as f64 * BAND_RATIO) as usize).clamp(from + 2, end);
            lines.push(from..to);
            from = to;
        }
        Self { estimate, lines }
    }

    pub(super) fn means(&self) -> impl Iterator<Item = Band> {
        self.lines.iter().map(|lines| Band {
            frequency: average(&self.estimate.frequency, lines),
            density: average(&self.estimate.density, lines),
        })
    }

    /// The frequency (Hz) of the band in which `f S(f)` is greatest.
    pub(super) fn peak(&self) -> Option<f64> {
        let energy = |band: &Band| band.frequency * band.density;
        self.means().max_by(|a, b| energy(a).total_cmp(&energy(b))).map(|band| band.frequency)
    }

    /// The fit of each model at `site`, the best first.
    pub(super) fn fits(&self, models: &[Model], site: &Site) -> Vec<ModelFit> {
        let mut fits: Vec<_> = models.iter().filter_map(|&model| self.fit(model, site)).collect();
        sorting::sort_by(&mut fits, |a, b| a.misfit.total_cmp(&b.misfit));
        fits
    }

    /// Weighted least squares in the logarithm, where a model's level is a constant to add.
    fn fit(&self, model: Model, site: &Site) -> Option<ModelFit> {
        let spectrum = model.at(site).ok()?;
        let residuals: Vec<Residual> =
            self.lines.iter().filter_map(|lines| self.residual(&*spectrum, lines)).collect();
        let total: f64 = residuals.iter().map(|band| band.weight).sum();
        let level = residuals.iter().map(|band| band.log_ratio * band.weight).sum::<f64>() / total;
        let squares: f64 =
            residuals.iter().map(|band| (band.log_ratio - level).powi(2) * band.weight).sum();
        let fit = ModelFit { model, level: level.exp(), misfit: (squares / total).sqrt() };
        (residuals.len() >= FEWEST_BANDS).then_some(fit)
    }

    fn residual(&self, model: &dyn Spectrum, lines: &Range<usize>) -> Option<Residual> {
        let Estimate { frequency, density, degrees_of_freedom, .. } = self.estimate;
        // A model is smooth, so a few of a wide band's frequencies give its mean.
        let stride = lines.len().div_ceil(16);
        let some = frequency[lines.clone()].iter().skip(stride / 2).step_by(stride);
        let log_ratio = (average(density, lines) / mean(some.map(|&f| model.one_sided(f)))?).ln();
        // Neighbouring estimates are correlated, so only about half of them are independent.
        let freedom = degrees_of_freedom[lines.clone()].iter().sum::<f64>().max(1.0) / 2.0;
        // The logarithm of a χ² estimate with ν degrees of freedom has a variance near 2 / ν.
        let weight = 1.0 / (2.0 / freedom + MODEL_SCATTER.powi(2));
        log_ratio.is_finite().then_some(Residual { log_ratio, weight })
    }
}

fn average(values: &[f64], lines: &Range<usize>) -> f64 {
    values[lines.clone()].iter().sum::<f64>() / lines.len() as f64
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn a_scaled_model_is_fitted_by_itself_at_that_level() {
        let site = Site::new(15.0, 10.0);
        let ramp: Vec<f64> = (0..8192).map(f64::from).collect();
        let mut estimate = Welch::new(4096).spectrum(&ramp, 2.0).unwrap();
        for &model in &along_wind_models() {
            let spectrum = model.at(&site).unwrap();
            estimate.density =
                estimate.frequency.iter().map(|&f| 3.0 * spectrum.one_sided(f)).collect();
            let bands = Bands::of(&estimate);
            let best = bands.fits(Model::ALL, &site)[0];
            assert!(best.model == model && best.misfit < 0.02, "{model}: {best:?}");
            assert_relative_eq!(best.level, 3.0, max_relative = 0.02);
            let peak = bands.peak().unwrap() / spectrum.energy_peak().unwrap();
            assert!((1.0 / BAND_RATIO..BAND_RATIO).contains(&peak), "{model}: {peak}");
        }
    }
}
