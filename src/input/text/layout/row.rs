//! A file's first lines, as text and as cells.

use crate::input::text::cells::{self, Separator};
use crate::input::values::{number, timestamp};

/// A line that is not blank.
#[derive(Debug, Clone)]
pub(crate) struct SampleLine {
    pub(crate) number: usize,
    pub(crate) text: String,
}

impl SampleLine {
    /// `None` for a blank line.
    pub(crate) fn new(number: usize, text: &[u8]) -> Option<Self> {
        let text = String::from_utf8_lossy(text);
        let text = text.trim_start_matches('\u{feff}');
        (!cells::is_blank(text)).then(|| Self { number, text: text.to_owned() })
    }
}

/// What a cell holds, as far as its spelling shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CellKind {
    /// Nothing, or a word for "no value".
    Missing,
    /// A number or a time.
    Value,
    Text,
}

impl CellKind {
    fn of(cell: &str) -> Self {
        let is_value = || number::parse_either(cell).is_some() || timestamp::parse(cell).is_some();
        if number::is_missing(cell) {
            Self::Missing
        } else if cell.len() <= 64 && is_value() {
            Self::Value
        } else {
            Self::Text
        }
    }
}

/// A line as cells.
#[derive(Debug, Clone)]
pub(crate) struct Row {
    pub(crate) line: usize,
    pub(crate) cells: Vec<String>,
    pub(crate) kinds: Vec<CellKind>,
    /// It begins with `#`, `%` or `//`, as comments do, and some headers.
    pub(crate) commented: bool,
}

impl Row {
    pub(crate) fn new(line: &SampleLine, separator: Separator) -> Self {
        let cells = separator.texts(&line.text);
        let kinds: Vec<CellKind> = cells.iter().map(|cell| CellKind::of(cell)).collect();
        let commented = cells.first().is_some_and(|cell| is_comment(cell));
        Self { line: line.number, cells, kinds, commented }
    }

    /// Adds empty cells up to `width`.
    pub(crate) fn pad(&mut self, width: usize) {
        self.cells.resize(width, String::new());
        self.kinds.resize(width, CellKind::Missing);
    }

    pub(crate) fn count(&self, kind: CellKind) -> usize {
        self.kinds.iter().filter(|&&found| found == kind).count()
    }

    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// The number of cells up to the last that holds something.
    pub(crate) fn used_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// Whether a line that begins with this cell is a comment.
pub(crate) fn is_comment(cell: &str) -> bool {
    (cell.starts_with(['#', '%']) || cell.starts_with("//"))
        && (cell.len() == 1 || !number::is_missing(cell))
}
