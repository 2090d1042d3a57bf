//! Where a method can go wrong, the engine gives the right answer or no verdict.

use std::f64::consts::{E, PI};

use super::{assert_verdicts, claim_of, interval_of};
use crate::audit::Verdict::{Discrepant, Reproduced};

#[track_caller]
fn assert_values(cases: &[(&str, f64)]) {
    for &(formula, exact) in cases {
        let found =
            interval_of(formula, "").unwrap_or_else(|error| panic!("{formula}: {error}")).value;
        assert!((found - exact).abs() <= 1e-9 * exact.abs(), "{formula} gave {found}, not {exact}");
    }
}

/// Each formula, held against 1.00, has no verdict, and the cause has these words.
#[track_caller]
fn assert_unsolved(cases: &[(&str, &str)]) {
    for (formula, words) in cases {
        let result = claim_of(&format!("rule: digits, printed: 1.00, computed: '{formula}'"));
        let row = &result.runs[0].checks[0].comparisons[0];
        let is_named = row
            .unsolved
            .as_ref()
            .is_some_and(|cause| cause.contains(words) && cause.contains("; "));
        assert!(result.verdict.is_none() && is_named, "{formula}: {row:#?}");
    }
}

#[test]
fn an_integral_finds_what_its_samples_step_over() {
    let root_pi = PI.sqrt();
    assert_values(&[
        ("integral(exp(-(x - 500)^2), x, 0, inf)", root_pi),
        ("integral(2 + 900 * exp(-((x - 431.7) / 0.01)^2), x, 100, 900)", 1600.0 + 9.0 * root_pi),
        ("integral(x * (1 - 0.5 * exp(-((x - 313) / 0.02)^2)), x, 0, 1000)", 5e5 - 3.13 * root_pi),
        ("integral(x + 5 * exp(-((x - 313) / 0.1)^2), x, 0, 1000)", 5e5 + 0.5 * root_pi),
        ("integral(1 + if(x > 30 and x < 30.01, 300, 0), x, 0, 100)", 103.0),
        ("integral(1 + 9 * max(0, 1 - abs(x - 61.3) / 0.01), x, 0, 100)", 100.09),
        (
            "integral(1 + exp(-((x - 23) / 0.003)^2) + exp(-((x - 77) / 0.002)^2), x, 0, 99)",
            99.0 + 0.005 * root_pi,
        ),
        (
            "integral(integral(y + exp(-((x - 37) / 0.01)^2), y, 0, 1), x, 0, 100)",
            50.0 + 0.01 * root_pi,
        ),
    ]);
}

#[test]
fn hard_but_sound_problems_keep_their_answers() {
    assert_values(&[
        ("integral(x^3 / (exp(x) - 1), x, 0, 60)", PI.powi(4) / 15.0),
        ("integral(sin(x)^2, x, 0, 200 * pi)", 100.0 * PI),
        ("integral(sin(x) / x, x, 0, pi)", 1.851_937_051_982_466),
        ("integral(1 / sqrt(1 - x^2), x, 0, 1)", PI / 2.0),
        ("integral(abs(x - 0.3), x, 0, 1)", 0.29),
        ("integral(floor(x), x, 0, 3.5)", 4.5),
        ("root(cbrt(x - 1.1), x, 0, 3)", 1.1),
        ("root((x - 0.7)^3, x, 0, 10)", 0.7),
        ("root(exp(-x) * (x - 1), x, 0, 100)", 1.0),
        ("root(if(x < 2, x - 2, 3 * (x - 2)), x, 0, 5)", 2.0),
        ("root(integral(t, t, 0, x) - 2, x, 0.5, 9)", 2.0),
        ("peak(sin(x), x, 0, 20)", 1.0),
        ("peak_at(min(x, 3 - 2 * x), x, 0, 1.7)", 1.0),
        ("peak_at(exp(0.001 * x) * cos(x) + x / 1e9, x, 0, 4 * pi)", 4.0 * PI),
        ("peak_at(1 + 0.01 * exp(-((x - 7.77) / 1e-4)^2) - x / 1e9, x, 0, 100)", 7.77),
    ]);
}

