//! The audit engine: it holds a paper's fixtures against their verdicts and goldens.
//!
//! A paper needs only YAML and CSV. Rust comes in where a relation is to be held against a library
//! function, or where a claim rests on an algorithm: put those in a [`Registry`]. Then
//!
//! - [`run`] gives the [`Results`] of a project,
//! - [`assert_passes`] makes its gate a one-line test, and
//! - [`cli::run_with`](crate::cli::run_with) gives it every command, `reproduce` and `bless` among them.
//!
//! ```no_run
//! use seawind::audit::{self, Registry, Verdict};
//!
//! let mut registry = Registry::default();
//! registry.bind("circles/area", file!(), |at| Ok(std::f64::consts::PI * at.number("r")?.powi(2)));
//! let results = audit::run("my-audit", &registry)?;
//! for claim in results.claims.iter().filter(|claim| claim.verdict == Some(Verdict::Discrepant)) {
//!     println!("{} does not hold", claim.id);
//! }
//! # Ok::<(), seawind::input::InputError>(())
//! ```
//!
//! `examples/pendulum` is a whole project.

pub(crate) mod cache;
pub(crate) mod conform;
pub(crate) mod dimensions;
pub(crate) mod eval;
pub(crate) mod fixtures;
pub(crate) mod formula;
pub(crate) mod gate;
mod hash;
pub(crate) mod mutation;
pub(crate) mod numbers;
mod registry;
pub(crate) mod report_data;
mod results;
#[cfg(test)]
mod tests;
pub(crate) mod transcription;
pub(crate) mod verdicts;
pub(crate) mod workers;

pub use registry::{Failure, File, Inputs, Output, Registry};
pub use results::{CheckOutcome, ClaimOutcome, GateFailure, Results, assert_passes, run};
pub use verdicts::verdict::{Author, Verdict};
