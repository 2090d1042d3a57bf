//! Seeded runs, gathered into the columns of a table.

use indexmap::IndexMap;

use crate::DomainError;
use crate::audit::{Failure, Inputs, Output};
use crate::numerics::random::Stream;

/// A table of an experiment while it is being filled.
pub(super) type Columns = IndexMap<String, Vec<f64>>;

/// Calls `run` as many times as the input `seeds` says, each on its own stream of the input `seed`.
pub(super) fn runs<T>(
    inputs: &Inputs,
    mut run: impl FnMut(&mut Stream) -> Result<T, DomainError>,
) -> Result<Vec<T>, Failure> {
    let seed = inputs.seed(inputs.count("seed")? as u64);
    let rows =
        (0..inputs.count("seeds")? as u64).map(|index| run(&mut Stream::substream(seed, index)));
    Ok(rows.collect::<Result<_, _>>()?)
}

/// An output whose table `runs` has these rows.
pub(super) fn table_of_runs<const N: usize>(
    names: [&'static str; N],
    runs: &[[f64; N]],
) -> Result<Output, Failure> {
    summarised(runs, |runs| Ok(Output::new().table("runs", columns(names, runs))))
}

/// As [`Output::from_runs`], but a released fixture may ask for too few runs to have a sampling error.
pub(super) fn summarised<T>(
    runs: &[T],
    summarise: impl Fn(&[T]) -> Result<Output, Failure>,
) -> Result<Output, Failure> {
    if runs.len() < Output::LEAST_RUNS {
        summarise(runs)
    } else {
        Output::from_runs(runs, summarise)
    }
}

/// Turns rows into the named columns of a table.
pub(super) fn columns<const N: usize>(
    names: [&'static str; N],
    rows: &[[f64; N]],
) -> [(&'static str, Vec<f64>); N] {
    std::array::from_fn(|column| (names[column], rows.iter().map(|row| row[column]).collect()))
}

/// The whole numbers of `range`, as a column.
pub(super) fn counting(range: impl Iterator<Item = usize>) -> Vec<f64> {
    range.map(|count| count as f64).collect()
}
