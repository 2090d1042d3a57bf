//! The along-wind spectra of today's offshore and wind-turbine practice, all one-sided.
//!
//! Kaimal, von Kármán and Frøya are as NREL's TurbSim states them (`VelocitySpectra.f90` in OpenFAST).

use super::Spectrum;
use crate::DomainError;
use crate::error::positive;
use crate::wind::REFERENCE_HEIGHT;

/// The variance, and the time that an eddy of the length scale takes to pass.
fn scales(std_dev: f64, length: f64, speed: f64) -> Result<(f64, f64), DomainError> {
    let time = positive("length scale (m)", length)? / positive("mean speed (m/s)", speed)?;
    Ok((positive("standard deviation (m/s)", std_dev)?.powi(2), time))
}

/// Kaimal's spectrum in the form of IEC 61400-1: `S = 4 σ² (L/U) / (1 + 6 f L/U)^(5/3)`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Kaimal {
    variance: f64,
    time: f64,
}

impl Kaimal {
    /// The spectrum of a standard deviation (m/s), a `length` scale (m) and a mean `speed` (m/s).
    ///
    /// # Errors
    /// [`DomainError`] unless all three are positive.
    pub fn new(std_dev: f64, length: f64, speed: f64) -> Result<Self, DomainError> {
        scales(std_dev, length, speed).map(|(variance, time)| Self { variance, time })
    }
}

impl Spectrum for Kaimal {
    fn one_sided(&self, frequency: f64) -> f64 {
        4.0 * self.variance * self.time / (1.0 + 6.0 * frequency * self.time).powf(5.0 / 3.0)
    }
}

/// Von Kármán's spectrum in the form of IEC 61400-1: `S = 4 σ² (L/U) / (1 + 71 (f L/U)²)^(5/6)`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct VonKarman {
    variance: f64,
    time: f64,
}

impl VonKarman {
    /// The spectrum of a standard deviation (m/s), an integral `length` (m) and a mean `speed` (m/s).
    ///
    /// # Errors
    /// [`DomainError`] unless all three are positive.
    pub fn new(std_dev: f64, length: f64, speed: f64) -> Result<Self, DomainError> {
        scales(std_dev, length, speed).map(|(variance, time)| Self { variance, time })
    }
}

impl Spectrum for VonKarman {
    fn one_sided(&self, frequency: f64) -> f64 {
        let x = frequency * self.time;
        4.0 * self.variance * self.time / (1.0 + 71.0 * x * x).powf(5.0 / 6.0)
    }
}

/// The Frøya spectrum of wind over water, also called NPD.
///
/// `S = 320 (U₁₀/10)² (z/10)^0.45 / (1 + xⁿ)^(5/(3n))` with `n = 0.468` and
/// `x = 172 f (z/10)^(2/3) (U₁₀/10)^(-0.75)`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Froya {
    level: f64,
    time: f64,
}

impl Froya {
    /// The spectrum at `height` (m) for an hour's mean speed at 10 m (m/s).
    ///
    /// # Errors
    /// [`DomainError`] unless both are positive.
    pub fn new(speed_10m: f64, height: f64) -> Result<Self, DomainError> {
        let speed = positive("mean speed (m/s)", speed_10m)? / 10.0;
        let height = positive("height (m)", height)? / REFERENCE_HEIGHT;
        Ok(Self {
            level: 320.0 * speed * speed * height.powf(0.45),
            time: 172.0 * height.powf(2.0 / 3.0) * speed.powf(-0.75),
        })
    }
}

impl Spectrum for Froya {
    fn one_sided(&self, frequency: f64) -> f64 {
        const N: f64 = 0.468;
        self.level / (1.0 + (frequency * self.time).powf(N)).powf(5.0 / (3.0 * N))
    }
}

/// Ochi and Shin's spectrum of wind over the sea (OTC 5736, 1988).
///
/// With `x = f z / U`, `f S / u*²` is `583 x` up to 0.003, `420 x^0.70 / (1 + x^0.35)^11.5` up to 0.1,
/// and `838 x / (1 + x^0.35)^11.5` beyond. The constants come from a public restatement, not from the
/// original. They make the branches meet to 0.5%.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct OchiShin {
    stress: f64,
    time: f64,
}

impl OchiShin {
    const JOINS: [f64; 2] = [0.003, 0.1];

    /// The spectrum for a `friction_velocity` (m/s), at a `height` (m) with the mean `speed` (m/s).
    ///
    /// # Errors
    /// [`DomainError`] unless all three are positive.
    pub fn new(friction_velocity: f64, height: f64, speed: f64) -> Result<Self, DomainError> {
        let stress = positive("friction velocity (m/s)", friction_velocity)?.powi(2);
        let time = positive("height (m)", height)? / positive("mean speed (m/s)", speed)?;
        Ok(Self { stress, time })
    }
}

impl Spectrum for OchiShin {
    fn one_sided(&self, frequency: f64) -> f64 {
        let x = frequency * self.time;
        let roll_off = (1.0 + x.powf(0.35)).powf(11.5);
        let [low_join, high_join] = Self::JOINS;
        let shape = if x <= low_join {
            583.0
        } else if x <= high_join {
            420.0 * x.powf(0.70) / x / roll_off
        } else {
            838.0 / roll_off
        };
        self.stress * self.time * shape
    }

    fn breaks(&self) -> Vec<f64> {
        Self::JOINS.map(|join| join / self.time).into()
    }
}
