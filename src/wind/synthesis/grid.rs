//! The times and frequencies of a synthetic record.

use crate::DomainError;
use crate::error::{non_negative, positive, within};

/// The most samples that one call may make, over all its points: half a gigabyte.
pub const MAX_SAMPLES: usize = 1 << 26;

/// Equal bands of frequency, each of which gives one cosine.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bands {
    pub(super) first: f64,
    pub(super) width: f64,
    pub(super) count: usize,
}

impl Bands {
    /// `count` bands that divide the `range` (Hz). Each cosine lies at `position` in its band: 0 at
    /// the lower edge, 0.5 in the middle, 1 at the upper edge.
    ///
    /// # Errors
    /// [`DomainError`] unless the range rises from zero or more, the count is from 1 to
    /// [`MAX_SAMPLES`], the position is from 0 to 1, and the first frequency is above zero.
    pub fn new(range: [f64; 2], count: usize, position: f64) -> Result<Self, DomainError> {
        let [low, high] = range;
        non_negative("the lowest frequency (Hz)", low)?;
        let bands = within("the number of bands", count as f64, 1.0, MAX_SAMPLES as f64)?;
        let width = positive("the range of frequencies (Hz)", high - low)? / bands;
        let first = low + within("the position in the band", position, 0.0, 1.0)? * width;
        Ok(Self { first: positive("the first frequency (Hz)", first)?, width, count })
    }

    /// Kiyomiya's 250 bands, from 0.01 to 2.5 Hz in steps of 0.01 Hz (eq. 6.2, section 7.1). The
    /// record repeats every 100 s.
    pub const KIYOMIYA: Self = Self { first: 0.01, width: 0.01, count: 250 };

    /// The frequencies (Hz) of the cosines.
    pub fn frequencies(self) -> impl ExactSizeIterator<Item = f64> {
        (0..self.count).map(move |index| self.frequency(index))
    }

    pub(super) fn frequency(self, index: usize) -> f64 {
        self.first + index as f64 * self.width
    }

    /// The width (Hz) of a band.
    pub fn width(self) -> f64 {
        self.width
    }
}

/// When a record is sampled, and which frequencies it holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Grid {
    pub(super) step: f64,
    pub(super) samples: usize,
    pub(super) bands: Bands,
}

impl Grid {
    /// `samples` at intervals of `step` (s), holding every harmonic of the record's length below the
    /// Nyquist frequency. The record has no mean and does not repeat.
    ///
    /// # Errors
    /// [`DomainError`] unless the step is positive and there are from 3 to [`MAX_SAMPLES`] samples.
    pub fn new(step: f64, samples: usize) -> Result<Self, DomainError> {
        within("the number of samples", samples as f64, 3.0, MAX_SAMPLES as f64)?;
        let width = (positive("the time step (s)", step)? * samples as f64).recip();
        Ok(Self { step, samples, bands: Bands { first: width, width, count: (samples - 1) / 2 } })
    }

    /// The same times with other `bands`.
    ///
    /// # Errors
    /// [`DomainError`] if a frequency is at or above the Nyquist frequency.
    pub fn with_bands(self, bands: Bands) -> Result<Self, DomainError> {
        let highest = bands.frequency(bands.count - 1);
        if highest * self.step >= 0.5 - 1e-12 {
            let requirement = format!("below {} s, to resolve {highest} Hz", 0.5 / highest);
            return Err(DomainError::out_of_range("the time step (s)", self.step, requirement));
        }
        Ok(Self { bands, ..self })
    }

    /// The grid's bands.
    pub fn bands(self) -> Bands {
        self.bands
    }
}
