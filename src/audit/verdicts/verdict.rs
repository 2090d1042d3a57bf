//! The four verdicts, whose claim it is, and the kinds of errata.

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What became of a claim.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// Every check agrees as printed.
    Reproduced,
    /// It fails as printed, and agrees with a stated correction.
    Corrected,
    /// It does not agree.
    Discrepant,
    /// It needs data that the paper does not print, or an open choice or chance decides it.
    Untestable,
}

impl Verdict {
    pub(crate) const ALL: [Self; 4] =
        [Self::Reproduced, Self::Corrected, Self::Discrepant, Self::Untestable];

    pub(crate) fn is_failing(self) -> bool {
        matches!(self, Self::Corrected | Self::Discrepant)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// Whose statement a claim is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Author {
    /// The paper says it, with this strength and scope.
    #[default]
    Paper,
    /// A further test of the auditors' own, which counts neither for the paper nor against it.
    Us,
}

/// Where an erratum comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Cause {
    /// A misprint, or a fault of our copy.
    Text,
    Arithmetic,
    Method,
    Unknown,
}

/// What an erratum does, from the most harmful to the least.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Consequence {
    /// One of the paper's conclusions changes.
    Conclusion,
    /// Whoever copies the formula or value is misled.
    Reuse,
    Minor,
}
