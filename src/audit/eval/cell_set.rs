//! A set of cells at a bit each, since every check of a long table keeps the cells that it read.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::audit::fixtures::project::CellId;

const ROWS: usize = u64::BITS as usize;

/// For a table, a block of 64 of its rows and a column: a bit for each of those rows.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct CellSet(BTreeMap<(usize, usize, usize), u64>);

impl CellSet {
    /// Whether it is new.
    pub(super) fn insert(&mut self, id: CellId) -> bool {
        let bits = self.0.entry((id.table, id.row / ROWS, id.column)).or_default();
        std::mem::replace(bits, *bits | 1 << (id.row % ROWS)) != *bits
    }

    pub(crate) fn contains(&self, id: &CellId) -> bool {
        let bits = self.0.get(&(id.table, id.row / ROWS, id.column));
        bits.is_some_and(|bits| bits >> (id.row % ROWS) & 1 == 1)
    }

    /// Adds the cells of `other`, with each table at the position that `table` gives it.
    pub(super) fn absorb(&mut self, other: &Self, table: &dyn Fn(usize) -> usize) {
        for (&(old, block, column), bits) in &other.0 {
            *self.0.entry((table(old), block, column)).or_default() |= bits;
        }
    }

    /// By table, then row, then column.
    pub(crate) fn iter(&self) -> impl Iterator<Item = CellId> {
        let mut blocks: Vec<_> = self.0.keys().map(|&(table, block, _)| (table, block)).collect();
        blocks.dedup();
        blocks.into_iter().flat_map(move |(table, block)| {
            (0..ROWS).flat_map(move |bit| {
                let columns = self.0.range((table, block, 0)..(table, block + 1, 0));
                let set = columns.filter(move |&(_, bits)| bits >> bit & 1 == 1);
                set.map(move |(&(.., column), _)| CellId { table, row: block * ROWS + bit, column })
            })
        })
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::audit::tests::seeded(64))]

    #[test]
    fn it_holds_what_an_ordered_set_holds(cells in proptest::collection::vec((0..2_usize, 0..200_usize, 0..3_usize), 0..300)) {
        let (mut found, mut expected) = (CellSet::default(), std::collections::BTreeSet::new());
        for id in cells.into_iter().map(|(table, row, column)| CellId { table, row, column }) {
            proptest::prop_assert_eq!(found.contains(&id), expected.contains(&id));
            proptest::prop_assert_eq!(found.insert(id), expected.insert(id));
        }
        proptest::prop_assert!(found.iter().eq(expected));
    }
}
