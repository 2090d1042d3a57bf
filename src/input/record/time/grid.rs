//! The even step behind a record's times, which are rounded and may jitter.

use crate::input::values::timestamp::SECOND;

/// The share of a row's lateness that is taken for clock drift; the rest is jitter.
const DRIFT: f64 = 1.0 / 16.0;

/// Where a row falls on the even step.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arrival {
    /// After so many samples that the file lacks.
    After(u64),
    /// At the time of the row before.
    Again,
    /// Too early, or out of order.
    Early,
}

#[derive(Debug, Clone)]
pub(crate) struct TimeGrid {
    /// Microseconds from one sample to the next.
    pub(crate) step: f64,
    /// The timestamps are coarser than the step, so that several rows share each.
    pub(crate) is_coarse: bool,
    /// Rows more than a quarter of a step off their time.
    pub(crate) uneven: usize,
    pub(crate) last: Option<i64>,
    /// When the next sample is due, from the last timestamp; unknown while the first one is shared.
    due: Option<f64>,
}

impl TimeGrid {
    /// The even step of rising `times`, if they show one.
    pub(crate) fn of(times: &[i64]) -> Option<Self> {
        // Each increase of the timestamp, and the number of rows that it spans.
        let runs: Vec<&[i64]> = times.chunk_by(|a, b| a == b).collect();
        let is_coarse = runs.len() * 4 < times.len() * 3;
        let advances: Vec<(i64, usize)> = (runs.windows(2).skip(usize::from(is_coarse)))
            .map(|pair| (pair[1][0] - pair[0][0], if is_coarse { pair[0].len() } else { 1 }))
            .filter(|&(advance, _)| advance > 0)
            .collect();
        let (usual, rows) =
            (median(advances.iter().map(|a| a.0))?, median(advances.iter().map(|a| a.1))?);
        let is_regular =
            |a: &(i64, usize)| (a.0 - usual).abs() * 2 < usual && a.1.abs_diff(rows) <= 1;
        let regular = || advances.iter().filter(|advance| is_regular(advance));
        let samples = regular().map(|a| a.1).sum::<usize>() as f64;
        let mean = regular().map(|a| a.0 as f64).sum::<f64>() / samples;
        // Rounding and jitter cancel within a run of regular rows, so only its ends add uncertainty.
        let steps = || regular().map(|a| a.0 as f64 / a.1 as f64);
        let spread = steps().fold(0.0, f64::max) - steps().fold(f64::INFINITY, f64::min);
        let ends = 1 + advances.len() - regular().count();
        let uncertainty = spread * rows as f64 * ends as f64 / samples;
        // Times that are plain numbers are rounded to microseconds, or coarser.
        let step = roundest(mean, uncertainty.max(2.0 / samples).min(0.02 * mean));
        (step > 0.0).then(|| Self { is_coarse, ..Self::even(step) })
    }

    pub(crate) fn even(step: f64) -> Self {
        Self { step, is_coarse: false, uneven: 0, last: None, due: None }
    }

    /// Whether the first of `times` leaps ahead and the next comes back. Placed, it would put all
    /// later rows out of order.
    #[inline]
    pub(crate) fn is_stray(&self, times: &[i64]) -> bool {
        let (Some(last), &[time, next, ..]) = (self.last, times) else { return false };
        time > next && next >= last && (time - next) as f64 > 10.0 * self.step
    }

    /// Whether the step is whole microseconds, and no jitter is being carried.
    #[inline]
    pub(crate) fn is_steady(&self) -> bool {
        !self.is_coarse && self.due == Some(self.step) && self.step as i64 as f64 == self.step
    }

    /// Places the first of `times` for as long as each is exactly a step after the one before, and
    /// a step before the next. Says how many that was.
    pub(crate) fn place_exact(&mut self, times: &[i64]) -> usize {
        let step = self.step as i64;
        let is_next = |last: i64| times.first().is_some_and(|time| time - last == step);
        if !(self.is_steady() && self.last.is_some_and(is_next)) {
            return 0;
        }
        let count = times.windows(2).take_while(|pair| pair[1] - pair[0] == step).count();
        self.last = times[..count].last().copied().or(self.last);
        count
    }

