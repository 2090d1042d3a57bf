//! The dimensions of relations.

use serde_json::json;

use super::{registry, store};
use crate::audit::dimensions::{self, Findings};
use crate::audit::fixtures::load;

const DEFINITIONS: &str = "
values:
  g: {printed: 9.81, unit: m/s²}
  kappa: {printed: 0.4, unit: 1}
  unstated: {printed: 9.81}
  two: {formula: 1 + 1}
  twice_g: {formula: 2 * g}
  faulty: {formula: g + kappa}
  loop: {formula: loop * loop}
  slope: {printed: 0.022, unit: 1/m, empirical: true}
  fitted: {printed: 0.022, empirical: true}
fits:
  - {id: line, rows: t, observed: y, model: a + b * x, start: {a: 1, b: 1}}
  - {id: law, rows: t, observed: y, model: a * x^b, start: {a: 1, b: 1}}
experiments: [{id: ramp, run: ramp, about: A., inputs: {runs: 3}}]
relations:
  - {id: speed, source: s, title: T, result: {symbol: v, unit: m/s}, formula: x * t, corrected: x / t, evidence: E.,
     symbols: {x: {about: A, unit: m, range: [1, 2]}, t: {about: A, unit: s, range: [1, 2]}}}
  - {id: drag, source: s, title: T, result: {symbol: C, unit: 1}, formula: 0.0317 / U^1.37,
     symbols: {U: {about: A, unit: m/s, range: [1, 2]}}}
";

const SYMBOLS: &str = "L:m z:m far:km T:s U:m/s f:Hz k:1 angle:deg share:% m:mag w:t/m² odd:m^ \
    C:°C C0:°C dT:°C T_K:K zero:K per_K:1/K per_C:1/°C omega:rad/s";

/// `keys` are further keys of the relation.
fn check(formula: &str, unit: &str, keys: &str) -> Findings {
    let symbols = SYMBOLS.split(' ').filter_map(|symbol| symbol.split_once(':'));
    let symbols: String = symbols
        .map(|(name, unit)| format!("{name}: {{about: A, unit: '{unit}', range: [1, 2]}}, "))
        .collect();
    let body = format!(
        "{DEFINITIONS}  - {{id: r, source: s, title: T, result: {{symbol: y, unit: '{unit}'}}, \
         symbols: {{{symbols}}}, formula: '{formula}', {keys}}}"
    );
    let mut project = load::project(&store(&body), &registry()).unwrap();
    project.tables[0].spec.units = serde_yaml::from_str("{X: s, y: m}").unwrap();
    dimensions::check(&project, 2)
}

