//! A wind on the clock of a run, reduced to the two series that load a rigid body.

use super::wind::{Gusts, Source, Wind};
use crate::DomainError;
use crate::error::{finite_record, positive, within};
use crate::floater::load::{place, pressures};
use crate::numerics::random::Stream;
use crate::numerics::sum;
use crate::wind::synthesis::{Bands, Coherence, Grid, Synthesizer};

pub(crate) const MOST_SEGMENTS: usize = 2000;

/// No wind near the ground has reached this (m/s), so more is a mistake of units.
pub(crate) const FASTEST_WIND: f64 = 150.0;

#[derive(Debug, Clone)]
pub(super) enum Field {
    /// The same in every run: each sample's [`pressures`].
    Fixed([Vec<f64>; 2]),
    Random(Box<RandomField>),
}

#[derive(Debug, Clone)]
pub(super) struct RandomField {
    pub(super) means: Vec<f64>,
    pub(super) gusts: Gusts,
    pub(super) bands: Bands,
    /// The segments' middles (m).
    pub(super) positions: Vec<f64>,
    synthesizer: Synthesizer,
}

fn check_speeds(speeds: &[f64]) -> Result<(), DomainError> {
    speeds
        .iter()
        .try_for_each(|&v| within("a wind speed (m/s)", v, -FASTEST_WIND, FASTEST_WIND).map(drop))
}

impl Field {
    /// `span` (m) is the length that the segments divide.
    pub(super) fn new(
        wind: &Wind,
        span: f64,
        samples: usize,
        step: f64,
    ) -> Result<Self, DomainError> {
        let (means, gusts) = match &wind.source {
            Source::Record { speeds, interval } => {
                let even = resampled(speeds, *interval, samples, step)?.map(|v| v * v.abs());
                return Ok(Self::Fixed([even.collect(), vec![0.0; samples]]));
            }
            Source::Model { means, gusts } => (means, gusts),
        };
        within("the number of segments", means.len() as f64, 1.0, MOST_SEGMENTS as f64)?;
        check_speeds(means)?;
        let Some(gusts) = gusts.clone() else {
            return Ok(Self::Fixed(pressures(means).map(|steady| vec![steady; samples])));
        };
        if matches!(gusts.coherence, Coherence::Vertical { .. }) {
            let cause = "segments lie side by side, so their coherence cannot be the vertical one";
            return Err(DomainError::degenerate(cause));
        }
        let grid = Grid::new(step, samples)?;
        let grid = gusts.bands.map_or(Ok(grid), |bands| grid.with_bands(bands))?;
        let synthesizer = Synthesizer::new(&*gusts.spectrum, grid)?;
        Ok(Self::Random(Box::new(RandomField {
            positions: (0..means.len()).map(|i| span * place(i, means.len())).collect(),
            synthesizer: if gusts.gaussian { synthesizer.gaussian() } else { synthesizer },
            means: means.clone(),
            bands: grid.bands(),
            gusts,
        })))
    }

    /// The field up to where it repeats, and a text that tells it from any other such field.
    #[cfg(feature = "harness")]
    pub(super) fn one_period(&self) -> (Self, String) {
        let Self::Random(random) = self else { return (self.clone(), String::new()) };
        let period =
            RandomField { synthesizer: random.synthesizer.one_period(), ..*random.clone() };
        let RandomField { means, gusts, positions, synthesizer, .. } = &period;
        let description = format!("{means:?} {:?} {positions:?} {synthesizer:?}", gusts.coherence);
        (Self::Random(Box::new(period)), description)
    }

    #[cfg(feature = "harness")]
    pub(super) fn samples(&self) -> usize {
        match self {
            Self::Fixed([even, _]) => even.len(),
            Self::Random(random) => random.synthesizer.samples(),
        }
    }

    pub(super) fn is_random(&self) -> bool {
        matches!(self, Self::Random(_))
    }

    /// Whether one end of the body is ever loaded more than the other.
    pub(super) fn is_uneven(&self) -> bool {
        match self {
            Self::Fixed([_, odd]) => odd[0] != 0.0,
            Self::Random(random) => random.means.len() > 1,
        }
    }

    pub(super) fn mean_pressures(&self) -> [f64; 2] {
        match self {
            Self::Fixed([even, odd]) => [sum::mean(even), odd[0]],
            Self::Random(random) => pressures(&random.means),
        }
    }

    pub(super) fn fill(
        &self,
        seed: u64,
        run: u64,
        series: &mut [Vec<f64>; 2],
    ) -> Result<(), DomainError> {
        let RandomField { means, gusts, positions, synthesizer, .. } = match self {
            Self::Fixed(fixed) => {
                series.clone_from(fixed);
                return Ok(());
            }
            Self::Random(random) => &**random,
        };
        let ([even, odd], share) = (series, (means.len() as f64).recip());
        even.clear();
        odd.clear();
        let add = |segment: usize, record: Vec<f64>| {
            let (mean, place) = (means[segment], place(segment, means.len()));
            even.resize(record.len(), 0.0);
            odd.resize(record.len(), 0.0);
            for ((even, odd), gust) in even.iter_mut().zip(odd.iter_mut()).zip(record) {
                let pressure = share * (mean + gust) * (mean + gust).abs();
                *even += pressure;
                *odd += place * pressure;
            }
        };
        synthesizer.visit_line(positions, gusts.coherence, &mut Stream::substream(seed, run), add)
    }
}

/// A record's speed at each step. Its last sample holds for one more interval.
fn resampled(
    speeds: &[f64],
    interval: f64,
    samples: usize,
    step: f64,
) -> Result<impl Iterator<Item = f64>, DomainError> {
    finite_record("a wind record", speeds, 2)?;
    check_speeds(speeds)?;
    let stride = step / positive("the record's interval (s)", interval)?;
    if stride > 1.0 + 1e-9 {
        let requirement = format!("at most the record's {interval} s, or gusts would be skipped");
        return Err(DomainError::out_of_range("the time step (s)", step, requirement));
    }
    if (samples - 1) as f64 * stride > speeds.len() as f64 {
        let requirement = format!("at most the record's {} s", speeds.len() as f64 * interval);
        let duration = samples as f64 * step;
        return Err(DomainError::out_of_range("the duration (s)", duration, requirement));
    }
    Ok((0..samples).map(move |sample| {
        let at = sample as f64 * stride;
        let [from, to] = [0, 1].map(|next| speeds[(at as usize + next).min(speeds.len() - 1)]);
        from + at.fract() * (to - from)
    }))
}
