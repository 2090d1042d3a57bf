//! What the floater's experiments share.

use std::ops::Range;
use std::sync::LazyLock;

use crate::GRAVITY;
use crate::audit::{Failure, Inputs, Output};
use crate::floater::response::{Channels, SharedWinds, Simulation, Summary};
use crate::input::case::Case;
use crate::numerics::sum;
use crate::papers::ensemble::{Columns, summarised};

/// The paper's unit of force (N).
pub(super) const TONNE_FORCE: f64 = 1000.0 * GRAVITY;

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
    // Most readings of the paper's open choices leave a case's wind as it is.
    static WINDS: LazyLock<SharedWinds> = LazyLock::new(SharedWinds::default);
    let mut results = WINDS.run(&simulations, seed, runs)?;
    Ok(std::array::from_fn(|index| std::mem::take(&mut results[index])))
}

/// [`Output::from_runs`] for several lists of paired runs: `summarise` gets the numbers of the runs
/// to take from each. Too few runs for a sampling error give an output without one.
pub(super) fn sampled(
    runs: usize,
    summarise: impl Fn(Range<usize>) -> Result<Output, Failure>,
) -> Result<Output, Failure> {
    let numbers: Vec<usize> = (0..runs).collect();
    summarised(&numbers, |batch| {
        let first = *batch.first().ok_or("`seeds` is 0, so there are no runs")?;
        summarise(first..first + batch.len())
    })
}

pub(super) fn mean(runs: &[Run], of: impl Fn(&Run) -> f64) -> f64 {
    sum::mean(&runs.iter().map(of).collect::<Vec<_>>())
}
