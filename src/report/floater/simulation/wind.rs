//! A simulation's wind in words.

use std::path::Path;

use crate::floater::Heading;
use crate::input::case::Case;
use crate::numerics::sum;
use crate::report::format::text::{compact, count};
use crate::wind::synthesis::Coherence;

fn axis(case: &Case) -> String {
    let sign = if case.wind.sign < 0.0 { "-" } else { "" };
    let letter = match case.wind.heading {
        Heading::X => "x",
        Heading::Y => "y",
        Heading::Z => "z",
    };
    format!("{sign}{letter}")
}

/// The wind that the case itself gives.
pub(crate) fn modelled(case: &Case) -> String {
    let means = &case.wind.means;
    let [first, last] =
        [means.first(), means.last()].map(|v| compact(v.map_or(0.0, |v| v.abs()), 4));
    let speed = if first == last { first } else { format!("{first} to {last}") };
    let gusts = case.wind.model.map_or("steady".to_owned(), |model| format!("{model} gusts"));
    let segments = match case.wind.gusts.as_ref().map(|gusts| gusts.coherence) {
        _ if means.len() == 1 => "the same over the whole body".to_owned(),
        Some(Coherence::Lateral { decay, .. }) => {
            format!("on {} segments with a coherence decay of {decay}", means.len())
        }
        Some(_) => format!("on {} independent segments", means.len()),
        None => format!("on {} segments", means.len()),
    };
    format!("{speed} m/s along {}, {gusts}, {segments}", axis(case))
}

/// The `speeds` (m/s) of a column, measured at `rate` (Hz).
pub(crate) fn recorded(
    case: &Case,
    file: &Path,
    column: &str,
    speeds: &[f64],
    rate: f64,
) -> String {
    format!(
        "{column} of {}, {} at {} Hz with a mean of {} m/s, along {}",
        file.display(),
        count(speeds.len(), "sample"),
        compact(rate, 4),
        compact(sum::mean(speeds), 4),
        axis(case),
    )
}

/// The warning for a record whose `interval` (s) between samples is above the `longest` that serves.
pub(crate) fn too_coarse(interval: f64, longest: f64) -> String {
    format!(
        "the record has a sample every {} s, above {} s, a quarter of the natural period: \
         it lacks the gusts that excite the body, so the extremes will be low",
        compact(interval, 3),
        compact(longest, 3)
    )
}
