//! From bytes to lines and cells, for records and tables alike.
//!
//! `binary` and `encoding` give text, `line_reader` and `chunks` lines, and `cells` splits them,
//! with `scan`. `layout` detects separator, header and decimal mark.

pub(crate) mod binary;
pub(crate) mod cells;
pub(crate) mod chunks;
pub(crate) mod encoding;
pub(crate) mod layout;
pub(crate) mod line_reader;
pub(crate) mod scan;
