//! The outcome as JSON. A number that is not finite is `null`.

use serde_json::{Map, Value, json};

use super::summary;
use crate::audit::conform::{Cause, Outcome, Span, Trial, tolerance};

const FORMAT: u32 = 1;

pub(crate) fn of_points(trial: &Trial) -> Value {
    json!({"format": FORMAT, "id": trial.relation.meta.id, "points": trial.points.len()})
}

pub(crate) fn of(outcome: &Outcome) -> Value {
    let (trial, worst) = (outcome.trial, outcome.worst());
    let name = |axis: usize| trial.relation.spec.symbols.keys()[axis].clone();
    let inputs = trial.points[worst].inputs.iter().enumerate();
    let inputs: Map<String, Value> =
        inputs.map(|(axis, input)| (name(axis), json!(input))).collect();
    let region = outcome.region.iter().map(|spans| {
        spans.iter().map(|&Span { axis, from, to }| (name(axis), json!([from, to]))).collect()
    });
    let errata = outcome.errata.iter().map(|(meta, title)| json!({"id": meta.id, "title": title}));
    json!({
        "format": FORMAT,
        "id": trial.relation.meta.id,
        "precision": summary::precision(trial),
        "tolerance": tolerance(trial.precision),
        "agrees": outcome.agrees(),
        "points": trial.points.len(),
        "differing": outcome.differing.len(),
        "worst": {"inputs": inputs, "expected": trial.points[worst].expected.value, "got": outcome.got[worst]},
        "region": region.collect::<Vec<Map<String, Value>>>(),
        "matches_as_printed": outcome.cause == Some(Cause::AsPrinted),
        "errata": errata.collect::<Vec<_>>(),
        "cause": outcome.cause.map(|known| cause(outcome, known)),
        "notes": summary::notes(trial),
    })
}

fn cause(outcome: &Outcome, cause: Cause) -> Value {
    let (kind, factor) = match cause {
        Cause::AsPrinted => ("as_printed", None),
        Cause::NotFinite => ("not_finite", None),
        Cause::FewDigits(_) => ("few_digits", None),
        Cause::SinglePrecision => ("single_precision", None),
        Cause::BranchThroughout => ("branch_throughout", None),
        Cause::SideOfJoin => ("side_of_join", None),
        Cause::MovedJoin => ("moved_join", None),
        Cause::Factor(factor) => ("factor", Some(factor)),
        Cause::ScaledInput { result, .. } => ("scaled_input", result),
        Cause::OneBranch(factor) => ("one_branch", factor),
    };
    let mut json =
        json!({"kind": kind, "text": summary::cause(outcome), "factor": factor.map(|by| by.0)});
    if let Cause::ScaledInput { axis, input, .. } = cause {
        json["symbol"] = json!(outcome.trial.relation.spec.symbols.keys()[axis]);
        json["input_factor"] = json!(input.0);
    }
    json
}
