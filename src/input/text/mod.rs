//! From bytes to lines and cells: encodings, line ends, separators and headers.

pub(crate) mod binary;
pub(crate) mod cells;
pub(crate) mod chunks;
pub(crate) mod encoding;
pub(crate) mod layout;
pub(crate) mod line_reader;
pub(crate) mod scan;
