//! NIST's certified fits, written as fixtures. `--nocapture` shows the digits that each reaches.

use super::claim_on;
use crate::numerics::nist::Dataset;

const SATURATION: &str = "b1 * (1 - exp(-b2 * x1))";
const CHWIRUT: &str = "exp(-b1 * x1) / (b2 + b3 * x1)";
const LANCZOS: &str = "b1 * exp(-b2 * x1) + b3 * exp(-b4 * x1) + b5 * exp(-b6 * x1)";
const GAUSS: &str =
    "b1 * exp(-b2 * x1) + b3 * exp(-(x1 - b4)^2 / b5^2) + b6 * exp(-(x1 - b7)^2 / b8^2)";
const CUBICS: &str =
    "(b1 + b2 * x1 + b3 * x1^2 + b4 * x1^3) / (1 + b5 * x1 + b6 * x1^2 + b7 * x1^3)";
const ENSO: &str = "b1 + b2 * cos(2 * pi * x1 / 12) + b3 * sin(2 * pi * x1 / 12) + b5 * cos(2 * pi * x1 / b4) \
    + b6 * sin(2 * pi * x1 / b4) + b8 * cos(2 * pi * x1 / b7) + b9 * sin(2 * pi * x1 / b7)";

const NONLINEAR: [(&str, &str); 27] = [
    ("Bennett5", "b1 * (b2 + x1)^(-1 / b3)"),
    ("BoxBOD", SATURATION),
    ("Chwirut1", CHWIRUT),
    ("Chwirut2", CHWIRUT),
    ("DanWood", "b1 * x1^b2"),
    ("ENSO", ENSO),
    ("Eckerle4", "b1 / b2 * exp(-0.5 * ((x1 - b3) / b2)^2)"),
    ("Gauss1", GAUSS),
    ("Gauss2", GAUSS),
    ("Gauss3", GAUSS),
    ("Hahn1", CUBICS),
    ("Kirby2", "(b1 + b2 * x1 + b3 * x1^2) / (1 + b4 * x1 + b5 * x1^2)"),
    ("Lanczos1", LANCZOS),
    ("Lanczos2", LANCZOS),
    ("Lanczos3", LANCZOS),
    ("MGH09", "b1 * (x1^2 + x1 * b2) / (x1^2 + x1 * b3 + b4)"),
    ("MGH10", "b1 * exp(b2 / (x1 + b3))"),
    ("MGH17", "b1 + b2 * exp(-x1 * b4) + b3 * exp(-x1 * b5)"),
    ("Misra1a", SATURATION),
    ("Misra1b", "b1 * (1 - (1 + b2 * x1 / 2)^(-2))"),
    ("Misra1c", "b1 * (1 - (1 + 2 * b2 * x1)^(-0.5))"),
    ("Misra1d", "b1 * b2 * x1 / (1 + b2 * x1)"),
    ("Nelson", "b1 - b2 * x1 * exp(-b3 * x2)"),
    ("Rat42", "b1 / (1 + exp(b2 - b3 * x1))"),
    ("Rat43", "b1 / (1 + exp(b2 - b3 * x1))^(1 / b4)"),
    ("Roszman1", "b1 - b2 * x1 - atan(b3 / (x1 - b4)) / pi"),
    ("Thurber", CUBICS),
];

/// A parameter's name, first guess and certified value.
type Parameter = (String, f64, f64);

/// The fewest digits that any parameter shares with its certified value.
fn digits(name: &str, model: &str, parameters: &[Parameter]) -> f64 {
    let data = Dataset::open(name);
    let columns: Vec<Vec<f64>> =
        (0..).map(|index| data.column(index)).take_while(|column| !column.is_empty()).collect();
    let mut table =
        (1..columns.len()).fold("y".to_owned(), |header, index| format!("{header},x{index}"));
    for row in 0..columns[0].len() {
        table += &format!(
            "\n{}",
            columns.iter().map(|column| format!("{:e}", column[row])).collect::<Vec<_>>().join(",")
        );
    }
    let each = |write: fn(&Parameter) -> String| {
        parameters.iter().map(write).collect::<Vec<_>>().join(", ")
    };
    let (observed, start) = (
        if name == "Nelson" { "ln(y)" } else { "y" },
        each(|(name, start, _)| format!("{name}: {start:?}")),
    );
    let fits = format!(
        "fits: [{{id: f, rows: d, observed: {observed}, model: {model}, start: {{{start}}}}}]"
    );
    let result = claim_on(
        &table,
        "",
        &fits,
        &each(|(name, ..)| format!("{{rule: range, above: -1e99, computed: f.{name}}}")),
    );
    let errors = result.runs[0].comparisons().zip(parameters).map(|(row, (.., certified))| {
        row.numbers.computed.map_or(1.0, |found| (found / certified - 1.0).abs())
    });
    let digits = -errors.fold(1e-15, f64::max).log10();
    println!("{name}: {digits:.1}");
    digits
}

#[test]
#[ignore = "reads ../shared/data"]
fn nonlinear_sets_reach_nine_digits_from_both_starts() {
    for (name, model) in NONLINEAR {
        let data = Dataset::open(name);
        for start in [0, 1] {
            let parameter = |label: String| {
                let numbers = data.certified(&format!("{label} "));
                (label, numbers[start], numbers[2])
            };
            let labels =
                (1..=9).map(|number| format!("b{number}")).filter(|label| model.contains(label));
            assert!(
                digits(name, model, &labels.map(parameter).collect::<Vec<_>>()) >= 9.0,
                "{name}, start {start}"
            );
        }
    }
}

/// The tests of `numerics::regression` hold the same solver against Householder QR alone.
#[test]
#[ignore = "reads ../shared/data"]
fn linear_sets_reach_the_digits_of_householder() {
    let mut sets = vec![
        ("Norris", 0..2, 12.0),
        ("Pontius", 0..3, 12.0),
        ("NoInt1", 1..2, 14.0),
        ("NoInt2", 1..2, 14.0),
    ];
    sets.extend([("Filip", 0..11, 7.0), ("Longley", 0..7, 12.0)]);
    sets.extend(
        ["Wampler1", "Wampler2", "Wampler3", "Wampler4", "Wampler5"].map(|name| (name, 0..6, 12.0)),
    );
    for (name, terms, least) in sets {
        let data = Dataset::open(name);
        let term = |power: usize| match name {
            "Longley" if power > 0 => format!("B{power} * x{power}"),
            _ => format!("B{power} * x1^{power}"),
        };
        let model = terms.clone().map(term).collect::<Vec<_>>().join(" + ");
        let parameters =
            terms.map(|power| (format!("B{power}"), 1.0, data.certified(&format!("B{power} "))[0]));
        assert!(digits(name, &model, &parameters.collect::<Vec<_>>()) >= least, "{name}");
    }
}
