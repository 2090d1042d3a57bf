//! What the checks passed over: a relation's range, rows with an empty cell, and cited equations.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::doubts;
use crate::audit::eval::Limit;
use crate::audit::fixtures::project::Project;
use crate::audit::gate::coverage;
use crate::audit::gate::run::Audit;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::report::format::text::{compact, count};

/// How many comparisons were skipped for an empty cell, as printed, if any were.
fn checks_left_out(result: &ClaimResult) -> Option<usize> {
    Some(result.runs[0].checks.iter().map(|check| check.left_out).sum()).filter(|&sum| sum > 0)
}

/// Each table with the number of its rows that an aggregate or a fit passed over.
fn rows_left_out<'a>(project: &'a Project, result: &ClaimResult) -> Vec<(&'a str, usize)> {
    let rows = &result.trace.rows_left_out;
    let tables: BTreeSet<usize> = rows.iter().map(|&(table, _)| table).collect();
    let counted = |table: usize| {
        (project.tables[table].meta.id.as_str(), rows.range((table, 0)..(table + 1, 0)).count())
    };
    tables.into_iter().map(counted).collect()
}

fn outside_sentence(project: &Project, limit: Limit, [least, greatest]: [f64; 2]) -> String {
    let relation = &project.relations[limit.relation];
    let (id, valid) = (&relation.meta.id, relation.spec.valid.as_deref().unwrap_or(""));
    let Some((name, symbol)) =
        limit.symbol.and_then(|symbol| relation.spec.symbols.get_index(symbol))
    else {
        return format!("it calls {id} where its condition `{valid}` does not hold");
    };
    let [low, high, least, greatest] =
        [symbol.range[0], symbol.range[1], least, greatest].map(|number| compact(number, 4));
    let arguments = if least == greatest {
        format!("= {least}")
    } else {
        format!("from {least} to {greatest}")
    };
    format!("it calls {id} with {name} {arguments}, outside its range of {low} to {high}")
}

/// Plain sentences, without a capital or a full stop.
pub(crate) fn of_claim(project: &Project, result: &ClaimResult) -> Vec<String> {
    let outside = result.trace.outside.iter();
    let outside = outside.map(|(&limit, &arguments)| outside_sentence(project, limit, arguments));
    let rows = rows_left_out(project, result).into_iter();
    let rows = rows.map(|(table, rows)| {
        let rows = count(rows, "row");
        format!("a statistic or a fit leaves out {rows} of {table}, for an empty cell")
    });
    let checks = checks_left_out(result)
        .map(|checks| format!("it leaves out {}, for an empty cell", count(checks, "comparison")));
    let doubts = doubts::of_trace(project, &result.trace).into_iter();
    doubts.chain(outside).chain(rows).chain(checks).collect()
}

/// The equations and tables of a paper that are cited, but that no check evaluates.
pub(crate) fn of_coverage(project: &Project, audit: &Audit, paper: usize) -> Option<String> {
    let coverage = coverage::of_paper(project, &audit.claims, paper);
    let unchecked = coverage.iter().filter(|item| item.is_unchecked() && !item.is_hole());
    let sources: Vec<&str> = unchecked.map(|item| item.source).collect();
    (audit.has_whole(project, paper) && !sources.is_empty())
        .then(|| format!("cited, but evaluated by no check: {}", sources.join(", ")))
}

/// The notes of a claim as entries of a claim in `results.json`.
pub(crate) fn json(project: &Project, result: &ClaimResult) -> [(&'static str, Value); 4] {
    let outside = result.trace.outside.iter().map(|(limit, arguments)| {
        let relation = &project.relations[limit.relation];
        let symbol = limit.symbol.and_then(|symbol| relation.spec.symbols.keys().nth(symbol));
        // The last digits of an argument may differ between processors.
        let [least, greatest] = arguments.map(|number| compact(number, 6).parse::<f64>().ok());
        json!({"relation": relation.meta.id, "symbol": symbol, "least": least, "greatest": greatest})
    });
    let rows = rows_left_out(project, result)
        .into_iter()
        .map(|(table, rows)| json!({"table": table, "rows": rows}));
    [
        ("outside_range", outside.collect()),
        ("rows_left_out", rows.collect()),
        ("checks_left_out", json!(checks_left_out(result))),
        ("table_notes", json!(doubts::of_trace(project, &result.trace))),
    ]
}
