//! Measured records, read as a stream.
//!
//! [`Joined`] turns files into numbers and times. [`Series`] puts those on an even time step and
//! cuts them into [`Block`]s, which remember their gaps. [`Record`] is one unbroken stretch.

mod header;
mod joined;
mod notes;
mod options;
mod progress;
mod quality;
mod rows;
mod samples;
mod selection;
mod series;
pub(super) mod source;
mod stretch;
#[cfg(test)]
mod tests;
mod time;
mod whole;

pub(crate) use joined::Joined;
pub use notes::Notes;
pub use options::{Column, ReadOptions};
pub use progress::Progress;
pub(crate) use samples::{Batch, Block};
pub(crate) use selection::condition::Condition;
pub(crate) use series::Series;
pub(crate) use stretch::{Extent, longest_stretch};
pub use whole::Record;
