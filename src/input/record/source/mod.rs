//! From paths to text: `files` orders them, and `stream` opens each, through an `archive` or a `sheet`.

pub(crate) mod archive;
pub(crate) mod files;
pub(crate) mod sheet;
pub(crate) mod stream;
