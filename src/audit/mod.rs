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

pub(crate) mod claim_result;
pub(crate) mod conform;
pub(crate) mod coverage;
mod diagnosis;
pub(crate) mod dimensions;
pub(crate) mod errata;
pub(crate) mod eval;
pub(crate) mod formula;
pub(crate) mod gate;
pub(crate) mod golden;
pub(crate) mod hints;
pub(crate) mod judge;
pub(crate) mod lines;
pub(crate) mod load;
pub(crate) mod mutation;
pub(crate) mod narrative;
pub(crate) mod printed;
pub(crate) mod project;
mod quantity;
mod registry;
mod results;
pub(crate) mod rules;
mod scalar;
pub(crate) mod spec;
pub(crate) mod store;
pub(crate) mod suggestion;
pub(crate) mod survey;
#[cfg(test)]
mod tests;
pub(crate) mod transcription;
pub(crate) mod verdict;
pub(crate) mod workers;

pub use registry::{Failure, File, Inputs, Output, Registry};
pub use results::{CheckOutcome, ClaimOutcome, GateFailure, Results, assert_passes, run};
pub use verdict::{Author, Verdict};
