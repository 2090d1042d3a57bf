//! Checks a table's cells against its lines, in the order in which the paper prints them.

use std::ops::Range;

use super::order::{CellIndex, listed, printed_order};
use super::tally::{Outcome, Respelling};
use crate::audit::fixtures::project::{Cell, Table};
use crate::input::passage::{Passage, Query};

/// With more cells out of place than this, the layout is more likely wrong than the cells.
const MAX_MISSES: usize = 10;

/// An alignment of the cells so far with the passage.
#[derive(Clone, Default)]
struct Match {
    end: usize,
    found: usize,
    spelled_otherwise: usize,
    /// Each cell that was not found, with the position at which it was expected.
    misses: Vec<(CellIndex, usize)>,
}

/// What cells are looked for in.
struct Search<'a> {
    passage: &'a Passage,
    respellings: &'a [Respelling<'a>],
    /// Whether the paper marks its empty cells, which then fix the column of their neighbours.
    has_dashes: bool,
}

impl Search<'_> {
    /// The next occurrence of a cell, and whether it is spelled as `spelled` says.
    fn find(&self, query: &Query, from: usize) -> Option<(Range<usize>, bool)> {
        let respelling = self.respellings.iter().find(|it| it.number == *query);
        let respelled =
            respelling.and_then(|it| Some((self.passage.find(&it.spelling, from)?, true)));
        let plain = self.passage.find(query, from).map(|span| (span, false));
        plain.into_iter().chain(respelled).min_by_key(|(span, _)| span.end)
    }

    /// `earlier` with one more cell. `filled` is the next cell that is not empty.
    fn extend(&self, earlier: &Match, query: &Query, filled: Option<&Query>) -> Option<Match> {
        if *query == Query::Dash && !self.has_dashes {
            let next = filled.and_then(|filled| self.find(filled, earlier.end));
            let until = next.map_or(usize::MAX, |(span, _)| span.start);
            return self.passage.is_blank(earlier.end..until).then(|| earlier.clone());
        }
        let (span, is_respelled) = self.find(query, earlier.end)?;
        let mut next = Match { end: span.end, ..earlier.clone() };
        next.spelled_otherwise += usize::from(is_respelled);
        next.found += usize::from(!is_respelled && *query != Query::Dash);
        Some(next)
    }
}

/// The match with the fewest misses, and whether it got to the last cell.
///
/// A wrong cell may match by chance further on, and would then push all later cells out of place.
/// So for each number of misses, the match that ends earliest is kept.
fn best_match(cells: &[(CellIndex, Query)], search: &Search) -> (Match, bool) {
    let mut matches = vec![Match::default()];
    let mut filled =
        cells.iter().map(|cell| &cell.1).filter(|query| **query != Query::Dash).peekable();
    for (at, query) in cells {
        filled.next_if(|_| *query != Query::Dash);
        let mut next: Vec<Match> = Vec::new();
        for earlier in &matches {
            let mut missed = earlier.clone();
            missed.misses.push((*at, earlier.end));
            for candidate in
                search.extend(earlier, query, filled.peek().copied()).into_iter().chain([missed])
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

pub(super) fn check(table: &Table, passage: &Passage) -> Outcome {
    let (order, ours) = printed_order(table);
    let across = listed(table, table.spec.layout.across.as_slice());
    let query = |(row, column): CellIndex| match &table.rows[row].cells[column] {
        // The paper has no empty headings, so this must be a miss; empty words match nothing.
        Cell::Missing if across.contains(&column) => Query::words(""),
        Cell::Missing => Query::Dash,
        cell => Query::new(cell.text()),
    };
    let cells: Vec<(CellIndex, Query)> = order.into_iter().map(|at| (at, query(at))).collect();
    let mut outcome = Outcome::default();
    let respellings = outcome
        .respellings(&table.spec.spelled, |number| cells.iter().any(|cell| cell.1 == *number));
    let filled = cells.iter().filter(|(_, query)| *query != Query::Dash).count();
    let has_dashes = 2 * passage.dashes() >= cells.len() - filled;
    let (best, is_complete) =
        best_match(&cells, &Search { passage, respellings: &respellings, has_dashes });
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
