//! A table's cells, held against its lines in the order in which the paper prints them.

use std::ops::Range;

use super::order::{At, listed, printed_order};
use super::tally::{Mark, Outcome};
use crate::audit::fixtures::project::{Cell, Table};
use crate::input::passage::{Passage, Sought};

/// With more cells out of place than this, the layout is likelier at fault than the cells.
const MAX_MISSES: usize = 10;

/// How far the cells so far reach into the passage.
#[derive(Clone, Default)]
struct Match {
    end: usize,
    found: usize,
    spelled_otherwise: usize,
    /// Each cell that was passed over, with the position at which it was due.
    misses: Vec<(At, usize)>,
}

/// What cells are looked for in.
struct Search<'a> {
    passage: &'a Passage,
    marks: &'a [Mark<'a>],
    /// Whether the paper marks its empty cells, which then fix the column of their neighbours.
    has_dashes: bool,
}

impl Search<'_> {
    /// Where a cell next stands, and whether in the spelling of a mark.
    fn find(&self, sought: &Sought, from: usize) -> Option<(Range<usize>, bool)> {
        let mark = self.marks.iter().find(|mark| mark.number == *sought);
        let marked = mark.and_then(|mark| Some((self.passage.find(&mark.spelling, from)?, true)));
        let plain = self.passage.find(sought, from).map(|span| (span, false));
        plain.into_iter().chain(marked).min_by_key(|(span, _)| span.end)
    }

    /// `earlier` with one more cell. `filled` is the next cell that is not empty.
    fn extend(&self, earlier: &Match, sought: &Sought, filled: Option<&Sought>) -> Option<Match> {
        if *sought == Sought::Dash && !self.has_dashes {
            let next = filled.and_then(|filled| self.find(filled, earlier.end));
            let until = next.map_or(usize::MAX, |(span, _)| span.start);
            return self.passage.is_blank(earlier.end..until).then(|| earlier.clone());
        }
        let (span, is_marked) = self.find(sought, earlier.end)?;
        let mut next = Match { end: span.end, ..earlier.clone() };
        next.spelled_otherwise += usize::from(is_marked);
        next.found += usize::from(!is_marked && *sought != Sought::Dash);
        Some(next)
    }
}

/// The match with the fewest misses, and whether it got to the last cell.
///
/// A wrong cell may well stand further on, and taking that would put the blame on the cells after it.
/// So for each number of misses, the match that ends earliest is kept.
fn best_match(cells: &[(At, Sought)], search: &Search) -> (Match, bool) {
    let mut matches = vec![Match::default()];
    let mut filled =
        cells.iter().map(|cell| &cell.1).filter(|sought| **sought != Sought::Dash).peekable();
    for (at, sought) in cells {
        filled.next_if(|_| *sought != Sought::Dash);
        let mut next: Vec<Match> = Vec::new();
        for earlier in &matches {
            let mut missed = earlier.clone();
            missed.misses.push((*at, earlier.end));
            for candidate in
                search.extend(earlier, sought, filled.peek().copied()).into_iter().chain([missed])
            {
                match next.last_mut() {
                    Some(rival) if rival.end < candidate.end => {}
                    Some(rival) if rival.misses.len() == candidate.misses.len() => {
                        *rival = candidate
                    }
                    Some(rival) if rival.end == candidate.end => {}
                    _ => next.push(candidate),
                }
            }
        }
        if next[0].misses.len() > MAX_MISSES {
            return (next.swap_remove(0), false);
        }
        next.retain(|candidate| candidate.misses.len() <= MAX_MISSES);
        matches = next;
    }
    (matches.swap_remove(0), true)
}

pub(super) fn hold(table: &Table, passage: &Passage) -> Outcome {
    let (order, ours) = printed_order(table);
    let across = listed(table, table.spec.layout.across.as_slice());
    let sought = |(row, column): At| match &table.rows[row].cells[column] {
        // No column of the paper has an empty heading, and no words match none.
        Cell::Missing if across.contains(&column) => Sought::words(""),
        Cell::Missing => Sought::Dash,
        cell => Sought::new(cell.text()),
    };
    let cells: Vec<(At, Sought)> = order.into_iter().map(|at| (at, sought(at))).collect();
    let mut outcome = Outcome::default();
    let marks =
        outcome.marks(&table.spec.spelled, |number| cells.iter().any(|cell| cell.1 == *number));
    let filled = cells.iter().filter(|(_, sought)| *sought != Sought::Dash).count();
    let has_dashes = 2 * passage.dashes() >= cells.len() - filled;
    let (best, is_complete) = best_match(&cells, &Search { passage, marks: &marks, has_dashes });
    outcome.tally.not_held = ours;
    outcome.tally.found = best.found;
    outcome.tally.spelled_otherwise = best.spelled_otherwise;
    outcome.tally.not_found = (filled - best.found - best.spelled_otherwise).max(best.misses.len());
    if !is_complete {
        let advice = "the paper may order them otherwise, which `layout` can say";
        outcome.problems.push(format!("more than {MAX_MISSES} cells are out of place; {advice}"));
    }
    outcome.problems.extend(best.misses.iter().map(|&((row, column), due)| {
        let cell = match table.rows[row].cells[column].text() {
            "" => "the empty cell".to_owned(),
            text => format!("`{text}`"),
        };
        format!(
            "{}:{}: {cell} ({}, column {}) is not in its place, on line {}",
            table.file,
            table.rows[row].line,
            table.row_label(row),
            table.columns[column].name,
            passage.line_after(due)
        )
    }));
    outcome
}