/// Each case is a formula, then ` -> ` and the unit of its result.
fn assert_all(expected: &str, cases: &[&str]) {
    let wrong = cases.iter().filter_map(|case| {
        let (formula, unit) = case.split_once(" -> ").unwrap();
        let found = check(formula, unit, "").corrected;
        (json!(found.dimensions) != expected).then(|| format!("{case}: {found:?}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_formula_that_holds_in_any_units_agrees() {
    assert_all(
        "agree",
        &[
            "2 * pi * sqrt(L / g) -> s",
            "0.7 * U / kappa * ln(z / L) -> m s^-1",
            "cbrt(L) * z^(2/3) + abs(-L) -> m",
            "L^two / twice_g -> m s²",
            "U * (z / L)^k -> m/s",
            "k * z^(k - 1) / L^k -> 1/m",
            "if(U > 0 and not z < L, max(L, z, 0), 0) -> m",
            "atan2(z, L) + sin(2 * pi * f * T) -> rad",
            "speed(L, T) + speed(10, T) -> m/s",
            "m + 2 * m -> mag",
            "w * L^2 -> t",
            "integral(exp(-t / T) * U, t, 0, inf) -> m",
            "integral(integral(g, s, 0, t), t, 0, T) -> m",
            "derivative(g * t^2, t, T) -> m/s",
            "root(c^2 - g * L, c, 0.01, 100) -> m/s",
            "peak_at(t * exp(-t / T), t, 0, 9) + peak(t, t, 0, T) -> s",
            "mean_of(t, y / twice, kind == \"p\" and x > 1.5) * count_of(t, present(y)) -> m/s",
            "at(t, \"a\", y) * correlation_of(t, x, y) -> m",
            "line.a + line.b * T + line.rms * line.r2 / line.n -> m",
        ],
    );
}

#[test]
fn a_formula_whose_numbers_carry_units_is_empirical() {
    assert_all(
        "empirical",
        &[
            "0.0317 / U^1.37 -> 1",
            "kappa / U^1.37 -> 1",
            "2.0 * sqrt(L) -> s",
            "~2 * sqrt(L) -> s",
            "2 + 0.5 * U -> m",
            "L + 1 -> m",
            "L + 0.3 * T -> m",
            "ln(z) -> 1",
            "floor(z) -> m",
            "exp(1.2 + 0.7 * ln(U)) -> m",
            "U * (z / 2)^k -> m/s",
            "if(U < 17, L, z) -> m",
            "100 * L -> cm",
            "L + 1000 * far -> m",
            "sin(angle * pi / 180) -> 1",
            "100 * L / z -> %",
            "drag(U) * U -> m/s",
            "slope * U -> Hz",
            "fitted * U -> Hz",
            "law.a * T^law.b -> m",
            "integral(speed(L, t), t, 1, T) -> m",
            "integral(exp(-0.3 * t) * speed(L, t), t, 0, inf) -> m",
            "m - 5 * log10(far) - 25 -> mag",
            "10^((m - 25) / 5) -> Mpc",
        ],
    );
}

#[test]
fn a_mismatch_that_no_number_explains_disagrees() {
    assert_all(
        "disagree",
        &[
            "L + T -> m",
            "L + 2 * T -> m",
            "L + 1 + T -> m",
            "0.3 * (L + T) -> m",
            "L + unstated + T -> m",
            "L + 0.3 * z -> s",
            "2 * pi * sqrt(L * g) -> s",
            "6 * pi * L * U -> m/s",
            "0.5 * g * T -> m",
            "kappa * U -> 1",
            "L + far -> m",
            "L -> cm",
            "share * L -> m",
            "sin(angle) -> 1",
            "exp(-k * f * L) -> 1",
            "k^T -> 1",
            "if(L < T, 1, 2) -> 1",
            "if(k > 1, L, T) -> m",
            "speed(T, L) -> m/s",
            "as_printed(speed(L, T)) -> m/s",
            "faulty -> m/s²",
            "slope * U -> m/s",
            "integral(U, t, 0, T) -> m/s",
            "root(c - g * L, c, 0, U) -> m/s",
            "max_of(t, x + y) -> m",
            "line.b -> m",
        ],
    );
}

#[test]
fn a_unit_that_is_missing_or_not_known_blames_nobody() {
    assert_all(
        "unknown",
        &[
            "2 * pi * sqrt(L / unstated) -> s",
            "L + unstated -> m",
            "two * T -> m",
            "m + L -> m",
            "exp(m) -> 1",
            "L -> furlong",
            "0.3 * L -> furlong",
            "w * L^2 -> tf",
            "odd -> m",
            "L -> ",
            "ramp.double * L -> s",
            "loop * L -> s",
            "(((L^1e300)^1e300)^k)^(0/0) -> s",
        ],
    );
}

#[test]
fn celsius_is_not_absolute_and_a_cycle_is_not_a_radian() {
    let kelvins = "k / (per_K * C) -> 1|per_K^4 * C^4 -> 1|(C - C0) / C -> 1|C - T_K -> K|C * k -> K|T_K -> °C";
    let cycles =
        "f + omega -> Hz|2 * f - omega -> Hz|f -> rad/s|omega / f -> 1|if(f > omega, 1, 2) -> 1";
    for (cases, words) in [(kelvins, "kelvins"), (cycles, "2π")] {
        for (formula, unit) in cases.split('|').filter_map(|case| case.split_once(" -> ")) {
            let found = check(formula, unit, "").corrected;
            assert!(
                json!(found.dimensions) == "disagree" && found.reason.contains(words),
                "{formula}: {found:?}"
            );
        }
    }
    let sound = "per_K * (C - C0) -> 1|per_K * dT -> 1|per_C * C -> 1|per_K * (C + zero) -> 1|T_K - zero -> °C|\
        C - k / per_K -> °C|2 * pi * f + omega -> rad/s|omega / (2 * pi) -> Hz|omega * L -> m/s";
    assert_all("agree", &sound.split('|').collect::<Vec<_>>());
    assert_all("empirical", &["per_K * (C + 273.15) -> 1", "6.28 * f + 0.3 * L -> rad/s"]);
}

#[test]
fn the_fixture_can_say_whether_a_law_is_empirical() {
    let found = |formula, keys| json!(check(formula, "s", keys).corrected.dimensions);
    assert_eq!(found("2 * sqrt(L)", ""), "disagree");
    assert_eq!(found("2 * sqrt(L)", "empirical: true"), "empirical");
    assert_eq!(found("6.28 * sqrt(L * g)", ""), "empirical");
    assert_eq!(found("6.28 * sqrt(L * g)", "empirical: false"), "disagree");
    assert_eq!(found("6.28 * sqrt(L / g)", "empirical: false"), "agree");
}

#[test]
fn each_form_has_its_own_finding_and_reason() {
    let found = check("L + T", "m", "corrected: L + far, evidence: E.");
    assert_eq!(found.as_printed.reason, "`L` is in m, but `T`, in the same sum, is in s.");
    assert!(found.corrected.reason.ends_with("in km, and nothing makes up the factor of 1000."));
    let found = check("speed(L, T)", "m/s", "");
    let reason = "It rests on `p/speed`. `x * t` is in m s, but the result is in m/s.";
    assert_eq!(found.as_printed.reason, reason);
    assert_eq!(json!(found.corrected.dimensions), "agree");
}

#[test]
fn distributions_and_special_functions_take_and_give_pure_numbers() {
    let outcome = |formula: &str| {
        let relation = format!(
            "relations: [{{id: f, source: s, title: T, result: {{symbol: p, unit: 1}}, formula: '{formula}', \
             symbols: {{x: {{about: A, unit: 1, range: [1, 2]}}, z: {{about: A, unit: m, range: [1, 2]}}}}}}]"
        );
        let project = load::project(&store(&relation), &registry()).unwrap();
        json!(dimensions::check(&project, 0).corrected.dimensions)
    };
    for formula in ["t_tail(@, 3)", "lgamma(@)", "bessel_j(1, @)", "f_cdf(@, 2, 3)"] {
        assert_eq!(
            ["x", "z"].map(|symbol| outcome(&formula.replace('@', symbol))),
            ["agree", "disagree"]
        );
    }
}
