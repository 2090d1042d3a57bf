//! A right program passes, and a wrong one is told what is wrong.

use approx::assert_relative_eq;
use serde_json::json;

use super::{Laws, program};
use crate::support::seawind;

#[test]
fn the_built_in_law_passes_when_corrected_and_is_recognised_as_printed() {
    let folder = tempfile::tempdir().unwrap();
    let run = |law| seawind(folder.path(), &["conform", "tanaka/kato", "--", program(), law]);
    run("kato").expect(0, &["agrees with tanaka/kato"]);
    run("misprint")
        .expect(1, &["as printed", "erratum tanaka/", "V from 2 to 16.99", "900%"])
        .expect(1, &["corrected: if(V < 17, 0.10 / V^1.58, 0.065e-3 * V)"]);
}

#[test]
fn a_right_program_passes_in_either_precision_and_in_fortrans_spelling() {
    let laws = Laws::new();
    for words in ["kato -- kato", "kato -- kato fortran", "kato --precision f32 -- kato f32"] {
        let outcome = laws.outcome(words);
        assert!(outcome["agrees"] == true && outcome["matches_as_printed"] == false, "{outcome}");
        assert!(outcome["points"].as_u64().unwrap() > 200 && outcome["cause"].is_null());
    }
}

#[test]
fn a_misprint_gets_its_own_erratum_through_a_call_or_behind_lost_digits() {
    let laws = Laws::new();
    for words in ["kato -- misprint", "caller -- misprint f32", "kato -- misprint short"] {
        let outcome = laws.outcome(words);
        assert_eq!(outcome["matches_as_printed"], true, "{outcome}");
        let erratum = json!({"id": "p/tenfold", "title": "The constant is ten times too large."});
        assert_eq!(outcome["errata"], json!([erratum]));
        let number = |pointer| outcome.pointer(pointer).unwrap().as_f64().unwrap();
        let right = 0.1 / number("/worst/inputs/V").powf(1.58);
        assert_relative_eq!(number("/worst/expected"), right, max_relative = 1e-12);
        assert_relative_eq!(number("/worst/got"), 10.0 * right, max_relative = 1e-4);
    }
}

#[test]
fn each_usual_cause_is_named_and_no_other() {
    let laws = Laws::new();
    for (words, kind, text) in [
        ("kato -- kato f64 1 0.15915494309189535", "factor", "1/6.28319 (2π"),
        ("kato -- kato f32 1 1000", "factor", "1000 (as with the prefix"),
        ("kato -- kato f64 1 -1", "factor", "factor of -1"),
        ("kato -- kato f64 1 1.00000001", "factor", "1.00000001"),
        (
            "kaimal -- kaimal f64 1.9438444924406046",
            "scaled_input",
            "V multiplied by a constant factor of 1.94384 (as between knots",
        ),
        (
            "kaimal -- kaimal f64 6.283185307179586 2",
            "scaled_input",
            "the result by a constant factor of 2",
        ),
        ("kato -- twice", "one_branch", "by a constant factor of 2"),
        ("kato -- exponent", "one_branch", "one branch only"),
        ("kato -- upper", "branch_throughout", "lacks a join"),
        ("kato -- closed", "side_of_join", "<="),
        ("kato -- hole", "not_finite", "NaN"),
        ("kato -- kato short", "few_digits", "print 12"),
        ("kato -- kato f32", "single_precision", "--precision f32"),
    ] {
        let outcome = laws.outcome(words);
        assert_eq!(outcome["cause"]["kind"], kind, "{words}: {outcome}");
        assert!(outcome["cause"]["text"].as_str().unwrap().contains(text), "{words}: {outcome}");
        assert_eq!(outcome["matches_as_printed"], false);
    }
    laws.conform("kaimal -- kato").expect(1, &["none of the usual", "the whole range"]);
}

#[test]
fn the_region_and_the_worst_point_are_those_of_the_fault() {
    let laws = Laws::new();
    assert_eq!(laws.outcome("kato -- upper")["region"], json!([{"V": [2.0, 16.99983]}]));
    let hole = laws.outcome("kato -- hole");
    assert!(hole["worst"]["got"].is_null() && hole["worst"]["inputs"]["V"] == 2.0);
    assert!((2.8..3.0).contains(&hole["region"][0]["V"][1].as_f64().unwrap()), "{hole}");
}

#[test]
fn single_precision_is_allowed_its_cancellation_but_no_wrong_constant() {
    let laws = Laws::new();
    laws.conform("cancelling --precision f32 -- cancelling f32").expect(0, &["terms cancel"]);
    laws.conform("cancelling --precision f32 -- cancelling f32 1.00003").expect(1, &[]);
    laws.conform("noise --precision f32 -- cancelling f32").expect(2, &["at most points"]);
    laws.conform("noise -- cancelling").expect(0, &[]);
}

#[test]
fn junit_and_the_page_tell_the_same() {
    let laws = Laws::new();
    laws.conform("kato --junit right.xml -- kato").expect(0, &[]);
    assert!(
        laws.read("right.xml").contains(r#"tests="1""#)
            && !laws.read("right.xml").contains("<failure")
    );
    let points = laws.outcome("kato --junit wrong.xml --out out -- misprint")["points"].clone();
    let (junit, page) = (laws.read("wrong.xml"), laws.read("out/conform.md"));
    assert!(
        junit.contains("<failure") && junit.contains("p/tenfold") && junit.contains("V &lt; 17")
    );
    assert!(
        page.contains("p/tenfold") && page.contains("(conform-1.svg)") && !page.contains("<b>")
    );
    let figure = laws.read("out/conform-1.svg");
    assert!(["the formula", "your program", "as printed"].iter().all(|name| figure.contains(name)));
    assert_eq!(points, laws.read("out/conform.csv").lines().count() - 1);
}

#[test]
fn an_open_choice_has_its_first_reading_and_is_named() {
    Laws::new().conform("open -- sum").expect(0, &["leaves gain open, and it is taken as: unity"]);
}

#[test]
fn a_misprint_is_recognised_from_the_points_at_which_it_has_a_value() {
    let laws = Laws::new();
    assert_eq!(laws.outcome("rootless -- misprint")["matches_as_printed"], true);
    assert_eq!(laws.outcome("rootless -- twice")["matches_as_printed"], false);
}
