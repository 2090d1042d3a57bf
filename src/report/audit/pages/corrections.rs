//! The corrections that a claim's second run uses.

use crate::audit::fixtures::project::{Definition, Project, Variant, Variants};
use crate::audit::verdicts::claim_result::ClaimResult;

/// What is changed, in plain text, and why.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Correction<'a> {
    pub(crate) change: String,
    pub(crate) evidence: Option<&'a String>,
    /// The relation that is corrected, if it is one.
    pub(crate) relation: Option<usize>,
}

impl Correction<'_> {
    pub(crate) fn with_evidence(&self) -> String {
        format!("{} {}", self.change, self.evidence.map_or("", String::as_str))
    }
}

pub(crate) fn corrections<'a>(project: &'a Project, result: &ClaimResult) -> Vec<Correction<'a>> {
    let change = |subject: &str, old: &str, new: &str| {
        let old = if old.is_empty() { "empty" } else { old };
        format!("{subject}: {old} in our copy, corrected to {new}.")
    };
    let of_formula = |subject: &str, formula: Variants| {
        Some(change(subject, &project[formula.as_printed].text, &project[formula.corrected?].text))
    };
    let of_definition = |definition: &Definition| match *definition {
        Definition::Value(index) => {
            let value = &project.values[index];
            let change =
                of_formula(value.spec.about.as_ref().unwrap_or(&value.meta.name), value.formula)?;
            Some(Correction { change, evidence: value.spec.evidence.as_ref(), relation: None })
        }
        Definition::Relation(index) => {
            let relation = &project.relations[index];
            let change = of_formula(&relation.meta.cited, relation.formula)?;
            let evidence = relation.spec.evidence.as_ref();
            Some(Correction { change, evidence, relation: Some(index) })
        }
        _ => None,
    };
    let mut found: Vec<Correction> =
        result.trace.definitions.iter().filter_map(of_definition).collect();
    for id in result.trace.cells.iter() {
        let table = &project.tables[id.table];
        if let Some((cell, evidence)) = table.rows[id.row].corrections.get(&id.column) {
            let source =
                if table.meta.cited.is_empty() { &table.meta.name } else { &table.meta.cited };
            let (column, row) = (&table.columns[id.column].name, table.row_label(id.row));
            let old = table.cell(id.row, id.column, Variant::AsPrinted).text();
            let change = change(&format!("{source}, {column} of {row}"), old, cell.text());
            found.push(Correction { change, evidence: Some(evidence), relation: None });
        }
    }
    let claim = &project.claims[result.index];
    if let Some(evidence) = &claim.spec.correction {
        found.push(Correction { change: String::new(), evidence: Some(evidence), relation: None });
    }
    found
}
