//! `--sources`: the fixtures against the text of an invented paper.

use std::fs;

use serde_json::json;

use super::{PAPER, Project, TABLE};
use crate::support::Run;

const COPY: &str = "振り子の周期
重力加速度は ９．８１ m/s² とする。
$$T = 2\\pi \\sqrt{L/g} \\quad (1)$$
A\t0.250\t1.009\t1.003
B\t0.500\t1.414\t1.419
C\t0.750\t1.746\t1.737
D\t1.000\t2.003\t2.006
E\t1.250\t2.251\t2.243
F\t1.500\t2.455\t2.457
測定から $g = 97.9 \\times 10^{-1}$ を得た。
長さ 2 m の周期は 2,387 ms である。
";
/// From `sha256sum`.
const HASH: &str = "d06ac657badfe0377795344cc3c6acfe58939490658deb3cf5c33c556b61ac32";
const FILE: &str = "texts/scan 7.txt";

fn anchored() -> Project {
    let project = Project::new();
    fs::create_dir(project.path("texts")).unwrap();
    project.write(FILE, COPY);
    project.write("texts/notes.pdf", "%PDF-1.7\0\u{1}");
    project.replace(PAPER, "  equations:", &format!("  sha256: {HASH}\n  equations:"));
    project.replace(PAPER, "source: section 2", "source: section 2, lines: 2");
    for (id, keys) in [
        ("table1", "lines: 4-9"),
        ("period", "lines: 3"),
        ("calculated-periods", "lines: [3, 4-9]"),
        ("fitted-gravity", "lines: 10"),
        ("worked-example", "lines: 11\n    spelled: {2.387: '2,387 ms'}"),
    ] {
        project.replace(PAPER, &format!("- id: {id}\n"), &format!("- id: {id}\n    {keys}\n"));
    }
    project
}

fn hold(project: &Project, more: &[&str]) -> Run {
    project.run(&[&["reproduce", "--sources", "texts"], more].concat())
}

#[test]
fn a_true_transcription_passes_and_leaves_the_reports_alone() {
    let project = anchored();
    project.run(&["reproduce", "--html"]).expect(0, &[]);
    hold(&project, &["--check", "--html", "--summary", "s.md"]).expect(0, &["spelled otherwise"]);
    assert!(project.read("s.md").contains("spelled otherwise"));
    let mut tally = hold(&project, &["--json"]).json()["sources"][0].take();
    assert!(tally["file"].take().as_str().unwrap().ends_with("scan 7.txt"));
    let expected = json!({
        "paper": "example", "file": null, "found": 27, "spelled_otherwise": 1, "not_found": 0,
        "not_held": 0, "without_lines": [],
    });
    assert_eq!(tally, expected);
    assert_eq!(project.run(&["reproduce", "--json"]).json().get("sources"), None);
}

#[test]
fn a_slip_is_caught_even_after_bless() {
    for (file, old, new, words) in [
        (
            TABLE,
            "1.746",
            "1.747",
            "table-1.csv:4: `1.747` (C, column T_measured) is not in its place, on line 6",
        ),
        (TABLE, "2.003,2.006", "2.006,2.006", "on line 7"),
        (PAPER, "printed: 9.79", "printed: 9.78", "`9.78` is not on line 10"),
        (PAPER, "printed: 9.81", "printed: 9.810", "`9.810` is not on line 2"),
        (PAPER, "formula: 2 *", "formula: 2.0001 *", "`2.0001` is not on line 3"),
        (PAPER, "printed: 2.387", "printed: 2.388", "`spelled` names `2.387`"),
        (PAPER, "2,387 ms", "387 ms", "spelled `387 ms`, is not on line 11"),
        (PAPER, "lines: 10", "lines: 12", "has no line 12: it ends at 11"),
    ] {
        let project = anchored();
        project.replace(file, old, new);
        project.run(&["bless"]).expect(0, &[]);
        project.run(&["reproduce"]).expect(0, &[]);
        hold(&project, &["--junit", "j.xml"]).expect(1, &[words, "blessing cannot"]);
        assert!(project.read("j.xml").contains("it differs from line"));
        project.run(&["reproduce", "--check"]).expect(0, &[]);
    }
}

#[test]
fn swapped_cells_fail_the_claim_that_reads_them() {
    let project = anchored();
    project.replace(TABLE, "1.009,1.003", "1.003,1.009");
    hold(&project, &["--only", "fitted-gravity"]).expect(1, &["FAIL example/table1", "on line 4"]);
    hold(&project, &["--only", "worked-example"]).expect(0, &[]);
}

