//! The statistics of a block of wind, beside the papers' predictions: `seawind analyze`.
//!
//! Blocks do not depend on one another, so a record of any length can be taken one at a time.
//!
//! ```
//! use seawind::analysis::block::{self, Block, Options};
//! use seawind::analysis::synth;
//! use seawind::wind::spectra::Model;
//!
//! // Half an hour at 4 Hz, in blocks of ten minutes.
//! let wind = synth::generate(&synth::Options::new(Model::Poseidon, 15.0, 1800.0, 0.25))?;
//! let mut options = Options::default();
//! options.detrend = true;
//! for speeds in wind.series[0].chunks(2400) {
//!     let found = block::analyze(Block::new(speeds.to_vec()), 4.0, &options)?;
//!     let (measured, predicted) = found.gust_factor.zip(found.predicted.gust_factor).unwrap();
//!     assert!((measured - predicted).abs() < 0.15);
//! }
//! # Ok::<(), seawind::DomainError>(())
//! ```

mod gust_table;
mod measurement;
mod options;
mod prediction;
mod preparation;
mod samples;
mod statistics;
#[cfg(test)]
mod tests;

pub use measurement::analyze;
pub use options::Options;
pub use samples::{Block, Platform};
pub use statistics::{Detail, Prediction, Statistics};
