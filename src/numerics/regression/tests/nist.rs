//! NIST's Statistical Reference Datasets. `--nocapture` shows the digits that each one reaches.

use std::f64::consts::{PI, TAU};

use approx::assert_relative_eq;
use nalgebra::{DMatrix, DVector};

use super::curve;
use super::support::{C, Trial};
use crate::numerics::nist::Dataset;
use crate::numerics::regression::{Parameter, line};

#[track_caller]
fn assert_certified(found: Parameter, certified: &[f64]) {
    let [.., value, standard_error] = *certified else { panic!("no certified values") };
    assert_relative_eq!(found.value, value, max_relative = 1e-10);
    assert_relative_eq!(found.standard_error, standard_error, max_relative = 1e-10);
}

#[test]
#[ignore = "reads ../shared/data"]
fn nist_norris_to_ten_digits() {
    let data = Dataset::open("Norris");
    let fit = line(&data.column(1), &data.column(0)).unwrap();
    assert_certified(fit.parameters[0], &data.certified("B0"));
    assert_certified(fit.parameters[1], &data.certified("B1"));
    let squares = data.certified("Residual ")[1];
    assert_relative_eq!(fit.residual_sum_of_squares, squares, max_relative = 1e-10);
}

#[test]
#[ignore = "reads ../shared/data"]
fn nist_danwood_to_ten_digits_from_both_starts() {
    let data = Dataset::open("DanWood");
    let (first, second) = (data.certified("b1"), data.certified("b2"));
    for start in [[first[0], second[0]], [first[1], second[1]]] {
        let power = |p: &[f64], x: f64| p[0] * x.powf(p[1]);
        let fit = curve(power, &data.column(1), &data.column(0), &start).unwrap();
        assert_certified(fit.parameters[0], &first);
        assert_certified(fit.parameters[1], &second);
        let squares = data.certified("Residual Sum of Squares:")[0];
        assert_relative_eq!(fit.residual_sum_of_squares, squares, max_relative = 1e-10);
    }
}

/// The fewest digits on which two lists agree, of the 15 that are certified at most.
fn digits(found: &[f64], certified: &[f64]) -> f64 {
    let error = |(found, &certified): (&f64, &f64)| {
        (found - certified).abs() / if certified == 0.0 { 1.0 } else { certified.abs() }
    };
    -found.iter().zip(certified).map(error).fold(1e-15, f64::max).log10()
}

/// The numbers at `place` on the lines of the parameters that have these `labels`.
fn certified(data: &Dataset, labels: &[String], place: usize) -> Vec<f64> {
    labels.iter().map(|label| data.certified(label)[place]).collect()
}

#[test]
#[ignore = "reads ../shared/data"]
fn linear_sets_come_within_a_digit_of_householder_or_better() {
    let mut sets = vec![("Norris", 0..2), ("Pontius", 0..3), ("NoInt1", 1..2), ("NoInt2", 1..2)];
    sets.extend([("Filip", 0..11), ("Longley", 0..7)]);
    sets.extend(["Wampler1", "Wampler2", "Wampler3", "Wampler4", "Wampler5"].map(|n| (n, 0..6)));
    for (name, terms) in sets {
        let data = Dataset::open(name);
        let y = data.column(0);
        let column = |term: usize| match name {
            "Longley" if term > 0 => DVector::from(data.column(term)),
            _ => DVector::from(data.column(1)).map(|x| x.powf(term as f64)),
        };
        let design = DMatrix::from_columns(&terms.clone().map(column).collect::<Vec<_>>());
        let labels: Vec<String> = terms.map(|term| format!("B{term} ")).collect();
        let [values, errors] = [0, 1].map(|place| certified(&data, &labels, place));
        let (q, r) = design.clone().qr().unpack();
        let plain = r.solve_upper_triangular(&q.tr_mul(&DVector::from(y.clone()))).unwrap();
        let plain = digits(plain.as_slice(), &values);
        let model = |b: &[C], row: usize| b.iter().zip(&design.row(row)).map(|(b, x)| b * x).sum();
        for exact_jacobian in [true, false] {
            let trial = Trial { linear: true, exact_jacobian, ..Trial::new(&model, &y) };
            let fit = trial.fit(&vec![1.0; labels.len()]).unwrap();
            let found = digits(&fit.parameters, &values);
            let in_errors = digits(&fit.standard_errors, &errors);
            println!("{name}: {found:.1} digits (plain QR {plain:.1}), errors {in_errors:.1}");
            assert!(found >= plain - 1.0 && in_errors >= 7.0, "{name}");
        }
    }
}

type Model = fn(&[C], f64) -> C;

fn ratio(numerator: &[C], denominator: &[C], x: f64) -> C {
    let polynomial = |terms: &[C]| terms.iter().rev().fold(C::ZERO, |sum, term| sum * x + term);
    polynomial(numerator) / (1.0 + x * polynomial(denominator))
}

/// To first order in the complex step, which the library's `atan` would round away.
fn atan(z: C) -> C {
    C::new(z.re.atan(), z.im / (1.0 + z.re * z.re))
}

