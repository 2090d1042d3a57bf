//! A fixture file as it is written. The comments here are the descriptions in the JSON Schema.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::lines::Lines;
use super::rules::Rule;
use super::scalar::{Sources, Text};
use super::verdict::{Author, Cause, Consequence, Verdict};

/// From a number as the fixture has it to its spelling in the copy.
pub(crate) type Spellings = IndexMap<String, Text>;

/// A seawind fixture: part of one paper's relations, tables and claims.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[schemars(title = "seawind fixture", extend("required" = ["format"]))]
pub(crate) struct Fixture {
    /// The version of this format: 1.
    pub(crate) format: Option<u32>,
    pub(crate) paper: Option<Paper>,
    /// What the claims of this file are about; a long report is split by it.
    pub(crate) topic: Option<String>,
    pub(crate) excluded: Vec<Exclusion>,
    pub(crate) values: IndexMap<String, Value>,
    pub(crate) choices: IndexMap<String, Choice>,
    pub(crate) tables: Vec<Table>,
    pub(crate) relations: Vec<Relation>,
    pub(crate) shown: Vec<Shown>,
    pub(crate) fits: Vec<Fit>,
    pub(crate) experiments: Vec<Experiment>,
    pub(crate) errata: Vec<Erratum>,
    pub(crate) claims: Vec<Claim>,
    pub(crate) figures: Vec<Figure>,
}

/// The paper itself; once in each folder.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Paper {
    pub(crate) title: String,
    /// What the copy shows, and what it lacks.
    pub(crate) citation: Option<String>,
    /// The SHA-256 of the text file in which `lines` are counted.
    pub(crate) sha256: Option<Text>,
    /// What the paper does, in your words.
    pub(crate) summary: Option<String>,
    /// What the audit found and whether it matters.
    pub(crate) found: Option<String>,
    /// Whether its conclusions stand, in a sentence or two for the first page.
    pub(crate) conclusions: Option<String>,
    /// The lines of each section, by its name, such as `section 4.1` or `appendix A`.
    #[serde(default)]
    pub(crate) sections: IndexMap<String, Lines>,
    /// Every numbered equation, singly or in runs such as `A.1-A.6`.
    #[serde(default)]
    pub(crate) equations: Vec<Text>,
    /// Every numbered table.
    #[serde(default)]
    pub(crate) tables: Vec<Text>,
    /// True for a page that compares papers.
    #[serde(default)]
    pub(crate) overview: bool,
}

/// An equation or table that nothing can exercise.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exclusion {
    pub(crate) source: Sources,
    pub(crate) reason: String,
}

/// A named number: one of `printed`, `assumed` and `formula`.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub(crate) struct Value {
    /// The paper's digits.
    pub(crate) printed: Option<Text>,
    /// Whether the printed number is stipulated and not rounded.
    pub(crate) exact: bool,
    pub(crate) corrected: Option<Text>,
    /// Why the correction is right.
    pub(crate) evidence: Option<String>,
    /// Our own choice, where the paper gives none.
    pub(crate) assumed: Option<Text>,
    pub(crate) formula: Option<Text>,
    /// From which of the paper's numbers it was inferred, and how.
    pub(crate) inferred: Option<String>,
    pub(crate) unit: Option<Text>,
    /// True for a coefficient that has a unit, but that the paper prints as a bare number.
    pub(crate) empirical: bool,
    pub(crate) about: Option<String>,
    pub(crate) source: Sources,
    pub(crate) lines: Lines,
    /// For a number that the copy spells in another way, what stands there.
    pub(crate) spelled: Spellings,
}

/// Something that the paper leaves open. Formulas name it like a value.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Choice {
    /// What is left open.
    pub(crate) about: String,
    pub(crate) unit: Option<Text>,
    #[serde(default)]
    pub(crate) lines: Lines,
    /// Each reading that the text allows. The reports show the first.
    pub(crate) readings: Vec<ChoiceReading>,
}

/// One way to settle a choice.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct ChoiceReading {
    pub(crate) label: Text,
    /// A formula; without one, the choice stands for the label, as text.
    pub(crate) value: Option<Text>,
    /// Why the text allows it.
    pub(crate) reason: String,
}

/// One root cause, which every claim that it breaks names.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Erratum {
    pub(crate) id: String,
    /// One plain sentence.
    pub(crate) title: String,
    pub(crate) cause: Cause,
    pub(crate) consequence: Consequence,
    /// What to use instead.
    pub(crate) advice: Option<String>,
}

