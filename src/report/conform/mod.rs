//! What `conform` sends to a program, and what it says of the answers.

pub(crate) mod json;
pub(crate) mod page;
pub(crate) mod points;
pub(crate) mod summary;
