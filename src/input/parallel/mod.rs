//! Work that runs on other threads while a file is read.

pub(crate) mod ordered_sink;
pub(crate) mod queue;
