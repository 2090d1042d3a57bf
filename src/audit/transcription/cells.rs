//! A table's cells, held against its lines in the order in which the paper prints them.

use indexmap::IndexMap;

use super::tally::{Mark, Outcome};
use crate::audit::project::{Cell, Table};
use crate::input::passage::{Passage, Sought};

/// With more cells out of place than this, the layout is likelier at fault than the cells.
const MAX_MISSES: usize = 10;

/// A row and a column.
type At = (usize, usize);

/// The file's columns that `names` lists.
fn listed(table: &Table, names: &[String]) -> Vec<usize> {
    names.iter().filter_map(|name| table.column_named(name, true)).collect()
}

/// The cells that the paper prints, in its order, and how many others are ours.
fn printed_order(table: &Table) -> (Vec<At>, usize) {
    let layout = &table.spec.layout;
    let [ours, parts, merged, across] =
        [&layout.ours[..], &layout.parts, &layout.merged, layout.across.as_slice()]
            .map(|names| listed(table, names));
    let text = |(row, column): At| table.rows[row].cells[column].text();
    let width = table.rows.first().map_or(0, |row| row.cells.len());
    let columns: Vec<usize> = (0..width).filter(|column| !across.contains(column)).collect();
    // The rows of the file that share a printed row; and one row for each heading.
    let mut groups: IndexMap<Vec<&str>, Vec<usize>> = IndexMap::new();
    let mut headings: IndexMap<&str, (usize, At)> = IndexMap::new();
    for (index, row) in table.rows.iter().enumerate() {
        let keys = table.key_columns.iter().filter(|column| !across.contains(column));
        let name = match across.first() {
            Some(&column) => {
                let place = headings.len();
                headings.entry(text((index, column))).or_insert((place, (index, column)));
                keys.map(|&column| text((index, column))).collect()
            }
            None => vec![row.key.as_str()],
        };
        groups.entry(name).or_default().push(index);
    }
    if let Some(&column) = across.first() {
        let place = |&row: &usize| headings[text((row, column))].0;
        groups.values_mut().for_each(|rows| rows.sort_by_key(place));
    }
    let mut order: Vec<At> = headings.values().map(|&(_, at)| at).collect();
    for part in columns.chunk_by(|_, next| !layout.transposed && !parts.contains(next)) {
        let mut above = None;
        for &row in groups.values().flatten() {
            let is_repeat = |column: usize| {
                let is_key = !across.is_empty() && table.key_columns.contains(&column);
                (is_key || merged.contains(&column))
                    && above.is_some_and(|above| text((above, column)) == text((row, column)))
            };
            order.extend(part.iter().filter(|&&column| !is_repeat(column)).map(|&c| (row, c)));
            above = Some(row);
        }
    }
    order.retain(|(_, column)| !ours.contains(column));
    let own = |row: usize| ours.iter().filter(move |&&c| c < width && !text((row, c)).is_empty());
    (order, (0..table.rows.len()).flat_map(own).count())
}

/// How far the cells so far reach into the passage.
#[derive(Clone, Default)]
struct Match {
    end: usize,
    found: usize,
    spelled_otherwise: usize,
    /// Each cell that was passed over, with the position at which it was due.
    misses: Vec<(At, usize)>,
}

impl Match {
    fn extended(&self, sought: &Sought, marks: &[Mark], passage: &Passage) -> Option<Self> {
        let end = |sought| passage.find(sought, self.end).map(|span| span.end);
        let mark = marks.iter().find(|mark| mark.number == *sought);
        let ends = [(end(sought), false), (mark.and_then(|mark| end(&mark.spelling)), true)];
        let (end, is_marked) = ends.into_iter().filter_map(|(end, how)| Some((end?, how))).min()?;
        let mut next = Self { end, ..self.clone() };
        next.spelled_otherwise += usize::from(is_marked);
        next.found += usize::from(!is_marked && *sought != Sought::Dash);
        Some(next)
    }
}

/// The match with the fewest misses, and whether it got to the last cell.
///
/// A wrong cell may well stand further on, and taking that would put the blame on the cells after it.
/// So for each number of misses, the match that ends earliest is kept.
fn best_match(cells: &[(At, Sought)], marks: &[Mark], passage: &Passage) -> (Match, bool) {
    let mut matches = vec![Match::default()];
    for (at, sought) in cells {
        let mut next: Vec<Match> = Vec::new();
        for earlier in &matches {
            let mut missed = earlier.clone();
            missed.misses.push((*at, earlier.end));
            for candidate in earlier.extended(sought, marks, passage).into_iter().chain([missed]) {
                match next.last_mut() {
                    Some(rival) if rival.end <= candidate.end => {}
                    Some(rival) if rival.misses.len() == candidate.misses.len() => {
                        *rival = candidate
                    }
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
    let sought = |(row, column): At| match &table.rows[row].cells[column] {
        Cell::Missing => Sought::Dash,
        cell => Sought::new(cell.text()),
    };
    let mut cells: Vec<(At, Sought)> = order.into_iter().map(|at| (at, sought(at))).collect();
    // Where the paper marks its empty cells, they fix the column of their neighbours.
    if 2 * passage.dashes() < cells.iter().filter(|(_, sought)| *sought == Sought::Dash).count() {
        cells.retain(|(_, sought)| *sought != Sought::Dash);
    }
    let mut outcome = Outcome::default();
    let marks =
        outcome.marks(&table.spec.spelled, |number| cells.iter().any(|cell| cell.1 == *number));
    let (best, is_complete) = best_match(&cells, &marks, passage);
    let filled = cells.iter().filter(|(_, sought)| *sought != Sought::Dash).count();
    outcome.tally.ours = ours;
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
