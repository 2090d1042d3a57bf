//! Parsing a file's rows into batches.
//!
//! `reader` drives it. `parser` reads any one row, with a `field` for each column. `parallel` hands
//! chunks to the `fast_path`, which reads only the usual rows.

pub(crate) mod fast_path;
pub(crate) mod field;
pub(crate) mod parallel;
#[cfg(test)]
mod parallel_tests;
pub(crate) mod parser;
pub(crate) mod reader;
