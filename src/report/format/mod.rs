//! The parts of every report: numbers, text, tables and figures.

pub(crate) mod figure;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod workbook;
