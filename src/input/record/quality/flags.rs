//! Columns in which an instrument or a weather service marks samples as bad.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::input::record::header::{Header, columns, vocabulary};
use crate::input::record::notes::LineCount;
use crate::input::record::options::ReadOptions;
use crate::input::record::selection::condition::Condition;
use crate::input::values::number::Decimal;

/// A column with more values than this is a measure of quality, and no flag.
const MOST_STATES: usize = 12;
/// The most flags that are watched.
const MOST_FLAGS: usize = 64;

#[derive(Clone)]
pub(crate) struct Flag {
    column: usize,
    /// The condition for a good sample.
    good: Condition,
    decimal: Decimal,
    label: String,
    advice: String,
    pub(crate) raised: LineCount,
}

impl Flag {
    /// The flags that apply to the columns `read`, except those that the user has a condition on.
    /// `status` is an unnamed flag column and its condition.
    pub(crate) fn find(
        header: &Header,
        read: &[usize],
        status: Option<(usize, &str)>,
        options: &ReadOptions,
    ) -> Vec<Self> {
        let column_of =
            |text: &String| columns::find(header, &Condition::parse(text).ok()?.column).ok();
        let settled: Vec<usize> = options.conditions.iter().filter_map(column_of).collect();
        let names: Vec<Vec<String>> =
            (0..header.width()).map(|c| vocabulary::words(header.name(c))).collect();
        let (flags, others): (Vec<usize>, Vec<usize>) =
            (0..header.width()).partition(|&c| vocabulary::is_flag(header.name(c)));
        let bears = |flag: &usize| {
            let subject = vocabulary::subject(header.name(*flag));
            let is_about = |c: &usize| subject.iter().all(|word| names[*c].contains(word));
            read.iter().any(is_about) || !others.iter().any(is_about)
        };
        let flag = |column: usize| {
            let test = match status {
                Some((status, test)) if status == column => test.to_owned(),
                _ => good(header, column)?,
            };
            let (condition, advice) = columns::condition(header, column, &test);
            let (good, decimal) = (Condition::parse(&condition).ok()?, header.decimal);
            let label = header.label(column);
            Some(Self { column, good, decimal, label, advice, raised: LineCount::default() })
        };
        let open = |column: &usize| !settled.contains(column) && !read.contains(column);
        let watched = flags.iter().copied().filter(bears).chain(status.map(|(column, _)| column));
        watched.filter(open).take(MOST_FLAGS).filter_map(flag).collect()
    }

    #[inline]
    pub(crate) fn is_raised(&self, line: &[u8], spans: &[Range<usize>]) -> bool {
        let cell = spans.get(self.column).map_or(&[][..], |span| &line[span.clone()]);
        !self.good.holds(cell, self.decimal, None)
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let marks = self.raised.sentence(&format!("{} flags", self.label), "sample")?;
        Some(format!("{marks}; all were kept, and {} drops them", self.advice))
    }
}

/// The condition for a good sample, such as `=0`.
fn good(header: &Header, column: usize) -> Option<String> {
    let words = vocabulary::words(header.name(column));
    let has = |start: &str| words.iter().any(|word| word.starts_with(start));
    let mut states: BTreeMap<&str, usize> = BTreeMap::new();
    header.cells(column).for_each(|cell| *states.entry(cell).or_default() += 1);
    let numbers = header.numbers(column);
    if has("品質情報") {
        // For the Japan Meteorological Agency, 8 is good and 5 usable.
        Some(">=5".to_owned())
    } else if numbers.iter().any(|number| number.fract() != 0.0) {
        None
    } else if states.len() > MOST_STATES {
        // A CSAT3's diagnostic word has a counter and ranges in its low twelve bits.
        has("diag").then(|| "<4096".to_owned())
    } else if numbers.contains(&0.0) && (has("diag") || has("err")) {
        Some("=0".to_owned())
    } else {
        // Schemes differ on whether 0, 1 or a letter means good, so take the commonest value.
        let (usual, _) = states.into_iter().rev().max_by_key(|&(_, rows)| rows)?;
        Some(format!("={usual}"))
    }
}
