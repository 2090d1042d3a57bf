//! The spectrum of the POSEIDON paper, and the laws for its peak.
//!
//! In our copy eqs. 3 and 5 multiply by `I³`. These functions divide, as eqs. 7, C.21 and C.22 do.

use std::f64::consts::TAU;

use super::Spectrum;
use crate::error::positive;
use crate::{DomainError, VON_KARMAN};

/// The along-wind spectrum measured at Yura, flat at low frequencies.
///
/// One-sided, `f S / σ² = 0.4751 X (1 + X²)^(-5/6)` with `X = f / α` and `fₚ = √1.5 α` (eqs. 1, 2, 4).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Poseidon {
    variance: f64,
    corner: f64,
}

impl Poseidon {
    /// The spectrum of a standard deviation (m/s) whose `f S` peaks at `peak_frequency` (Hz).
    ///
    /// # Errors
    /// [`DomainError`] unless both are positive.
    pub fn new(std_dev: f64, peak_frequency: f64) -> Result<Self, DomainError> {
        let variance = positive("standard deviation (m/s)", std_dev)?.powi(2);
        let corner = positive("peak frequency (Hz)", peak_frequency)? / 1.5_f64.sqrt();
        Ok(Self { variance, corner })
    }

    /// The standard deviation and the peak frequency that it was made from.
    pub(crate) fn parameters(self) -> (f64, f64) {
        (self.variance.sqrt(), self.corner * 1.5_f64.sqrt())
    }
}

impl Spectrum for Poseidon {
    fn one_sided(&self, frequency: f64) -> f64 {
        let x = frequency / self.corner;
        0.4751 * self.variance / self.corner * (1.0 + x * x).powf(-5.0 / 6.0)
    }
}

/// The state of the wind at one height, which sets the spectrum's peak.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Turbulence {
    /// `U Cd^(3/2) / I³` (m/s).
    group: f64,
}

impl Turbulence {
    /// From the mean `speed` (m/s), turbulence `intensity` and `drag` coefficient at that height.
    ///
    /// # Errors
    /// [`DomainError`] unless all three are positive.
    pub fn new(speed: f64, intensity: f64, drag: f64) -> Result<Self, DomainError> {
        let stress = positive("drag coefficient", drag)?.powf(1.5);
        let cube = positive("turbulence intensity", intensity)?.powi(3);
        Ok(Self { group: positive("mean speed (m/s)", speed)? * stress / cube })
    }

    /// `α = 0.022 U Cd^(3/2) / I³` (Hz), at the platform's 19.5 m (eq. 3).
    pub fn platform_corner(self) -> f64 {
        0.022 * self.group
    }

    /// `fₚ = 0.027 U Cd^(3/2) / I³` (Hz), at the platform's 19.5 m (eq. 5).
    pub fn platform_peak(self) -> f64 {
        0.027 * self.group
    }

    /// `α = 0.4295 U Cd^(3/2) / (I³ z)` (Hz) at `height` (m) (eq. C.21). Our copy has 0.4275,
    /// which neither eq. C.17 nor eq. C.22 allows.
    ///
    /// # Errors
    /// [`DomainError`] unless the height is positive.
    pub fn corner(self, height: f64) -> Result<f64, DomainError> {
        Ok(0.4295 * self.group / positive("height (m)", height)?)
    }

    /// `fₚ = 0.5260 U Cd^(3/2) / (I³ z)` (Hz) at `height` (m) (eq. C.22).
    ///
    /// # Errors
    /// [`DomainError`] unless the height is positive.
    pub fn peak(self, height: f64) -> Result<f64, DomainError> {
        Ok(0.5260 * self.group / positive("height (m)", height)?)
    }

    /// `α` (Hz) at `height` (m) with no rounded constant (eq. C.17).
    ///
    /// # Errors
    /// [`DomainError`] unless the height is positive.
    pub fn exact_corner(self, height: f64) -> Result<f64, DomainError> {
        let constant = (KOLMOGOROV * shape_area()).powf(1.5) / (TAU * VON_KARMAN);
        Ok(constant * self.group / positive("height (m)", height)?)
    }
}

/// The constant of the inertial range, for a one-sided spectrum in wave number.
const KOLMOGOROV: f64 = 0.5;

/// `∫ (1 + X²)^(-5/6) dX` from zero to infinity, `Γ(1/2) Γ(1/3) / (2 Γ(5/6))` (eq. C.13).
pub fn shape_area() -> f64 {
    libm::tgamma(0.5) * libm::tgamma(1.0 / 3.0) / (2.0 * libm::tgamma(5.0 / 6.0))
}

/// `fₚ = 1.53e-4 / (U I³)` (Hz) for the mean `speed` (m/s) and `intensity` at 19.5 m (eq. 7).
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn fitted_peak(speed: f64, intensity: f64) -> Result<f64, DomainError> {
    let cube = positive("turbulence intensity", intensity)?.powi(3);
    Ok(1.53e-4 / (positive("mean speed (m/s)", speed)? * cube))
}

/// The one-sided density (m³/s²) of the inertial range, `0.5 ε^(2/3) κ^(-5/3)`, at a rate of
/// `dissipation` (m²/s³) and a `wave_number` (rad/m) (eq. C.1).
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn inertial_one_sided(dissipation: f64, wave_number: f64) -> Result<f64, DomainError> {
    let level = KOLMOGOROV * positive("dissipation (m²/s³)", dissipation)?.powf(2.0 / 3.0);
    Ok(level * positive("wave number (rad/m)", wave_number)?.powf(-5.0 / 3.0))
}

/// The wave number `2π f / U` (rad/m) of frozen eddies that pass at `speed` (m/s) (eq. C.2).
///
/// # Errors
/// [`DomainError`] unless both are positive.
pub fn wave_number(frequency: f64, speed: f64) -> Result<f64, DomainError> {
    Ok(TAU * positive("frequency (Hz)", frequency)? / positive("mean speed (m/s)", speed)?)
}
