//! The `points` that `conform` sends to a program, and its outcome as a `summary`, a `page` and `json`.

pub(crate) mod json;
pub(crate) mod page;
pub(crate) mod points;
pub(crate) mod summary;
