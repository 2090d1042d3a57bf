//! A moored rectangular floating body under wind, after Kiyomiya.
//!
//! [`section`] solves for the added mass and damping of a cross-section, and a [`Hull`] sums them
//! along the body. On its [`mooring`] it is a [`Floater`], which [`Windage`] loads and
//! [`dynamics`] moves. [`response`] joins them all under a gusty wind.

mod body;
pub mod dispersion;
pub mod dynamics;
mod load;
mod moored;
pub mod mooring;
mod motion;
pub mod response;
pub mod section;
mod strip;
mod warning;

pub use body::{Body, Hull, Water};
pub use load::{Heading, Windage};
pub use moored::{Floater, Resonance};
pub use motion::Motion;
/// The matrix type of [`Hydrodynamics`], from the version of nalgebra that this crate uses.
pub use nalgebra::Matrix6;
pub use strip::Hydrodynamics;
pub use warning::Warning;

/// Density of sea water (kg/m³), where none is given.
pub const SEA_WATER_DENSITY: f64 = 1025.0;
