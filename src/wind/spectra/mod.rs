//! Gust spectra.
//!
//! No method is named just "density": a [`Spectrum`] gives its [`one_sided`](Spectrum::one_sided)
//! or its [`two_sided`](Spectrum::two_sided) one, whichever its paper prints. [`Model`] picks a
//! spectrum by name.
//!
//! ```
//! use seawind::wind::spectra::{Model, Site};
//! let spectrum = "davenport".parse::<Model>()?.at(&Site::new(20.0, 10.0))?;
//! approx::assert_relative_eq!(spectrum.variance()?, 6.0, max_relative = 1e-9);
//! # Ok::<(), seawind::DomainError>(())
//! ```

mod kiyomiya;
mod model;
mod modern;
pub mod poseidon;
mod site;
#[cfg(test)]
mod tests;

pub use self::kiyomiya::{BuschPanofsky, Davenport, Hino, SingerBuschFrizzola, inertial_two_sided};
pub use self::model::Model;
pub(crate) use self::model::poseidon_at;
pub use self::modern::{Froya, Kaimal, OchiShin, VonKarman};
pub use self::poseidon::Poseidon;
pub use self::site::Site;
use crate::DomainError;
use crate::error::non_negative;
use crate::numerics::quadrature::{TOLERANCE, integrate_with};
use crate::numerics::roots::peak;

/// The frequencies (Hz) between which peaks are sought.
const LOWEST_PEAK: f64 = 1e-7;
const HIGHEST_PEAK: f64 = 1e3;

/// The power spectrum of one component of the wind.
pub trait Spectrum: std::fmt::Debug + Send + Sync {
    /// The density (m²/s² per Hz) whose integral from zero to infinity is the variance, at a
    /// `frequency` (Hz) of zero or more.
    fn one_sided(&self, frequency: f64) -> f64;

    /// The density (m²/s² per Hz) whose integral over frequencies of both signs is the variance.
    fn two_sided(&self, frequency: f64) -> f64 {
        self.one_sided(frequency.abs()) / 2.0
    }

    /// The frequencies (Hz) at which the density has a jump or a kink.
    fn breaks(&self) -> Vec<f64> {
        Vec::new()
    }

    /// `∫ fⁿ S(f) df` of the one-sided density from `low` to `high` (Hz), to a relative 1e-11.
    ///
    /// # Errors
    /// [`DomainError`] unless `0 <= low < high`, or if the integral diverges. Under a -5/3 tail
    /// every moment but the variance needs a finite `high`.
    fn moment(&self, order: u8, low: f64, high: f64) -> Result<f64, DomainError> {
        if non_negative("the lowest frequency (Hz)", low)? >= high || high.is_nan() {
            let requirement = format!("above the lowest, {low}");
            return Err(DomainError::out_of_range("the highest frequency (Hz)", high, requirement));
        }
        let weighted = |frequency: f64| frequency.powi(order.into()) * self.one_sided(frequency);
        Ok(integrate_with(weighted, low, high, &self.breaks(), TOLERANCE)?.value)
    }

    /// The variance (m²/s²) that the formula holds. Rounded constants can make it differ a little
    /// from the variance that the spectrum was given.
    ///
    /// # Errors
    /// [`DomainError`] if the integral does not converge.
    fn variance(&self) -> Result<f64, DomainError> {
        self.moment(0, 0.0, f64::INFINITY)
    }

    /// The frequency (Hz) at which `f S(f)` is greatest: the peak as meteorologists plot it.
    ///
    /// # Errors
    /// [`DomainError`] if the density is not finite between 1e-7 and 1,000 Hz.
    fn energy_peak(&self) -> Result<f64, DomainError> {
        let energy = |frequency| frequency * self.one_sided(frequency);
        Ok(peak(energy, LOWEST_PEAK, HIGHEST_PEAK)?.position)
    }

    /// The frequency (Hz) at which the density itself is greatest; zero for most spectra.
    ///
    /// # Errors
    /// As [`Spectrum::energy_peak`].
    fn density_peak(&self) -> Result<f64, DomainError> {
        let found = peak(|frequency| self.one_sided(frequency), LOWEST_PEAK, HIGHEST_PEAK)?;
        Ok(if self.one_sided(0.0) >= found.value { 0.0 } else { found.position })
    }
}
