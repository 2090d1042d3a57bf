//! Measured records, read as a stream.
//!
//! [`RecordRows`] turns files into numbers and times. [`EvenSeries`] puts those on an even time step and
//! cuts them into [`RawBlock`]s, which remember their gaps. [`Record`] is one unbroken stretch.
//!
//! A file passes through `source`, `header` and `rows`, which draws on `time`, `quality` and `selection`.

mod header;
mod in_memory;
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

pub(crate) use header::vocabulary::is_summary;
pub use in_memory::Record;
pub(crate) use joined::RecordRows;
pub use notes::Notes;
pub use options::{Column, ReadOptions};
pub use progress::Progress;
pub(crate) use samples::{Batch, RawBlock};
pub(crate) use selection::condition::Condition;
pub(crate) use series::EvenSeries;
pub(crate) use stretch::{StretchInfo, longest_stretch};
