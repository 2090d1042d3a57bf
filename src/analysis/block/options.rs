//! How a block is analysed.

use crate::DomainError;
use crate::error::{positive, within};
use crate::wind::REFERENCE_HEIGHT;

/// The gust that weather services report (s).
const USUAL_GUST: f64 = 3.0;

/// How a block is analysed. Spikes are removed first, then a platform's motion, then the trend.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The height of the instrument (m); by default 10.
    pub height: f64,
    /// The time over which a gust is averaged (s); by default 3, or one sample if that is longer.
    pub gust: Option<f64>,
    /// The longest gap that is bridged by a straight line (s); by default 1, or two samples if
    /// that is longer. Means and moments use measured samples only.
    pub fill: Option<f64>,
    /// Whether to replace spikes of over six standard deviations by the median around them.
    pub despike: bool,
    /// Whether to remove the linear trend.
    pub detrend: bool,
    /// Whether the result keeps its `detail`, which is as large as
    /// the block.
    pub keep_detail: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            height: REFERENCE_HEIGHT,
            gust: None,
            fill: None,
            despike: false,
            detrend: false,
            keep_detail: false,
        }
    }
}

impl Options {
    /// The time (s) over which gusts are averaged at `rate` (Hz): [`gust`](Self::gust), rounded to
    /// whole samples.
    pub fn gust_at(&self, rate: f64) -> f64 {
        (self.gust.unwrap_or(USUAL_GUST.max(1.0 / rate)) * rate).round() / rate
    }

    pub(super) fn check(&self, rate: f64) -> Result<(), DomainError> {
        positive("the sampling rate", rate)?;
        positive("height (m)", self.height)?;
        within("the longest gap to fill (s)", self.fill.unwrap_or(0.0), 0.0, f64::INFINITY)?;
        match self.gust {
            Some(gust) if gust.is_nan() || self.gust_at(rate) <= 0.0 => {
                Err(DomainError::out_of_range("the gust (s)", gust, "half a sample or more"))
            }
            _ => Ok(()),
        }
    }
}
