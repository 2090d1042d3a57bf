//! An audit's results as pages, JSON, JUnit and terminal text.

pub(crate) mod dimensions;
pub(crate) mod explain;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod junit;
pub(crate) mod mutations;
pub(crate) mod notes;
pub(crate) mod pages;
pub(crate) mod readings;
pub(crate) mod sources;
