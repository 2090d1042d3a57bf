//! A claim, a relation or an erratum in the terminal: source, formulas, inputs, intervals, result and pins.

use std::collections::BTreeSet;

use super::dimensions;
use super::pages::{cause, checks, consequence, corrections, symbol_table};
use super::{notes, readings};
use crate::audit::fixtures::project::{CellId, Definition, FormulaId, Project, Relation, Variant};
use crate::audit::gate::run::Audit;
use crate::audit::mutation::pins::Pin;
use crate::audit::report_data::ClaimText;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::errata::Entry;
use crate::audit::verdicts::verdict::Author;
use crate::report::format::table::Table;
use crate::report::format::text::{compact, count, one_line};

fn section(title: &str, body: &str) -> String {
    if body.trim().is_empty() {
        return String::new();
    }
    let indented =
        body.trim_end().lines().map(|line| format!("  {line}").trim_end().to_owned() + "\n");
    format!("\n{title}\n{}", indented.collect::<String>())
}

/// As [`section`], for a line each.
fn list(title: &str, lines: &mut dyn Iterator<Item = String>) -> String {
    section(title, &lines.collect::<Vec<_>>().join("\n"))
}

fn verdicts(title: &str, project: &Project, claims: &[&ClaimResult]) -> String {
    let id = |result: &ClaimResult| &project.claims[result.index].meta.id;
    list(title, &mut claims.iter().map(|it| format!("{}: {}", id(it), it.verdict_word())))
}

fn relation_lines(project: &Project, relation: &Relation) -> String {
    let (spec, source) = (&relation.spec, project.whereabouts(&relation.meta));
    let arguments = spec.symbols.keys().cloned().collect::<Vec<_>>().join(", ");
    let (formula, title) = (one_line(&spec.formula), one_line(&spec.title));
    let mut text = format!("{}({arguments}) = {formula}\n  {title} ({source})\n", spec.id);
    text.extend(spec.corrected.iter().map(|right| format!("  corrected: {}\n", one_line(right))));
    text
}

fn definition_lines(project: &Project, definition: Definition) -> String {
    match definition {
        Definition::Relation(index) => relation_lines(project, &project.relations[index]),
        Definition::Value(index) => {
            let (value, spec) = (&project.values[index], &project.values[index].spec);
            let kinds = [
                (!value.readings.is_empty(), "the first reading of a choice"),
                (spec.inferred.is_some(), "inferred"),
                (spec.assumed.is_some(), "assumed"),
                (spec.exact, "stipulated"),
                (spec.printed.is_some(), "printed, rounded"),
            ];
            let kind = kinds.iter().find(|(holds, _)| *holds).map_or("derived", |(_, kind)| kind);
            let (text, unit) = (&project[value.formula.as_printed].text, spec.unit.as_deref());
            let number = one_line(&format!("{text} {}", unit.unwrap_or("")));
            format!("{} = {number} ({kind})\n", value.meta.name)
        }
        Definition::Fit(index) => {
            let fit = &project.fits[index];
            let text = |formula: FormulaId| one_line(&project[formula].text);
            let [observed, model, mut rows] = [fit.observed, fit.model, fit.rows.table].map(text);
            rows.extend(fit.rows.condition.map(|condition| format!(" where {}", text(condition))));
            rows.extend(fit.weight.map(|weight| format!(", weighted by {}", text(weight))));
            format!("{}: least squares of {observed} = {model} over {rows}\n", fit.meta.name)
        }
        Definition::Experiment(index) => {
            let experiment = &project.experiments[index];
            let kind = if experiment.spec.synthetic { "synthetic, " } else { "" };
            let about = one_line(&experiment.spec.about);
            format!("{}: {about} ({kind}{})\n", experiment.meta.name, experiment.code)
        }
        Definition::Table(_) => String::new(),
    }
}

/// The cells that a claim read, table by table.
fn cells(project: &Project, result: &ClaimResult) -> String {
    let cells: Vec<_> = result.trace.cells.iter().collect();
    let of_table = |cells: &[CellId]| {
        let source = &project.tables[cells[0].table];
        let (rows, columns): (BTreeSet<usize>, BTreeSet<usize>) =
            cells.iter().map(|id| (id.row, id.column)).unzip();
        let mut table = Table::new(columns.iter().map(|&column| &source.columns[column].name));
        for row in rows {
            table.row(columns.iter().map(|&at| source.cell(row, at, Variant::AsPrinted).text()));
        }
        let title = source.spec.title.as_ref().unwrap_or(&source.meta.name);
        section(&format!("Inputs from {} ({})", source.file, one_line(title)), &table.terminal())
    };
    cells.chunk_by(|one, other| one.table == other.table).map(of_table).collect()
}

