//! What the floater's experiments share.

use std::ops::Range;

use crate::GRAVITY;
use crate::audit::{Failure, Inputs, Output};
use crate::floater::response::{Channels, Simulation, Summary, each_run};
use crate::input::case::Case;
use crate::numerics::sum;
use crate::papers::ensemble::Columns;

/// The paper's unit of force (N).
pub(super) const TONNE_FORCE: f64 = 1000.0 * GRAVITY;

/// The fewest runs that [`Output::from_runs`] takes.
const FEWEST_SAMPLED: usize = 20;

/// The statistics of one run.
pub(super) type Run = Channels<Summary>;

pub(super) fn case(inputs: &Inputs, name: &str) -> Result<Case, Failure> {
    let file = inputs.file(name)?;
    Ok(Case::parse(&file.name, &file.bytes)?)
}

/// Adds a value to the foot of each named column.
pub(super) fn append(table: &mut Columns, row: impl IntoIterator<Item = (impl Into<String>, f64)>) {
    for (column, value) in row {
        table.entry(column.into()).or_default().push(value);
    }
}

/// The runs of each simulation, all under the winds of the first.
pub(super) fn run_under_same_wind<const N: usize>(
    simulations: [&Simulation; N],
    seed: u64,
    runs: usize,
) -> Result<[Vec<Run>; N], Failure> {
    let by_run = each_run(runs, |run, space| {
        simulations[0].generate_wind(seed, run, space)?;
        let summaries = simulations.iter().map(|simulation| simulation.summarise(space));
        summaries.collect::<Result<Vec<_>, _>>()
    })?;
    let mut by_simulation = std::array::from_fn(|_| Vec::with_capacity(runs));
    for run in by_run {
        by_simulation.iter_mut().zip(run).for_each(|(runs, summary)| runs.push(summary));
    }
    Ok(by_simulation)
}

/// [`Output::from_runs`] for several lists of paired runs: `summarise` gets the numbers of the runs
/// to take from each. Too few runs for a sampling error give an output without one.
pub(super) fn sampled(
    runs: usize,
    summarise: impl Fn(Range<usize>) -> Result<Output, Failure>,
) -> Result<Output, Failure> {
    match runs {
        0 => Err("`seeds` is 0, so there are no runs".into()),
        1..FEWEST_SAMPLED => summarise(0..runs),
        _ => {
            let numbers: Vec<usize> = (0..runs).collect();
            Output::from_runs(&numbers, |batch| summarise(batch[0]..batch[0] + batch.len()))
        }
    }
}

pub(super) fn mean(runs: &[Run], of: impl Fn(&Run) -> f64) -> f64 {
    sum::mean(&runs.iter().map(of).collect::<Vec<_>>())
}
