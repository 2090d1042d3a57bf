//! What each record command computes: plain options and samples in, plain results out.
//!
//! | command | call | gives |
//! |-|-|-|
//! | `analyze` | [`block::analyze`] | moments, gusts, eddies and drag, beside the papers' predictions |
//! | `spectrum` | [`spectrum::estimate`] | a spectrum with its limits, and the models that fit it |
//! | `coherence` | [`coherence::estimate`] | coherence and phase, beside Naito's laws |
//! | `profile` | [`profile::Accumulator`] | logarithmic and power laws through mean speeds |
//! | `gusts` | [`gusts::Accumulator`] | gust factors by speed, measured and predicted |
//! | `drag` | [`drag::Accumulator`] | the measured drag coefficient by speed, with its uncertainty |
//! | `synth` | [`synth::generate`] | a seeded record with a model spectrum |
//!
//! Units are SI, but directions and a platform's angles are in degrees. `rate` is in Hz. Options
//! have the commands' defaults: start from `default` or `new`, and set the fields that differ.
//!
//! A prediction is made even outside the range in which its law was measured. That range is a
//! [`Validity`](crate::wind::Validity).

pub(crate) mod average;
mod bands;
pub mod block;
pub mod coherence;
pub mod drag;
pub(crate) mod gaps;
pub mod gusts;
#[cfg_attr(not(feature = "harness"), allow(dead_code))]
pub(crate) mod longest;
#[cfg(feature = "harness")]
pub(crate) mod peak_window;
pub mod profile;
pub mod spectrum;
#[cfg_attr(not(feature = "harness"), allow(dead_code))]
pub(crate) mod streaming;
pub mod synth;

pub use bands::{Band, ModelFit};
pub use gaps::Gap;
