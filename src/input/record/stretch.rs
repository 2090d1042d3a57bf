//! The longest unbroken stretch of a file, read in flat memory.

use super::notes::Notes;
use super::series::EvenSeries;
use crate::analysis::gaps;
use crate::analysis::longest::{ConsumedStretch, Longest, Sink};
use crate::input::error::InputError;
use crate::input::parallel::ordered_sink::OrderedSink;
use crate::wording::{compact, count};

/// The time steps that are read at once.
const SPAN: u64 = 1 << 14;

/// The size of a record's longest stretch, and what was left out.
#[derive(Debug)]
pub(crate) struct StretchInfo {
    /// Samples a second (Hz).
    pub(crate) rate: f64,
    /// The stretch's length, and how much of that was filled in by straight lines.
    pub(crate) samples: usize,
    pub(crate) filled: usize,
    /// How many measured samples lie outside it.
    pub(crate) dropped: usize,
    pub(crate) notes: Notes,
}

/// Gives each stretch to a `new_sink`, and returns that of the longest. Gaps of up to `fill`
/// seconds are bridged.
pub(crate) fn longest_stretch<S: Sink + Send + 'static>(
    mut series: EvenSeries,
    fill: Option<f64>,
    new_sink: impl Fn() -> S + Send + 'static,
) -> Result<(S, StretchInfo), InputError> {
    let (rate, mut measured) = (series.rate(), 0);
    let mut longest = OrderedSink::new(Longest::new(gaps::fill_limit(fill, rate), new_sink));
    let read = loop {
        let block = match series.next_block(Some(SPAN)) {
            Ok(Some(block)) => block,
            end => break end,
        };
        measured += block.len();
        if !longest.push(move |longest| longest.add(block.start, &block.columns, &block.gaps)) {
            break Ok(None);
        }
    };
    // The sink's error is of an earlier block than the reader's, so it is reported first.
    let (ConsumedStretch { sink, start, samples, filled }, pieces) =
        longest.finish(|longest| (longest.finish(), longest.stretches)).map_err(|error| {
            let remedy = "split the file or, if gaps are filled, give a shorter --fill";
            series.error(format!("is too long: {error}"), remedy)
        })?;
    read?;
    let (mut notes, dropped) = (series.finish()?, measured + filled - samples);
    if filled > 0 {
        let filled = count(filled, "missing sample");
        notes.warnings.push(format!("filled {filled} by straight lines"));
    }
    if pieces > 1 {
        notes.warnings.push(format!(
            "gaps break the record into {pieces} stretches; took the longest ({} from {} s) \
             and dropped {}; --fill SECONDS bridges longer gaps",
            count(samples, "sample"),
            compact(start as f64 / rate, 9),
            count(dropped, "sample"),
        ));
    }
    Ok((sink, StretchInfo { rate, samples, filled, dropped, notes }))
}
