//! What must hold of any verdict.

use proptest::prelude::*;

use super::{claim_of, claim_on, interval_of, seeded};
use crate::audit::Verdict;

/// Formulas in `A`, `B` and `C`, with turns, kinks, poles, edges of domains and repeated inputs.
const FORMULAS: [&str; 14] = [
    "A * B + C",
    "A / (B - C)",
    "abs(A - B) * C",
    "(A - B)^2 + (B - C)^2",
    "sin(A) * cos(B) + A / C",
    "sqrt(A - B) + C",
    "ln(A - B + C / 100)",
    "A * exp(-A) + B / (1 + B^2)",
    "max(A, B) - min(B, C)",
    "if(A < B, A * C, B - C)",
    "integral(exp(-A * x) * B, x, 0, C)",
    "root(x^3 + A * x - B, x, 0, 9)",
    "derivative(sin(A * x), x, B)",
    "peak_at(x * exp(-x / A), x, 0, 20)",
];

/// Tenths from 1.0 to 1.9, so that inputs often print alike, and a place within the rounding.
fn inputs() -> impl Strategy<Value = [(f64, f64); 3]> {
    let input = || {
        (10..20, -0.0499..0.0499).prop_map(|(tenths, offset)| (f64::from(tenths) / 10.0, offset))
    };
    [input(), input(), input()]
}

fn with(formula: &str, inputs: [String; 3]) -> String {
    ["A", "B", "C"]
        .iter()
        .zip(inputs)
        .fold(formula.to_owned(), |text, (name, input)| text.replace(name, &input))
}

/// `digits` times ten to the `power`, written without an exponent.
fn plain(digits: u32, power: i32) -> String {
    format!("{:.*}", (-power).max(0) as usize, f64::from(digits) * 10_f64.powi(power))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_value_computed_from_inputs_within_their_digits_agrees(
        formula in prop::sample::select(&FORMULAS[..]),
        inputs in inputs(),
        digits in 1..7_usize,
    ) {
        let exact = with(formula, inputs.map(|(printed, offset)| (printed + offset).to_string()));
        let value = interval_of(&exact, "").unwrap().value;
        let [a, b, c] = inputs.map(|(printed, _)| printed);
        let table = format!("A,B,C\n{a:.1},{b:.1},{c:.1}\n");
        let printed = format!("{value:.digits$e}");
        let targets = [
            format!("rule: digits, printed: {printed}"),
            format!("rule: about, printed: {printed}"),
            format!("rule: range, at_least: ~{0}, at_most: ~{0}", printed).replace("~-", "-~"),
        ];
        for target in targets.iter().filter(|_| value.is_finite()) {
            let result = claim_on(&table, "", "", &format!("{{{target}, rows: d, computed: '{formula}'}}"));
            // Beside a pole it agrees too, but that tests nothing.
            let has_pole = !interval_of(&with(formula, [a, b, c].map(|printed| format!("~{printed:.1}").replace("~-", "-~"))), "").unwrap().is_bounded();
            let agrees = result.is(Verdict::Reproduced) || (has_pole && result.is(Verdict::Untestable));
            prop_assert!(agrees, "{} = {} with {}", exact, value, target);
        }
    }

    #[test]
    fn a_verdict_does_not_change_with_the_unit(
        digits in (1..300_u32).prop_filter("a last zero may or may not count", |digits| digits % 10 != 0),
        ratio in 0.5..1.6,
        power in -9..9,
    ) {
        let input = format!("{:.3}", f64::from(digits) * ratio);
        let verdicts = |power: i32| {
            [
                format!("rule: digits, printed: {digits}e{power}"),
                format!("rule: about, printed: {}", plain(digits, power)),
                format!("rule: range, below: ~{digits}e{power}"),
                format!("rule: identity, against: {digits}e{power}"),
            ]
            .map(|target| claim_of(&format!("{target}, computed: ~{input}e{power}")).verdict)
        };
        prop_assert_eq!(verdicts(power), verdicts(0));
    }

    #[test]
    fn the_verdict_on_a_fit_does_not_change_with_the_unit(hundredths in 140..250, power in -9..9) {
        let verdict = |power: i32| {
            let table = format!("x,y\n1,2.1e{power}\n2,3.9e{power}\n3,6.2e{power}\n4,7.8e{power}\n");
            let fits = "fits: [{id: f, rows: d, observed: y, model: a + b * x, start: {a: 0, b: 0}}]";
            let check = format!("{{rule: fit, printed: {hundredths}e{}, computed: f.b}}", power - 2);
            claim_on(&table, "exact: [x]", fits, &check).verdict
        };
        prop_assert_eq!(verdict(power), verdict(0));
    }
}
