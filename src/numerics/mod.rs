//! Quadrature, roots, regression, transforms and seeded random numbers.

mod differences;
pub(crate) mod distribution;
pub mod fourier;
pub(crate) mod median;
#[cfg(test)]
pub(crate) mod nist;
pub mod quadrature;
mod quantile;
pub mod random;
pub mod regression;
pub mod roots;
#[cfg(feature = "harness")]
pub(crate) mod simplex;
pub(crate) mod sum;
#[cfg(feature = "harness")]
pub(crate) mod tails;
pub(crate) mod vector;

pub use differences::derivative;
pub use quantile::quantile;
