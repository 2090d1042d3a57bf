//! The outcome in a few sentences, for the terminal, JUnit and the page.

use crate::audit::conform::{Cause, Factor, MOST_JOINS, Outcome, Span, Trial, tolerance};
use crate::audit::eval::Precision;
use crate::audit::gate::relation_samples::{describe, in_full};
use crate::report::format::text::{compact, count};

pub(super) fn precision(trial: &Trial) -> &'static str {
    match trial.precision {
        Precision::Double => "f64",
        Precision::Single => "f32",
    }
}

/// The verdict, and then a line for each detail.
pub(crate) fn lines(outcome: &Outcome) -> Vec<String> {
    let (trial, id) = (outcome.trial, &outcome.trial.relation.meta.id);
    let points = count(trial.points.len(), "point");
    let within = format!("{}, to {:e}", precision(trial), tolerance(trial.precision));
    let mut lines = vec![match outcome.differing.len() {
        0 => format!("The program agrees with {id} at all {points} ({within})."),
        some => format!("The program differs from {id} at {some} of {points} ({within})."),
    }];
    lines.push(format!("worst: {}", worst(outcome)));
    if !outcome.agrees() {
        let boxes: Vec<String> = outcome.region.iter().map(|spans| region(trial, spans)).collect();
        lines.push(format!("region: {}", boxes.join("; ")));
        lines.push(format!("cause: {}", cause(outcome)));
    }
    lines
        .extend(outcome.errata.iter().map(|(meta, title)| format!("erratum {}: {title}", meta.id)));
    if outcome.cause == Some(Cause::AsPrinted) {
        let spec = &trial.relation.spec;
        // The mark of a rounded number is the fixtures' own, and would break a program.
        let corrected = spec.corrected.as_ref().map(|right| right.replace('~', ""));
        lines.extend(corrected.map(|right| format!("corrected: {right}")));
        lines.extend(
            spec.evidence.as_ref().map(|evidence| format!("evidence: {}", evidence.trim())),
        );
    }
    lines.extend(notes(trial).into_iter().map(|note| format!("note: {note}")));
    lines
}

fn worst(outcome: &Outcome) -> String {
    let at = outcome.worst();
    let (point, difference) = (&outcome.trial.points[at], outcome.difference(at));
    let size = match difference {
        0.0 | f64::INFINITY => String::new(),
        ..1e-4 => format!(" (off by {} of its size)", compact(difference, 2)),
        _ => format!(" (off by {}%)", compact(100.0 * difference, 3)),
    };
    format!(
        "at {}, expected {} and got {}{size}",
        describe(outcome.trial.relation, &point.inputs),
        compact(point.expected.value, 12),
        compact(outcome.got[at], 12)
    )
}

fn region(trial: &Trial, spans: &[Span]) -> String {
    let spans = spans.iter().map(|&Span { axis, from, to }| {
        let name = &trial.relation.spec.symbols.keys()[axis];
        match from == to {
            true => format!("{name} = {}", in_full(from)),
            false => format!("{name} from {} to {}", in_full(from), in_full(to)),
        }
    });
    let spans: Vec<String> = spans.collect();
    if spans.is_empty() { "the whole range".to_owned() } else { spans.join(", ") }
}

/// "a constant factor of 0.159155, or 1/6.28319 (2π, as between...)".
fn factor(factor: Factor) -> String {
    let digits = if (factor.0 - 1.0).abs() < 1e-4 { 11 } else { 6 };
    let value = compact(factor.0, digits);
    match factor.known_as() {
        Some(name) if factor.0.abs() < 1.0 => {
            let inverse = compact(1.0 / factor.0, digits);
            format!("a constant factor of {value}, or 1/{inverse} ({name})")
        }
        Some(name) => format!("a constant factor of {value} ({name})"),
        None => format!("a constant factor of {value}"),
    }
}

pub(super) fn cause(outcome: &Outcome) -> String {
    let Some(cause) = outcome.cause else { return "none of the usual ones".to_owned() };
    match cause {
        Cause::AsPrinted => "it matches the formula as printed, and lacks the correction".to_owned(),
        Cause::NotFinite => "it gives NaN or infinity there, and agrees elsewhere".to_owned(),
        Cause::FewDigits(digits) => {
            format!("it agrees as far as it prints, which is at most {digits} digits; print 12 or more")
        }
        Cause::SinglePrecision => {
            "the differences are as small as those of single precision; if it works in that, give --precision f32".to_owned()
        }
        Cause::BranchThroughout => "it follows one branch throughout, and lacks a join".to_owned(),
        Cause::SideOfJoin => "exactly on a join it takes the other branch; compare < with <=".to_owned(),
        Cause::MovedJoin => "it follows another branch there, so a join has moved".to_owned(),
        Cause::Factor(by) => format!("it is the formula times {}", factor(by)),
        Cause::ScaledInput { axis, input, result } => format!(
            "it is the formula with {} multiplied by {}{}",
            outcome.trial.relation.spec.symbols.keys()[axis],
            factor(input),
            result.map(|by| format!(", and the result by {}", factor(by))).unwrap_or_default()
        ),
        Cause::OneBranch(Some(by)) => format!("it differs in one branch only, by {}", factor(by)),
        Cause::OneBranch(None) => "it differs in one branch only".to_owned(),
    }
}

/// Caveats: where the test is weaker than its tolerance suggests.
pub(super) fn notes(trial: &Trial) -> Vec<String> {
    let loose = trial.loose_points();
    let notes = [
        (loose > 0).then(|| {
            let points = count(loose, "point");
            format!("more than 0.1% is allowed at {points}, on a join or where terms cancel")
        }),
        (trial.left_out > 0).then(|| {
            let points = count(trial.left_out, "further point");
            format!("the formula itself has no value at {points}, left out")
        }),
        trial.is_cut.then(|| format!("only the first {MOST_JOINS} joins were probed")),
    ];
    let choices = trial.choices().map(|choice| {
        let (name, label) = (&choice.meta.name, &choice.readings[0].label);
        format!("the paper leaves {name} open, and it is taken as: {label}")
    });
    notes.into_iter().flatten().chain(choices).collect()
}
