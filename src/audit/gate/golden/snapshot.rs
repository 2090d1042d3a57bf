//! A claim's or a relation's results as an insta snapshot.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::audit::fixtures::project::{Project, Variant};
use crate::audit::gate::relation_samples::{self, RelationResult};
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::judge::{Comparison, Numbers, finite};
use crate::audit::verdicts::rules::Rule;
use crate::audit::verdicts::verdict::Verdict;

const FORMAT: u32 = 1;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Golden {
    format: u32,
    pub(crate) id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) verdict: Option<Verdict>,
    /// For each table, a checksum of the cells that were read.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) tables: BTreeMap<String, String>,
    /// The outcome under each reading of each choice.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) readings: BTreeMap<String, String>,
    #[serde(skip_serializing)]
    pub(super) rows: Vec<Row>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Row {
    pub(super) label: String,
    /// Whether it belongs to the run with corrections.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) corrected: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) rule: Option<Rule>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) printed: Option<String>,
    #[serde(flatten)]
    pub(super) numbers: Numbers,
    /// `inf`, `-inf` or `NaN`, which JSON has no number for. An older golden may lack it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) not_finite: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) agrees: Option<bool>,
    /// The size of the quantity, which sets the floor of drift.
    #[serde(skip)]
    pub(super) scale: f64,
}

/// Why a golden cannot be used.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Unreadable {
    Damaged(String),
    LaterFormat(u32),
}

/// FNV-1a, which is the same on every platform and in every release.
fn checksum(hash: u64, text: &str) -> u64 {
    text.bytes()
        .chain([0])
        .fold(hash, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

fn table_checksums(project: &Project, result: &ClaimResult) -> BTreeMap<String, String> {
    let mut sums: BTreeMap<String, u64> = BTreeMap::new();
    for id in result.trace.cells.iter() {
        let table = &project.tables[id.table];
        let [printed, corrected] = [Variant::AsPrinted, Variant::Corrected]
            .map(|variant| table.cell(id.row, id.column, variant).text());
        let parts = [
            &table.rows[id.row].key,
            &table.columns[id.column].name.to_lowercase(),
            printed,
            corrected,
        ];
        // A sum, so that the order of rows and columns does not count.
        let sum = sums.entry(table.meta.id.clone()).or_default();
        *sum = sum.wrapping_add(parts.into_iter().fold(0xcbf2_9ce4_8422_2325, checksum));
    }
    sums.into_iter().map(|(table, sum)| (table, format!("{sum:016x}"))).collect()
}

/// The largest number that a comparison involves.
fn natural_scale(row: &Comparison) -> f64 {
    let Numbers { computed, against, low, high, .. } = row.numbers;
    let printed = row.printed.as_ref().map(|printed| printed.value.abs().max(printed.unit()));
    [computed, against, low, high, printed]
        .into_iter()
        .flatten()
        .fold(0.0, |scale, number| number.abs().max(scale))
}

impl Golden {
    pub(crate) fn of_claim(project: &Project, result: &ClaimResult) -> Self {
        let claim = &project.claims[result.index];
        let mut rows = Vec::new();
        for run in &result.runs {
            for (check, done) in claim.checks.iter().zip(&run.checks) {
                rows.extend(done.comparisons.iter().map(|row| Row {
                    label: row.label.clone(),
                    corrected: run.variant == Variant::Corrected,
                    rule: Some(row.rule),
                    printed: row.printed.as_ref().map(|printed| printed.text.clone()),
                    numbers: row.numbers,
                    not_finite: row.not_finite.map(|number| number.to_string()),
                    agrees: Some(row.agrees),
                    scale: check.scale.unwrap_or_else(|| natural_scale(row)),
                }));
            }
        }
        let tables = table_checksums(project, result);
        let readings = result.readings.iter().filter_map(|reading| {
            Some((reading.name(project), format!("{}: {}", reading.verdict?, reading.tally())))
        });
        let combined = result
            .deciding_combination()
            .and_then(|own| Some((own.name(project), own.verdict?.to_string())));
        Self {
            format: FORMAT,
            id: claim.meta.id.clone(),
            verdict: result.verdict,
            tables,
            readings: readings.chain(combined).collect(),
            rows,
        }
    }

    pub(crate) fn of_relation(project: &Project, result: &RelationResult) -> Self {
        let relation = &project.relations[result.index];
        let mut rows = Vec::new();
        for sampled in &result.variants {
            let scale = sampled.scale();
            rows.extend(sampled.samples.iter().filter(|sample| sample.is_golden).map(|sample| {
                Row {
                    label: relation_samples::describe(relation, &sample.point),
                    corrected: sampled.variant == Variant::Corrected
                        && relation.formula.corrected.is_some(),
                    rule: None,
                    printed: None,
                    numbers: Numbers { computed: finite(sample.value), ..Numbers::default() },
                    not_finite: (!sample.value.is_finite()).then(|| sample.value.to_string()),
                    agrees: None,
                    scale,
                }
            }));
        }
        Self {
            format: FORMAT,
            id: relation.meta.id.clone(),
            verdict: None,
            tables: BTreeMap::new(),
            readings: BTreeMap::new(),
            rows,
        }
    }

    /// Relative to the root.
    pub(crate) fn path_of(id: &str, is_relation: bool) -> String {
        format!(
            "golden/{}.snap",
            id.replacen('/', if is_relation { "/relations/" } else { "/" }, 1)
        )
    }

    pub(crate) fn path(&self) -> String {
        Self::path_of(&self.id, self.verdict.is_none())
    }

    /// Gives a claim's result this golden's digits; the two must have the same rows.
    pub(crate) fn copy_digits_to(&self, result: &mut ClaimResult) {
        let checks = result.runs.iter_mut().flat_map(|run| &mut run.checks);
        checks
            .flat_map(|check| &mut check.comparisons)
            .zip(&self.rows)
            .for_each(|(to, from)| to.numbers = from.numbers);
    }

    /// JSON with a row on each line, so that a diff shows what moved.
    pub(crate) fn body(&self) -> String {
        let head = serde_json::to_string(self).unwrap_or_default();
        let rows: Vec<String> = self
            .rows
            .iter()
            .map(|row| format!("\n  {}", serde_json::to_string(row).unwrap_or_default()))
            .collect();
        format!("{},\"rows\":[{}\n]}}\n", head.strip_suffix('}').unwrap_or(&head), rows.join(","))
    }

    pub(crate) fn file(&self) -> String {
        let paper = self.id.split('/').next().unwrap_or("");
        format!("---\nsource: fixtures/{paper}\n---\n{}", self.body())
    }

    /// Reads a snapshot file, or its body alone.
    pub(crate) fn parse(text: &str) -> Result<Self, Unreadable> {
        let text = text.trim_start_matches('\u{feff}');
        let body = text
            .strip_prefix("---")
            .and_then(|rest| rest.split_once("\n---"))
            .map_or(text, |(_, body)| body);
        let damaged = |error: serde_json::Error| Unreadable::Damaged(error.to_string());
        let json: serde_json::Value = serde_json::from_str(body).map_err(damaged)?;
        match json["format"].as_u64().and_then(|format| u32::try_from(format).ok()) {
            Some(later) if later > FORMAT => Err(Unreadable::LaterFormat(later)),
            _ => serde_json::from_value(json).map_err(damaged),
        }
    }
}
