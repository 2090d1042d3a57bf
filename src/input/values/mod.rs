//! What a cell holds: a number, a printed notation, a timestamp or a unit.

pub(crate) mod digits;
pub(crate) mod notation;
pub(crate) mod number;
pub(crate) mod timestamp;
pub(crate) mod units;
