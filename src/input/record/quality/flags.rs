//! Columns in which an instrument or a weather service marks samples as bad.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::input::record::header::heading::Heading;
use crate::input::record::header::{columns, vocabulary};
use crate::input::record::notes::Tally;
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
    /// What a sound sample meets.
    sound: Condition,
    decimal: Decimal,
    label: String,
    advice: String,
    pub(crate) raised: Tally,
}

impl Flag {
    /// The flags that bear on the columns `read`, but for those that the user has a condition on.
    /// `status` is a column that is known to be one, though it has no name, and its test.
    pub(crate) fn find(
        heading: &Heading,
        read: &[usize],
        status: Option<(usize, &str)>,
        options: &ReadOptions,
    ) -> Vec<Self> {
        let column_of =
            |text: &String| columns::find(heading, &Condition::parse(text).ok()?.column).ok();
        let settled: Vec<usize> = options.conditions.iter().filter_map(column_of).collect();
        let names: Vec<Vec<String>> =
            (0..heading.width()).map(|c| vocabulary::words(heading.name(c))).collect();
        let (flags, others): (Vec<usize>, Vec<usize>) =
            (0..heading.width()).partition(|&c| vocabulary::is_flag(heading.name(c)));
        let bears = |flag: &usize| {
            let subject = vocabulary::subject(heading.name(*flag));
            let is_about = |c: &usize| subject.iter().all(|word| names[*c].contains(word));
            read.iter().any(is_about) || !others.iter().any(is_about)
        };
        let flag = |column: usize| {
            let test = match status {
                Some((status, test)) if status == column => test.to_owned(),
                _ => sound(heading, column)?,
            };
            let (condition, advice) = columns::condition(heading, column, &test);
            let (sound, decimal) = (Condition::parse(&condition).ok()?, heading.decimal);
            let label = heading.label(column);
            Some(Self { column, sound, decimal, label, advice, raised: Tally::default() })
        };
        let open = |column: &usize| !settled.contains(column) && !read.contains(column);
        let watched = flags.iter().copied().filter(bears).chain(status.map(|(column, _)| column));
        watched.filter(open).take(MOST_FLAGS).filter_map(flag).collect()
    }

    #[inline]
    pub(crate) fn is_raised(&self, line: &[u8], places: &[Range<usize>]) -> bool {
        let cell = places.get(self.column).map_or(&[][..], |place| &line[place.clone()]);
        !self.sound.holds(cell, self.decimal, None)
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let marks = self.raised.sentence(&format!("{} flags", self.label), "sample")?;
        Some(format!("{marks}; all were kept, and {} drops them", self.advice))
    }
}

/// The test that a sound sample's flag meets, such as `=0`.
fn sound(heading: &Heading, column: usize) -> Option<String> {
    let words = vocabulary::words(heading.name(column));
    let has = |start: &str| words.iter().any(|word| word.starts_with(start));
    let mut states: BTreeMap<&str, usize> = BTreeMap::new();
    heading.cells(column).for_each(|cell| *states.entry(cell).or_default() += 1);
    let numbers = heading.numbers(column);
    if has("品質情報") {
        // The Japan Meteorological Agency's 8 is sound and 5 usable.
        Some(">=5".to_owned())
    } else if numbers.iter().any(|number| number.fract() != 0.0) {
        None
    } else if states.len() > MOST_STATES {
        // A CSAT3's whole word has a counter and ranges in its low twelve bits.
        has("diag").then(|| "<4096".to_owned())
    } else if numbers.contains(&0.0) && (has("diag") || has("err")) {
        Some("=0".to_owned())
    } else {
        // Schemes differ on whether 0, 1 or a letter is sound, but most samples are.
        let (usual, _) = states.into_iter().rev().max_by_key(|&(_, rows)| rows)?;
        Some(format!("={usual}"))
    }
}
