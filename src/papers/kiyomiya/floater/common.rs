//! What the floater's experiments share.

use crate::GRAVITY;
use crate::audit::{Failure, Inputs};
use crate::floater::response::{Channels, Summary};
use crate::input::case::Case;
use crate::numerics::sum;
use crate::papers::ensemble::Columns;

/// The paper's unit of force (N).
pub(super) const TONNE_FORCE: f64 = 1000.0 * GRAVITY;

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

pub(super) fn mean(runs: &[Channels<Summary>], of: impl Fn(&Channels<Summary>) -> f64) -> f64 {
    sum::mean(&runs.iter().map(of).collect::<Vec<_>>())
}