#[test]
fn a_derivative_is_exact_at_any_scale() {
    assert_values(&[
        ("derivative(exp(-((x - 5000) / 0.001)^2), x, 5000.001)", -2000.0 / E),
        ("derivative(derivative(x^2 * y^3, y, x), x, 2)", 96.0),
        ("derivative(x^x, x, 2)", 4.0 * (1.0 + 2_f64.ln())),
        ("derivative(abs(x) + max(x, 1), x, -0.5)", -1.0),
        ("derivative(if(x < 1, x^2, 2 * x - 1), x, 1)", 2.0),
        ("derivative(integral(t^2, t, 0, x), x, 3)", 9.0),
        ("derivative(gamma(x), x, 1)", -0.577_215_664_901_532_9),
    ]);
    for name in "sqrt cbrt exp ln log10 sin cos tan asin acos atan sinh cosh tanh erf erfc normal_cdf normal_quantile".split(' ') {
        let at = |x: f64| interval_of(&format!("{name}({x})"), "").unwrap().value;
        let by_differences = crate::numerics::derivative(at, 0.3).unwrap();
        assert_values(&[(&format!("derivative({name}(x), x, 0.3)"), by_differences)]);
    }
}

#[test]
fn a_question_without_one_answer_has_no_verdict() {
    assert_unsolved(&[
        ("root((x - 1) * (x - 3) * (x - 3.001), x, 0, 7)", "several roots"),
        ("root((x - 1) * (x - 3.3)^2, x, 0, 7)", "several roots"),
        ("root(x - 1 - 9 * exp(-((x - 4.4) / 1e-4)^2), x, 0, 7)", "several roots"),
        ("root(x * (x - 1), x, 0, 2)", "several roots"),
        ("root(max(x - 2, 0) + min(x - 1, 0), x, 0, 5)", "several roots"),
        ("root(floor(x) - 0.5, x, 0, 3)", "jumps past zero"),
        ("root(1 / (x - 1), x, 0, 2.3)", "; give limits"),
        ("root(1 + x^2, x, 0, 1)", "no root is bracketed"),
        ("peak_at(sin(x), x, 0, 10)", "equal peaks"),
        ("peak_at(x^2, x, -1, 1)", "equal peaks"),
        ("peak_at(min(x, 1), x, 0, 5)", "level at its top"),
        ("peak(1 / (x^2 - 2)^2, x, 0, 3)", "one finite peak"),
        ("derivative(abs(x - 1), x, 1)", "kink"),
        ("derivative(max(x, 2 * x), x, 0)", "kink"),
        ("derivative(x + if(x < 1, 0, 1), x, 1)", "jumps"),
        ("derivative(integral(abs(x), t, 0, 1), x, 0)", "kink"),
        ("derivative(integral(exp(-((x - 900) / 0.01)^2), t, 0, 1), x, 900.01)", "narrow"),
    ]);
}

#[test]
fn a_method_that_fails_gives_no_verdict() {
    assert_unsolved(&[
        ("integral(cos(x^2), x, 0, inf)", "did not converge"),
        ("mean_of(d, x, x > 9)", "no rows"),
        ("sum_of(d, x, ln(-x) > 0)", "compares NaN"),
    ]);
}

#[test]
fn floating_point_decides_nothing() {
    assert_unsolved(&[
        ("gamma(300) / gamma(300)", "overflows"),
        ("gamma(171.5) / gamma(172) * 13.1", "overflows"),
        ("exp(-800) / exp(-800)", "underflows"),
        ("ln(exp(800)) / 800", "overflows"),
        ("1e-200 * 1e-200 * 1e300 * 1e100", "underflows"),
        ("(1e17 + 1) - 1e17", "round-off"),
        ("((1 + 1e-20) - 1) * 1e20", "round-off"),
        ("(1 - normal_cdf(9)) / normal_tail(9)", "round-off"),
        ("(1 - erf(6)) / erfc(6)", "round-off"),
        ("(1 - cos(1e-9)) * 2e18", "round-off"),
        ("if(0.1 + 0.2 > 0.3, 2, 1)", "round-off"),
    ]);
    // Agreement that is owed to an overflow is no better.
    assert_eq!(
        claim_of("rule: digits, printed: 0.00, computed: gamma(171.5) / gamma(172)").verdict,
        None
    );
    for check in [
        "rule: digits, printed: '<1e-30', computed: 1 - normal_cdf(9)",
        "rule: digits, printed: 0.000, computed: (1 - cos(1e-9)) / 1e-18",
        "rule: about, printed: 2, computed: 2 + ((1e17 + 1) - 1e17)",
        "rule: digits, printed: 2.0, computed: 'if(0.1 + 0.2 > 0.3, 2, 1)'",
        "rule: digits, printed: 15.0, computed: 'sum_of(d, x, x == 1 or 0.1 + 0.2 > 0.3)'",
    ] {
        assert_eq!(claim_of(check).verdict, None, "{check}");
    }
    assert_verdicts(
        Reproduced,
        &[
            "rule: digits, printed: 1.00, computed: 1 / (1 + exp(-900)) + 1 / cosh(900)",
            "rule: digits, printed: 0.00, computed: acos(0.1 * 3 / 0.3)",
        ],
    );
}

