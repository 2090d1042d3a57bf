//! Naito's laws for two points, one above the other.

use crate::DomainError;
use crate::error::{non_negative, positive};

/// Two points on a mast, and the wind that passes them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pair {
    separation: f64,
    height: f64,
    speed: f64,
}

impl Pair {
    /// Points `separation` (m) apart about the mid-`height` (m), in a mean `speed` (m/s).
    ///
    /// # Errors
    /// [`DomainError`] if the separation is negative, or height or speed is not positive.
    pub fn new(separation: f64, height: f64, speed: f64) -> Result<Self, DomainError> {
        Ok(Self {
            separation: non_negative("separation (m)", separation)?,
            height: positive("height (m)", height)?,
            speed: positive("mean speed (m/s)", speed)?,
        })
    }

    /// Points at two heights (m), in either order, in a mean `speed` (m/s).
    ///
    /// # Errors
    /// [`DomainError`] unless all three are positive.
    pub fn between(one: f64, other: f64, speed: f64) -> Result<Self, DomainError> {
        let middle = positive("height (m)", one)?.midpoint(positive("height (m)", other)?);
        Self::new((one - other).abs(), middle, speed)
    }
}

/// The form `A (l/z)ᵖ (n z / u)` that Naito gives both to the exponent of the squared coherence
/// (eq. 9) and to the phase (eq. 12).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SimilarityLaw {
    /// `A`, or `B` for a phase.
    pub constant: f64,
    /// `p`, or `q` for a phase.
    pub exponent: f64,
}

impl SimilarityLaw {
    /// The decay of the horizontal speed's coherence, from Naito and Kondo's cup anemometers.
    pub const CUP_DECAY: Self = Self { constant: 25.2, exponent: 1.26 };
    /// The phase of the horizontal speed, from the same.
    pub const CUP_PHASE: Self = Self { constant: 10.4, exponent: 1.14 };
    /// Ropelewski's decay for the along-wind component.
    pub const ROPELEWSKI_ALONG: Self = Self { constant: 19.0, exponent: 1.0 };
    /// Ropelewski's decay for the across-wind component.
    pub const ROPELEWSKI_ACROSS: Self = Self { constant: 14.0, exponent: 1.0 };

    /// The law's growth with frequency, `A (l/z)ᵖ z/u`: the decay `α` (s) of eq. 8, or the phase
    /// slope `c` (rad·s) of eq. 11.
    pub fn slope(self, pair: Pair) -> f64 {
        self.constant * (pair.separation / pair.height).powf(self.exponent) * pair.height
            / pair.speed
    }

    /// The law's value at `frequency` (Hz): `H` of eq. 9, or the phase (rad) of eq. 12.
    ///
    /// # Errors
    /// [`DomainError`] if the frequency is negative.
    pub fn at(self, pair: Pair, frequency: f64) -> Result<f64, DomainError> {
        Ok(self.slope(pair) * non_negative("frequency (Hz)", frequency)?)
    }

    /// The squared coherence `exp(-H)` at `frequency` (Hz) (eq. 7).
    ///
    /// # Errors
    /// [`DomainError`] if the frequency is negative.
    pub fn squared_coherence(self, pair: Pair, frequency: f64) -> Result<f64, DomainError> {
        Ok((-self.at(pair, frequency)?).exp())
    }

    /// The root coherence integrated over all separations (m), at a `height` (m) and a reduced
    /// frequency `f = n z / u`: `z Γ(1 + 1/p) (2 / (A f))^(1/p)` (eq. 20).
    ///
    /// # Errors
    /// [`DomainError`] unless both, and the law's two numbers, are positive.
    pub fn integral_scale(self, height: f64, reduced_frequency: f64) -> Result<f64, DomainError> {
        let power = positive("the law's exponent", self.exponent)?.recip();
        let decay = positive("the law's constant", self.constant)?
            * positive("reduced frequency", reduced_frequency)?;
        Ok(positive("height (m)", height)? * libm::tgamma(1.0 + power) * (2.0 / decay).powf(power))
    }
}

/// A quantity that Naito measured, with the constants that he prints for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Component {
    /// The along-wind velocity `u`.
    Along,
    /// The across-wind velocity `v`.
    Across,
    /// The vertical velocity `w`.
    Vertical,
    /// The air's temperature.
    Temperature,
}

