//! Least-squares fits of formulas to tables: as printed, and with their inputs moved.

mod refit;
pub(super) mod regression;
mod solve;
