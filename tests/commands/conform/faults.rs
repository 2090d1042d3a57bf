//! A program that gives no usable answer exits 2, with what it said.

use super::Laws;
use crate::support::seawind;

#[test]
fn each_fault_is_named_with_the_programs_standard_error() {
    let laws = Laws::new();
    for (style, words) in [
        ("crash", "the mast fell"),
        ("deaf", "has 0 rows for"),
        ("extra", "give one number for each point"),
        ("header", "output:1: `K_d` is not a number"),
        ("endless", "was cut off"),
    ] {
        let run = laws.conform(&format!("kato --junit junit.xml --out out -- kato {style}"));
        run.expect(2, &[words, "remedy"]);
        // Output that is cut off may overtake it.
        assert!(style == "endless" || run.stderr.contains("starting kato"), "{}", run.stderr);
        assert!(!laws.path("junit.xml").exists() && !laws.path("out").exists());
    }
    laws.conform("kato --timeout 0.2 -- kato asleep").expect(2, &["time limit of 0.2 s"]);
    let missing = seawind(&laws.path(""), &["conform", "kato", "--", "no-such-program x"]);
    missing.expect(2, &["cannot start `no-such-program x`", "no shell"]);
}

#[test]
fn more_than_a_pipe_holds_passes_each_way_at_once() {
    let laws = Laws::new();
    let names: Vec<String> = (0..24).map(|index| format!("x{index}")).collect();
    let symbols = names.iter().map(|name| format!("{name}: {{about: a, unit: m, range: [1, 2]}}"));
    let (symbols, sum) = (symbols.collect::<Vec<_>>().join(", "), names.join(" + "));
    let sum = format!(
        "{{id: sum, source: text, title: T, result: {{symbol: y, unit: m}}, symbols: {{{symbols}}}, formula: {sum}}}"
    );
    laws.write("fixtures/p/sum.yaml", format!("format: 1\nrelations: [{sum}]\n"));
    laws.conform("sum --points points.csv").expect(0, &[]);
    assert!(laws.read("points.csv").len() > 2 << 16);
    laws.conform("sum -- sum wordy").expect(0, &["agrees"]);
    laws.conform("sum -- sum deaf").expect(2, &["0 rows"]);
}

#[test]
fn what_cannot_be_followed_is_refused() {
    let laws = Laws::new();
    for (words, said) in [
        ("kato", "required"),
        ("katto -- kato", "p/kato"),
        ("constant -- kato", "no symbols"),
        ("kato --timeout NaN -- kato", "give seconds"),
        ("kato --tolerance 1 -- kato", "unexpected argument"),
        ("kato --results a.csv -- kato", "cannot be used with"),
        ("kato --points a.csv --junit a.xml", "cannot be used with"),
    ] {
        laws.conform(words).expect(2, &[said]);
    }
}