pub(crate) fn of_erratum(project: &Project, entry: &Entry, advice: Option<&str>) -> String {
    format!("{}: {}; {}\n", entry.meta.id, cause(entry), consequence(entry.consequence))
        + &section("Erratum", &one_line(&entry.title))
        + &section("Advice", &one_line(advice.unwrap_or("")))
        + &verdicts("Claims that it breaks", project, &entry.claims)
}

pub(crate) fn of_claim(project: &Project, result: &ClaimResult, wording: &ClaimText) -> String {
    let claim = &project.claims[result.index];
    let (meta, spec) = (&claim.meta, &claim.spec);
    let mut text = format!("{}: {} (expected: {})\n", meta.id, result.verdict_word(), spec.expect);
    let source = format!("{}, at {:?}", project.whereabouts(meta), meta.place);
    text += &section("Source", &format!("{source}\n{}", one_line(&spec.says)));
    if spec.by == Author::Us {
        text += "  This is a further test of ours, and no statement of the paper.\n";
    }
    if let Some(erratum) = claim.erratum.map(|index| &project.errata[index]) {
        text +=
            &section("Erratum", &one_line(&format!("{}: {}", erratum.meta.id, erratum.spec.title)));
    }
    for (title, prose) in [
        ("Finding", &wording.finding),
        ("Support in the rows", &wording.support),
        ("Does it matter?", &wording.matters),
        ("Hypothesis, unproven", &wording.hypothesis),
        ("Missing", &spec.missing),
    ] {
        text += &section(title, &one_line(prose.as_deref().unwrap_or("")));
    }
    text += &list("Assumptions", &mut spec.assumptions.iter().map(|text| one_line(text)));
    if let Some(summary) = readings::summary(project, result) {
        let table = readings::table(project, result).terminal();
        text += &section("Choices", &format!("{summary}\n{table}"));
    }
    text += &section("Notes", &notes::of_claim(project, result).join("\n"));
    if !claim.checks.is_empty() {
        text += &section("Formulas", &checks::formulas(project, claim).terminal());
    }
    let definitions = result.trace.definitions.iter().map(|&it| definition_lines(project, it));
    text += &section("Definitions", &definitions.collect::<String>());
    let corrections = corrections(project, result);
    text += &list("Corrections", &mut corrections.iter().map(|it| one_line(&it.with_evidence())));
    text += &cells(project, result);
    let runs = result.runs.iter().zip(["As printed", "With corrections"]);
    for (run, title) in runs.filter(|(run, _)| !run.checks.is_empty()) {
        let lines = checks::lines(project, result, run);
        let title = format!("{title}, {}", checks::tally(&lines));
        text += &section(&title, &checks::table(&lines).terminal());
        let moved = run
            .witness
            .iter()
            .map(|(input, value)| format!("{}: {}\n", one_line(input), compact(*value, 9)));
        text += &section("One rounding under which all of these agree", &moved.collect::<String>());
    }
    text
}

pub(crate) fn of_relation(project: &Project, audit: &Audit, index: usize) -> String {
    let relation = &project.relations[index];
    let spec = &relation.spec;
    let mut text = format!("{}: a relation, at {:?}\n", relation.meta.id, relation.meta.place);
    text += &section("Formula", &relation_lines(project, relation));
    text += &section("Dimensions", &dimensions::line(project, index));
    text +=
        &section("Evidence for the correction", &one_line(spec.evidence.as_deref().unwrap_or("")));
    let symbols = symbol_table(relation, str::to_owned, str::to_owned, |end| end.to_string());
    text += &section("Symbols", &symbols.terminal());
    text += &section("Valid where", spec.valid.as_deref().unwrap_or(""));
    if let (Some(function), Some(result)) =
        (&spec.library, audit.relations.iter().find(|result| result.index == index))
    {
        let points = result.right_form().samples.len();
        let (agreeing, points) = (points - result.faults.len(), count(points, "point"));
        let agreement = format!("{function} agrees at {agreeing} of {points}\n");
        text += &section("Library", &(agreement + &result.faults.join("\n")));
    }
    let uses = |it: &&ClaimResult| it.trace.definitions.contains(&Definition::Relation(index));
    let users: Vec<_> = audit.claims.iter().filter(uses).collect();
    text + &verdicts("Claims that use it", project, &users)
}

pub(crate) fn of_pins(project: &Project, pins: &[Pin]) -> String {
    let line = |pin: &Pin| format!("{} in {}: {pin}\n", pin.digits, project.meta(pin.owner).name);
    let lines: String = pins.iter().map(line).collect();
    let body = if lines.is_empty() { "It uses no constant to be pinned." } else { &lines };
    section("How tightly it is pinned", body)
}
