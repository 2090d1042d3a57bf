//! Gill and NMEA sentences, which have no header: each cell is known by its position.

use super::detection::Header;

/// The columns of a sentence that qualify its speed.
#[derive(Default)]
pub(crate) struct NmeaLayout {
    /// The status column, and the condition for a good sample. It avoids `=`, which would select a
    /// series, and so leave no gap in a table without times.
    pub(crate) status: Option<(usize, &'static str)>,
    /// The column that says whether the wind is the true one, or relative to a moving vessel.
    pub(crate) reference: Option<usize>,
}

impl NmeaLayout {
    /// `unit` is the column of the unit's letter, which the status follows.
    pub(crate) fn of(header: &Header, unit: Option<usize>) -> Self {
        let Some(status) = unit.filter(|_| header.names.is_none()).map(|unit| unit + 1) else {
            return Self::default();
        };
        if header.cells(0).any(|cell| cell.ends_with("MWV")) {
            return Self { status: Some((status, "!=V")), reference: status.checked_sub(3) };
        }
        let is_gill = header.cells(status).any(|cell| cell == "00");
        Self { status: is_gill.then_some((status, "<1")), reference: None }
    }
}

/// A cell without the `*` and two hexadecimal digits that end an NMEA sentence.
pub(crate) fn without_checksum(cell: &[u8]) -> &[u8] {
    match cell {
        [rest @ .., b'*', a, b] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit() => rest,
        _ => cell,
    }
}
