//! Gust factors from a table of means and peaks, measured against predicted: `seawind gusts`.
//!
//! ```
//! use seawind::analysis::gusts::{Accumulator, Options};
//!
//! // Gusts of 3 s in ten minutes, at 10 m.
//! let mut table = Accumulator::new(Options::new(10.0, 600.0, 3.0))?;
//! for (mean, peak) in [(10.0, 12.0), (15.0, 21.0), (12.0, f64::NAN)] {
//!     table.add(mean, peak);
//! }
//! let found = table.finish()?;
//! approx::assert_relative_eq!(found.all.mean_gust_factor, 1.3);
//! assert_eq!((found.bins.len(), found.left_out.incomplete), (2, 1));
//! # Ok::<(), seawind::DomainError>(())
//! ```

use std::collections::BTreeMap;

use crate::DomainError;
use crate::error::{non_negative, positive};
use crate::wind::extremes::{self, Averaging};
use crate::wind::spectra::{Model, Site};

/// Rows whose speeds agree to this many digits share one prediction, as each costs two integrals.
const SPEED_DIGITS: usize = 3;

/// How the table was measured, and how it is summed up.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The height of the anemometer (m).
    pub height: f64,
    /// The time that each mean covers (s).
    pub block: f64,
    /// The time over which a gust is averaged (s).
    pub gust: f64,
    /// The least mean speed of a row that is used (m/s); by default 0.
    pub min_speed: f64,
    /// The spectra that predict; by default POSEIDON's, Davenport's and Hino's.
    pub models: Vec<Model>,
    /// The width of a bin of speed (m/s); by default 2.
    pub bin_width: f64,
}

impl Options {
    /// For an anemometer at `height` (m) that gives the greatest `gust` (s) of each `block` (s).
    pub fn new(height: f64, block: f64, gust: f64) -> Self {
        let models = vec![Model::Poseidon, Model::Davenport, Model::Hino];
        Self { height, block, gust, min_speed: 0.0, models, bin_width: 2.0 }
    }
}

/// The gust factors of a table.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct GustFactors {
    /// All the rows that were used, from the slowest to the fastest.
    pub all: Bin,
    /// The bins that hold a row, the slowest first.
    pub bins: Vec<Bin>,
    /// The rows that were not used.
    pub left_out: LeftOut,
}

/// The rows within a range of mean speed.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Bin {
    /// The lower end of the range (m/s).
    pub from: f64,
    /// The upper end (m/s).
    pub to: f64,
    /// The number of rows.
    pub rows: usize,
    /// Their mean speed (m/s).
    pub mean_speed: f64,
    /// The mean of their peaks over their means.
    pub mean_gust_factor: f64,
    /// The standard deviation of that ratio.
    pub std_dev: f64,
    /// One for each model of the options.
    pub predicted: Vec<Prediction>,
}

/// The POSEIDON paper's eq. 19 with one spectrum, at each row's speed rounded to three digits.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// The spectrum.
    pub model: Model,
    /// The rows that it predicts. In the others it expects too few maxima.
    pub rows: usize,
    /// The mean over those rows, if there are any.
    pub gust_factor: Option<f64>,
}

/// How many rows were not used, each under the first cause that applies.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// The mean or the peak is missing.
    pub incomplete: usize,
    /// The mean is not positive, or is below the least speed.
    pub too_slow: usize,
    /// The peak is below the mean.
    pub peak_below_mean: usize,
}

/// Takes a table of means and peaks a row at a time, and keeps only sums.
#[derive(Debug, Clone)]
pub struct Accumulator {
    options: Options,
    averaging: Averaging,
    all: Sums,
    /// By the number of bin widths below the speed.
    bins: BTreeMap<u64, Sums>,
    slowest: f64,
    fastest: f64,
    left_out: LeftOut,
    /// Each model's gust factor, by the bits of the rounded speed.
    predictions: BTreeMap<u64, Vec<Option<f64>>>,
}

