//! What a run records, and its statistics within a run and over runs.

use crate::DomainError;
use crate::numerics::vector::vectorised;
use crate::numerics::{quantile, sum};

/// One `T` for each quantity that a run records.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Channels<T> {
    /// The wind's forces (N) and moments about the centre of gravity (N·m), in the order of
    /// [`Motion::ALL`](crate::floater::Motion::ALL). They are taken before any ramp, except in a
    /// [`Simulation::history`](super::Simulation::history).
    pub loads: [T; 6],
    /// The motions (m and rad), in the same order.
    pub motions: [T; 6],
    /// Each spring's deflection (m).
    pub deflections: Vec<T>,
    /// Each spring's force (N).
    pub forces: Vec<T>,
}

impl<T> Channels<T> {
    /// Loads, motions, deflections and forces, in that order.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.loads.iter().chain(&self.motions).chain(&self.deflections).chain(&self.forces)
    }
}

/// The statistics of one quantity in one run, or what becomes of each of them over many runs.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Summary<T = f64> {
    /// The mean over time.
    pub mean: T,
    /// The standard deviation about it, dividing by the number of samples.
    pub std_dev: T,
    /// The least value.
    pub min: T,
    /// The greatest value.
    pub max: T,
}

impl Summary {
    /// Of at least one sample.
    pub(crate) fn of(samples: &[f64]) -> Self {
        // Wider registers change the speed and no bit of the result: nothing is fused or reordered.
        vectorised(
            #[inline(always)]
            || Self::in_lanes(samples),
        )
    }

    #[inline(always)]
    fn in_lanes(samples: &[f64]) -> Self {
        // Separate running values let the compiler use vector instructions, in a fixed order.
        const LANES: usize = 4;
        // Sums about a typical sample keep the digits of a small variance.
        let origin = samples[samples.len() / 2];
        let (whole, rest) = samples.as_chunks::<LANES>();
        let mut padded = [origin; LANES];
        padded[..rest.len()].copy_from_slice(rest);
        let [mut sums, mut squares] = [[0.0; LANES]; 2];
        let [mut least, mut greatest] = [padded; 2];
        for chunks in [whole, &[padded]] {
            for chunk in chunks {
                for lane in 0..LANES {
                    let value = chunk[lane];
                    sums[lane] += value - origin;
                    squares[lane] += (value - origin) * (value - origin);
                    least[lane] = if least[lane] < value { least[lane] } else { value };
                    greatest[lane] = if greatest[lane] > value { greatest[lane] } else { value };
                }
            }
        }
        let sums = [sums, squares].map(|lanes| lanes.iter().sum());
        let extremes =
            [least.into_iter().fold(origin, f64::min), greatest.into_iter().fold(origin, f64::max)];
        Self::from_sums(origin, sums, extremes, samples.len())
    }

    /// From the sums of `count` samples' distances from `origin`, and of their squares.
    pub(super) fn from_sums(
        origin: f64,
        sums: [f64; 2],
        [min, max]: [f64; 2],
        count: usize,
    ) -> Self {
        let [shift, square] = sums.map(|sum| sum / count as f64);
        Self { mean: origin + shift, std_dev: (square - shift * shift).max(0.0).sqrt(), min, max }
    }

    /// Of the same samples times `factor`.
    pub(super) fn scaled(self, factor: f64) -> Self {
        // Adding zero clears the sign of a zero.
        let [mean, first, second] = [self.mean, self.min, self.max].map(|v| v * factor + 0.0);
        let std_dev = self.std_dev * factor.abs();
        Self { mean, std_dev, min: first.min(second), max: first.max(second) }
    }

    /// The greatest size, of either sign.
    pub fn peak(&self) -> f64 {
        self.max.max(-self.min)
    }
}

/// How one statistic varies from run to run.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Spread {
    /// The mean over the runs.
    pub mean: f64,
    /// The standard deviation over the runs, dividing by their number.
    pub std_dev: f64,
    /// The value that 5% of the runs fall below.
    pub low: f64,
    /// The value that 5% of the runs exceed.
    pub high: f64,
}

impl Spread {
    fn of(values: &[f64]) -> Result<Self, DomainError> {
        let (low, high) = (quantile(values, 0.05)?, quantile(values, 0.95)?);
        let mean = sum::mean(values);
        let square = sum::compensated(values.iter().map(|value| (value - mean).powi(2)));
        Ok(Self { mean, std_dev: (square / values.len() as f64).sqrt(), low, high })
    }
}

/// The spread of every statistic of every channel over `runs`, which are all of one simulation.
pub(super) fn spread(runs: &[Channels<Summary>]) -> Result<Channels<Summary<Spread>>, DomainError> {
    let over = |channel: &dyn Fn(&Channels<Summary>) -> Summary| {
        let of = |statistic: fn(Summary) -> f64| {
            Spread::of(&runs.iter().map(|run| statistic(channel(run))).collect::<Vec<_>>())
        };
        Ok(Summary {
            mean: of(|run| run.mean)?,
            std_dev: of(|run| run.std_dev)?,
            min: of(|run| run.min)?,
            max: of(|run| run.max)?,
        })
    };
    let [mut loads, mut motions] = [[Summary::default(); 6]; 2];
    for index in 0..6 {
        loads[index] = over(&|run| run.loads[index])?;
        motions[index] = over(&|run| run.motions[index])?;
    }
    let springs = 0..runs.first().map_or(0, |run| run.forces.len());
    let deflections = springs.clone().map(|index| over(&|run| run.deflections[index]));
    let forces = springs.map(|index| over(&|run| run.forces[index]));
    Ok(Channels {
        loads,
        motions,
        deflections: deflections.collect::<Result<_, DomainError>>()?,
        forces: forces.collect::<Result<_, DomainError>>()?,
    })
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn whole_numbers_far_from_zero_have_their_textbook_moments_at_every_length() {
        for count in 1..=11 {
            let last = f64::from(count);
            let samples: Vec<f64> = (1..=count).map(|i| 1e9 + f64::from(i)).collect();
            let found = Summary::of(&samples);
            assert_eq!([found.min, found.max], [1e9 + 1.0, 1e9 + last]);
            assert_eq!(found.mean, 1e9 + (last + 1.0) / 2.0);
            assert_relative_eq!(found.std_dev, ((last * last - 1.0) / 12.0).sqrt());
        }
    }

    #[test]
    fn a_negative_factor_swaps_the_extremes() {
        let found = Summary::of(&[1.0, 5.0]).scaled(-2.0);
        assert_eq!(found, Summary { mean: -6.0, std_dev: 4.0, min: -10.0, max: -2.0 });
        assert_eq!((found.peak(), found.scaled(-1.0).peak()), (10.0, 10.0));
    }

    #[test]
    fn the_spread_of_0_to_100() {
        let found = Spread::of(&(0..=100).map(f64::from).collect::<Vec<_>>()).unwrap();
        assert_eq!([found.mean, found.low, found.high], [50.0, 5.0, 95.0]);
        assert_relative_eq!(found.std_dev, 850_f64.sqrt());
    }
}
