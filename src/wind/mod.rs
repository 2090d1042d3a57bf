//! Relations for wind over the sea.
//!
//! Each closed formula of the five papers is a function here, with the constants that the paper
//! prints. Where our copy is faulty the function has the corrected form, and says so. Functions refuse
//! input for which they are undefined; whether the input was ever measured is a [`Validity`].
//!
//! A law can be true to its paper and wrong at sea. `docs/laws.md` says which to use, and a function
//! that is known to err on the unsafe side says so under "At sea".

pub mod admittance;
pub mod coherence;
pub mod direction;
pub mod drag;
pub mod extremes;
pub mod intensity;
pub mod profile;
pub mod spectra;
pub mod stability;
pub mod synthesis;
pub mod typhoon;
mod validity;

pub use validity::Validity;

/// The height (m) to which speeds and drag coefficients are referred.
pub const REFERENCE_HEIGHT: f64 = 10.0;

/// The height (m) of the anemometer on the POSEIDON platform.
pub const POSEIDON_HEIGHT: f64 = 19.5;
