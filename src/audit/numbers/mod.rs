//! Printed numbers, and the intervals that they stand for.

pub(crate) mod interval;
pub(crate) mod printed;
