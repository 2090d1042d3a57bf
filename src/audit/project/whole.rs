//! The whole project: its papers, and the lists of their items.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::claim::{Claim, Erratum};
use super::definition::{Experiment, Fit, Relation, Value};
use super::figure::Figure;
use super::item::{Definition, Formula, FormulaId, Head, Prose, Reading};
use super::table::Table;
use crate::audit::formula::{Binding, Name, latex};
use crate::audit::spec;
use crate::input::yaml::Place;

/// Items refer to each other by their positions in these lists.
#[derive(Debug, Default)]
pub(crate) struct Project {
    pub(crate) papers: Vec<Paper>,
    pub(crate) formulas: Vec<Formula>,
    pub(crate) values: Vec<Value>,
    pub(crate) tables: Vec<Table>,
    pub(crate) relations: Vec<Relation>,
    pub(crate) fits: Vec<Fit>,
    pub(crate) experiments: Vec<Experiment>,
    pub(crate) errata: Vec<Erratum>,
    pub(crate) claims: Vec<Claim>,
    pub(crate) figures: Vec<Figure>,
}

#[derive(Debug)]
pub(crate) struct Paper {
    pub(crate) id: String,
    pub(crate) spec: spec::Paper,
    pub(crate) place: Place,
    pub(crate) found: Option<Prose>,
    /// Every numbered equation and table, each with the reason if it is excluded.
    pub(crate) numbered: IndexMap<String, Option<String>>,
    pub(in crate::audit) names: HashMap<String, Definition>,
}

impl std::ops::Index<FormulaId> for Project {
    type Output = Formula;
    fn index(&self, id: FormulaId) -> &Formula {
        &self.formulas[id.0]
    }
}

impl Project {
    pub(crate) fn head(&self, definition: Definition) -> &Head {
        match definition {
            Definition::Value(index) => &self.values[index].head,
            Definition::Table(index) => &self.tables[index].head,
            Definition::Relation(index) => &self.relations[index].head,
            Definition::Fit(index) => &self.fits[index].head,
            Definition::Experiment(index) => &self.experiments[index].head,
        }
    }

    /// A formula as LaTeX, with printed values as their digits.
    pub(crate) fn latex(&self, formula: FormulaId, reading: Reading) -> String {
        latex::typeset(&self[formula].tree, &|name: &Name| match name.binding {
            Binding::Value(index) if self.values[index].spec.printed.is_some() => {
                Some(&self[self.values[index].formula.get(reading)].tree)
            }
            _ => None,
        })
    }
}