#[test]
fn each_number_that_a_printed_formula_may_give_is_held() {
    let project = anchored();
    let printed = "for: {k: [1, 2, 3]}, printed: 'if(k < 1.5, 9.79, k < 2.5, 9.77, 9.76)'";
    project.replace(PAPER, "printed: 9.79", printed);
    let run = hold(&project, &[]);
    run.expect(1, &["`9.77` is not on line 10", "`9.76` is not on line 10"]);
    assert!(!run.stdout.contains("`9.79` is not") && !run.stdout.contains("`1.5` is not"));
}

#[test]
fn the_numbers_of_a_shown_equation_are_held() {
    let project = anchored();
    let shown =
        "shown:\n  - {id: s, source: eq. 1, lines: 3, title: T, latex: 'T_0 = 2 \\pi'}\nfits:";
    project.replace(PAPER, "fits:", shown);
    assert_eq!(hold(&project, &["--json"]).json()["sources"][0]["found"], 28);
    project.replace(PAPER, "T_0 = 2", "T_0 = 4");
    hold(&project, &[]).expect(1, &["FAIL example/s", "`4` is not on line 3"]);
}

#[test]
fn the_copy_may_be_saved_in_any_way() {
    let project = anchored();
    let windows = COPY.replace('\n', "\r\n");
    let wide = format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{windows}").into_bytes(), COPY.replace('\n', "\r").into(), wide]
    {
        fs::write(project.path(FILE), bytes).unwrap();
        assert_eq!(hold(&project, &["--json"]).json()["sources"][0]["found"], 27);
    }
    // Shift_JIS has no superscript, so this is another text, known by the hash of its own bytes.
    let text = windows.replace('²', "2");
    fs::write(project.path(FILE), encoding_rs::SHIFT_JIS.encode(&text).0).unwrap();
    project.replace(
        PAPER,
        HASH,
        "b4c37a248c747cfb52bf96bc89daf7fa708e31ccc63a8f18929bad8203a24914",
    );
    assert_eq!(hold(&project, &["--json"]).json()["sources"][0]["found"], 27);
}

#[test]
fn a_copy_that_is_missing_or_changed_is_named() {
    let project = anchored();
    fs::remove_file(project.path(FILE)).unwrap();
    hold(&project, &[]).expect(1, &["FAIL example: its copy is missing", HASH]);
    project.run(&["explain", "period", "--sources", "texts"]).expect(2, &["its copy is missing"]);
    project.write("texts/example.txt", "abc");
    // The first example of the standard, FIPS 180.
    let abc =
        "example.txt has the hash ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    hold(&project, &[]).expect(1, &["its copy has another hash", abc]);
    project.replace(PAPER, &format!("  sha256: {HASH}\n"), "");
    hold(&project, &[]).expect(1, &["has no `sha256`", abc]);
    project.run(&["reproduce", "--sources", "nowhere"]).expect(2, &["nowhere", "remedy"]);
}

#[test]
fn an_item_without_lines_is_counted() {
    let project = anchored();
    project.replace(PAPER, ", lines: 2", "");
    project.replace(PAPER, "    lines: 3\n", "    by: us\n");
    let run = hold(&project, &["--json"]);
    let tally = &run.expect(0, &["1 item without `lines`"]).json()["sources"][0];
    assert_eq!(tally["without_lines"], json!(["example/g"]));
    assert_eq!([&tally["found"], &tally["not_held"]], [25, 1]);
}

#[test]
fn a_wrong_hash_or_layout_is_bad_input() {
    for (old, new, words) in [
        (HASH, "1234", "64 hexadecimal digits"),
        ("lines: 4-9\n", "layout: {parts: [M]}\n", "unknown column `M`"),
        ("lines: 4-9\n", "layout: {across: L}\n", "names no key column"),
    ] {
        let project = anchored();
        project.replace(PAPER, old, new);
        project.is_refused(&[words]);
    }
}

#[test]
fn explain_prints_the_lines() {
    let project = anchored();
    let run = project.run(&["explain", "worked-example", "--sources", "texts"]);
    assert!(!run.expect(0, &["11  長さ 2 m"]).stdout.contains("重力"));
    let json = project.run(&["explain", "period", "--sources", "texts", "--json"]).json();
    assert_eq!(json["copy"]["lines"], json!([{"line": 3, "text": COPY.lines().nth(2)}]));
}
