//! The points, as a program or a spreadsheet gets them.

use std::io;

use crate::audit::conform::Trial;
use crate::audit::gate::relation_samples::in_full;
use crate::report::format::table::Table;
use crate::report::format::workbook;

pub(crate) fn csv(trial: &Trial) -> Vec<u8> {
    let mut table = Table::new(trial.relation.spec.symbols.keys());
    for point in &trial.points {
        table.row(point.inputs.iter().copied().map(in_full));
    }
    table.csv()
}

/// With the heading of the results, over an empty column.
pub(crate) fn workbook(trial: &Trial) -> io::Result<Vec<u8>> {
    let spec = &trial.relation.spec;
    let header = spec.symbols.keys().chain([&spec.result.symbol]);
    workbook::bytes(header, trial.points.iter().map(|point| &point.inputs[..]))
}
