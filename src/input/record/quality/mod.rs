//! Bad samples: `codes` for a missing value, instruments' `flags`, and the `bounds` of a real wind.

pub(crate) mod bounds;
pub(crate) mod codes;
pub(crate) mod flags;
