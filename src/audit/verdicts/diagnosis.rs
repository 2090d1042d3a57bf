//! The lines that tell why a claim has no verdict, or not the expected one.

use super::claim_result::{ClaimResult, Run};
use crate::audit::fixtures::project::Project;

/// Each run with the words that tell it from the first.
fn runs<'a>(project: &Project, result: &'a ClaimResult) -> Vec<(&'a Run, String)> {
    let others =
        result.readings.iter().filter(|reading| reading.reading > 0 && reading.verdict.is_none());
    let others = others.map(|reading| (&reading.runs, format!(" under {}", reading.name(project))));
    let combined = result.deciding_combination().filter(|own| own.verdict.is_none());
    let others =
        others.chain(combined.map(|own| (&own.runs, format!(" under {}", own.name(project)))));
    let named =
        std::iter::once((&result.runs, String::new())).chain(others).flat_map(|(runs, under)| {
            runs.iter().zip(["", " with corrections"].map(|note| format!("{note}{under}")))
        });
    named.collect()
}

/// Why the engine has no answer, check by check.
pub(crate) fn causes(project: &Project, result: &ClaimResult) -> Vec<String> {
    let mut lines = Vec::new();
    for (run, note) in runs(project, result) {
        lines.extend(
            run.comparisons().filter_map(|row| {
                Some(format!("`{}`{note}: {}", row.label, row.unsolved.as_ref()?))
            }),
        );
    }
    lines
}

/// The checks that decided a verdict other than `reproduced`.
pub(crate) fn disagreements(project: &Project, result: &ClaimResult) -> Vec<String> {
    let number =
        |value: Option<f64>| value.map_or("none".to_owned(), |value| format!("{value:.6e}"));
    let mut lines = Vec::new();
    for readings in result.choices() {
        let differing = readings.iter().filter(|own| own.verdict != readings[0].verdict);
        lines.extend(differing.filter_map(|own| {
            Some(format!(
                "it is {} under {}, but {} under {}",
                readings[0].verdict?,
                readings[0].name(project),
                own.verdict?,
                own.name(project)
            ))
        }));
    }
    lines.extend(
        result
            .deciding_combination()
            .and_then(|own| Some(format!("it is {} under {}", own.verdict?, own.name(project)))),
    );
    for (run, note) in runs(project, result) {
        for row in
            run.comparisons().filter(|row| !row.agrees || row.is_too_wide || row.is_near_an_edge())
        {
            let mut line = format!(
                "`{}`{note} ({}): computed {}",
                row.label,
                row.rule,
                number(row.numbers.computed)
            );
            let parts = [
                row.printed.as_ref().map(|printed| format!("printed {}", printed.text)),
                row.numbers.against.map(|against| format!("against {}", number(Some(against)))),
                row.numbers.low.or(row.numbers.high).map(|_| {
                    format!("interval {} to {}", number(row.numbers.low), number(row.numbers.high))
                }),
                row.gap().map(|gap| format!("gap {:+.3}%", 100.0 * gap)),
                row.standard_error.map(|error| format!("standard error {error:.1e}")),
                row.is_near_an_edge().then(|| "within sampling error of the edge".to_owned()),
                row.conflicts.then(|| "in conflict with the others so marked".to_owned()),
                row.is_too_wide.then(|| "too wide to test".to_owned()),
            ];
            parts.into_iter().flatten().for_each(|part| line += &format!(", {part}"));
            lines.push(line);
        }
    }
    lines
}
