//! A claim, a relation or an erratum in the terminal: source, formulas, inputs, intervals, result and pins.

use std::collections::BTreeSet;

use super::dimensions;
use super::pages::{cause, checks, consequence, corrections};
use super::{notes, readings};
use crate::audit::fixtures::project::{CellId, Definition, Project, Relation, Variant};
use crate::audit::gate::run::Audit;
use crate::audit::mutation::pins::Pin;
use crate::audit::report_data::ClaimText;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::errata::Entry;
use crate::audit::verdicts::verdict::Author;
use crate::report::format::table::Table;
use crate::report::format::text::{count, one_line};

fn section(title: &str, body: &str) -> String {
    if body.trim().is_empty() {
        return String::new();
    }
    let indented =
        body.trim_end().lines().map(|line| format!("  {line}").trim_end().to_owned() + "\n");
    format!("\n{title}\n{}", indented.collect::<String>())
}

fn relation_lines(project: &Project, relation: &Relation) -> String {
    let spec = &relation.spec;
    let arguments = spec.symbols.keys().cloned().collect::<Vec<_>>().join(", ");
    let mut text = format!(
        "{}({arguments}) = {}\n  {} ({})\n",
        spec.id,
        one_line(&spec.formula),
        one_line(&spec.title),
        project.whereabouts(&relation.meta)
    );
    text.extend(
        spec.corrected.iter().map(|formula| format!("  corrected: {}\n", one_line(formula))),
    );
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
            let number = format!(
                "{} {}",
                project[value.formula.as_printed].text,
                spec.unit.as_deref().unwrap_or("")
            );
            format!("{} = {} ({kind})\n", value.meta.name, one_line(&number))
        }
        Definition::Fit(index) => {
            let fit = &project.fits[index];
            let [observed, model, rows] = [fit.observed, fit.model, fit.rows.table]
                .map(|formula| one_line(&project[formula].text));
            let condition = fit
                .rows
                .condition
                .map(|condition| format!(" where {}", one_line(&project[condition].text)));
            let weight = fit
                .weight
                .map(|weight| format!(", weighted by {}", one_line(&project[weight].text)));
            format!(
                "{}: least squares of {observed} = {model} over {rows}{}{}\n",
                fit.meta.name,
                condition.unwrap_or_default(),
                weight.unwrap_or_default()
            )
        }
        Definition::Experiment(index) => {
            let experiment = &project.experiments[index];
            let kind = if experiment.spec.synthetic { "synthetic, " } else { "" };
            format!(
                "{}: {} ({kind}{})\n",
                experiment.meta.name,
                one_line(&experiment.spec.about),
                experiment.code
            )
        }
        Definition::Table(_) => String::new(),
    }
}

/// The cells that a claim read, table by table.
fn cells(project: &Project, result: &ClaimResult) -> String {
    let cells: Vec<_> = result.trace.cells.iter().collect();
    let of_table = |cells: &[&CellId]| {
        let source = &project.tables[cells[0].table];
        let (rows, columns): (BTreeSet<usize>, BTreeSet<usize>) =
            cells.iter().map(|id| (id.row, id.column)).unzip();
        let mut table = Table::new(columns.iter().map(|&column| &source.columns[column].name));
        rows.iter().for_each(|&row| {
            table.row(
                columns.iter().map(|&column| source.cell(row, column, Variant::AsPrinted).text()),
            )
        });
        let title = source.spec.title.as_ref().unwrap_or(&source.meta.name);
        section(&format!("Inputs from {} ({})", source.file, one_line(title)), &table.terminal())
    };
    cells.chunk_by(|one, other| one.table == other.table).map(of_table).collect()
}

pub(crate) fn of_erratum(project: &Project, entry: &Entry, advice: Option<&str>) -> String {
    let claims = entry.claims.iter().map(|result| {
        format!("{}: {}\n", project.claims[result.index].meta.id, result.verdict_word())
    });
    format!("{}: {}; {}\n", entry.meta.id, cause(entry), consequence(entry.consequence))
        + &section("Erratum", &one_line(&entry.title))
        + &section("Advice", &one_line(advice.unwrap_or("")))
        + &section("Claims that it breaks", &claims.collect::<String>())
}

pub(crate) fn of_claim(project: &Project, result: &ClaimResult, wording: &ClaimText) -> String {
    let claim = &project.claims[result.index];
    let (meta, spec) = (&claim.meta, &claim.spec);
    let mut text = format!("{}: {} (expected: {})\n", meta.id, result.verdict_word(), spec.expect);
    text += &section(
        "Source",
        &format!("{}, at {:?}\n{}", project.whereabouts(meta), meta.place, one_line(&spec.says)),
    );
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
    text += &section(
        "Assumptions",
        &spec.assumptions.iter().map(|text| one_line(text) + "\n").collect::<String>(),
    );
    if let Some(summary) = readings::summary(project, result) {
        text += &section(
            "Choices",
            &format!("{summary}\n{}", readings::table(project, result).terminal()),
        );
    }
    text += &section("Notes", &notes::of_claim(project, result).join("\n"));
    if !claim.checks.is_empty() {
        text += &section("Formulas", &checks::formulas(project, claim).terminal());
    }
    text += &section(
        "Definitions",
        &result
            .trace
            .definitions
            .iter()
            .map(|&definition| definition_lines(project, definition))
            .collect::<String>(),
    );
    let corrections = corrections(project, result).into_iter().map(|found| {
        one_line(&format!("{} {}", found.change, found.evidence.map_or("", String::as_str))) + "\n"
    });
    text += &section("Corrections", &corrections.collect::<String>());
    text += &cells(project, result);
    for (run, title) in result
        .runs
        .iter()
        .zip(["As printed", "With corrections"])
        .filter(|(run, _)| !run.checks.is_empty())
    {
        let lines = checks::lines(project, result, run);
        text += &section(
            &format!("{title}, {}", checks::tally(&lines)),
            &checks::table(&lines).terminal(),
        );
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
    let mut symbols = Table::new(["symbol", "meaning", "unit", "range"]);
    symbols.row([
        &spec.result.symbol,
        spec.result.about.as_deref().unwrap_or("the result"),
        &spec.result.unit,
    ]);
    for (name, symbol) in &spec.symbols {
        symbols.row([
            name,
            &symbol.about,
            &*symbol.unit,
            &format!("{} to {}", symbol.range[0], symbol.range[1]),
        ]);
    }
    text += &section("Symbols", &symbols.terminal());
    text += &section("Valid where", spec.valid.as_deref().unwrap_or(""));
    if let (Some(function), Some(result)) =
        (&spec.library, audit.relations.iter().find(|result| result.index == index))
    {
        let points = result.right_form().samples.len();
        let agreement = format!(
            "{function} agrees at {} of {}\n",
            points - result.faults.len(),
            count(points, "point")
        );
        text += &section("Library", &(agreement + &result.faults.join("\n")));
    }
    let users = audit
        .claims
        .iter()
        .filter(|result| result.trace.definitions.contains(&Definition::Relation(index)));
    let users = users.map(|result| {
        format!("{}: {}\n", project.claims[result.index].meta.id, result.verdict_word())
    });
    text + &section("Claims that use it", &users.collect::<String>())
}

pub(crate) fn of_pins(project: &Project, pins: &[Pin]) -> String {
    let lines = pins
        .iter()
        .map(|pin| format!("{} in {}: {pin}\n", pin.digits, project.meta(pin.owner).name));
    let lines: String = lines.collect();
    section(
        "How tightly it is pinned",
        if lines.is_empty() { "It uses no constant to be pinned." } else { &lines },
    )
}