#[test]
fn digits_count_as_far_as_a_double_holds_them() {
    let of_pi = |printed: &str| {
        claim_of(&format!("rule: digits, printed: {printed}, computed: pi")).verdict
    };
    for right in ["3.14159265358979", "3.141592653590", "3.14159265358979323846"] {
        assert_eq!(of_pi(right), Some(Reproduced), "{right}");
    }
    for wrong in ["3.14159265359100", "3.141592653591", "3.14159265358970"] {
        assert_eq!(of_pi(wrong), Some(Discrepant), "{wrong}");
    }
}

#[test]
fn a_formula_that_is_itself_undefined_or_wrong_still_fails() {
    assert_verdicts(
        Discrepant,
        &[
            "rule: digits, printed: 1.00, computed: ln(-2)",
            "rule: digits, printed: 1.00, computed: 1 / (0.3 - 0.3)",
            "rule: digits, printed: 1.00, computed: exp(900)",
            "rule: digits, printed: 1.00, computed: exp(-900)",
            "rule: identity, against: 0, computed: sqrt(-0.5)",
        ],
    );
}

#[test]
fn round_off_against_an_exact_zero_is_no_fault() {
    assert_verdicts(
        Reproduced,
        &[
            "rule: identity, against: 0, computed: cos(pi / 2)",
            "rule: identity, against: sin(2 * pi), computed: 0.1 + 0.2 - 0.3",
            "rule: identity, against: 0, computed: 'integral(sin(x), x, 0, 2 * pi)'",
            "rule: identity, against: 0, computed: 'derivative(sin(x), x, pi / 2)'",
            "rule: about, against: 0, computed: 1e9 * sin(pi)",
            "rule: range, at_most: 0, computed: 0.1 + 0.2 - 0.3",
        ],
    );
    assert_verdicts(
        Discrepant,
        &[
            "rule: identity, against: 0, computed: 1e-30",
            "rule: identity, against: 0, computed: sin(3.14159265)",
            "rule: range, above: 0, computed: 0.3 - 0.3",
        ],
    );
}

#[test]
fn a_residue_of_round_off_is_zero_for_a_strict_bound_too() {
    let checks = ["0.1 + 0.2 - 0.3, above: 0", "0.3 - 0.1 - 0.2, below: 0"];
    assert_verdicts(
        Discrepant,
        &checks
            .map(|check| format!("rule: range, computed: {check}"))
            .each_ref()
            .map(String::as_str),
    );
    assert_verdicts(
        Reproduced,
        &[
            "rule: range, computed: 0.1 + 0.2 - 0.3, at_most: 0",
            "rule: range, computed: 1e-30, above: 0",
        ],
    );
}

#[test]
fn a_bound_in_a_cell_is_left_out_only_on_request() {
    let verdict = |check: &str| {
        super::claim_on("c\n<0.5\n3.1\n", "source: text", "", &format!("{{{check}}}")).verdict
    };
    for (check, expected) in [
        ("rule: range, rows: d, computed: c, above: 1", None),
        ("rule: range, computed: 'min_of(d, c)', above: 1", None),
        ("rule: range, rows: d, where: present(c), computed: c, above: 1", Some(Reproduced)),
        ("rule: digits, printed: 3.1, computed: 'mean_of(d, c, present(c))'", Some(Reproduced)),
        ("rule: digits, rows: d, printed: c, computed: 'if(row == 1, 0.2, 3.1)'", Some(Reproduced)),
    ] {
        assert_eq!(verdict(check), expected, "{check}");
    }
}
