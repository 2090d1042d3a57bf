//! Parsing a file's rows: one by one, or in parallel chunks on a fast path.

pub(crate) mod fast_path;
pub(crate) mod field;
pub(crate) mod parallel;
#[cfg(test)]
mod parallel_tests;
pub(crate) mod parser;
pub(crate) mod reader;
