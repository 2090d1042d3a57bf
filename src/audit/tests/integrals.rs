//! Steps, kinks and steep fronts at random places, against closed forms.

use super::{assert_verdicts, interval_of, registry, store};
use crate::audit::Verdict;
use crate::audit::eval::Rounding::{Carried, Off, RoundOff, Shifted};
use crate::audit::eval::{Context, Evaluator};
use crate::audit::fixtures::{load, project::Variant};
use crate::numerics::random::Stream;

/// A formula in `s` with a feature of width `w` at `C`, and its integral for `C = c`.
fn feature(kind: usize, c: f64, w: f64, [a, b]: [f64; 2]) -> (String, f64) {
    let (left, right) = (c - a, b - c);
    let ln_cosh = |x: f64| x + w * (-2.0 * x / w).exp().ln_1p();
    let (stairs, cubes) =
        (|x: f64| x.floor() * (x - (x.floor() + 1.0) / 2.0), b * b * b - a * a * a);
    let window = w.min(left) + w.min(right);
    let bell = w * (libm::erf(left / w) + libm::erf(right / w)) * std::f64::consts::PI.sqrt() / 2.0;
    let (formula, exact) = match kind {
        0 => ("if(s < C, 1, 2)", left + 2.0 * right),
        1 => ("3 + step(s - C)", 3.0 * (b - a) + right),
        2 => ("20 + floor(s - C)", 20.0 * (b - a) + stairs(right) - stairs(-left)),
        3 => ("20 + round(s - C)", 20.0 * (b - a) + stairs(right + 0.5) - stairs(0.5 - left)),
        4 => ("abs(s - C)", (left * left + right * right) / 2.0),
        5 => (
            "1 + max(s - C, 0) - min(0, 3 * (s - C))",
            b - a + (right * right + 3.0 * left * left) / 2.0,
        ),
        6 => ("2 + tanh((s - C) / W)", 2.0 * (b - a) + ln_cosh(right) - ln_cosh(left)),
        7 => ("s^2 + if(abs(s - C) < W, 0.01, 0)", cubes / 3.0 + 0.01 * window),
        8 => ("1 + exp(-((s - C) / W)^2)", b - a + bell),
        9 => {
            return (
                format!("integral(if(s < C, 1, 2) * exp({a} - s), s, {a}, inf)"),
                1.0 + (-left).exp(),
            );
        }
        10 => return (format!("integral(exp(-abs(s - C)), s, -inf, {b})"), 2.0 - (-right).exp()),
        11 => (
            "integral(abs(s - t), t, C, C + 20) / 20",
            10.0 * (b - a) + (left * left - right * right) / 2.0 + right.powi(3) / 60.0,
        ),
        _ => ("integral(if(s + t < C + 20, 1, 2), t, 0, 20)", 20.0 * (b - a) + right * right / 2.0),
    };
    (format!("integral({}, s, {a}, {b})", formula.replace('W', &format!("{w:e}"))), exact)
}

/// What is amiss with the integral of a feature, if anything. Most lie near a limit or a panel's edge.
fn fault(case: u64) -> Option<String> {
    let mut stream = Stream::new(case);
    let mut pick = |count: f64| stream.uniform() * count;
    let [a, b]: [f64; 2] = [[0.0, 10.0], [-3.0, 4.0], [100.0, 101.0]][pick(3.0) as usize];
    let edges = [0.0, 1.0, 0.5, 1.0 / 32.0, 31.0 / 32.0, 25.0 / 128.0, pick(1.0), pick(1.0)];
    let (edge, offset) = (edges[pick(8.0) as usize], 10_f64.powf(-2.0 - pick(7.0)));
    let share = if edge < pick(1.0) { edge + offset } else { edge - offset };
    let (c, w) = (a + (b - a) * share.clamp(1e-9, 1.0 - 1e-9), 10_f64.powf(-1.0 - pick(6.0)));
    // Double integrals are slow, and so are few.
    let kind = if case % 50 < 2 { 11 + case % 50 } else { case % 11 } as usize;
    // The place is given to more decimals than its distance from the limits.
    let decimals = 2 - (c - a).min(b - c).log10().floor() as i32 + pick(4.0) as i32;
    let place = format!("{c:.0$}", decimals.max(3) as usize);
    let (c, half) = (place.parse::<f64>().ok()?, 0.5 * 10_f64.powi(-decimals.max(3)));
    let exact = |c| feature(kind, c, w, [a, b]).1;
    let formula =
        feature(kind, c, w, [a, b]).0.replace('C', &format!("(0 + ~{place})").replace("~-", "-~"));
    let body = format!("values: {{v: {{formula: '{formula}'}}}}\n{STEP}");
    let registry = registry();
    let project = load::project(&store(&body), &registry).unwrap();
    let (context, value) = (Context::new(&project, &registry), &project.values[0]);
    let mut evaluator = Evaluator::new(&context, Variant::Corrected, &value.meta.place);
    let trials = [(Off, 0.0), (RoundOff, 0.0), (Carried, 0.0), (Shifted, 0.0), (Shifted, 0.7)];
    for (rounding, shift) in trials {
        evaluator.shifts.place(&[shift * c.signum(); 2]);
        let found = evaluator.rounding(rounding, |this| this.interval_of(value.formula.as_printed));
        let Ok(found) = found else {
            return Some(format!("unsolved {rounding:?} {formula}: {found:?}"));
        };
        let holds = |c, slack: f64| found.give_or_take(slack * exact(c)).holds(exact(c));
        let is_right = match rounding {
            RoundOff => holds(c, 1e-13) && found.width() < 1e-8 * exact(c),
            Carried => holds(c - half, 1e-10) && holds(c + half, 1e-10),
            _ => holds(c + shift * half, 1e-10),
        };
        if !is_right {
            return Some(format!("wrong {rounding:?} {formula}: {found:?}, not {}", exact(c)));
        }
    }
    None
}

const STEP: &str = "relations: [{id: step, source: eq. 1, title: T, formula: x > 0, \
    result: {symbol: y, unit: '1'}, symbols: {x: {about: x, unit: '1', range: [-20, 20]}}}]";

#[test]
fn steps_kinks_and_fronts_agree_with_closed_forms() {
    let faults: Vec<String> = (0..44).filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn gamma_is_bounded_between_its_poles() {
    assert_verdicts(Verdict::Discrepant, &["rule: digits, printed: 5.0, computed: gamma(-0.5)"]);
    assert_verdicts(Verdict::Reproduced, &["rule: digits, printed: 1.266, computed: lgamma(-0.5)"]);
    // The turning point at -0.504 lies inside, and gamma(-0.45) is the lower end.
    let found = interval_of("gamma(-~0.5)", "").unwrap();
    approx::assert_relative_eq!(found.high, -3.544_643_611_155_005, max_relative = 1e-13);
    approx::assert_relative_eq!(found.low, libm::tgamma(-0.45), max_relative = 1e-13);
    assert!(!interval_of("gamma(0.01 - ~1.0)", "").unwrap().is_bounded());
}
