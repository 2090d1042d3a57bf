//! Claims, their checks and their errata, as written.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::definition::Spellings;
use crate::audit::lines::Lines;
use crate::audit::rules::Rule;
use crate::audit::scalar::{Sources, Text};
use crate::audit::verdict::{Author, Cause, Consequence, Verdict};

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
