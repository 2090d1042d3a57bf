//! The statistics of runs, under the names and in the units of tables 7.5 to 7.8.

use super::common::{Run, TONNE_FORCE};
use crate::audit::Failure;
use crate::floater::Motion;
use crate::floater::response::{Simulation, Summary};
use crate::input::case::Case;
use crate::numerics::quantile;
use crate::papers::ensemble::Columns;

/// The names of table 7.5's columns.
const LOADS: [&str; 6] = ["X", "Y", "Z", "MX", "MY", "MZ"];

/// The springs of tables 7.7 and 7.8, in the order of a case file.
pub(super) const SPRINGS: [&str; 6] =
    ["y_left", "y_centre", "y_right", "x_left", "x_centre", "x_right"];

/// Some of [`SPRINGS`], each with its index among a case's springs.
pub(super) struct Recorded(Vec<(&'static str, usize)>);

impl Recorded {
    /// The springs along `y` come first in a case file, and then those along `x`.
    pub(super) fn of(case: &Case, names: &[&str]) -> Self {
        let springs = &case.floater.springs;
        let across = springs.iter().take_while(|spring| spring.direction()[1] != 0.0).count();
        let rows = [(0, across), (across, springs.len())];
        let ends = rows.map(|(first, end)| (first, end.saturating_sub(1)));
        let indices = ends.into_iter().flat_map(|(first, last)| [first, (first + last) / 2, last]);
        Self(SPRINGS.into_iter().zip(indices).filter(|(name, _)| names.contains(name)).collect())
    }

    /// A row of two springs has its left one as its centre, so an index can stand for two names.
    fn indices(&self) -> Vec<usize> {
        let mut indices: Vec<_> = self.0.iter().map(|&(_, index)| index).collect();
        indices.dedup();
        indices
    }

    pub(super) fn simulation(&self, case: &Case) -> Result<Simulation, Failure> {
        Ok(case.simulation()?.recording_only(&self.indices()))
    }

    /// The motions, loads and springs in `runs` of [`Self::simulation`], a row for each run.
    pub(super) fn tabulate(&self, runs: &[Run]) -> Columns {
        let mut table = motions(runs);
        for (index, name) in LOADS.iter().enumerate() {
            table.extend(columns(name, TONNE_FORCE, runs, |run| run.loads[index]));
        }
        let recorded = self.indices();
        for (name, spring) in &self.0 {
            let index = recorded.partition_point(|other| other < spring);
            table.extend(columns(name, 1.0, runs, |run| run.deflections[index]));
            table.extend(columns(&format!("F{name}"), TONNE_FORCE, runs, |run| run.forces[index]));
        }
        table
    }
}

fn columns(
    name: &str,
    unit: f64,
    runs: &[Run],
    channel: impl Fn(&Run) -> Summary,
) -> [(String, Vec<f64>); 3] {
    let column = |statistic: &str, of: fn(Summary) -> f64| {
        (format!("{name}_{statistic}"), runs.iter().map(|run| of(channel(run)) / unit).collect())
    };
    [column("max", |s| s.max), column("mean", |s| s.mean), column("min", |s| s.min)]
}

pub(super) fn motions(runs: &[Run]) -> Columns {
    let of = |motion: Motion| columns(motion.name(), 1.0, runs, |run| run.motions[motion.index()]);
    Motion::ALL.into_iter().flat_map(of).collect()
}

/// Leaves out each quantity whose maximum, mean and minimum are zero in every run.
pub(super) fn without_still_quantities(table: Columns) -> Columns {
    let columns: Vec<_> = table.into_iter().collect();
    let moves = |statistics: &&[(String, Vec<f64>)]| {
        statistics.iter().flat_map(|(_, values)| values).any(|&value| value != 0.0)
    };
    columns.chunks(3).filter(moves).flatten().cloned().collect()
}

/// The median of each column, and the two edges of its central 99%.
pub(super) fn quantiles(runs: &Columns) -> Result<Vec<(String, f64)>, Failure> {
    let mut row = Vec::new();
    for (name, values) in runs {
        for (part, probability) in [("low", 0.005), ("median", 0.5), ("high", 0.995)] {
            row.push((format!("{name}_{part}"), quantile(values, probability)?));
        }
    }
    Ok(row)
}

/// The natural periods of the motion that the wind drives and of yaw (s).
pub(super) fn periods(case: &Case, simulation: &Simulation) -> [(&'static str, f64); 2] {
    [("resonant_period", case.wind.heading.motion()), ("yaw_period", Motion::Yaw)].map(
        |(name, motion)| (name, simulation.resonances()[motion.index()].map_or(0.0, |r| r.period)),
    )
}
