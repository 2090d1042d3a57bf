//! Naito's two coefficients, fitted to a measured cross-spectrum.

use std::f64::consts::TAU;

use super::CrossSpectrum;
use crate::DomainError;
use crate::numerics::roots;

/// The fit ends where `α n` reaches this, at a coherence of 0.135.
const LAST_EXPONENT: f64 = 2.0;
const FEWEST_FREQUENCIES: usize = 3;
/// Brackets `α n` at the band's end: from no visible decay to one that is over by the first frequency.
const EXPONENTS: [f64; 2] = [1e-9, 30.0];

/// The coefficients of `γ = exp(−α n)` and `φ = c n` (Naito, eqs. 7 and 10).
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Decay {
    /// `α` (s), for the squared coherence.
    pub coherence_decay: f64,
    /// `c` (rad s); positive where B lags A.
    pub phase_slope: f64,
    /// The highest frequency (Hz) that the fit used.
    pub highest_frequency: f64,
}

impl CrossSpectrum {
    /// Fits `α` to the coherence by least squares, allowing for the estimate's bias `2 (1 − γ)² / ν`,
    /// and `c` to the unwrapped phase, weighted by the fitted coherence.
    ///
    /// The band runs from the first frequency above zero to where the fitted coherence is `exp(−2)`.
    ///
    /// # Errors
    /// [`DomainError`] if fewer than three frequencies lie in that band: the segments are too short,
    /// or the records unrelated.
    pub fn fit_decay(&self) -> Result<Decay, DomainError> {
        let last = self.frequency.len().saturating_sub(1);
        let weak = (1..last).find(|&bin| self.coherence[bin] < (-1.0_f64).exp());
        // A first fit, up to twice the frequency at which coherence falls to 1/e, sets the band.
        let rough = self.decay_up_to(weak.map_or(last, |bin| (2 * bin).min(last)))?;
        let in_band = self.frequency[1..].iter().filter(|&&n| rough * n <= LAST_EXPONENT).count();
        if in_band < FEWEST_FREQUENCIES {
            return Err(too_few());
        }
        let coherence_decay = self.decay_up_to(in_band)?;
        let (mut moment, mut spread, mut phase_slope) = (0.0, 0.0, 0.0);
        for (&n, &phase) in self.frequency.iter().zip(&self.phase).skip(1).take(in_band) {
            // Each phase takes the whole turns that bring it nearest to the line fitted so far.
            let unwrapped = phase + TAU * ((phase_slope * n - phase) / TAU).round();
            let weight = (-coherence_decay * n).exp();
            moment += weight * n * unwrapped;
            spread += weight * n * n;
            phase_slope = moment / spread;
        }
        Ok(Decay { coherence_decay, phase_slope, highest_frequency: self.frequency[in_band] })
    }

    fn decay_up_to(&self, last: usize) -> Result<f64, DomainError> {
        let bias = 2.0 / self.degrees_of_freedom;
        let gradient = |decay: f64| {
            let term = |(n, measured): (&f64, &f64)| {
                let model = (-decay * n).exp();
                n * model * (measured - model - bias * (1.0 - model).powi(2))
            };
            self.frequency.iter().zip(&self.coherence).skip(1).take(last).map(term).sum::<f64>()
        };
        let [low, high] = EXPONENTS.map(|exponent| exponent / self.frequency[last]);
        if gradient(low) >= 0.0 {
            return Ok(0.0);
        }
        // The first change of sign, since the gradient fades into noise at large decays.
        let mut doublings =
            std::iter::successors(Some(0.25 / self.frequency[last]), |d| Some(2.0 * d));
        match doublings.find(|&decay| decay > high || gradient(decay) > 0.0) {
            Some(above) if above <= high => roots::bracketed(gradient, low, above),
            _ => Err(too_few()),
        }
    }
}

fn too_few() -> DomainError {
    DomainError::degenerate(
        "the records are coherent at fewer than three frequencies, so no decay can be fitted; \
         use longer segments",
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::Welch;
    use crate::signal::testing::{assert_close, assert_refused, white};

    /// What the estimator gives on average for these coefficients, at steps of 1/64 Hz.
    fn expected(decay: f64, slope: f64) -> CrossSpectrum {
        let mut cross = Welch::new(64).cross_spectrum(&white(1, 640), &white(2, 640), 1.0).unwrap();
        for (bin, n) in cross.frequency.iter().enumerate() {
            let coherence = (-decay * n).exp();
            cross.coherence[bin] =
                coherence + 2.0 * (1.0 - coherence).powi(2) / cross.degrees_of_freedom;
            cross.phase[bin] = (slope * n).sin().atan2((slope * n).cos());
        }
        cross
    }

    #[test]
    fn gives_back_the_coefficients_through_wraps_of_the_phase() {
        for (decay, slope, highest) in
            [(7.5, 40.0, 17.0 / 64.0), (0.5, -20.0, 0.5), (0.0, 1.0, 0.5)]
        {
            let fit = expected(decay, slope).fit_decay().unwrap();
            let found = [fit.coherence_decay, fit.phase_slope, fit.highest_frequency];
            assert_close(&found, &[decay, slope, highest], 1e-9);
        }
    }

    #[test]
    fn scattered_coherence_is_fitted_by_least_squares() {
        let mut cross = expected(7.5, 0.0);
        cross.degrees_of_freedom = f64::INFINITY;
        cross.coherence[2] -= 0.2;
        cross.coherence[9] += 0.1;
        let fit = cross.fit_decay().unwrap();
        let squares = |decay: f64| -> f64 {
            let bins = cross.frequency.iter().zip(&cross.coherence).skip(1);
            bins.take_while(|&(&n, _)| n <= fit.highest_frequency)
                .map(|(n, measured)| (measured - (-decay * n).exp()).powi(2))
                .sum()
        };
        for step in [-1e-4, 1e-4] {
            assert!(squares(fit.coherence_decay) < squares(fit.coherence_decay + step));
        }
    }

    #[test]
    fn the_phase_is_weighted_by_the_fitted_coherence() {
        let mut cross = expected(40.0, 0.0);
        cross.phase[3] = 1.0;
        let weight = |bin: f64| (-40.0 * bin / 64.0).exp();
        let slope =
            64.0 * 3.0 * weight(3.0) / (weight(1.0) + 4.0 * weight(2.0) + 9.0 * weight(3.0));
        assert_close(&[cross.fit_decay().unwrap().phase_slope], &[slope], 1e-9);
    }

    #[test]
    fn a_decay_that_the_segments_do_not_resolve_is_refused() {
        assert_refused(expected(50.0, 0.0).fit_decay(), "fewer than three");
        assert_refused(expected(1e4, 0.0).fit_decay(), "fewer than three");
    }
}
