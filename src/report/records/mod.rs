//! The pages, figures, JSON and CSV of the record commands: a module a command.
//!
//! They share `page` and `json`, and the remarks and figures of `ranges` and `drag_laws`.

pub(crate) mod analyze;
pub(crate) mod coherence;
pub(crate) mod drag;
mod drag_laws;
pub(crate) mod gusts;
mod json;
pub(crate) mod page;
pub(crate) mod profile;
mod ranges;
pub(crate) mod spectrum;
pub(crate) mod synth;
