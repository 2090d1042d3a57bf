//! Wind over the sea, from five Japanese papers: drag and roughness, gust spectra and gust
//! factors, vertical coherence, and moored floating bodies.
//!
//! [`numerics`], [`wind`], [`signal`] and [`floater`] do no I/O and work in SI, and [`analysis`]
//! applies them to measured records. They are all that builds with `default-features = false`. The
//! `harness` feature adds a reader of records and the `seawind` command, which re-runs each paper's
//! claims.

pub mod analysis;
mod error;
pub mod floater;
pub mod numerics;
pub mod signal;
pub mod wind;

#[cfg(feature = "harness")]
pub mod audit;
#[cfg(feature = "harness")]
pub mod cli;
#[cfg(feature = "harness")]
pub mod input;
#[cfg(feature = "harness")]
mod papers;
#[cfg(feature = "harness")]
mod report;
mod sorting;
#[cfg(all(test, feature = "harness"))]
mod tests;
#[cfg(feature = "harness")]
mod wording;

pub use error::DomainError;

/// Standard gravity (m/s²).
pub const GRAVITY: f64 = 9.80665;

/// Von Kármán's constant.
pub const VON_KARMAN: f64 = 0.4;
