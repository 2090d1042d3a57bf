//! Statistics and spectra of measured records.
//!
//! A record is a slice of evenly spaced samples with no gaps, and `rate` is in Hz. Moments divide by
//! the number of samples. Every spectral density is one-sided and per Hz.

pub mod blackman_tukey;
pub mod burg;
pub mod cleaning;
pub mod confidence;
pub mod correlation;
pub mod cross;
pub mod cup;
mod decay;
pub mod direction;
mod estimate;
mod kernel;
pub(crate) mod lag_window;
mod moments;
pub mod normality;
pub mod peaks;
pub mod planning;
pub mod platform;
mod record;
mod segments;
mod spread;
#[cfg(test)]
mod testing;
pub mod tukey;
mod welch;

pub use confidence::Limits;
pub use cross::CrossSpectrum;
pub use decay::Decay;
pub use estimate::Estimate;
pub use moments::Moments;
pub(crate) use spread::Spread;
pub(crate) use welch::RunningSpectrum;
pub use welch::{Welch, Window};
