//! The response of `M ẍ + C ẋ + K x = F`: step by step in time, and over frequency.

mod integrator;
mod kernel;
#[cfg(test)]
mod plain;
mod scheme;
mod system;
#[cfg(test)]
mod tests;

#[cfg(feature = "harness")]
pub(crate) use integrator::overflow;
pub use integrator::{Integrator, Start};
pub(crate) use kernel::NonlinearForce;
/// The matrix type of this module, from the version of nalgebra that this crate uses.
pub use nalgebra::DMatrix;
pub use scheme::{LoadAhead, STABLE_THETA, Scheme};
pub use system::LinearSystem;
