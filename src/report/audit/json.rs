//! `results.json`: every number of an audit, at full precision.

use serde_json::{Value, json};

use super::dimensions;
use super::notes;
use crate::audit::fixtures::project::Project;
use crate::audit::gate::coverage::{self, Covered};
use crate::audit::gate::run::Audit;
use crate::audit::mutation::pins::Pin;
use crate::audit::report_data::{ClaimText, ReportData};
use crate::audit::verdicts::claim_result::{ClaimResult, ReadingResult, Run};
use crate::audit::verdicts::judge::Comparison;
use crate::audit::verdicts::{errata, hints};
use crate::report::format::text::compact;

const FORMAT: u32 = 1;

/// Adds the entries that are not null, false or empty.
fn with(mut object: Value, entries: Vec<(&'static str, Value)>) -> Value {
    for (key, value) in entries {
        if !(value.is_null() || value == json!(false) || value == json!([])) {
            object[key] = value;
        }
    }
    object
}

fn check((row, hints): (&Comparison, Vec<String>)) -> Value {
    let numbers = row.numbers;
    let always = json!({
        "label": row.label, "rule": row.rule, "printed": row.printed.as_ref().map(|printed| &printed.text),
        "computed": numbers.computed, "low": numbers.low, "high": numbers.high, "agrees": row.agrees,
    });
    let standard_error = row.standard_error.and_then(|error| compact(error, 6).parse::<f64>().ok());
    let optional = vec![
        ("against", json!(numbers.against)),
        ("needs_rounding", json!(row.needs_rounding)),
        ("conflicts", json!(row.conflicts && row.fails())),
        ("too_wide", json!(row.is_too_wide)),
        ("n", json!(row.observations)),
        ("percentile", json!(numbers.percentile)),
        ("standard_error", json!(standard_error)),
        ("not_finite", json!(row.not_finite.map(|number| number.to_string()))),
        ("cause", json!(row.unsolved)),
        ("hints", json!(hints)),
    ];
    with(always, optional)
}

fn reading(project: &Project, result: &ReadingResult) -> Value {
    let choice = &project.values[result.choice];
    let rows = || result.runs[0].comparisons();
    json!({
        "choice": choice.meta.name, "reading": choice.readings[result.reading].label, "verdict": result.verdict,
        "checks": rows().count(), "agreeing": rows().filter(|row| row.agrees && !row.is_too_wide).count(),
    })
}

pub(crate) fn erratum(project: &Project, entry: &errata::Entry, advice: Option<&str>) -> Value {
    let claims = entry.claims.iter().map(|result| json!(project.claims[result.index].meta.id));
    json!({
        "id": entry.meta.id, "paper": project.papers[entry.meta.paper].id, "title": entry.title,
        "cause": entry.cause, "consequence": entry.consequence, "claims": claims.collect::<Value>(),
        "declared": entry.declared.is_some(),
        "advice": advice,
    })
}

pub(crate) fn claim(project: &Project, result: &ClaimResult, wording: Option<&ClaimText>) -> Value {
    let claim = &project.claims[result.index];
    let checks =
        |run: &Run| hints::of_run(project, result, run).into_iter().map(check).collect::<Value>();
    let head = json!({
        "id": claim.meta.id, "paper": project.papers[claim.meta.paper].id, "source": claim.meta.sources,
        "verdict": result.verdict, "expected": claim.spec.expect, "says": claim.spec.says,
        "by": claim.spec.by, "lines": claim.meta.lines, "depends_on": result.depends_on(project),
        "erratum": errata::of_claim(project, result).map(|meta| &meta.id),
    });
    let mut optional = vec![
        ("title", json!(claim.spec.title)),
        ("finding", json!(wording.map(|wording| &wording.finding))),
        ("support", json!(wording.map(|wording| &wording.support))),
        ("matters", json!(wording.map(|wording| &wording.matters))),
        ("hypothesis", json!(wording.map(|wording| &wording.hypothesis))),
        ("missing", json!(claim.spec.missing)),
        ("assumptions", json!(claim.spec.assumptions)),
        ("readings", result.readings.iter().map(|own| reading(project, own)).collect()),
    ];
    optional.extend(notes::json(project, result));
    let mut claim = with(head, optional);
    claim["checks"] = checks(&result.runs[0]);
    with(claim, vec![("corrected_checks", json!(result.runs.get(1).map(checks)))])
}

pub(crate) fn relation(project: &Project, index: usize) -> Value {
    let relation = &project.relations[index];
    let spec = &relation.spec;
    let symbols = spec.symbols.iter().map(|(name, symbol)| json!({"name": name, "about": symbol.about, "unit": &*symbol.unit, "range": symbol.range}));
    let head = json!({
        "id": relation.meta.id, "source": relation.meta.sources, "lines": relation.meta.lines, "title": spec.title, "unit": &*spec.result.unit,
        "symbols": symbols.collect::<Value>(), "formula": &*spec.formula, "corrected": spec.corrected.as_deref(), "library": spec.library,
    });
    with(head, dimensions::entries(project, index).into())
}

pub(crate) fn pin(project: &Project, pin: &Pin) -> Value {
    json!({
        "id": project.meta(pin.owner).id, "constant": pin.digits, "percent": pin.percent(),
        "fall_percent": pin.fall, "rise_percent": pin.rise,
    })
}

fn covered(project: &Project, item: &Covered) -> Value {
    let claims = item.claims.iter().map(|result| &project.claims[result.index].meta.id);
    let relations = item.relations.iter().map(|&index| &project.relations[index].meta.id);
    let by: Vec<&String> =
        if item.claims.is_empty() { relations.collect() } else { claims.collect() };
    json!({
        "source": item.source, "by": by, "excluded": item.excluded,
        "checked": !item.claims.is_empty(), "typeset": item.is_typeset(),
    })
}

/// The claims of pages that compare papers are no paper's, so they stand under `pages`.
pub(crate) fn results(project: &Project, audit: &Audit, report_data: Option<&ReportData>) -> Value {
    let advice = |entry: &errata::Entry| report_data?.advice.get(&entry.declared?)?.as_deref();
    let (pages, papers): (Vec<usize>, Vec<usize>) =
        audit.papers(project).partition(|&paper| project.papers[paper].spec.overview);
    let wording = |result: &ClaimResult| report_data?.claims.get(&result.index);
    let claims = |paper| audit.claims_of(project, paper).map(|it| claim(project, it, wording(it)));
    let paper = |&index: &usize| {
        let mut coverage = coverage::of_paper(project, &audit.claims, index);
        coverage.retain(|item| audit.has_whole(project, index) || !item.claims.is_empty());
        let paper = &project.papers[index];
        json!({"id": paper.id, "title": paper.spec.title, "coverage": coverage.iter().map(|item| covered(project, item)).collect::<Value>()})
    };
    let page = |&index: &usize| json!({"id": project.papers[index].id, "claims": claims(index).collect::<Value>()});
    json!({
        "format": FORMAT,
        "papers": papers.iter().map(paper).collect::<Value>(),
        "claims": papers.iter().flat_map(|&paper| claims(paper)).collect::<Value>(),
        "errata": errata::all(project, &audit.claims).iter().map(|entry| erratum(project, entry, advice(entry))).collect::<Value>(),
        "relations": audit.relations.iter().map(|result| relation(project, result.index)).collect::<Value>(),
        "pins": report_data.iter().flat_map(|report_data| &report_data.pins).map(|found| pin(project, found)).collect::<Value>(),
        "pages": pages.iter().map(page).collect::<Value>(),
    })
}

/// Indented, with each object that holds no list of objects on one line, so that a diff shows a check a line.
pub(crate) fn text(value: &Value) -> String {
    indented(value, "\n") + "\n"
}

fn indented(value: &Value, margin: &str) -> String {
    let holds_objects =
        |value: &Value| value.as_array().is_some_and(|items| items.iter().any(Value::is_object));
    let inner = format!("{margin} ");
    let block = |open, lines: Vec<String>, close| {
        format!("{open}{inner}{}{margin}{close}", lines.join(&format!(",{inner}")))
    };
    match value {
        Value::Array(items) if holds_objects(value) => {
            block('[', items.iter().map(|item| indented(item, &inner)).collect(), ']')
        }
        Value::Object(entries) if entries.values().any(holds_objects) => {
            let entry = |(key, value)| format!("{}: {}", json!(key), indented(value, &inner));
            block('{', entries.iter().map(entry).collect(), '}')
        }
        _ => value.to_string(),
    }
}
