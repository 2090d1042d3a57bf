//! Measured records, read as a stream.
//!
//! [`Rows`] turns a file into numbers and times. [`Series`] puts those on an even time step and
//! cuts them into [`Block`]s, which remember their gaps. [`Record`] is one unbroken stretch.

mod cadence;
mod calendar;
mod clock;
mod columns;
mod field;
mod heading;
mod line;
mod names;
mod notes;
mod options;
mod progress;
mod reversal;
mod rows;
mod samples;
mod series;
mod sheet;
mod source;
mod stretch;
#[cfg(test)]
mod tests;
mod timing;
mod whole;

pub use notes::Notes;
pub use options::{Column, ReadOptions};
pub use progress::Progress;
pub(crate) use rows::Rows;
pub(crate) use samples::{Batch, Block};
pub(crate) use series::Series;
pub(crate) use stretch::{Extent, longest_stretch};
pub use whole::Record;
