//! Seeded records of gusts with a given spectrum, at one point or many.
//!
//! A record is `u(t) = Σ √(2 S(fₖ) Δf) cos(2π fₖ t + φₖ)` with random phases, which is Kiyomiya's
//! eq. 6.2 for a one-sided `S`. It is the fluctuation alone: add the mean speed.
//!
//! ```
//! use seawind::numerics::random::Stream;
//! use seawind::wind::spectra::Davenport;
//! use seawind::wind::synthesis::{Coherence, Grid, Synthesizer};
//!
//! let gusts = Synthesizer::new(&Davenport::new(20.0, 0.0025)?, Grid::new(0.1, 6000)?)?;
//! let coherence = Coherence::Lateral { decay: 7.0, speed: 20.0 };
//! let records = gusts.line(&[0.0, 25.0, 25.0], coherence, &mut Stream::new(1))?;
//! assert_eq!(records[1], records[2]);
//! # Ok::<(), seawind::DomainError>(())
//! ```

mod cholesky;
mod grid;
mod line;
#[cfg(test)]
mod tests;
mod transform;

use std::f64::consts::FRAC_1_SQRT_2;

pub use self::grid::{Bands, Grid, MAX_SAMPLES};
pub use self::line::{Coherence, MAX_HEIGHTS};
use self::transform::Transform;
use super::spectra::Spectrum;
use crate::DomainError;
use crate::error::non_negative;
use crate::numerics::fourier::Complex64;
use crate::numerics::random::Stream;

/// Makes records on one grid. Build it once and share it among the runs of an ensemble.
#[derive(Debug, Clone)]
pub struct Synthesizer {
    grid: Grid,
    transform: Transform,
    /// The cosines' amplitudes: one set for all points, or one for each.
    amplitudes: Vec<Vec<f64>>,
    gaussian: bool,
}

impl Synthesizer {
    /// For records with the same `spectrum` at every point.
    ///
    /// # Errors
    /// [`DomainError`] if the density is negative or not finite at a frequency of the grid.
    pub fn new(spectrum: &dyn Spectrum, grid: Grid) -> Result<Self, DomainError> {
        Self::per_point(&[spectrum], grid)
    }

    /// For records with a spectrum of their own at each point.
    ///
    /// # Errors
    /// As [`Synthesizer::new`], and if there is no spectrum or more than [`MAX_SAMPLES`] in all.
    pub fn per_point(spectra: &[&dyn Spectrum], grid: Grid) -> Result<Self, DomainError> {
        check_size(spectra.len(), &grid)?;
        let amplitudes = |spectrum: &&dyn Spectrum| {
            let amplitude = |frequency| {
                let density = non_negative("the spectral density", spectrum.one_sided(frequency))?;
                Ok((2.0 * density * grid.bands.width).sqrt())
            };
            grid.bands.frequencies().map(amplitude).collect()
        };
        let amplitudes = spectra.iter().map(amplitudes).collect::<Result<_, DomainError>>()?;
        Ok(Self { grid, transform: Transform::new(&grid)?, amplitudes, gaussian: false })
    }

    /// Draws the amplitudes too, from Rayleigh's distribution. The records are then exactly Gaussian,
    /// and their variance scatters as that of measured ones does.
    #[must_use]
    pub fn gaussian(self) -> Self {
        Self { gaussian: true, ..self }
    }

    /// The variance (m²/s²) that the cosines of the first point hold. It lacks what the spectrum has
    /// outside the grid's bands.
    pub fn variance(&self) -> f64 {
        self.amplitudes[0].iter().map(|amplitude| amplitude * amplitude / 2.0).sum()
    }

    /// Gives the same records, cut off where they start to repeat.
    #[cfg(feature = "harness")]
    pub(crate) fn one_period(&self) -> Self {
        let samples = match self.transform {
            Transform::Periodic { period, .. } => period.min(self.grid.samples),
            Transform::Chirp(_) => self.grid.samples,
        };
        Self { grid: Grid { samples, ..self.grid }, ..self.clone() }
    }

    #[cfg(feature = "harness")]
    pub(crate) fn samples(&self) -> usize {
        self.grid.samples
    }

    /// One record (m/s).
    ///
    /// # Errors
    /// [`DomainError`] if the synthesizer was made for several points.
    pub fn series(&self, stream: &mut Stream) -> Result<Vec<f64>, DomainError> {
        Ok(self.segments(1, stream)?.swap_remove(0))
    }

    /// `count` independent records (m/s), as Kiyomiya gives to the segments of a long body.
    ///
    /// # Errors
    /// [`DomainError`] if the count is zero, differs from the number of spectra where each point has
    /// its own, or would give more than [`MAX_SAMPLES`].
    pub fn segments(
        &self,
        count: usize,
        stream: &mut Stream,
    ) -> Result<Vec<Vec<f64>>, DomainError> {
        self.check_points(count)?;
        let mut transform = self.transform.clone();
        (0..count).map(|point| self.record(&mut transform, point, &self.draw(stream))).collect()
    }

    /// A random coefficient for each band, with a mean square of one.
    fn draw(&self, stream: &mut Stream) -> Vec<Complex64> {
        let count = self.grid.bands.count;
        if self.gaussian {
            let normals = stream.normals(2 * count);
            let pairs = normals.as_chunks().0.iter();
            return pairs.map(|&[re, im]| Complex64::new(re, im) * FRAC_1_SQRT_2).collect();
        }
        // Squaring a point of the half disc gives a random phase. That is faster than a sine and a
        // cosine, and has the same bits on every processor.
        let mut points = vec![[0.0; 2]; count];
        stream.fill_disc(&mut points, 0.0);
        let phase = |point: Complex64| point * point / point.norm_sqr();
        points.iter().map(|&[re, im]| phase(Complex64::new(re, im))).collect()
    }

    fn record(
        &self,
        transform: &mut Transform,
        point: usize,
        coefficients: &[Complex64],
    ) -> Result<Vec<f64>, DomainError> {
        let amplitudes = self.amplitudes.get(point).unwrap_or(&self.amplitudes[0]);
        transform.sum(coefficients.iter().zip(amplitudes).map(|(c, a)| c * a), self.grid.samples)
    }

    fn check_points(&self, points: usize) -> Result<(), DomainError> {
        let spectra = self.amplitudes.len();
        if spectra > 1 && spectra != points {
            let cause = format!("there are {spectra} spectra for {points} points");
            return Err(DomainError::degenerate(cause));
        }
        check_size(points, &self.grid)
    }
}

fn check_size(points: usize, grid: &Grid) -> Result<(), DomainError> {
    let most = MAX_SAMPLES / grid.samples.max(grid.bands.count);
    if (1..=most).contains(&points) {
        return Ok(());
    }
    let requirement = format!("from 1 to {most}, for at most {MAX_SAMPLES} samples in all");
    Err(DomainError::out_of_range("the number of points", points as f64, requirement))
}
