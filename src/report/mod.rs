//! Results as Markdown, figures, JSON, JUnit and HTML.
//!
//! `audit`, `conform`, `floater` and `records` each serve their commands. They share `format` and `write`.

pub(crate) mod audit;
pub(crate) mod conform;
pub(crate) mod floater;
pub(crate) mod format;
pub(crate) mod records;
pub(crate) mod write;
