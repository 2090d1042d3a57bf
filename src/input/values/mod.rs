//! What a cell holds: a `number` (with `short_number` as its fast path), a paper's `notation`, a
//! `timestamp` or `units`.

pub(crate) mod notation;
pub(crate) mod number;
pub(crate) mod short_number;
pub(crate) mod timestamp;
pub(crate) mod units;
