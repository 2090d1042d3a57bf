//! What is found in a block, and what the papers predict for it.

use crate::DomainError;
use crate::analysis::bands::{Band, ModelFit};
use crate::wind::spectra::Site;

/// The statistics of the wind along its mean direction. One that the block is too short or too odd
/// for is `None`.
///
/// Maxima, eddies, the spectrum and the test for autocorrelated samples depend on the order of the
/// samples, and come from the longest unbroken stretch.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Statistics {
    /// The time from the record's start to the block's (s).
    pub start: f64,
    /// The block's length, gaps included (s).
    pub duration: f64,
    /// How many samples were measured.
    pub samples: usize,
    /// How many are missing.
    pub missing: u64,
    /// How many of the missing ones were filled in.
    pub filled: usize,
    /// The number of unbroken stretches after that.
    pub stretches: usize,
    /// The mean speed (m/s); of components, the length of their mean vector.
    pub mean_speed: Option<f64>,
    /// The mean of `√(u² + v²)` (m/s).
    pub mean_horizontal_speed: Option<f64>,
    /// Where the wind comes from (degrees from north).
    pub direction: Option<f64>,
    /// The standard deviation (m/s).
    pub std_dev: Option<f64>,
    /// The standard deviation over the mean.
    pub intensity: Option<f64>,
    /// The skewness; a Gaussian's is 0.
    pub skewness: Option<f64>,
    /// The kurtosis; a Gaussian's is 3.
    pub kurtosis: Option<f64>,
    /// The size of skewness that independent Gaussian samples exceed in 5% of blocks.
    pub skewness_limit: Option<f64>,
    /// The same for Gaussian samples with the block's autocorrelation.
    pub skewness_limit_autocorrelated: Option<f64>,
    /// Whether the skewness is beyond `skewness_limit`.
    pub gaussian_rejected: Option<bool>,
    /// Whether it is beyond `skewness_limit_autocorrelated`.
    pub gaussian_rejected_autocorrelated: Option<bool>,
    /// The greatest gust over the mean speed. No gust spans a gap.
    pub gust_factor: Option<f64>,
    /// Cartwright and Longuet-Higgins's band-width, from 0 to 1, by the spectrum's moments.
    pub bandwidth: Option<f64>,
    /// The same by counting maxima.
    pub counted_bandwidth: Option<f64>,
    /// The mean of the highest third of the maxima, in standard deviations above the mean.
    pub highest_third: Option<f64>,
    /// The same of the highest tenth.
    pub highest_tenth: Option<f64>,
    /// The integral length scale (m).
    pub eddy_size: Option<f64>,
    /// The eddy size by Panofsky's rule (m).
    pub panofsky_eddy_size: Option<f64>,
    /// The frequency of the [`Band`] in which `f S(f)` is greatest (Hz).
    pub peak_frequency: Option<f64>,
    /// The along-wind model whose shape follows the spectrum best.
    pub best_spectrum: Option<ModelFit>,
    /// The friction velocity (m/s), from three components.
    pub friction_velocity: Option<f64>,
    /// The mean speed at 10 m (m/s), by the neutral logarithmic law with that friction velocity.
    pub speed_10m: Option<f64>,
    /// The drag coefficient at 10 m, by the same law.
    pub drag_coefficient: Option<f64>,
    /// How many values despiking replaced, over all components.
    pub spikes: Option<usize>,
    /// How many samples remain over six standard deviations from the mean.
    pub outliers: usize,
    /// The trend that was removed (m/s²).
    pub trend: Option<f64>,
    /// The root mean square of the platform's motion that was removed (m/s).
    pub motion_removed: Option<f64>,
    /// What the papers predict.
    pub predicted: Prediction,
    /// Why the analysis stopped short, if it did.
    pub failure: Option<DomainError>,
    /// What figures of the block need, if the options ask for it and there is a spectrum.
    pub detail: Option<Box<Detail>>,
}

/// What the POSEIDON paper predicts from the mean speed and the height, unless a field says otherwise.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// The standard deviation over the mean (eqs. 6 and 12).
    pub intensity: Option<f64>,
    /// The same by Davenport, with a drag coefficient of 0.0025.
    pub davenport_intensity: Option<f64>,
    /// The greatest gust over the mean speed (eq. 19).
    pub gust_factor: Option<f64>,
    /// The same from the measured standard deviation and spectral peak.
    pub gust_factor_from_spectrum: Option<f64>,
    /// The mean of the highest third of the maxima in standard deviations, from the measured
    /// band-width.
    pub highest_third: Option<f64>,
    /// The same of the highest tenth.
    pub highest_tenth: Option<f64>,
    /// The integral length scale (m).
    pub eddy_size: Option<f64>,
    /// The frequency at which `f S(f)` is greatest (Hz).
    pub peak_frequency: Option<f64>,
    /// The drag coefficient at 10 m, for the block's `speed_10m`.
    pub drag_coefficient: Option<f64>,
}

/// The longest unbroken stretch of a block, and its spectrum.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Detail {
    /// The wind along its mean direction (m/s), once cleaned and filled.
    pub speeds: Vec<f64>,
    /// Their spectrum, up to half the Nyquist frequency.
    pub bands: Vec<Band>,
    /// The site that the models are for; none if the mean is not positive.
    pub site: Option<Site>,
    /// The along-wind models, the best shape first.
    pub models: Vec<ModelFit>,
}
