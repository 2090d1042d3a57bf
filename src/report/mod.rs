//! Results as Markdown, figures, JSON, JUnit and HTML.

pub(crate) mod audit;
pub(crate) mod conform;
pub(crate) mod floater;
pub(crate) mod format;
pub(crate) mod records;
pub(crate) mod write;
