//! Numbers as papers print them, in YAML and in CSV.

use approx::assert_relative_eq;

use super::interval_of;
use super::refusals::refused;
use crate::audit::formula::{self, Expr, Literal, latex};
use crate::audit::numbers::interval::Interval;
use crate::audit::numbers::printed::Printed;
use crate::input::table;

const INF: f64 = f64::INFINITY;

/// Spellings of one number, and its low end, value and high end.
const READINGS: &[(&[&str], [f64; 3])] = &[
    (
        &["1.23 ± 0.04", "1.23+/-0.04", "1.23(4)", "1.23(0.04)", "1.23** ± 0.04", "1.23 ± 4e-2"],
        [1.185, 1.23, 1.275],
    ),
    (
        &["(1.23 ± 0.04)×10⁻³", "1.23(4)e-3", "1.23 ± 0.04 x 10^-3", "1.23e-3 ± 4e-5", "1.23(4)‰"],
        [1.185e-3, 1.23e-3, 1.275e-3],
    ),
    (&["12.3(12)", "12.3(1.2)"], [11.05, 12.3, 13.55]),
    (&["6.674 30(15) × 10^(-11)"], [6.674145e-11, 6.6743e-11, 6.674455e-11]),
    (&["12.5 ± 0.4%", "(12.5 ± 0.4) %", "12.5% ± 0.4%"], [0.1205, 0.125, 0.1295]),
    (&["<0.001", "< .001***", "≤10⁻³", "<=0.1%", "＜０．００１"], [-INF, 0.001, 0.001]),
    (&[">-2", "≥ −2", ">=-2.0"], [-2.0, -2.0, INF]),
    (
        &["1.4×10⁻³", "1.4x10^-3", "1.4·10^{-3}", "1.4*10^-3", "1.4 × 10−3", "1.4E−3", "1.4‰"],
        [1.35e-3, 1.4e-3, 1.45e-3],
    ),
    (&["12.5%", "12.5\u{a0}%", "１２．５％"], [0.1245, 0.125, 0.1255]),
    (&["−0.35", "–0.35**", "-0.35†", "-.35 ‡"], [-0.355, -0.35, -0.345]),
    (&["12 345.6", "12\u{2009}345.6", "12\u{202f}345.6"], [12345.55, 12345.6, 12345.65]),
    (&["1/4", "¼", "1 ⁄ 4"], [1.0 / 4.5, 0.25, 1.0 / 3.5]),
    (&["-1/2", "−½"], [-1.0 / 1.5, -0.5, -0.4]),
    (&["-5/3", "-1⅔"], [-5.5 / 3.0, -5.0 / 3.0, -1.5]),
    (
        &["0·52", "·52", "5·2×10⁻¹", "5·2·10^-1", "0.52ᵃ", "0.52 ᵃ,ᵇ", "0·52⁽ᶜ⁾*"],
        [0.515, 0.52, 0.525],
    ),
    (&["2·10", "2·10ᵃ"], [2.095, 2.1, 2.105]),
    (&["2·10³", "2·10^3"], [1500.0, 2000.0, 2500.0]),
    (&["1/1"], [1.0 / 1.5, 1.0, 2.0]),
];

fn printed(text: &str) -> Printed {
    Printed::parse(text).unwrap_or_else(|| panic!("`{text}` is not read"))
}

fn assert_spans(found: Interval, [low, value, high]: [f64; 3]) {
    assert_eq!(found.value, value);
    assert_relative_eq!(found.low, low, epsilon = 0.0, max_relative = 1e-13);
    assert_relative_eq!(found.high, high, epsilon = 0.0, max_relative = 1e-13);
}

#[test]
fn each_notation_stands_for_its_interval_and_keeps_its_spelling() {
    for &(spellings, expected) in READINGS {
        for text in spellings {
            assert_spans(printed(text).interval(), expected);
            assert_eq!(printed(text).text, *text);
            assert_eq!(printed(text).is_bound(), (expected[2] - expected[0]).is_infinite());
        }
    }
}

#[test]
fn what_is_malformed_or_ambiguous_is_not_read() {
    let texts = "45 (12)|0.31(2.456)|1.23 ± -0.04|<1 ± 2|100.0 ± 5%|1.234 ± 0.5e-1|1% ± 2‰|1/0|01/02|\
        1/2/3|1.5/2|12 34|1.5 2|1,234|1.4×103|10-3|2^3|e5|×10^3|(1.5)|%|**|<|1×10^999|1(2)(3)|1e3(2)";
    for text in texts.split('|') {
        assert_eq!(Printed::parse(text), None, "{text}");
    }
}

#[test]
fn what_is_not_one_number_is_refused_with_its_cause() {
    for (texts, cause) in [
        ("50–60|50-60|-5 to -3|0·5~0·6|1e-3—2e-3|5-10%", "a range"),
        ("7,380|<1,200|0,52", "decimals or thousands"),
        ("2·103", "a decimal point, or"),
        ("0.2a|0.2 (b)|0.2²|2ⁿ|5 m/s", "a footnote, a unit or a power"),
    ] {
        for text in texts.split('|') {
            refused(&format!("values: {{k: {{printed: '{text}'}}}}"), cause);
        }
    }
    refused("values: {k: {printed: 7,380}}", "thousands");
}

