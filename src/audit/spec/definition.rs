//! What a formula can name, and the equations that are only shown, as written.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::audit::lines::Lines;
use crate::audit::scalar::{Sources, Text};
use crate::audit::verdict::Author;

/// From a number as the fixture has it to its spelling in the copy.
pub(crate) type Spellings = IndexMap<String, Text>;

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
