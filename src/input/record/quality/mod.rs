//! Samples that are missing, flagged as bad, or impossible.

pub(crate) mod bounds;
pub(crate) mod codes;
pub(crate) mod flags;
