//! From a record's time columns to an even time step.
//!
//! `time_columns` and `split_time` find the columns. `timeline` turns their `raw_times` into
//! microseconds, with `dates` and `stamp_cache`. `grid` fits the even step, and `disorder` explains
//! rows that leave it.

pub(crate) mod dates;
pub(crate) mod disorder;
pub(crate) mod grid;
pub(crate) mod raw_times;
pub(crate) mod split_time;
pub(crate) mod stamp_cache;
pub(crate) mod time_columns;
pub(crate) mod timeline;
