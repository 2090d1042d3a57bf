//! How two series vary together, beside Naito's laws: `seawind coherence`.
//!
//! ```
//! use seawind::analysis::{coherence, synth};
//! use seawind::wind::spectra::Model;
//!
//! // Two points on a mast, at 10 m and 14 m.
//! let mut mast = synth::Options::new(Model::Kaimal, 12.0, 7200.0, 0.25);
//! (mast.offsets, mast.relation) = (vec![0.0, 4.0], synth::Relation::Vertical);
//! let wind = synth::generate(&mast)?;
//!
//! let mut options = coherence::Options::default();
//! options.heights = Some([10.0, 14.0]);
//! let found = coherence::estimate(&wind.series[0], &wind.series[1], 4.0, &options)?;
//! let decay = found.naito.unwrap().decay;
//! assert!((decay.constant.unwrap() / decay.published_constant - 1.0).abs() < 0.2);
//! # Ok::<(), seawind::DomainError>(())
//! ```

use super::bands::segment_for;
use super::spectrum::CONFIDENCE;
use crate::DomainError;
use crate::signal::{CrossSpectrum, Decay, Limits, Spread, Welch};
use crate::wind::coherence::{Component, Pair, SimilarityLaw};

/// How the coherence of two series, A and B, is estimated, and what it is compared with.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Samples in a segment. By default it is a power of two near a sixteenth of the record; with
    /// `heights`, up to a quarter if no decay can be fitted otherwise.
    pub segment: Option<usize>,
    /// The heights of A and B (m), to compare with Naito's laws.
    pub heights: Option<[f64; 2]>,
    /// Whose laws to compare with; by default those of the along-wind component.
    pub component: Component,
    /// The mean wind speed (m/s), for those laws. By default it is the mean of the two series, if
    /// they are along the wind and each one's mean exceeds its standard deviation.
    pub speed: Option<f64>,
}

impl Default for Options {
    fn default() -> Self {
        Self { segment: None, heights: None, component: Component::Along, speed: None }
    }
}

/// The measured coherence and phase of two series.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Coherence {
    /// The samples in a segment.
    pub segment: usize,
    /// The squared coherence and the phase at each frequency.
    pub estimate: CrossSpectrum,
    /// The 95% limits of each squared coherence.
    pub coherence_limits: Vec<Limits>,
    /// The 95% limits of each phase (rad), where the coherence is high enough to give any.
    pub phase_limits: Vec<Option<Limits>>,
    /// The squared coherence that unrelated series stay below at 95% of frequencies.
    pub noise_floor: f64,
    /// The fitted decay of the coherence and slope of the phase, or why there are none.
    pub decay: Result<Decay, DomainError>,
    /// Naito's laws, if the heights and a speed are known.
    pub naito: Option<Naito>,
}

/// Naito's laws for a pair of heights.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Naito {
    /// The mean wind speed that they are for (m/s).
    pub mean_speed: f64,
    /// The decay of the squared coherence (his eq. 9).
    pub decay: LawFit,
    /// The phase (his eq. 12).
    pub phase: LawFit,
}

/// One of Naito's laws, and its constant as the record gives it.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct LawFit {
    /// The constant that gives the measured slope, with the published exponent.
    pub constant: Option<f64>,
    /// The published constant.
    pub published_constant: f64,
    /// The published exponent, which one pair of heights cannot fix.
    pub exponent: f64,
    /// The slope against frequency by the published law: in s for the decay, in rad s for the phase.
    pub predicted_slope: f64,
}

/// The coherence of `a` and `b`, taken together at `rate` (Hz) with no gaps. The phase is positive
/// where `b` lags `a`.
///
/// # Errors
/// [`DomainError`] if the series differ in length, are not finite or are too short for two
/// segments; if the two heights are equal; or if the rate, or a height or speed that the laws use,
/// is not positive.
pub fn estimate(
    a: &[f64],
    b: &[f64],
    rate: f64,
    options: &Options,
) -> Result<Coherence, DomainError> {
    let with_segment = |segment| Welch::new(segment).cross_spectrum(a, b, rate);
    choose(with_segment, [a, b].map(Spread::of), options)
}

/// The segments that may be chosen for so many samples, the usual one first.
pub(super) fn candidates(samples: usize) -> [usize; 3] {
    [16, 8, 4].map(|parts| segment_for(samples, parts))
}

/// The coherence of two series with these `spreads`, from their cross-spectrum `with_segment`.
pub(super) fn choose(
    with_segment: impl Fn(usize) -> Result<CrossSpectrum, DomainError>,
    spreads: [Spread; 2],
    options: &Options,
) -> Result<Coherence, DomainError> {
    // Far-apart heights agree only at frequencies that the usual segment is too short for.
    let candidates @ [usual, ..] = candidates(spreads[0].count);
    let can_fit = |&segment: &usize| with_segment(segment).is_ok_and(|c| c.fit_decay().is_ok());
    let fitting = || options.heights.and_then(|_| candidates.into_iter().find(can_fit));
    let segment = options.segment.or_else(fitting).unwrap_or(usual);
    let estimate = with_segment(segment)?;
    let decay = estimate.fit_decay();
    Ok(Coherence {
        segment,
        coherence_limits: estimate.coherence_limits(CONFIDENCE)?,
        phase_limits: estimate.phase_limits(CONFIDENCE)?,
        noise_floor: estimate.noise_floor(CONFIDENCE)?,
        naito: compare(spreads, decay.as_ref().ok(), options)?,
        estimate,
        decay,
    })
}

fn compare(
    [a, b]: [Spread; 2],
    fitted: Option<&Decay>,
    options: &Options,
) -> Result<Option<Naito>, DomainError> {
    let Some([height_a, height_b]) = options.heights else { return Ok(None) };
    if height_a == height_b {
        return Err(DomainError::degenerate("Naito's laws need two different heights"));
    }
    let component = options.component;
    let is_wind = component == Component::Along && [a, b].iter().all(|m| m.mean > m.std_dev());
    let Some(mean_speed) = options.speed.or(is_wind.then_some((a.mean + b.mean) / 2.0)) else {
        return Ok(None);
    };
    let pair = Pair::between(height_a, height_b, mean_speed)?;
    let fit = |law: SimilarityLaw, sign: f64, measured: Option<f64>| {
        let predicted_slope = sign * law.slope(pair);
        LawFit {
            constant: measured.map(|slope| law.constant * slope / predicted_slope),
            published_constant: law.constant,
            exponent: law.exponent,
            predicted_slope,
        }
    };
    // The lower point lags, so the phase is positive if that is B.
    let phase_sign = (height_a - height_b).signum();
    Ok(Some(Naito {
        mean_speed,
        decay: fit(component.decay(), 1.0, fitted.map(|fit| fit.coherence_decay)),
        phase: fit(component.phase(), phase_sign, fitted.map(|fit| fit.phase_slope)),
    }))
}
