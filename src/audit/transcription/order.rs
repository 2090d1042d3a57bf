//! The order in which a paper prints the cells of a table.

use indexmap::IndexMap;

use crate::audit::fixtures::project::Table;
use crate::sorting::sort_by_key;

/// A row and a column.
pub(super) type CellIndex = (usize, usize);

/// The file's columns that `names` lists.
pub(super) fn listed(table: &Table, names: &[String]) -> Vec<usize> {
    names.iter().filter_map(|name| table.column_named(name, true)).collect()
}

/// The cells that the paper prints, in its order, and how many others are ours.
pub(super) fn printed_order(table: &Table) -> (Vec<CellIndex>, usize) {
    let layout = &table.spec.layout;
    let [ours, parts, merged, across] =
        [&layout.ours[..], &layout.parts, &layout.merged, layout.across.as_slice()]
            .map(|names| listed(table, names));
    let text = |(row, column): CellIndex| table.rows[row].cells[column].text();
    let width = table.rows.first().map_or(0, |row| row.cells.len());
    let columns: Vec<usize> = (0..width).filter(|column| !across.contains(column)).collect();
    // The rows of the file that share a printed row; and one row for each heading.
    let mut groups: IndexMap<Vec<&str>, Vec<usize>> = IndexMap::new();
    let mut headings: IndexMap<&str, (usize, CellIndex)> = IndexMap::new();
    for (index, row) in table.rows.iter().enumerate() {
        let keys = table.key_columns.iter().filter(|column| !across.contains(column));
        let name = match across.first() {
            Some(&column) => {
                let place = headings.len();
                headings.entry(text((index, column))).or_insert((place, (index, column)));
                keys.map(|&column| text((index, column))).collect()
            }
            None => vec![row.key.as_str()],
        };
        groups.entry(name).or_default().push(index);
    }
    if let Some(&column) = across.first() {
        let place = |&row: &usize| headings[text((row, column))].0;
        groups.values_mut().for_each(|rows| sort_by_key(rows, place));
    }
    let mut order: Vec<CellIndex> = headings.values().map(|&(_, at)| at).collect();
    for part in columns.chunk_by(|_, next| !layout.transposed && !parts.contains(next)) {
        let mut above = None;
        for &row in groups.values().flatten() {
            let is_repeat = |column: usize| {
                let is_key = !across.is_empty() && table.key_columns.contains(&column);
                table.dittos.contains(&(row, column))
                    || (is_key || merged.contains(&column))
                        && above.is_some_and(|above| text((above, column)) == text((row, column)))
            };
            order.extend(part.iter().filter(|&&column| !is_repeat(column)).map(|&c| (row, c)));
            above = Some(row);
        }
    }
    order.retain(|(_, column)| !ours.contains(column));
    let own = |row: usize| ours.iter().filter(move |&&c| c < width && !text((row, c)).is_empty());
    (order, (0..table.rows.len()).flat_map(own).count())
}
