//! The four verdicts.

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
    /// It needs data that the paper does not print.
    Untestable,
}

impl Verdict {
    pub(crate) const ALL: [Self; 4] =
        [Self::Reproduced, Self::Corrected, Self::Discrepant, Self::Untestable];
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}
