//! A simulation's results as text, JSON, and a folder with figures and CSV.

mod figures;
mod json;
mod outcome;
mod page;
mod tables;
pub(crate) mod wind;

pub(crate) use json::json;
pub(crate) use outcome::Outcome;
pub(crate) use page::write;
pub(crate) use tables::terminal;
