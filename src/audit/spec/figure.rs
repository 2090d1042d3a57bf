//! Figures, as written.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::audit::scalar::Text;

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
