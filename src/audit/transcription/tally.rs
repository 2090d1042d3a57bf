//! What holding an item against its lines found, and the marks that it may carry.

use serde::Serialize;

use crate::audit::fixtures::spec::Spellings;
use crate::input::passage::Sought;

/// Numbers and cells, by what became of them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Tally {
    pub(crate) found: usize,
    /// Found in the spelling that the fixture gives.
    pub(crate) spelled_otherwise: usize,
    pub(crate) not_found: usize,
    /// Not looked for: in a column or a relation of ours, or on a page that compares papers.
    pub(crate) not_held: usize,
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.found += other.found;
        self.spelled_otherwise += other.spelled_otherwise;
        self.not_found += other.not_found;
        self.not_held += other.not_held;
    }
}

#[derive(Debug, Default)]
pub(super) struct Outcome {
    pub(super) tally: Tally,
    pub(super) problems: Vec<String>,
}

/// An entry of `spelled`.
pub(super) struct Mark<'a> {
    pub(super) number: Sought,
    pub(super) spelling: Sought,
    pub(super) written: (&'a str, &'a str),
}

impl Outcome {
    /// Reads `spelled`. An entry for a number that the item lacks is a problem: it may hide a slip.
    pub(super) fn marks<'a>(
        &mut self,
        spelled: &'a Spellings,
        has: impl Fn(&Sought) -> bool,
    ) -> Vec<Mark<'a>> {
        let marks = spelled.iter().map(|(number, spelling)| Mark {
            number: Sought::new(number),
            spelling: Sought::words(spelling),
            written: (number, spelling),
        });
        let (marks, idle): (Vec<_>, Vec<_>) = marks.partition(|mark| has(&mark.number));
        self.problems.extend(idle.iter().map(|mark| {
            format!("`spelled` names `{}`, which is none of its printed numbers", mark.written.0)
        }));
        marks
    }
}