/// What Naito prints for one [`Component`].
struct Constants {
    correlation: f64,
    decay: f64,
    phase: f64,
    phase_exponent: f64,
    scale: f64,
}

impl Component {
    fn constants(self) -> Constants {
        let (correlation, decay, phase, phase_exponent, scale) = match self {
            Self::Along => (0.88, 24.0, 7.5, 1.40, 0.13),
            Self::Across => (1.2, 12.5, 11.4, 1.40, 0.22),
            Self::Vertical => (2.2, 8.8, 3.0, 1.40, 0.29),
            Self::Temperature => (0.47, 15.0, 8.4, 1.90, 0.20),
        };
        Constants { correlation, decay, phase, phase_exponent, scale }
    }

    /// The constant `a` (m^(-1/3)) of [`correlation`] (eqs. 14, 15).
    pub fn correlation_decay(self) -> f64 {
        self.constants().correlation
    }

    /// The decay of the squared coherence (eqs. 16, 17).
    pub fn decay(self) -> SimilarityLaw {
        SimilarityLaw { constant: self.constants().decay, exponent: 1.26 }
    }

    /// The phase by which the lower point lags the upper (eqs. 18, 19).
    pub fn phase(self) -> SimilarityLaw {
        let Constants { phase, phase_exponent, .. } = self.constants();
        SimilarityLaw { constant: phase, exponent: phase_exponent }
    }

    /// The integral scale (m) as printed, `c z f^-0.79`, at a `height` (m) and a reduced frequency
    /// `f = n z / u` (eqs. 21, 23).
    ///
    /// # Errors
    /// [`DomainError`] unless both are positive.
    pub fn integral_scale(self, height: f64, reduced_frequency: f64) -> Result<f64, DomainError> {
        let decline = positive("reduced frequency", reduced_frequency)?.powf(-0.79);
        Ok(self.constants().scale * positive("height (m)", height)? * decline)
    }
}

/// The greatest lagged correlation between two heights (m), `exp(-a |z₂^(1/3) - z₁^(1/3)|)`, for the
/// constant `decay` (Panofsky and Singer; Naito, eq. 13).
///
/// # Errors
/// [`DomainError`] unless all three are positive.
pub fn correlation(decay: f64, one: f64, other: f64) -> Result<f64, DomainError> {
    let gap = positive("height (m)", one)?.cbrt() - positive("height (m)", other)?.cbrt();
    Ok((-positive("decay constant", decay)? * gap.abs()).exp())
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::error::assert_refused;
    use crate::numerics::quadrature::integrate;

    #[test]
    fn laws_match_values_worked_by_hand() {
        let pair = Pair::between(10.0, 6.0, 16.0).unwrap();
        let law = SimilarityLaw { constant: 24.0, exponent: 2.0 };
        assert_eq!(law.slope(pair), 3.0);
        assert_relative_eq!(law.squared_coherence(pair, 0.5).unwrap().ln(), -1.5);
        assert_relative_eq!(correlation(0.5, 8.0, 64.0).unwrap().ln(), -1.0);
        assert_refused(Pair::between(0.0, 6.0, 16.0), "height (m) is 0");
        assert_refused(law.at(pair, -1.0), "frequency");
    }

    #[test]
    fn components_keep_their_own_constants() {
        let across = Component::Across;
        assert_eq!((across.correlation_decay(), across.decay().constant), (1.2, 12.5));
        assert_eq!(Component::Temperature.phase(), SimilarityLaw { constant: 8.4, exponent: 1.9 });
        let printed = Component::Vertical.integral_scale(10.0, 0.1).unwrap();
        assert_relative_eq!(printed, 17.88126, max_relative = 1e-6);
    }

    #[test]
    fn integral_scale_matches_quadrature() {
        let law = Component::Along.decay();
        let root =
            |gap| law.squared_coherence(Pair::new(gap, 8.0, 12.0).unwrap(), 0.3).unwrap().sqrt();
        let area = integrate(root, 0.0, f64::INFINITY).unwrap().value;
        assert_relative_eq!(law.integral_scale(8.0, 0.2).unwrap(), area, max_relative = 1e-10);
    }
}
