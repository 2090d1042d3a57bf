//! Seeded runs, gathered into the columns of a table.

use indexmap::IndexMap;

use crate::DomainError;
use crate::audit::{Failure, Inputs};
use crate::numerics::random::Stream;

/// A table of an experiment while it is being filled.
pub(super) type Columns = IndexMap<String, Vec<f64>>;

/// Calls `run` as many times as the input `seeds` says, each on its own stream of the input `seed`.
pub(super) fn runs<const N: usize>(
    inputs: &Inputs,
    names: [&'static str; N],
    mut run: impl FnMut(&mut Stream) -> Result<[f64; N], DomainError>,
) -> Result<[(&'static str, Vec<f64>); N], Failure> {
    let seed = inputs.count("seed")? as u64;
    let rows =
        (0..inputs.count("seeds")? as u64).map(|index| run(&mut Stream::substream(seed, index)));
    Ok(columns(names, &rows.collect::<Result<Vec<_>, _>>()?))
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
