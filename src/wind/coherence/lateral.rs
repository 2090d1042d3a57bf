//! Exponential coherence, and the sizes of eddies that follow from it.

use crate::DomainError;
use crate::error::{non_negative, positive};
use crate::numerics::quadrature::{TOLERANCE, integrate_with};
use crate::wind::spectra::Spectrum;

/// `n l / U`, for a `frequency` (Hz), a `length` (m) and a mean `speed` (m/s).
///
/// # Errors
/// [`DomainError`] if frequency or length is negative, or the speed is not positive.
pub fn reduced_frequency(frequency: f64, length: f64, speed: f64) -> Result<f64, DomainError> {
    let travel = non_negative("length (m)", length)? / positive("mean speed (m/s)", speed)?;
    Ok(non_negative("frequency (Hz)", frequency)? * travel)
}

/// Cramer's root coherence `exp(-k n η / U)` across the wind (Kiyomiya, eq. 5.5, with `k` near 7).
///
/// # Errors
/// [`DomainError`] if the `decay` `k` or the [`reduced_frequency`] is negative.
pub fn cramer_root(decay: f64, reduced_frequency: f64) -> Result<f64, DomainError> {
    let reduced = non_negative("reduced frequency", reduced_frequency)?;
    Ok((-non_negative("decay constant", decay)? * reduced).exp())
}

/// Davenport's squared coherence `exp(-k n l / U)` (Naito, eq. 6). For the same wind, this `k` is
/// twice that of [`cramer_root`].
///
/// # Errors
/// As [`cramer_root`].
pub fn davenport_squared(decay: f64, reduced_frequency: f64) -> Result<f64, DomainError> {
    cramer_root(decay, reduced_frequency)
}

/// The covariance (m²/s²) of the wind at two points whose root coherence is `exp(-time n)`, where
/// `time` (s) is `k η / U` (Kiyomiya, eq. 5.4).
///
/// # Errors
/// [`DomainError`] if the time is negative or the integral does not converge.
pub fn lateral_covariance(spectrum: &dyn Spectrum, time: f64) -> Result<f64, DomainError> {
    non_negative("the coherence's decay time (s)", time)?;
    weighted(spectrum, |frequency| (-time * frequency).exp())
}

/// The correlation integrated over all separations (m), for Cramer's `decay` `k` and a mean `speed`
/// (m/s): `U / (k σ²) ∫ S(n)/n dn` (Kiyomiya, eq. 5.6).
///
/// # Errors
/// [`DomainError`] unless both are positive and the spectrum vanishes at zero frequency, as
/// Davenport's does; for any other the scale is infinite.
pub fn lateral_scale(spectrum: &dyn Spectrum, decay: f64, speed: f64) -> Result<f64, DomainError> {
    let reach = positive("mean speed (m/s)", speed)? / positive("decay constant", decay)?;
    if spectrum.one_sided(0.0) > 0.0 {
        let cause = "the lateral scale is infinite for a spectrum with power at zero frequency";
        return Err(DomainError::degenerate(cause));
    }
    Ok(reach * weighted(spectrum, f64::recip)? / spectrum.variance()?)
}

fn weighted(spectrum: &dyn Spectrum, weight: impl Fn(f64) -> f64) -> Result<f64, DomainError> {
    let term = |frequency| spectrum.one_sided(frequency) * weight(frequency);
    Ok(integrate_with(term, 0.0, f64::INFINITY, &spectrum.breaks(), TOLERANCE)?.value)
}

/// [`lateral_scale`] (m) of Davenport's spectrum in closed form, which is the same at every speed:
/// `(800 / k) Γ(1/2) Γ(5/6) / (2 Γ(4/3))` (Kiyomiya, eq. 5.7, where `k` is 7).
///
/// # Errors
/// [`DomainError`] unless the decay is positive.
pub fn davenport_lateral_scale(decay: f64) -> Result<f64, DomainError> {
    let area = libm::tgamma(0.5) * libm::tgamma(5.0 / 6.0) / (2.0 * libm::tgamma(4.0 / 3.0));
    Ok(800.0 / positive("decay constant", decay)? * area)
}

/// The mean size `U T` (m) of eddies with the integral `time` scale (s) (Kiyomiya, eq. 3.6).
///
/// # Errors
/// [`DomainError`] unless the speed (m/s) and the time are positive.
pub fn eddy_size(speed: f64, time: f64) -> Result<f64, DomainError> {
    Ok(positive("mean speed (m/s)", speed)? * positive("time scale (s)", time)?)
}

/// Panofsky's estimate `2 τ U` (m) of it, from the `lag` (s) at which the autocorrelation is 0.6.
///
/// # Errors
/// [`DomainError`] unless the speed (m/s) and the lag are positive.
pub fn panofsky_eddy_size(speed: f64, lag: f64) -> Result<f64, DomainError> {
    Ok(2.0 * eddy_size(speed, lag)?)
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::error::assert_refused;
    use crate::wind::spectra::{Davenport, Hino};

    #[derive(Debug)]
    struct Exponential;

    impl Spectrum for Exponential {
        fn one_sided(&self, frequency: f64) -> f64 {
            (-2.0 * frequency).exp()
        }
    }

    #[test]
    fn closed_forms_match_values_worked_by_hand() {
        let reduced = reduced_frequency(0.5, 12.0, 20.0).unwrap();
        assert_relative_eq!(davenport_squared(7.0, reduced).unwrap().ln(), -2.1, epsilon = 1e-14);
        assert_eq!(panofsky_eddy_size(20.0, 3.0).unwrap(), 120.0);
        assert_relative_eq!(lateral_covariance(&Exponential, 3.0).unwrap(), 0.2, epsilon = 1e-11);
        assert_refused(reduced_frequency(0.5, 12.0, 0.0), "mean speed");
    }

    #[test]
    fn lateral_scale_matches_its_closed_form_or_is_infinite() {
        let by_quadrature =
            lateral_scale(&Davenport::new(50.0, 0.003).unwrap(), 7.0, 50.0).unwrap();
        assert_relative_eq!(davenport_lateral_scale(7.0).unwrap(), by_quadrature, epsilon = 1e-7);
        assert_refused(lateral_scale(&Hino::new(1.0, 0.1).unwrap(), 7.0, 50.0), "infinite");
    }
}
