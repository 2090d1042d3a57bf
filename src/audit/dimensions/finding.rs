//! What the check of one formula finds.

use serde::Serialize;

/// From the best to the worst: a formula gets the worst that any of its parts has.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Dimensions {
    #[default]
    Agree,
    /// It agrees or is empirical, and a unit that is not known decides which.
    #[serde(rename = "unknown")]
    Undecided,
    /// True in the stated units only.
    Empirical,
    /// A unit is missing, and may hide a mismatch.
    Unknown,
    Disagree,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Finding {
    pub(crate) dimensions: Dimensions,
    /// Whole sentences, with parts of the formula between backticks.
    pub(crate) reason: String,
}

impl Default for Finding {
    fn default() -> Self {
        Self::new(Dimensions::Agree, "Every term has the unit that its place asks for.".to_owned())
    }
}

impl Finding {
    pub(super) fn new(dimensions: Dimensions, reason: String) -> Self {
        Self { dimensions, reason }
    }

    /// The worse of two findings, or else the first.
    pub(super) fn or_worse(self, other: Self) -> Self {
        if other.dimensions > self.dimensions { other } else { self }
    }
}
