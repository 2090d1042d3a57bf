//! Files written for a released format open unchanged. The samples are frozen: never edit or bless them.

use crate::support::{checkout, seawind};

#[test]
fn fixtures_goldens_and_a_case_file_of_format_1() {
    let root = checkout("tests/format-1");
    seawind(&root, &["reproduce", "--only", "*"]).expect(0, &["The gate passed"]);
    seawind(&root, &["simulate", "pontoon.yaml"]).expect(0, &["sway"]);
}
