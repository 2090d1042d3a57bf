//! What a record's header says: the names and units of its columns.

pub(crate) mod columns;
pub(crate) mod heading;
pub(crate) mod names;
pub(crate) mod nmea;
pub(crate) mod unit;
pub(crate) mod vocabulary;
