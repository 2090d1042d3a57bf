//! The result of checking an item against its lines, and the item's `spelled` entries.

use serde::Serialize;

use crate::audit::fixtures::spec::Spellings;
use crate::input::passage::Query;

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
pub(super) struct Respelling<'a> {
    pub(super) number: Query,
    pub(super) spelling: Query,
    pub(super) written: (&'a str, &'a str),
}

impl Outcome {
    /// Reads `spelled`. An entry for a number that the item lacks is a problem: it may hide a slip.
    pub(super) fn respellings<'a>(
        &mut self,
        spelled: &'a Spellings,
        has: impl Fn(&Query) -> bool,
    ) -> Vec<Respelling<'a>> {
        let respellings = spelled.iter().map(|(number, spelling)| Respelling {
            number: Query::new(number),
            spelling: Query::words(spelling),
            written: (number, spelling),
        });
        let (respellings, idle): (Vec<_>, Vec<_>) = respellings.partition(|it| has(&it.number));
        self.problems.extend(idle.iter().map(|it| {
            format!("`spelled` names `{}`, which is none of its printed numbers", it.written.0)
        }));
        respellings
    }
}
