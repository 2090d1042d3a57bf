//! The power spectrum of one series, beside model spectra: `seawind spectrum`.
//!
//! ```
//! use seawind::analysis::{spectrum, synth};
//! use seawind::wind::spectra::Model;
//!
//! let wind = synth::generate(&synth::Options::new(Model::Davenport, 15.0, 7200.0, 0.5))?;
//! let found = spectrum::estimate(&wind.series[0], 2.0, &spectrum::Options::default())?;
//! let best = found.models[0].fit;
//! assert!(best.model == Model::Davenport && (best.level - 1.0).abs() < 0.1);
//! # Ok::<(), seawind::DomainError>(())
//! ```

use super::bands::{self, Bands, ModelFit, segment_for};
use crate::DomainError;
use crate::signal::burg::{self, Criterion};
use crate::signal::{Estimate, Limits, Spread, Welch, Window, blackman_tukey, tukey};
use crate::wind::REFERENCE_HEIGHT;
use crate::wind::spectra::{Model, Site};

/// The confidence level of every limit.
pub(super) const CONFIDENCE: f64 = 0.95;

/// An estimator. A setting that is `None` is chosen from the record.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Overlapping segments, as SciPy has it.
    Welch {
        /// Samples in a segment; by default a power of two near an eighth of the record.
        segment: Option<usize>,
        /// The taper of a segment.
        window: Window,
    },
    /// Lagged products, as Mitsuta prints it.
    Tukey {
        /// The longest lag (samples); by default a tenth of the record, up to 4096.
        lags: Option<usize>,
    },
    /// Lagged products with prewhitening, as in Kiyomiya's appendix B.
    BlackmanTukey {
        /// The longest lag (samples); by default a tenth of the record, up to 4096.
        lags: Option<usize>,
    },
    /// An autoregressive model, as in the POSEIDON paper.
    Burg {
        /// The order; by default the best up to 256.
        order: Option<usize>,
        /// What the best order minimises.
        criterion: Criterion,
    },
}

/// How a spectrum is estimated, and what it is compared with.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The estimator; by default Welch's, with a Hann window.
    pub method: Method,
    /// The model spectra to compare with; by default all the along-wind ones.
    pub models: Vec<Model>,
    /// The height of the instrument (m), for the models; by default 10.
    pub height: f64,
    /// The mean wind speed there (m/s). By default it is the mean of the samples, if that exceeds
    /// their standard deviation, as it does along the wind.
    pub speed: Option<f64>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Welch { segment: None, window: Window::Hann },
            models: bands::along_wind_models(),
            height: REFERENCE_HEIGHT,
            speed: None,
        }
    }
}

/// A measured spectrum.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Spectrum {
    /// The estimator, with every setting as it was used.
    pub method: Method,
    /// The one-sided density at each frequency.
    pub estimate: Estimate,
    /// The 95% limits of each density, where theory gives any.
    pub limits: Vec<Option<Limits>>,
    /// The frequency (Hz) of the [`Band`](super::Band) in which `f S(f)` is greatest.
    pub peak_frequency: Option<f64>,
    /// The mean wind speed (m/s) that the models are for, if one is known.
    pub speed: Option<f64>,
    /// The models, the best shape first. There are none without a speed, or with too few frequencies.
    pub models: Vec<ModelSpectrum>,
}

/// A model beside a measured spectrum.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ModelSpectrum {
    /// How well it fits. That is judged on Welch's estimate, whatever the method.
    pub fit: ModelFit,
    /// Its own density (m²/s² per Hz) at each frequency of the estimate, not scaled by the level.
    pub density: Vec<f64>,
}

/// The spectrum of `samples` taken at `rate` (Hz), with no gaps.
///
/// # Errors
/// [`DomainError`] if the samples are constant, not finite or too few for the method, or if the
/// rate, or the height or speed of the models, is not positive.
pub fn estimate(samples: &[f64], rate: f64, options: &Options) -> Result<Spectrum, DomainError> {
    let (estimate, method) = apply(options.method, samples, rate)?;
    let finest = || bands::finest_spectrum(samples, rate);
    compare(estimate, method, &Spread::of(samples), finest, options)
}

/// Sets `estimate` beside the models, which are ranked by the `finest` spectrum.
pub(super) fn compare(
    estimate: Estimate,
    method: Method,
    spread: &Spread,
    finest: impl FnOnce() -> Option<Estimate>,
    options: &Options,
) -> Result<Spectrum, DomainError> {
    let speed = options.speed.or((spread.mean > spread.std_dev()).then_some(spread.mean));
    let mut models = Vec::new();
    if let Some(speed) = speed {
        let site = Site::measured(speed, options.height)?;
        let finest = finest();
        for fit in finest.iter().flat_map(|finest| Bands::of(finest).fits(&options.models, &site)) {
            let model = fit.model.at(&site)?;
            let density = estimate.frequency.iter().map(|&f| model.one_sided(f)).collect();
            models.push(ModelSpectrum { fit, density });
        }
    }
    let (limits, peak_frequency) = (estimate.limits(CONFIDENCE)?, Bands::of(&estimate).peak());
    Ok(Spectrum { method, estimate, limits, peak_frequency, speed, models })
}

/// The estimate, and the method with its settings filled in.
fn apply(
    mut method: Method,
    samples: &[f64],
    rate: f64,
) -> Result<(Estimate, Method), DomainError> {
    let length = samples.len();
    let usual_lags = (length / 10).clamp(2, 4096);
    let estimate = match &mut method {
        Method::Welch { segment, window } => {
            // An eighth of a short record would resolve next to nothing.
            let usual = segment_for(length, 8).max(length.min(256));
            Welch::new(*segment.get_or_insert(usual)).window(*window).spectrum(samples, rate)?
        }
        Method::Tukey { lags } => tukey::spectrum(samples, rate, *lags.get_or_insert(usual_lags))?,
        Method::BlackmanTukey { lags } => {
            blackman_tukey::spectrum(samples, rate, *lags.get_or_insert(usual_lags))?
        }
        Method::Burg { order, criterion } => {
            let model = match *order {
                Some(order) => burg::Model::fit(samples, order)?,
                None => burg::Model::select(samples, (length / 4).min(256), *criterion)?,
            };
            *order = Some(model.order());
            model.spectrum(rate, segment_for(length, 2).clamp(256, 8192))?
        }
    };
    Ok((estimate, method))
}
