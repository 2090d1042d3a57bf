//! Measured records, read as a stream.
//!
//! [`Joined`] turns files into numbers and times. [`Series`] puts those on an even time step and
//! cuts them into [`Block`]s, which remember their gaps. [`Record`] is one unbroken stretch.

mod ahead;
mod bounds;
mod cadence;
mod calendar;
mod clock;
mod codes;
mod columns;
mod condition;
mod disorder;
mod field;
mod files;
mod filter;
mod flags;
mod heading;
mod joined;
mod keys;
mod line;
mod memo;
mod names;
mod notes;
mod options;
mod overlap;
mod packed;
#[cfg(test)]
mod parallel_tests;
mod parsed;
mod parts;
mod progress;
mod readings;
mod reversal;
mod rows;
mod samples;
mod sentence;
mod series;
pub(super) mod sheet;
mod source;
mod stretch;
#[cfg(test)]
mod tests;
mod timing;
mod unit;
mod vocabulary;
mod whole;

pub(crate) use condition::Condition;
pub(crate) use joined::Joined;
pub use notes::Notes;
pub use options::{Column, ReadOptions};
pub use progress::Progress;
pub(crate) use samples::{Batch, Block};
pub(crate) use series::Series;
pub(crate) use stretch::{Extent, longest_stretch};
pub use whole::Record;