impl Accumulator {
    /// An empty table.
    ///
    /// # Errors
    /// [`DomainError`] if [`Averaging::new`] refuses the two times, the height or the bin's width
    /// is not positive, the least speed is negative, or a model is of the vertical wind.
    pub fn new(options: Options) -> Result<Self, DomainError> {
        let averaging = Averaging::new(options.block, options.gust)?;
        positive("height (m)", options.height)?;
        positive("the width of a bin (m/s)", options.bin_width)?;
        non_negative("the least speed (m/s)", options.min_speed)?;
        if let Some(model) = options.models.iter().find(|model| model.is_vertical()) {
            return Err(DomainError::degenerate(format!("{model} is not an along-wind spectrum")));
        }
        Ok(Self {
            options,
            averaging,
            all: Sums::default(),
            bins: BTreeMap::new(),
            slowest: f64::INFINITY,
            fastest: 0.0,
            left_out: LeftOut::default(),
            predictions: BTreeMap::new(),
        })
    }

    /// Adds a row: a `mean` speed and its `peak` gust (m/s), or NaN for one that is missing.
    pub fn add(&mut self, mean: f64, peak: f64) {
        if mean.is_nan() || peak.is_nan() {
            self.left_out.incomplete += 1;
        } else if mean <= 0.0 || mean < self.options.min_speed {
            self.left_out.too_slow += 1;
        } else if peak < mean {
            self.left_out.peak_below_mean += 1;
        } else {
            let Options { ref models, height, bin_width, .. } = self.options;
            let speed: f64 = format!("{mean:.*e}", SPEED_DIGITS - 1).parse().unwrap_or(mean);
            let predict = |model: &Model| {
                let spectrum = model.at(&Site::measured(speed, height).ok()?).ok()?;
                extremes::gust_factor(&*spectrum, speed, self.averaging).ok()
            };
            let predictions = (self.predictions.entry(speed.to_bits()))
                .or_insert_with(|| models.iter().map(predict).collect());
            let bin = self.bins.entry((mean / bin_width) as u64).or_default();
            bin.add(mean, peak / mean, predictions);
            self.all.add(mean, peak / mean, predictions);
            (self.slowest, self.fastest) = (self.slowest.min(mean), self.fastest.max(mean));
        }
    }

    /// The rows so far that are not used.
    pub fn left_out(&self) -> LeftOut {
        self.left_out
    }

    /// The gust factors of the rows so far.
    ///
    /// # Errors
    /// [`DomainError`] if no row could be used.
    pub fn finish(self) -> Result<GustFactors, DomainError> {
        if self.all.rows == 0 {
            return Err(DomainError::degenerate("no row gives a gust factor"));
        }
        let Options { models, bin_width, .. } = &self.options;
        let bin = |(&index, sums): (&u64, &Sums)| {
            sums.bin(index as f64 * bin_width, (index as f64 + 1.0) * bin_width, models)
        };
        Ok(GustFactors {
            all: self.all.bin(self.slowest, self.fastest, models),
            bins: self.bins.iter().map(bin).collect(),
            left_out: self.left_out,
        })
    }
}

/// Sums over some rows.
#[derive(Debug, Clone, Default)]
struct Sums {
    rows: usize,
    speed: f64,
    /// Sums of the gust factor less one, so that the variance loses no digits to cancellation.
    excess: f64,
    excess_squared: f64,
    /// One for each model.
    predicted: Vec<PredictedSum>,
}

#[derive(Debug, Clone, Default)]
struct PredictedSum {
    rows: usize,
    gust_factor: f64,
}

impl Sums {
    fn add(&mut self, speed: f64, gust_factor: f64, predictions: &[Option<f64>]) {
        self.rows += 1;
        self.speed += speed;
        self.excess += gust_factor - 1.0;
        self.excess_squared += (gust_factor - 1.0).powi(2);
        self.predicted.resize_with(predictions.len(), PredictedSum::default);
        for (sum, prediction) in self.predicted.iter_mut().zip(predictions) {
            if let Some(gust_factor) = prediction {
                sum.rows += 1;
                sum.gust_factor += gust_factor;
            }
        }
    }

    fn bin(&self, from: f64, to: f64, models: &[Model]) -> Bin {
        let rows = self.rows as f64;
        let prediction = |(&model, sum): (&Model, &PredictedSum)| Prediction {
            model,
            rows: sum.rows,
            gust_factor: (sum.rows > 0).then(|| sum.gust_factor / sum.rows as f64),
        };
        Bin {
            from,
            to,
            rows: self.rows,
            mean_speed: self.speed / rows,
            mean_gust_factor: 1.0 + self.excess / rows,
            // Rounding can leave the variance of equal values just below zero.
            std_dev: (self.excess_squared / rows - (self.excess / rows).powi(2)).max(0.0).sqrt(),
            predicted: models.iter().zip(&self.predicted).map(prediction).collect(),
        }
    }
}