/// A CSV file with the printed digits and faults.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Table {
    pub(crate) id: String,
    /// Relative to this folder.
    pub(crate) file: String,
    #[serde(default)]
    pub(crate) source: Sources,
    #[serde(default)]
    pub(crate) lines: Lines,
    /// For a number that the copy spells in another way, what stands there.
    #[serde(default)]
    pub(crate) spelled: Spellings,
    #[serde(default)]
    pub(crate) layout: Layout,
    pub(crate) title: Option<String>,
    /// The columns that name a row.
    #[serde(default)]
    pub(crate) key: Vec<String>,
    /// The columns that hold text.
    #[serde(default)]
    pub(crate) text: Vec<String>,
    /// The columns of stipulated numbers.
    #[serde(default)]
    pub(crate) exact: Vec<String>,
    /// For a column, how many digits count.
    #[serde(default)]
    pub(crate) significant: IndexMap<String, std::num::NonZeroU8>,
    #[serde(default)]
    pub(crate) units: IndexMap<String, Text>,
    /// A table whose row of the same key lends its columns.
    pub(crate) join: Option<String>,
    /// Computed columns.
    #[serde(default)]
    pub(crate) derived: IndexMap<String, Text>,
    #[serde(default)]
    pub(crate) corrections: Vec<CellCorrection>,
}

/// How the paper sets a table, if not row by row as the file does.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub(crate) struct Layout {
    /// The columns that the paper does not print, or that are in your words.
    pub(crate) ours: Vec<String>,
    /// The columns that start a further part, which is printed after all rows of the one before.
    pub(crate) parts: Vec<String>,
    /// The columns in which a cell that repeats the one above is not printed again.
    pub(crate) merged: Vec<String>,
    /// The key column whose values head the printed columns.
    pub(crate) across: Option<String>,
    /// True if each column of the file is printed as a row.
    pub(crate) transposed: bool,
}

/// What a faulty cell should hold.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct CellCorrection {
    pub(crate) row: Text,
    pub(crate) column: Text,
    pub(crate) value: Text,
    pub(crate) evidence: String,
}

/// A closed formula of the paper.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Relation {
    pub(crate) id: String,
    pub(crate) source: Sources,
    #[serde(default)]
    pub(crate) lines: Lines,
    /// For a number that the copy spells in another way, what stands there.
    #[serde(default)]
    pub(crate) spelled: Spellings,
    /// `us` for a formula that the paper does not print.
    #[serde(default)]
    pub(crate) by: Author,
    pub(crate) title: String,
    pub(crate) result: Outcome,
    /// In the order of a call's arguments.
    #[serde(default)]
    pub(crate) symbols: IndexMap<String, Symbol>,
    /// A further condition, for symbols that limit each other.
    pub(crate) valid: Option<Text>,
    /// As it stands in the copy.
    pub(crate) formula: Text,
    pub(crate) corrected: Option<Text>,
    /// Why the correction is right.
    pub(crate) evidence: Option<String>,
    /// What someone who would use it must know first; `eval` warns with it.
    pub(crate) caution: Option<String>,
    /// Whether it is meant for the stated units only; without this, its numbers decide.
    pub(crate) empirical: Option<bool>,
    /// The library function that it is held against; it needs a binding in Rust.
    pub(crate) library: Option<String>,
}

/// An equation that the formula language cannot hold. It is typeset, and not evaluated.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Shown {
    pub(crate) id: String,
    pub(crate) source: Sources,
    #[serde(default)]
    pub(crate) lines: Lines,
    /// For a number that the copy spells in another way, what stands there.
    #[serde(default)]
    pub(crate) spelled: Spellings,
    pub(crate) title: String,
    /// The whole equation, as it stands in the copy.
    pub(crate) latex: String,
    pub(crate) corrected: Option<String>,
    /// Why the correction is right.
    pub(crate) evidence: Option<String>,
    /// What its symbols mean.
    pub(crate) about: Option<String>,
    /// The library function that carries it out.
    pub(crate) library: Option<String>,
    /// That function's file, from the project's root.
    pub(crate) code: Option<String>,
}

/// What a relation gives.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Outcome {
    pub(crate) symbol: String,
    pub(crate) unit: Text,
    pub(crate) about: Option<String>,
}

/// An argument of a relation.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Symbol {
    pub(crate) about: String,
    pub(crate) unit: Text,
    /// The least and the greatest valid value.
    pub(crate) range: [f64; 2],
    /// True for a count.
    #[serde(default)]
    pub(crate) whole: bool,
}

/// Least squares of any model.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Fit {
    pub(crate) id: String,
    /// The equations that it carries out.
    #[serde(default)]
    pub(crate) source: Sources,
    pub(crate) rows: String,
    #[serde(rename = "where")]
    pub(crate) condition: Option<Text>,
    pub(crate) observed: Text,
    pub(crate) model: Text,
    /// How much each row counts: in proportion to 1 / variance of its observation.
    pub(crate) weight: Option<Text>,
    /// The parameters, with first guesses.
    pub(crate) start: IndexMap<String, f64>,
}

