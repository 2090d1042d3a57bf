//! The one comparison of a fresh result with its golden.

use std::collections::{BTreeMap, BTreeSet};

use super::snapshot::{Golden, Row};
use crate::audit::verdicts::judge::Numbers;

const DRIFT: f64 = 1e-9;
/// Below this share of a quantity's scale, drift is measured against that share, not the number.
const FLOOR: f64 = 1e-3;

fn shown<T: ToString>(value: Option<T>) -> String {
    value.map_or("none".to_owned(), |value| value.to_string())
}

/// Takes the old number if the new one is within drift of it; else says how it moved.
fn settle_number(new: &mut Option<f64>, old: Option<f64>, scale: f64) -> Option<String> {
    let (Some(fresh), Some(accepted)) = (*new, old) else {
        return (new.is_some() != old.is_some())
            .then(|| format!("was {}, is {}", shown(old), shown(*new)));
    };
    let size = fresh.abs().max(accepted.abs()).max(FLOOR * scale);
    if (fresh - accepted).abs() <= DRIFT * size {
        *new = old;
        return None;
    }
    Some(format!(
        "was {accepted:?}, is {fresh:?} (relative change {:.1e})",
        (fresh - accepted) / size
    ))
}

impl Row {
    fn name(&self) -> String {
        format!("`{}`{}", self.label, if self.corrected { " with corrections" } else { "" })
    }

    fn settle(&mut self, old: &Self) -> Vec<String> {
        let Numbers { computed, against, low, high, percentile } = &mut self.numbers;
        let numbers = [
            ("computed", computed, old.numbers.computed),
            ("against", against, old.numbers.against),
            ("low", low, old.numbers.low),
            ("high", high, old.numbers.high),
            ("percentile", percentile, old.numbers.percentile),
        ];
        let mut moves: Vec<String> = (numbers.into_iter())
            .filter_map(|(name, new, old)| {
                Some(format!("{name} {}", settle_number(new, old, self.scale)?))
            })
            .collect();
        let words = [
            ("printed", shown(old.printed.as_ref()), shown(self.printed.as_ref())),
            ("rule", shown(old.rule), shown(self.rule)),
            ("agrees", shown(old.agrees), shown(self.agrees)),
        ];
        if let (Some(old), Some(new)) = (&old.not_finite, &self.not_finite)
            && old != new
        {
            moves.push(format!("the result was {old}, is {new}"));
        }
        moves.extend(
            words
                .iter()
                .filter(|(_, old, new)| old != new)
                .map(|(name, old, new)| format!("{name} was {old}, is {new}")),
        );
        moves
    }
}

impl Golden {
    /// Says what moved from `accepted`, and takes its digits for every number that did not.
    pub(crate) fn settle(&mut self, accepted: &Self) -> Vec<String> {
        let mut moves = Vec::new();
        if self.id != accepted.id {
            moves.push(format!("the golden is that of {}", accepted.id));
        }
        if self.verdict != accepted.verdict {
            moves.push(format!(
                "the verdict was {}, is {}",
                shown(accepted.verdict),
                shown(self.verdict)
            ));
        }
        let key = |row: &Row| (row.label.clone(), row.corrected);
        let mut old_rows: BTreeMap<_, _> =
            accepted.rows.iter().map(|row| (key(row), row)).collect();
        if old_rows.len() < accepted.rows.len() {
            moves.push("the golden holds a check twice".to_owned());
        }
        for row in &mut self.rows {
            match old_rows.remove(&key(row)).map(|old| row.settle(old)) {
                None => moves.push(format!("{} is new", row.name())),
                Some(parts) if parts.is_empty() => {}
                Some(parts) => moves.push(format!("{}: {}", row.name(), parts.join("; "))),
            }
        }
        moves.extend(old_rows.values().map(|row| format!("{} is gone", row.name())));
        for name in self.readings.keys().chain(accepted.readings.keys()).collect::<BTreeSet<_>>() {
            let [old, new] = [accepted, self].map(|golden| shown(golden.readings.get(name)));
            moves.extend((old != new).then(|| format!("with {name} it was {old}, is {new}")));
        }
        let tables: BTreeSet<_> = self.tables.keys().chain(accepted.tables.keys()).collect();
        let changed = tables
            .into_iter()
            .filter(|&table| self.tables.get(table) != accepted.tables.get(table));
        moves.extend(
            changed.map(|table| format!("the cells that it reads of {table} have changed")),
        );
        moves
    }
}

#[cfg(test)]
mod tests {
    use super::settle_number;

    #[test]
    fn a_residual_in_a_quantity_of_order_one_does_not_drift() {
        let mut new = Some(1e-17);
        assert_eq!(settle_number(&mut new, Some(-1e-17), 1.0), None);
        assert_eq!(new, Some(-1e-17));
        assert!(settle_number(&mut Some(1e-17), Some(-1e-17), 1e-17).is_some());
    }

    #[test]
    fn drift_begins_at_a_part_in_a_billion() {
        assert_eq!(settle_number(&mut Some(2.0 + 1.9e-9), Some(2.0), 2.0), None);
        assert!(
            settle_number(&mut Some(2.0 + 2.1e-9), Some(2.0), 2.0).unwrap().contains("was 2.0")
        );
        assert_eq!(settle_number(&mut None, Some(2.0), 2.0).unwrap(), "was 2, is none");
    }
}
