//! An audit's results: Markdown `pages`, `html`, `json`, `junit`, and `explain` for the terminal.
//!
//! The other files each word one topic for several of those.

pub(crate) mod dimensions;
mod doubts;
pub(crate) mod explain;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod junit;
pub(crate) mod mutations;
pub(crate) mod notes;
pub(crate) mod pages;
pub(crate) mod readings;
pub(crate) mod sources;
