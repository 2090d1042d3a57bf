//! Why a record's times leave their even step: daylight saving, a changed step, or disorder.

use jiff::civil::Weekday;

use super::timeline::Timeline;
use crate::input::values::timestamp::{self, SECOND};
use crate::wording::compact;

const HOUR: f64 = 3600.0 * SECOND as f64;
/// This many equal steps in a row mean that the step has changed.
const STEADY: usize = 3;
/// This many equal gaps in a row mean a longer step, and no lost samples.
const STEADY_GAPS: usize = 8;

/// Whether `time` is in the small hours of a Sunday in spring or autumn, when clocks are changed.
fn is_changeover(timeline: &Timeline, time: i64) -> bool {
    timeline.dated(time).and_then(timestamp::civil).is_some_and(|at| {
        at.weekday() == Weekday::Sunday && at.hour() <= 4 && matches!(at.month(), 3 | 4 | 9..=11)
    })
}

fn seconds(micros: f64) -> String {
    compact(micros / SECOND as f64, 6)
}

fn step_changes(timeline: &Timeline, from: f64, to: f64, time: i64) -> (String, String) {
    let label = timeline.label(time);
    let remedy = match timeline.dated(time) {
        Some(_) => {
            format!("read each part alone, with --where 'time<{label}' or --where 'time>={label}'")
        }
        None => "split the file there".to_owned(),
    };
    (format!("the step changes from {} s to {} s at {label}", seconds(from), seconds(to)), remedy)
}

/// The problem and the remedy for the first of `times`, which cannot follow `last` by `step`.
pub(crate) fn explain(
    timeline: &Timeline,
    last: i64,
    times: &[i64],
    step: f64,
) -> (String, String) {
    let (time, rate) = (times[0], SECOND as f64 / step);
    let (label, back) = (timeline.label(time), (last - time) as f64 + step);
    // The first rows of the repeated hour may by chance have been dropped as copies.
    if time <= last && back <= HOUR && back >= HOUR - 2.0 * step && is_changeover(timeline, time) {
        let problem =
            format!("the clock goes back an hour to {label}, as when daylight saving ends");
        let remedy = format!(
            "write the times in UTC or with their offset, or take the rows as evenly spaced with \
             --time none --rate {rate}"
        );
        return (problem, remedy);
    }
    let steps: Vec<f64> =
        times.windows(2).take(STEADY).map(|pair| (pair[1] - pair[0]) as f64).collect();
    let is_steady = steps.len() == STEADY && steps.iter().all(|s| (s / steps[0] - 1.0).abs() < 0.1);
    if time > last && is_steady && steps[0] > 0.0 && steps[0] < 0.8 * step {
        return step_changes(timeline, step, steps[0], time);
    }
    let problem = match time == last {
        true => format!("the time {label} comes twice, with different values"),
        false => format!(
            "the time {label} is out of order, or too soon for a step of {} s",
            seconds(step)
        ),
    };
    let remedy = "sort the rows by time, choose one series with --where, drop such rows with \
                  --skip-bad-rows, or take the rows as evenly spaced with --time none and --rate";
    (problem, remedy.to_owned())
}

/// Gaps that may be a longer step or daylight saving, and not lost samples.
#[derive(Default)]
pub(crate) struct FalseGaps {
    /// The samples lost in each of the latest run of equal gaps, with one row between each two.
    lost: u64,
    run: usize,
    run_start: i64,
    /// The step that follows the run's last row.
    next: u64,
    /// The samples lost in each gap of the first long run, and its start.
    longer_step: Option<(u64, i64)>,
    lost_hour: Option<i64>,
}

impl FalseGaps {
    /// The row at `time` comes `lost` samples after step number `due`; `step` is in microseconds.
    pub(crate) fn add(&mut self, timeline: &Timeline, time: i64, due: u64, lost: u64, step: f64) {
        if (lost, due) != (self.lost, self.next) {
            (self.lost, self.run, self.run_start) = (lost, 0, time);
        }
        (self.run, self.next) = (self.run + 1, due + lost + 1);
        if self.run == STEADY_GAPS {
            self.longer_step.get_or_insert((lost, self.run_start));
        }
        if lost as f64 * step == HOUR && is_changeover(timeline, time) {
            self.lost_hour.get_or_insert(time);
        }
    }

    pub(crate) fn warnings(&self, timeline: &Timeline, step: f64) -> Vec<String> {
        let longer = self.longer_step.map(|(lost, time)| {
            format!(
                "the step changes: rows are {} s apart at {} and {} s elsewhere, and the samples \
                 between count as missing; --where can choose a span of time",
                seconds((lost + 1) as f64 * step),
                timeline.label(time),
                seconds(step),
            )
        });
        let hour = self.lost_hour.map(|time| {
            let time = timeline.label(time);
            format!(
                "the hour before {time} counts as missing, but daylight saving may have begun then"
            )
        });
        longer.into_iter().chain(hour).collect()
    }
}
