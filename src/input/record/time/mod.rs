//! From a record's time columns to an even time step.

pub(crate) mod dates;
pub(crate) mod disorder;
pub(crate) mod elapsed;
pub(crate) mod even_step;
pub(crate) mod raw_times;
pub(crate) mod split_time;
pub(crate) mod stamp_cache;
pub(crate) mod time_columns;
