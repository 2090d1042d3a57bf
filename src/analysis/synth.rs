//! A seeded wind record with a model spectrum: `seawind synth`.
//!
//! ```
//! use seawind::analysis::synth::{self, Options};
//! use seawind::wind::spectra::Model;
//!
//! // Ten minutes of a 15 m/s wind at 10 Hz, at three points across it.
//! let mut options = Options::new(Model::Poseidon, 15.0, 600.0, 0.1);
//! options.offsets = vec![0.0, 5.0, 10.0];
//! let wind = synth::generate(&options)?;
//! assert_eq!((wind.series.len(), wind.time.len(), wind.time[3]), (3, 6000, 0.3));
//! assert_eq!(wind, synth::generate(&options)?);
//! # Ok::<(), seawind::DomainError>(())
//! ```

use super::average::mean;
use crate::DomainError;
use crate::numerics::random::Stream;
use crate::wind::REFERENCE_HEIGHT;
use crate::wind::coherence::Component;
use crate::wind::spectra::{Model, Site};
use crate::wind::synthesis::{Coherence, Grid, MAX_SAMPLES, Synthesizer};

/// How the points lie, and how the wind at one is related to that at another.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Relation {
    /// Across the wind, with Cramer's coherence.
    Lateral {
        /// Cramer's constant.
        decay: f64,
    },
    /// Up a mast, with Naito's coherence and phase. The mean follows a 1/7 power law.
    Vertical,
    /// At one height and unrelated, as Kiyomiya's segments.
    Independent,
}

/// The wind to generate.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The spectrum.
    pub spectrum: Model,
    /// The mean speed at 10 m (m/s).
    pub speed: f64,
    /// The length of the record (s).
    pub duration: f64,
    /// The time between samples (s).
    pub step: f64,
    /// The same seed gives the same record on every machine; by default 1.
    pub seed: u64,
    /// The height of the record, or the one that a mast's offsets count from (m); by default 10.
    pub height: f64,
    /// The drag coefficient of the surface at 10 m; by default that of [`Site::new`].
    pub drag: Option<f64>,
    /// The place of each point along their line (m); by default one point, at 0.
    pub offsets: Vec<f64>,
    /// How the points are related; by default laterally, with a constant of 7.
    pub relation: Relation,
}

impl Options {
    /// For a mean `speed` at 10 m (m/s), over `duration` (s) with a sample every `step` (s).
    pub fn new(spectrum: Model, speed: f64, duration: f64, step: f64) -> Self {
        Self {
            spectrum,
            speed,
            duration,
            step,
            seed: 1,
            height: REFERENCE_HEIGHT,
            drag: None,
            offsets: vec![0.0],
            relation: Relation::Lateral { decay: 7.0 },
        }
    }

    /// The number of samples at each point, unless it is too few or too many.
    pub(crate) fn samples(&self) -> Result<usize, DomainError> {
        let samples = (self.duration / self.step).round();
        if samples >= 3.0 && samples * self.offsets.len() as f64 <= MAX_SAMPLES as f64 {
            return Ok(samples as usize);
        }
        let requirement = format!("at least 3, and at most {MAX_SAMPLES} over all points");
        Err(DomainError::out_of_range("the number of samples a point", samples, requirement))
    }
}

/// A generated record.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Wind {
    /// The time of each sample (s), from 0.
    pub time: Vec<f64>,
    /// The wind at each point (m/s). It has no mean if the spectrum is of the vertical wind.
    pub series: Vec<Vec<f64>>,
    /// The height of each point (m).
    pub heights: Vec<f64>,
    /// The mean wind speed at each point (m/s).
    pub mean_speeds: Vec<f64>,
    /// The variance that the first point's series is drawn with (m²/s²). It lacks what is slower
    /// than the duration or faster than two steps.
    pub variance: f64,
    /// The whole variance of the spectrum there (m²/s²).
    pub spectrum_variance: f64,
}

/// Generates the record.
///
/// # Errors
/// [`DomainError`] unless speed, step, drag and every height are positive, Cramer's constant is
/// not negative, and there are a point or more, three samples or more at each, and at most
/// [`MAX_SAMPLES`] in all.
pub fn generate(options: &Options) -> Result<Wind, DomainError> {
    let Options { spectrum: model, step, relation, .. } = *options;
    let (samples, points) = (options.samples()?, options.offsets.len());
    if points == 0 {
        return Err(DomainError::degenerate("there is no point to generate the wind at"));
    }
    let positions: Vec<f64> = options.offsets.iter().map(|place| options.height + place).collect();
    // Points at one height share a spectrum and a mean.
    let heights = if relation == Relation::Vertical { &positions[..] } else { &[options.height] };
    let (mut spectra, mut speeds) = (Vec::new(), Vec::new());
    for &height in heights {
        let mut site = Site::new(options.speed, height);
        site.drag = options.drag.unwrap_or(site.drag);
        spectra.push(model.at(&site)?);
        speeds.push(site.speed()?);
    }
    let speed = mean(speeds.iter().copied()).unwrap_or(options.speed);
    let component = if model.is_vertical() { Component::Vertical } else { Component::Along };
    let coherence = match relation {
        Relation::Lateral { decay } => Coherence::Lateral { decay, speed },
        Relation::Vertical => Coherence::Vertical { component, speed },
        Relation::Independent => Coherence::Independent,
    };
    let spectra: Vec<_> = spectra.iter().map(|spectrum| &**spectrum).collect();
    let synthesizer = Synthesizer::per_point(&spectra, Grid::new(step, samples)?)?;
    let mut series = synthesizer.line(&positions, coherence, &mut Stream::new(options.seed))?;
    let at_each_point = |values: &[f64]| values.iter().copied().cycle().take(points).collect();
    let mean_speeds: Vec<f64> = at_each_point(&speeds);
    if !model.is_vertical() {
        for (series, speed) in series.iter_mut().zip(&mean_speeds) {
            series.iter_mut().for_each(|value| *value += speed);
        }
    }
    Ok(Wind {
        time: times(samples, step),
        series,
        heights: at_each_point(heights),
        mean_speeds,
        variance: synthesizer.variance(),
        spectrum_variance: spectra[0].variance()?,
    })
}

/// Rounding to the step's own decimals keeps 3 × 0.1 from becoming 0.30000000000000004.
fn times(samples: usize, step: f64) -> Vec<f64> {
    let decimals = step.to_string().split('.').nth(1).map_or(0, str::len);
    let scale = 10_f64.powi(decimals.min(15) as i32);
    (0..samples).map(|n| (n as f64 * step * scale).round() / scale).collect()
}
