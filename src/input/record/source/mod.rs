//! From paths to text: plain and compressed files, and workbooks.

pub(crate) mod files;
pub(crate) mod packed;
pub(crate) mod sheet;
pub(crate) mod stream;
