//! A formula's interval holds its value at every point of its inputs' intervals.

use proptest::prelude::*;

use super::{interval_of, seeded};
use crate::audit::formula::functions::FUNCTIONS;
use crate::audit::numbers::interval::Interval;

/// Formulas in the inputs `A`, `B` and `C`.
fn formulas() -> impl Strategy<Value = String> {
    let leaves = prop::sample::select(vec!["A", "B", "C", "A", "B", "2", "3", "0.5", "0"])
        .prop_map(str::to_owned);
    leaves.prop_recursive(4, 16, 3, |inner| {
        let operators = prop::sample::select(vec!["+", "-", "*", "/", "^", "<", ">=", "==", "!=", "and", "or"]);
        let call = (0..FUNCTIONS.len(), [inner.clone(), inner.clone(), inner.clone()], any::<bool>()).prop_map(|(index, arguments, is_short)| {
            let (name, arity) = (FUNCTIONS[index].name, FUNCTIONS[index].arity());
            let count = if is_short { *arity.start() } else { arguments.len().min(*arity.end()) };
            format!("{name}({})", arguments[..count].join(", "))
        });
        prop_oneof![
            4 => (inner.clone(), operators, inner.clone()).prop_map(|(a, sign, b)| format!("({a} {sign} {b})")),
            4 => call,
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("sum({a} / k, k, 1, min(floor({b}), 4))")),
            1 => inner.clone().prop_map(|a| format!("(-{a})")),
            1 => (inner.clone(), inner.clone(), inner).prop_map(|(a, b, c)| format!("if({a} < 1, {b}, {c})")),
        ]
    })
}

/// Digits, and a number that rounds to them.
fn inputs() -> impl Strategy<Value = (String, f64)> {
    let position = prop_oneof![Just(-0.5), Just(0.5), -0.5..0.5];
    (-30..30, 0..2_i32, position).prop_map(|(digits, decimals, position)| {
        let unit = 0.1_f64.powi(decimals);
        let value = f64::from(digits) * unit;
        (format!("{value:.*}", decimals as usize), value + position * unit * (1.0 - 1e-12))
    })
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_interval_contains_the_value_at_any_point(formula in formulas(), inputs in [inputs(), inputs(), inputs()]) {
        let with = |spell: &dyn Fn(&(String, f64)) -> String| {
            let text = ["A", "B", "C"].iter().zip(&inputs).fold(formula.clone(), |text, (name, input)| text.replace(name, &spell(input)));
            // An order that is not whole, say, has no answer.
            interval_of(&text, "").unwrap_or_else(|error| {
                assert_eq!(error.remedy, "mend what it rests on", "{text}");
                Interval::NAN
            })
        };
        let carried = with(&|(digits, _)| digits.strip_prefix('-').map_or(format!("~{digits}"), |size| format!("(-~{size})")));
        let point = with(&|(_, value)| format!("({value:?})")).value;
        // A NaN fails its check whatever its interval.
        if point.is_finite() && !carried.value.is_nan() {
            prop_assert!(carried.holds(point), "{formula} with {inputs:?} gave {point}, outside {carried:?}");
        }
    }
}

#[test]
fn the_interval_is_no_wider_than_a_monotone_formula_needs() {
    let found = interval_of("sqrt(~4) / ~2.0 + cos(~0)", "").unwrap();
    approx::assert_relative_eq!(
        found.low,
        3.5_f64.sqrt() / 2.05 + 0.5_f64.cos(),
        max_relative = 1e-12
    );
    approx::assert_relative_eq!(found.high, 4.5_f64.sqrt() / 1.95 + 1.0, max_relative = 1e-12);
}