const SATURATION: Model = |b, x| b[0] * (1.0 - (-b[1] * x).exp());
const CHWIRUT: Model = |b, x| (-b[0] * x).exp() / (b[1] + b[2] * x);
const LANCZOS: Model = |b, x| b.chunks(2).map(|b| b[0] * (-b[1] * x).exp()).sum();
const GAUSS: Model = |b, x| {
    let peaks = b[2..].chunks(3).map(|b| b[0] * (-((x - b[1]) / b[2]).powi(2)).exp());
    b[0] * (-b[1] * x).exp() + peaks.sum::<C>()
};
const ENSO: Model = |b, x| {
    let cycle =
        |period: C, b: &[C]| b[0] * (TAU * x / period).cos() + b[1] * (TAU * x / period).sin();
    b[0] + cycle(12.0.into(), &b[1..]) + cycle(b[3], &b[4..]) + cycle(b[6], &b[7..])
};

/// Each set's name, number of parameters and model. Nelson's has a second predictor, and is apart.
const NONLINEAR: [(&str, usize, Model); 26] = [
    ("Bennett5", 3, |b, x| b[0] * (b[1] + x).powc(-1.0 / b[2])),
    ("BoxBOD", 2, SATURATION),
    ("Chwirut1", 3, CHWIRUT),
    ("Chwirut2", 3, CHWIRUT),
    ("DanWood", 2, |b, x| b[0] * (b[1] * x.ln()).exp()),
    ("ENSO", 9, ENSO),
    ("Eckerle4", 3, |b, x| b[0] / b[1] * (-0.5 * ((x - b[2]) / b[1]).powi(2)).exp()),
    ("Gauss1", 8, GAUSS),
    ("Gauss2", 8, GAUSS),
    ("Gauss3", 8, GAUSS),
    ("Hahn1", 7, |b, x| ratio(&b[..4], &b[4..], x)),
    ("Kirby2", 5, |b, x| ratio(&b[..3], &b[3..], x)),
    ("Lanczos1", 6, LANCZOS),
    ("Lanczos2", 6, LANCZOS),
    ("Lanczos3", 6, LANCZOS),
    ("MGH09", 4, |b, x| b[0] * (x * x + x * b[1]) / (x * x + x * b[2] + b[3])),
    ("MGH10", 3, |b, x| b[0] * (b[1] / (x + b[2])).exp()),
    ("MGH17", 5, |b, x| b[0] + b[1] * (-x * b[3]).exp() + b[2] * (-x * b[4]).exp()),
    ("Misra1a", 2, SATURATION),
    ("Misra1b", 2, |b, x| b[0] * (1.0 - (1.0 + b[1] * x / 2.0).powi(-2))),
    ("Misra1c", 2, |b, x| b[0] * (1.0 - (1.0 + 2.0 * b[1] * x).powf(-0.5))),
    ("Misra1d", 2, |b, x| b[0] * b[1] * x / (1.0 + b[1] * x)),
    ("Rat42", 3, |b, x| b[0] / (1.0 + (b[1] - b[2] * x).exp())),
    ("Rat43", 4, |b, x| b[0] / (1.0 + (b[1] - b[2] * x).exp()).powc(1.0 / b[3])),
    ("Roszman1", 4, |b, x| b[0] - b[1] * x - atan(b[2] / (x - b[3])) / PI),
    ("Thurber", 7, |b, x| ratio(&b[..4], &b[4..], x)),
];

/// The fits that fall short of nine digits, of the 54 from both starts of each set.
fn shortfalls(exact_jacobian: bool) -> Vec<String> {
    let mut short = Vec::new();
    let mut check = |name: &str, data: &Dataset, count: usize, trial: Trial| {
        let trial = Trial { exact_jacobian, ..trial };
        let labels: Vec<String> = (1..=count).map(|number| format!("b{number} ")).collect();
        let [first, second, values, errors] = [0, 1, 2, 3].map(|at| certified(data, &labels, at));
        // The residuals of Lanczos1 are a thousand times the rounding of its data to f64.
        let wanted_in_errors = if name == "Lanczos1" { 2.0 } else { 9.0 };
        for (number, start) in [(1, first), (2, second)] {
            let reached = trial.fit(&start).map(|fit| {
                (digits(&fit.parameters, &values), digits(&fit.standard_errors, &errors))
            });
            let line = format!("{name} {number}: {reached:.1?}, {} rows", trial.work.take());
            println!("{line}");
            if !reached.is_ok_and(|(found, errors)| found >= 9.0 && errors >= wanted_in_errors) {
                short.push(line);
            }
        }
    };
    for (name, count, model) in NONLINEAR {
        let data = Dataset::open(name);
        let (x, y) = (data.column(1), data.column(0));
        check(name, &data, count, Trial::new(&|b, row| model(b, x[row]), &y));
    }
    let data = Dataset::open("Nelson");
    let (time, temperature) = (data.column(1), data.column(2));
    let logs: Vec<f64> = data.column(0).iter().map(|y| y.ln()).collect();
    let model = |b: &[C], row: usize| b[0] - b[1] * time[row] * (-b[2] * temperature[row]).exp();
    check("Nelson", &data, 3, Trial::new(&model, &logs));
    short
}

#[test]
#[ignore = "reads ../shared/data"]
fn nonlinear_sets_reach_nine_digits_from_both_starts() {
    assert_eq!(shortfalls(true), [""; 0]);
}

#[test]
#[ignore = "reads ../shared/data"]
fn nonlinear_sets_reach_nine_digits_by_finite_differences() {
    assert_eq!(shortfalls(false), [""; 0]);
}
