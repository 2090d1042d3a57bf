//! What `section` and `simulate` print and write.

pub(crate) mod section;
pub(crate) mod simulation;
