//! What a record's header says: the names and units of its columns.
//!
//! `detection` finds the [`Header`], with `name_row`; `columns` looks a column up, and
//! `column_unit` its unit. `vocabulary` knows the usual names, and `nmea` the lines that have none.

pub(crate) mod column_unit;
pub(crate) mod columns;
mod detection;
pub(crate) mod name_row;
pub(crate) mod nmea;
pub(crate) mod vocabulary;

pub(crate) use detection::{Dialect, Header};