#[test]
fn the_trailing_zeros_of_a_round_figure_do_not_count() {
    for (text, expected) in [
        ("100", [50.0, 100.0, 150.0]),
        ("0.1", [0.05, 0.1, 0.15]),
        ("-12 000", [-12500.0, -12000.0, -11500.0]),
        ("30%", [0.25, 0.3, 0.35]),
        ("100.", [99.5, 100.0, 100.5]),
        ("100.0", [99.95, 100.0, 100.05]),
        ("0", [-0.5, 0.0, 0.5]),
        ("100 ± 5", [94.5, 100.0, 105.5]),
        ("10/3", [9.5 / 3.0, 10.0 / 3.0, 3.5]),
    ] {
        assert_spans(printed(text).round_figure(), expected);
    }
    assert_spans(printed("1000").with_significant(3).round_figure(), [995.0, 1000.0, 1005.0]);
}

#[test]
fn a_mutant_leaves_the_interval_and_reads_as_it_is_written() {
    for text in
        READINGS.iter().flat_map(|reading| reading.0).chain(&["1 ± 5", "0(3)", "0/3", "2e8 ±28"])
    {
        let (old, mutant) = (printed(text).interval(), printed(text).contradicted(0.2));
        let new = mutant.interval();
        let overlap = old.high.min(new.high) - old.low.max(new.low);
        assert!(overlap <= 1e-12 * new.value.abs(), "{text} to {}", mutant.text);
        assert_relative_eq!(printed(&mutant.text).value, new.value, max_relative = 1e-12);
    }
    let mutants = ["12.5%", "<0.001", "1/4", "1.23(4)"].map(|t| printed(t).contradicted(0.2).text);
    assert_eq!(mutants, ["15.0%", ">0.002", "1/3", "1.48 ± 0.04"]);
}

#[test]
fn a_moved_number_keeps_its_uncertainty_or_its_side() {
    assert_spans(printed("1.23(4)").moved_to(1.3).interval(), [1.255, 1.3, 1.345]);
    assert_spans(printed("<5").moved_to(5.1).interval(), [-INF, 5.1, 5.1]);
    assert_spans(printed("1/4").moved_to(0.2).interval(), [1.0 / 5.5, 0.2, 1.0 / 4.5]);
}

#[test]
fn a_formula_reads_plain_numbers_only() {
    assert_eq!(interval_of("1/4", "").unwrap(), Interval::exact(0.25));
    for text in ["12.5%", "1.23(4)", "1２", "1x10^3"] {
        assert!(formula::parse(text).is_err(), "{text}");
    }
}

#[test]
fn each_notation_is_typeset() {
    for (text, expected) in [
        ("1.23(4)e-3", r"\left(1.23 \pm 0.04\right) \times 10^{-3}"),
        ("≤10⁻³", r"\left(\le 10^{-3}\right)"),
        ("−12.5%**", r"-12.5\%"),
        ("-5/3", r"-\frac{5}{3}"),
    ] {
        let tree = Expr::Number(Literal { printed: printed(text), rounded: true });
        assert_eq!(latex::typeset(&tree, &|_| None), expected);
    }
}

/// The header and rows of a table, with `|` between cells.
fn cells(text: &str, text_columns: &[&str]) -> Result<Vec<String>, String> {
    let table = table::read("t.csv", text.as_bytes(), text_columns).map_err(|e| e.to_string())?;
    let rows = table.rows.iter().map(|row| row.cells.join("|"));
    Ok([table.header.join("|")].into_iter().chain(rows).collect())
}

#[test]
fn notations_do_not_hide_the_separator_the_header_or_the_decimal_mark() {
    for text in [
        "a,b\n1.23 ± 0.04,<0.001\n12.5%,1.5(2)\n",
        "a;b\n1,23 ± 0,04;<0,001\n12,5%;1,5(2)\n",
        "Table 1, drag\na\tb\n1,23 ± 0,04\t<0,001\n12,5%\t1,5(2)\n",
        "a,b\n\"1,23 ± 0,04\",\"<0,001\"\n\"12,5%\",\"1,5(2)\"\n",
    ] {
        assert_eq!(cells(text, &[]).unwrap(), ["a|b", "1.23 ± 0.04|<0.001", "12.5%|1.5(2)"]);
    }
    assert_eq!(cells("a\n1,5 ± 0,2\n2,5 ± 0,2\n", &[]).unwrap(), ["a", "1.5 ± 0.2", "2.5 ± 0.2"]);
    assert_eq!(cells("a,b\n1,5%\n", &[]).unwrap(), ["a|b", "1|5%"]);
    assert_eq!(cells("a b\n1.5(2) 5%\n", &[]).unwrap(), ["a|b", "1.5(2)|5%"]);
    assert_eq!(cells("p\n<0.001\n0.2\n0.3\n0.4\n", &[]).unwrap()[..2], ["p", "<0.001"]);
}

#[test]
fn names_and_keys_that_look_like_notations_stay_text() {
    let table = cells("Table 1, drag\nrun,10%\n1/2,1.5\n3(4),2.5\n", &["run"]);
    assert_eq!(table.unwrap(), ["run|10%", "1/2|1.5", "3(4)|2.5"]);
    assert_eq!(cells("k;x\n1,5%;2.5\n2,5%;3\n", &["K"]).unwrap(), ["k|x", "1,5%|2.5", "2,5%|3"]);
}

#[test]
fn a_cell_with_a_doubtful_decimal_mark_stops_the_reading() {
    for (text, words) in [
        ("a\tb\n1,234*\t2\n", "decimals or thousands"),
        ("a;b\n1,5;2,5\n1.234 ± 5;3,5\n", "decimal mark"),
        ("a;b\n1,5%;2,5%\n1,5%\n3,5%;4,5%\n", "this row has 1"),
    ] {
        let error = cells(text, &[]).unwrap_err();
        assert!(error.contains(words), "{error}");
    }
}
