//! A fixture file as it is written. The comments here are the descriptions in the JSON Schema.

mod claim;
mod definition;
mod figure;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::audit::lines::Lines;
use crate::audit::scalar::{Sources, Text};

pub(crate) use claim::{Check, Claim, Erratum};
pub(crate) use definition::{
    CellCorrection, Choice, Experiment, Fit, Relation, Shown, Spellings, Symbol, Table, Value,
};
pub(crate) use figure::{Axis, Figure, Mark, Series};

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