    #[inline]
    pub(crate) fn place(&mut self, time: i64) -> Arrival {
        let Some(last) = self.last else {
            (self.last, self.due) = (Some(time), (!self.is_coarse).then_some(self.step));
            return Arrival::After(0);
        };
        if time == last && self.is_coarse {
            self.due = self.due.map(|due| due + self.step);
            return Arrival::After(0);
        }
        let late = self.due.map_or(0.0, |due| (time - last) as f64 - due);
        let tolerance = self.step * if self.is_coarse { 1.5 } else { 0.5 };
        // A logger that sleeps one step after each sample drifts, but loses no samples.
        let is_next = !self.is_coarse && ((time - last) as f64 - self.step).abs() < self.step / 4.0;
        let late = if is_next { late.clamp(-0.4 * self.step, 0.4 * self.step) } else { late };
        if time == last {
            return Arrival::Again;
        }
        if time < last || late <= -tolerance {
            return Arrival::Early;
        }
        self.last = Some(time);
        if late > tolerance {
            self.due = Some(self.step);
            return Arrival::After((late / self.step).round() as u64);
        }
        self.uneven += usize::from(late.abs() > tolerance / 2.0);
        self.due = Some(self.step - late * (1.0 - DRIFT));
        Arrival::After(0)
    }
}

fn median<T: Ord + Copy>(values: impl Iterator<Item = T>) -> Option<T> {
    let mut values: Vec<T> = values.collect();
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable(middle).1)
}

/// The step within `uncertainty` of `step` whose rate or length has the fewest digits.
fn roundest(step: f64, uncertainty: f64) -> f64 {
    let second = SECOND as f64;
    let round = |value: f64, digits: usize| format!("{value:.digits$e}").parse().unwrap_or(value);
    (0..6)
        .flat_map(|digits| [second / round(second / step, digits), round(step, digits)])
        .find(|candidate| (candidate - step).abs() <= uncertainty)
        .unwrap_or(step)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lost(times: &[i64]) -> (f64, u64) {
        let mut grid = TimeGrid::of(times).unwrap();
        let lost = times.iter().map(|&time| match grid.place(time) {
            Arrival::After(lost) => lost,
            other => panic!("{time} is {other:?}"),
        });
        let lost = lost.sum();
        (1e6 / grid.step, lost)
    }

    #[test]
    fn rounded_stamps_give_the_true_rate_and_the_true_gap() {
        let kept = || (3..900).filter(|sample| !(500..507).contains(sample));
        let to_milliseconds: Vec<i64> = kept().map(|n| n * 1000 / 32 * 1000).collect();
        assert_eq!(lost(&to_milliseconds), (32.0, 7));
        let to_seconds: Vec<i64> = kept().map(|n| n / 10 * SECOND).collect();
        assert_eq!(lost(&to_seconds), (10.0, 7));
        let jittery: Vec<i64> = kept().map(|n| n * 100_000 + n * 7919 % 20_000).collect();
        assert_eq!(lost(&jittery), (10.0, 7));
        let wander = |n: i64| 15_000 * (n % 200 - 100).abs();
        assert_eq!(lost(&(0..900).map(|n| n * 100_000 + wander(n)).collect::<Vec<_>>()).1, 0);
    }

    #[test]
    fn exact_steps_are_placed_together_as_they_are_singly() {
        let times = [0, 100, 200, 300, 400, 700, 800, 900, 1010, 1110, 1210, 1310];
        let (mut singly, mut counts) = (TimeGrid::even(100.0), Vec::new());
        for row in 0..times.len() {
            let (mut together, mut expected) = (singly.clone(), singly.clone());
            counts.push(together.place_exact(&times[row..]));
            for &time in &times[row..][..counts[row]] {
                assert_eq!(expected.place(time), Arrival::After(0));
            }
            assert_eq!(format!("{together:?}"), format!("{expected:?}"));
            singly.place(times[row]);
        }
        assert_eq!(counts, [0, 3, 2, 1, 0, 0, 1, 0, 0, 0, 0, 0]);
    }

    #[test]
    fn a_row_before_its_turn_is_not_placed() {
        let mut grid = TimeGrid::even(100.0);
        let arrivals = [0, 100, 100, 120, 50, 200].map(|time| grid.place(time));
        let (next, early) = (Arrival::After(0), Arrival::Early);
        assert_eq!(arrivals, [next, next, Arrival::Again, early, early, next]);
    }
}
