//! Some lines of a paper's text, in which numbers and words are looked up.
//!
//! `markup` strips LaTeX and HTML, and `numbers` finds the numbers in what is left.

mod markup;
mod numbers;
#[cfg(test)]
mod tests;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::values::number::Decimal;
pub(crate) use numbers::decimal_mark;

/// Something to look for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Query {
    /// By its sign, digits and last place, in any notation.
    Number(String),
    Words(String),
    /// The mark of an empty cell.
    Dash,
}

impl Query {
    /// A number if `text` is one, or else words.
    pub(crate) fn new(text: &str) -> Self {
        numbers::canonical(text).map_or_else(|| Self::words(text), Self::Number)
    }

    pub(crate) fn words(text: &str) -> Self {
        Self::Words(markup::plain(text))
    }
}

/// A position is an offset into its lines, once they are plain and joined.
#[derive(Debug)]
pub(crate) struct Passage {
    text: String,
    /// The position and the number of each line.
    lines: Vec<(usize, usize)>,
    /// Each list is in order.
    numbers: HashMap<String, Vec<Range<usize>>>,
    dashes: Vec<Range<usize>>,
    pieces: HashSet<String>,
}

/// The unsigned numbers of a formula in LaTeX.
pub(crate) fn literals(latex: &str) -> Vec<String> {
    let text = markup::plain(latex);
    let runs = numbers::runs(&text);
    let found = runs.iter().flat_map(|run| numbers::bare(&text, run, Decimal::Point));
    found.map(|found| found.number).collect()
}

fn lone_dashes(text: &str) -> Vec<Range<usize>> {
    let is_edge = |letter: Option<char>| letter.is_none_or(|c| " \t\n|&<>,;".contains(c));
    let dashes = text.match_indices(['-', '—', '―', '─']).map(|(at, dash)| at..at + dash.len());
    let is_lone = |dash: &Range<usize>| {
        is_edge(text[..dash.start].chars().next_back()) && is_edge(text[dash.end..].chars().next())
    };
    dashes.filter(is_lone).collect()
}

/// Whether `outer` continues the word or the number that ends in `inner`.
fn continues(inner: Option<char>, mut outer: impl Iterator<Item = char>) -> bool {
    match (inner, outer.next()) {
        (Some('0'..='9'), Some('.' | ',')) => outer.next().is_some_and(|c| c.is_ascii_digit()),
        (Some('0'..='9'), Some('0'..='9')) => true,
        (Some('a'..='z' | '×'), Some('a'..='z' | '×')) => true,
        _ => false,
    }
}

impl Passage {
    /// Takes each line with its number.
    pub(crate) fn new<'a>(lines: impl Iterator<Item = (usize, &'a str)>, decimal: Decimal) -> Self {
        let (mut text, mut starts) = (String::new(), Vec::new());
        for (number, line) in lines {
            starts.push((text.len(), number));
            text += &(markup::plain(line) + "\n");
        }
        let (mut found, pieces) = numbers::scan(&text, decimal);
        found.sort_by_key(|found| (found.span.start, found.span.end));
        let mut numbers: HashMap<String, Vec<Range<usize>>> = HashMap::new();
        for found in found {
            if let Some(canonical) = numbers::canonical(&found.number) {
                numbers.entry(canonical).or_default().push(found.span);
            }
        }
        let pieces = pieces.iter().filter_map(|piece| numbers::canonical(&piece.number)).collect();
        Self { dashes: lone_dashes(&text), text, lines: starts, numbers, pieces }
    }

    /// Where it first stands, at or after `from`.
    pub(crate) fn find(&self, query: &Query, from: usize) -> Option<Range<usize>> {
        let first = |spans: &[Range<usize>]| {
            spans.get(spans.partition_point(|span| span.start < from)).cloned()
        };
        match query {
            Query::Number(canonical) => first(self.numbers.get(canonical)?),
            Query::Dash => first(&self.dashes),
            Query::Words(words) if words.is_empty() => None,
            Query::Words(words) => (self.text[from..].match_indices(words.as_str()))
                .map(|(at, _)| from + at..from + at + words.len())
                .find(|span| {
                    !continues(words.chars().next(), self.text[..span.start].chars().rev())
                        && !continues(words.chars().next_back(), self.text[span.end..].chars())
                }),
        }
    }

    /// Whether a formula here may hold this literal: signs are then operators, and `2 × 10^3` has a 2 and a 3.
    pub(crate) fn has_literal(&self, query: &Query) -> bool {
        matches!(query, Query::Number(canonical) if self.pieces.contains(canonical))
            || self.find(query, 0).is_some()
    }

    /// Whether no digit stands in `span`, as far as the end of the line on which it starts.
    pub(crate) fn is_blank(&self, span: Range<usize>) -> bool {
        let rest = self.text[span.start..span.end.min(self.text.len())].bytes();
        !rest.take_while(|&byte| byte != b'\n').any(|byte| byte.is_ascii_digit())
    }

    pub(crate) fn dashes(&self) -> usize {
        self.dashes.len()
    }

    /// The line of the first thing at or after `from`, or else the last line.
    pub(crate) fn line_after(&self, from: usize) -> usize {
        let at =
            self.text.len() - self.text[from..].trim_start_matches([' ', '\t', '\n', '|']).len();
        let passed = self.lines.partition_point(|&(start, _)| start <= at);
        self.lines[..passed].last().map_or(0, |&(_, number)| number)
    }
}
