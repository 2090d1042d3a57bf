//! The points find a join that has moved by 0.1%, however the formula makes it.

use super::Laws;

#[test]
fn a_moved_join_is_caught_either_way_in_both_precisions() {
    let laws = Laws::new();
    // A jump, a kink between two symbols, a staircase, and a kink inside a root.
    for law in ["kato", "takahashi", "stairs", "solved"] {
        for precision in ["f64", "f32"] {
            for (moved, agrees) in [(1.0, true), (1.001, false), (0.999, false)] {
                let words = format!("{law} --precision {precision} -- {law} {precision} {moved}");
                let outcome = laws.outcome(&words);
                assert_eq!(outcome["agrees"], agrees, "{words}: {outcome}");
                if !agrees && law != "stairs" {
                    assert_eq!(outcome["cause"]["kind"], "moved_join", "{words}: {outcome}");
                }
            }
        }
    }
}

#[test]
fn a_branch_narrower_than_any_sampling_is_found() {
    let laws = Laws::new();
    laws.conform("window -- window").expect(0, &[]);
    laws.conform("window -- window f64 0.9").expect(1, &["V from 4.998", "; V from 5.001"]);
}

#[test]
fn only_single_precision_may_take_either_branch_on_a_join() {
    let laws = Laws::new();
    laws.conform("kato -- closed").expect(1, &["at 1 of", "region: V = 17\n"]);
    laws.conform("kato --precision f32 -- closed f32").expect(0, &["at 1 point, on a join"]);
}

#[test]
fn the_points_keep_to_the_range_and_hold_its_corners() {
    let laws = Laws::new();
    laws.conform("takahashi --points points.csv").expect(0, &[]);
    let text = laws.read("points.csv");
    assert!(text.starts_with("r,R,U\n10000,40000,20\n") && text.ends_with("\n300000,50000,60\n"));
    assert!(text.contains("\n10000,50000,20\n") && text.contains("\n300000,40000,60\n"));
    for row in text.lines().skip(1) {
        let mut cells = row.split(',').zip([1e4..=3e5, 4e4..=5e4, 20.0..=60.0]);
        assert!(cells.all(|(cell, range)| range.contains(&cell.parse().unwrap())), "{row}");
    }
}
