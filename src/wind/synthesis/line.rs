//! Records at several points that are partly alike.

use super::{Bands, Synthesizer, cholesky};
use crate::DomainError;
use crate::error::{finite, non_negative, positive, within};
use crate::numerics::fourier::Complex64;
use crate::numerics::random::Stream;
use crate::sorting;
use crate::wind::coherence::{Component, Pair};

/// The most points under [`Coherence::Vertical`], whose cost grows with their cube.
pub const MAX_HEIGHTS: usize = 100;

/// How the wind at points along a line is related.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Coherence {
    /// Not at all, unless they are at the same place.
    Independent,
    /// Across the wind, with Cramer's root coherence `exp(-k n η / U)` and no phase.
    Lateral {
        /// The constant `k`; Kiyomiya takes 7.
        decay: f64,
        /// The mean speed (m/s).
        speed: f64,
    },
    /// Up a mast, with Naito's coherence and phase. The positions are heights; lower points lag.
    Vertical {
        /// Whose constants to use.
        component: Component,
        /// The mean speed (m/s).
        speed: f64,
    },
}

impl Synthesizer {
    /// Two records (m/s) with the squared coherence `exp(-α n)`, of which the second lags by the
    /// phase `c n` (Naito, eqs. 7 and 10). The `decay` `α` is in s and the `phase_slope` `c` in rad·s;
    /// [`SimilarityLaw::slope`](crate::wind::coherence::SimilarityLaw::slope) gives both.
    ///
    /// # Errors
    /// [`DomainError`] if the decay is negative, the slope is not finite, or the synthesizer was made
    /// for more than two points.
    pub fn pair(
        &self,
        decay: f64,
        phase_slope: f64,
        stream: &mut Stream,
    ) -> Result<[Vec<f64>; 2], DomainError> {
        self.check_points(2)?;
        non_negative("the coherence's decay (s)", decay)?;
        finite("the phase slope (rad·s)", phase_slope)?;
        let mut transform = self.transform.clone();
        let mut state = self.draw(stream);
        let first = self.record(&mut transform, 0, &state)?;
        advance(&mut state, &self.draw(stream), &weights(self.grid.bands, decay / 2.0));
        for (value, frequency) in state.iter_mut().zip(self.grid.bands.frequencies()) {
            *value *= Complex64::cis(-phase_slope * frequency);
        }
        Ok([first, self.record(&mut transform, 1, &state)?])
    }

    /// A record (m/s) at each of the `positions` (m), which may come in any order.
    ///
    /// # Errors
    /// As [`Synthesizer::segments`], and if a position is not finite or the coherence has a negative
    /// decay or no speed. [`Coherence::Vertical`] takes up to [`MAX_HEIGHTS`] positive heights, and
    /// refuses those for which Naito's laws, fitted pair by pair, describe no possible wind. That
    /// happens on crowded masts for the across-wind component and the temperature.
    pub fn line(
        &self,
        positions: &[f64],
        coherence: Coherence,
        stream: &mut Stream,
    ) -> Result<Vec<Vec<f64>>, DomainError> {
        let mut records = vec![Vec::new(); positions.len()];
        self.visit_line(positions, coherence, stream, |point, record| records[point] = record)?;
        Ok(records)
    }

    /// As [`Synthesizer::line`], but hands each record to `visit` with the index of its position, in
    /// no promised order, so that they need not all be kept.
    ///
    /// # Errors
    /// As [`Synthesizer::line`].
    pub fn visit_line(
        &self,
        positions: &[f64],
        coherence: Coherence,
        stream: &mut Stream,
        mut visit: impl FnMut(usize, Vec<f64>),
    ) -> Result<(), DomainError> {
        self.check_points(positions.len())?;
        positions.iter().try_for_each(|&position| finite("position (m)", position).map(drop))?;
        match coherence {
            Coherence::Independent => {
                self.markov_chain(positions, f64::INFINITY, stream, &mut visit)
            }
            Coherence::Lateral { decay, speed } => {
                let rate =
                    non_negative("decay constant", decay)? / positive("mean speed (m/s)", speed)?;
                self.markov_chain(positions, rate, stream, &mut visit)
            }
            Coherence::Vertical { component, speed } => {
                within("the number of heights", positions.len() as f64, 1.0, MAX_HEIGHTS as f64)?;
                let exponent = |one: f64, other: f64| {
                    let pair = Pair::between(one, other, speed)?;
                    let lead = component.phase().slope(pair).copysign(one - other);
                    Ok(Complex64::new(-component.decay().slope(pair) / 2.0, lead))
                };
                let records = cholesky::records(self, positions, exponent, stream)?;
                records.into_iter().enumerate().for_each(|(point, record)| visit(point, record));
                Ok(())
            }
        }
    }

    /// Exponential coherence along a line is a Markov chain: each point needs only its neighbour.
    /// The root coherence is `exp(-rate × gap × frequency)`.
    fn markov_chain(
        &self,
        positions: &[f64],
        rate: f64,
        stream: &mut Stream,
        visit: &mut dyn FnMut(usize, Vec<f64>),
    ) -> Result<(), DomainError> {
        let mut order: Vec<usize> = (0..positions.len()).collect();
        sorting::sort_by(&mut order, |&one, &other| positions[one].total_cmp(&positions[other]));
        let mut transform = self.transform.clone();
        let mut state = self.draw(stream);
        visit(order[0], self.record(&mut transform, order[0], &state)?);
        let (mut known_gap, mut known_weights) = (0.0, Vec::new());
        for neighbours in order.windows(2) {
            let point = neighbours[1];
            let gap = positions[point] - positions[neighbours[0]];
            if gap > 0.0 {
                // Evenly spaced points share their weights, though round-off makes the gaps differ.
                if (gap - known_gap).abs() > 1e-12 * gap {
                    (known_gap, known_weights) = (gap, weights(self.grid.bands, rate * gap));
                }
                advance(&mut state, &self.draw(stream), &known_weights);
            }
            visit(point, self.record(&mut transform, point, &state)?);
        }
        Ok(())
    }
}

/// For each band, the shares of the old and of the new that give the root coherence `exp(-time n)`.
fn weights(bands: Bands, time: f64) -> Vec<[f64; 2]> {
    let shares = |frequency: f64| {
        // 1 - ρ² as (1 - ρ)(1 + ρ), which keeps its digits between points that nearly coincide.
        let lost = -(-time * frequency).exp_m1();
        [1.0 - lost, (lost * (2.0 - lost)).sqrt()]
    };
    bands.frequencies().map(shares).collect()
}

fn advance(state: &mut [Complex64], fresh: &[Complex64], weights: &[[f64; 2]]) {
    for ((value, fresh), [old, new]) in state.iter_mut().zip(fresh).zip(weights) {
        *value = *value * old + fresh * new;
    }
}
