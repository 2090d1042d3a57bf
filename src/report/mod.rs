//! Results as Markdown, figures, JSON, JUnit and HTML.

pub(crate) mod chain;
pub(crate) mod conform;
pub(crate) mod dimensions;
mod draft;
pub(crate) mod figure;
pub(crate) mod files;
pub(crate) mod floater;
pub(crate) mod folder;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod junit;
pub(crate) mod mutations;
pub(crate) mod notes;
pub(crate) mod pages;
pub(crate) mod publish;
mod readings;
pub(crate) mod records;
pub(crate) mod sources;
pub(crate) mod table;
pub(crate) mod text;
mod workbook;
