//! Nothing that one row or check does may reach another.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::subsequence;

use super::{claim_on, seeded};

/// Rows that overflow, underflow, cancel, need their rounding, fail, lack a cell or hold a bound.
const ROWS: [&str; 9] = [
    "plain,2.0,4.0",
    "rounded,2.0,4.1",
    "wrong,2.0,5.0",
    "huge,800,640000",
    "tiny,-800,640000",
    "one,1.0,1.0",
    "zero,0.0,0.0",
    "empty,3.0,",
    "bound,<2,4.0",
];

const DEFINITIONS: &str = "values:
  k: {printed: 1.0}
  overflowing: {formula: 1 / exp(800 * k)}
  spread: {formula: 'sd_of(e.runs, value * k)'}
  largest: {formula: 'max_of(d, x)'}
  spike: {formula: 'integral(exp(-((t - 0.3137 * k) / 1e-5)^2), t, 0, 1)'}
experiments: [{id: e, run: normal, about: A, inputs: {runs: 40}}]";

/// Each sets some flag in some rows only, or reads a value that another check reads in another way.
const CHECKS: [&str; 10] = [
    "rule: digits, printed: y, computed: k * x^2",
    "rule: digits, printed: y, computed: x^2 + 1 / exp(x)^2",
    "rule: range, computed: (x + 0.1 + 0.2) - (x + 0.3) + 0 * (1 / exp(x)), at_most: 0",
    "rule: range, computed: 1e20 + x - 1e20 - x + 0 * (1 / exp(x)), at_most: 0",
    "rule: digits, printed: y, computed: 'if(x > 100, overflowing, 0) + x^2'",
    "rule: about, printed: y, computed: 'if(x > 100, spread, 1) * x^2'",
    "rule: about, printed: y, computed: 'if(x < 1, e.mean, x^2)'",
    "rule: range, computed: 'if(x > 1, present(largest), largest)', at_least: 0",
    "rule: digits, printed: y, computed: 'if(x > 100, spike, 0) + x^2'",
    "rule: digits, printed: y, computed: 'x^2 + 5e4 * integral(exp(-((t - 0.31 * x) / 1e-5)^2), t, 0, 1)'",
];

/// Each comparison by its label, for these rows and checks in this order.
fn comparisons(
    rows: &[&str],
    checks: &[usize],
    only_row: Option<&str>,
) -> BTreeMap<String, String> {
    let filter = only_row.map_or(String::new(), |name| format!("where: 'name == \"{name}\"', "));
    let check = |&index: &usize| format!("{{label: c{index}, rows: d, {filter}{}}}", CHECKS[index]);
    let checks = checks.iter().map(check).collect::<Vec<_>>().join(", ");
    let result =
        claim_on(&format!("name,x,y\n{}\n", rows.join("\n")), "key: [name]", DEFINITIONS, &checks);
    result.runs[0].comparisons().map(|row| (row.label.clone(), format!("{row:?}"))).collect()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn shuffled_rows_and_checks_give_what_each_gives_alone(
        rows in Just(ROWS.to_vec()).prop_shuffle(),
        checks in subsequence((0..CHECKS.len()).collect::<Vec<_>>(), 4).prop_shuffle(),
    ) {
        let together = comparisons(&rows, &checks, None);
        prop_assert!(together.len() >= 8 * checks.len());
        for (label, found) in &together {
            let (check, row) = label[1..].split_once(", ").unwrap();
            prop_assert_eq!(found, &comparisons(&ROWS, &[check.parse().unwrap()], Some(row))[label]);
        }
    }
}