/// A computation written in Rust, and added to the registry.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Experiment {
    pub(crate) id: String,
    /// The equations that it carries out.
    #[serde(default)]
    pub(crate) source: Sources,
    pub(crate) run: String,
    pub(crate) about: String,
    /// True if it runs on synthetic data.
    #[serde(default)]
    pub(crate) synthetic: bool,
    #[serde(default)]
    pub(crate) inputs: IndexMap<String, Text>,
    #[serde(default)]
    pub(crate) files: IndexMap<String, String>,
}

/// A statement that can be false.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Claim {
    pub(crate) id: String,
    pub(crate) source: Sources,
    #[serde(default)]
    pub(crate) lines: Lines,
    /// For a number that the copy spells in another way, what stands there.
    #[serde(default)]
    pub(crate) spelled: Spellings,
    #[serde(default)]
    pub(crate) by: Author,
    /// A few words for its heading.
    pub(crate) title: Option<String>,
    /// One sentence, in your words.
    pub(crate) says: String,
    /// What the paper leaves open, and what was taken.
    #[serde(default)]
    pub(crate) assumptions: Vec<String>,
    pub(crate) expect: Verdict,
    /// The id of the erratum that breaks it.
    pub(crate) erratum: Option<String>,
    /// What came out.
    pub(crate) finding: Option<String>,
    /// For an ordering or a trend, how well the rows support it.
    pub(crate) support: Option<String>,
    /// Whether it matters to the paper's conclusion.
    pub(crate) matters: Option<String>,
    /// A possible cause, unproven.
    pub(crate) hypothesis: Option<String>,
    /// The data that the paper does not print.
    pub(crate) missing: Option<String>,
    /// The evidence for the `corrected` formulas of the checks.
    pub(crate) correction: Option<String>,
    /// A rank, from 1, which puts its erratum before the paper's others.
    pub(crate) headline: Option<u32>,
    #[serde(default)]
    pub(crate) figures: Vec<String>,
    #[serde(default)]
    pub(crate) checks: Vec<Check>,
}

/// One computed number held against a printed one, a second route or bounds.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Check {
    pub(crate) rule: Rule,
    pub(crate) label: Option<Text>,
    pub(crate) computed: Text,
    /// Digits, a printed value, a column, or `at(table, key, column)`.
    pub(crate) printed: Option<Text>,
    /// A second route to the number.
    pub(crate) against: Option<Text>,
    pub(crate) at_least: Option<Text>,
    pub(crate) at_most: Option<Text>,
    pub(crate) above: Option<Text>,
    pub(crate) below: Option<Text>,
    /// For `ensemble`: the table of runs.
    pub(crate) over: Option<String>,
    /// Replaces `computed` when the claim is run with corrections.
    pub(crate) corrected: Option<Text>,
    /// Repeats the check for the rows of this table.
    pub(crate) rows: Option<String>,
    #[serde(rename = "where")]
    pub(crate) condition: Option<Text>,
    /// Repeats the check for each combination.
    #[serde(default, rename = "for")]
    pub(crate) sweeps: IndexMap<String, Vec<Text>>,
    #[serde(default, rename = "let")]
    pub(crate) names: IndexMap<String, Text>,
    pub(crate) unit: Option<Text>,
    /// For a residual near zero, the size of the quantity; it sets the drift floor.
    pub(crate) scale: Option<f64>,
}

/// A chart.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Figure {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) caption: Option<String>,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) series: Vec<Series>,
}

/// An end that is not given is taken from the data.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Axis {
    /// The quantity and its unit.
    pub(crate) label: String,
    #[serde(default)]
    pub(crate) log: bool,
    pub(crate) from: Option<f64>,
    pub(crate) to: Option<f64>,
}

/// One entry of a legend.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Series {
    pub(crate) label: Option<Text>,
    pub(crate) mark: Mark,
    pub(crate) rows: Option<String>,
    #[serde(rename = "where")]
    pub(crate) condition: Option<Text>,
    /// One variable, with its first and last value.
    #[serde(default)]
    pub(crate) curve: IndexMap<String, [Text; 2]>,
    pub(crate) x: Option<Text>,
    pub(crate) y: Option<Text>,
    pub(crate) low: Option<Text>,
    pub(crate) high: Option<Text>,
    /// Draws the density of this formula over the rows.
    pub(crate) histogram: Option<Text>,
    /// A place in the palette, from 0.
    pub(crate) colour: Option<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Mark {
    Points,
    Line,
    Dashed,
    Band,
    Bars,
    Rule,
}
