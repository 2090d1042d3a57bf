//! Random papers, printed from hidden true inputs. No sound one may be accused, and no twin with
//! a planted error may pass.

use super::claim_on;
use crate::audit::Verdict::{Discrepant, Reproduced};
use crate::audit::workers;
use crate::numerics::random::Stream;
use crate::numerics::regression;

const KINDS: [&str; 6] = ["formulas", "rows", "statistics", "fits", "conditions", "integrals"];
/// The factor and the offset of the error that is planted in each kind: more than its rounding can
/// explain. A fit's scatter may be so small that no factor would be.
const ERRORS: [[f64; 2]; 6] =
    [[1.5, 0.0], [1.5, 0.0], [1.5, 0.0], [1.5, 1.0], [3.0, 0.0], [1.5, 0.0]];

/// The true inputs: two constants from 1 to 3, and rows near a line.
struct Truth {
    a: f64,
    b: f64,
    x: Vec<f64>,
    y: Vec<f64>,
}

type Formula = (&'static str, fn(&Truth) -> f64);
type RowFormula = (&'static str, fn(&Truth, f64) -> f64);

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn covariance(one: &[f64], other: &[f64]) -> f64 {
    mean(&one.iter().zip(other).map(|(a, b)| a * b).collect::<Vec<_>>()) - mean(one) * mean(other)
}

impl Truth {
    fn line(&self) -> regression::Fit {
        regression::line(&self.x, &self.y).unwrap()
    }

    fn above_three(&self) -> Vec<f64> {
        self.x.iter().zip(&self.y).filter(|(x, _)| **x > 3.0).map(|(_, y)| *y).collect()
    }
}

const OF_ROWS: [RowFormula; 4] = [
    ("a * x", |t, x| t.a * x),
    ("a + b * x", |t, x| t.a + t.b * x),
    ("a * x^(b / 4)", |t, x| t.a * x.powf(t.b / 4.0)),
    ("x / mean_of(d, x)", |t, x| x / mean(&t.x)),
];

/// By kind. Those of `rows` are above.
const FORMULAS: [&[Formula]; 6] = [
    &[
        ("a * b / (a + b)", |t| t.a * t.b / (t.a + t.b)),
        ("sqrt(a^2 + b^2) - a / 2", |t| t.a.hypot(t.b) - t.a / 2.0),
        ("2 + sin(a) * ln(b)", |t| 2.0 + t.a.sin() * t.b.ln()),
        ("1 + abs(a - b) + max(a, b)", |t| 1.0 + (t.a - t.b).abs() + t.a.max(t.b)),
    ],
    &[],
    &[
        ("mean_of(d, y)", |t| mean(&t.y)),
        ("sd_of(d, x)", |t| covariance(&t.x, &t.x).sqrt()),
        ("correlation_of(d, x, y)", |t| {
            covariance(&t.x, &t.y) / (covariance(&t.x, &t.x) * covariance(&t.y, &t.y)).sqrt()
        }),
        ("a * max_of(d, x)", |t| t.a * t.x.iter().copied().fold(0.0, f64::max)),
    ],
    &[
        ("f.q", |t| t.line().parameters[1].value),
        ("f.p + 5 * f.q", |t| t.line().parameters[0].value + 5.0 * t.line().parameters[1].value),
        ("f.q.se", |t| t.line().parameters[1].standard_error),
        ("f.rms", |t| (t.line().residual_sum_of_squares / t.x.len() as f64).sqrt()),
    ],
    &[
        ("mean_of(d, y, x > 3)", |t| mean(&t.above_three())),
        ("sum_of(d, y, x > 3)", |t| t.above_three().iter().sum()),
        ("min_of(d, y, x > 3)", |t| t.above_three().into_iter().fold(f64::MAX, f64::min)),
        ("if(a < 2, a, a + 1) * b", |t| t.b * if t.a < 2.0 { t.a } else { t.a + 1.0 }),
    ],
    &[
        ("integral(exp(-a * s), s, 0, b)", |t| (1.0 - (-t.a * t.b).exp()) / t.a),
        ("integral(s^a, s, 0, 1)", |t| 1.0 / (t.a + 1.0)),
        ("integral(if(s < a, 1, b), s, 0, 4)", |t| t.a + t.b * (4.0 - t.a)),
        ("integral(abs(s - b), s, 0, 4)", |t| (t.b.powi(2) + (4.0 - t.b).powi(2)) / 2.0),
    ],
];

/// The verdicts of a sound paper and of its twin, in which one printed result is too large.
fn twins(seed: usize) -> [Option<crate::audit::Verdict>; 2] {
    let (mut stream, kind) = (Stream::new(seed as u64), seed % KINDS.len());
    let mut pick = |count: usize| (stream.uniform() * count as f64) as usize;
    let (rows, decimals, digits, first, count) =
        (4 + pick(9), 1 + pick(2), 2 + pick(3), pick(4), 1 + pick(3));
    let (a, b) = (1.0 + 2.0 * stream.uniform(), 1.0 + 2.0 * stream.uniform());
    // The second row is often so near 3 that its rounding decides a condition.
    let mut x = vec![1.0 + stream.uniform(), 2.9 + 0.2 * stream.uniform(), 7.0 + stream.uniform()];
    x.extend((3..rows).map(|_| 1.0 + 8.0 * stream.uniform()));
    let y = x.iter().map(|x| 5.0 + 2.0 * x + stream.normal()).collect();
    let truth = Truth { a, b, x, y };
    let definitions = format!(
        "values: {{a: {{printed: {a:.decimals$}}}, b: {{printed: {b:.decimals$}}}}}\n\
         fits: [{{id: f, rows: d, observed: y, model: p + q * x, start: {{p: 1, q: 1}}}}]"
    );
    [[1.0, 0.0], ERRORS[kind]].map(|[factor, offset]| {
        let printed = |value: f64, at: usize| {
            format!("{:.*e}", digits - 1, if at == 0 { factor * value + offset } else { value })
        };
        let (of_rows, value) = OF_ROWS[first];
        let row = |(at, (&x, y)): (usize, (&f64, &f64))| {
            format!("{x:.decimals$},{y:.decimals$},{}\n", printed(value(&truth, x), at))
        };
        let table: String = truth.x.iter().zip(&truth.y).enumerate().map(row).collect();
        let check = |at: usize| match FORMULAS[kind].get((first + at) % 4) {
            Some((formula, value)) => format!(
                "{{rule: digits, printed: {}, computed: '{formula}'}}",
                printed(value(&truth), at)
            ),
            None => format!(
                "{{rule: digits, label: c{at}, rows: d, printed: z, computed: '{of_rows}'}}"
            ),
        };
        let checks = (0..count).map(check).collect::<Vec<_>>().join(", ");
        claim_on(&format!("x,y,z\n{table}"), "", &definitions, &checks).verdict
    })
}

/// `RANDOM_PAPERS=30000 cargo test random_papers -- --nocapture` tries more, and prints the counts.
#[test]
fn no_sound_paper_is_accused_and_no_planted_error_passes() {
    let papers: usize = std::env::var("RANDOM_PAPERS").map_or(300, |count| count.parse().unwrap());
    let verdicts = workers::map(&(0..papers).collect::<Vec<_>>(), |&seed| twins(seed));
    let seeds = |is_counted: &dyn Fn(&[Option<_>; 2]) -> bool| -> Vec<usize> {
        (0..papers).filter(|&seed| is_counted(&verdicts[seed])).collect()
    };
    let accused = seeds(&|[sound, _]| *sound == Some(Discrepant));
    let passed = seeds(&|[_, twin]| *twin == Some(Reproduced));
    let open = [
        seeds(&|[sound, _]| *sound != Some(Reproduced)),
        seeds(&|[_, twin]| *twin != Some(Discrepant)),
    ];
    for (kind, name) in KINDS.iter().enumerate() {
        let [sound, twins] = open
            .each_ref()
            .map(|open| open.iter().filter(|&seed| seed % KINDS.len() == kind).count());
        println!(
            "{name}: {sound} sound papers not reproduced and {twins} twins not discrepant, of {}",
            papers / KINDS.len()
        );
    }
    assert!(accused.is_empty() && passed.is_empty(), "accused {accused:?}, passed {passed:?}");
    assert!(50 * (open[0].len() + open[1].len()) <= 2 * papers, "without a verdict: {open:?}");
}
