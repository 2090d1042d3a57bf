//! What the reader tells its user.

use crate::wording::count;

/// What the reader has to say about a file.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notes {
    /// How the file was understood: its options, columns, units and rate.
    pub decisions: Vec<String>,
    /// What was dropped, filled or doubted.
    pub warnings: Vec<String>,
}

/// A count of lines of one kind, and the first of them.
#[derive(Debug, Clone, Default)]
pub(crate) struct LineCount {
    pub(super) count: usize,
    first: usize,
}

impl LineCount {
    pub(super) fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first = line;
        }
        self.count += 1;
    }

    /// Such as "dropped 2 repeated rows, the first on line 7".
    pub(super) fn sentence(&self, verb: &str, noun: &str) -> Option<String> {
        self.placed_sentence(verb, noun, &|line| format!("line {line}"))
    }

    /// The same, with the first line as `place` words it.
    pub(super) fn placed_sentence(
        &self,
        verb: &str,
        noun: &str,
        place: &dyn Fn(usize) -> String,
    ) -> Option<String> {
        let which = if self.count > 1 { ", the first" } else { "" };
        let things = count(self.count, noun);
        (self.count > 0).then(|| format!("{verb} {things}{which} on {}", place(self.first)))
    }
}
