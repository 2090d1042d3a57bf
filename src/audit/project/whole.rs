//! The whole project: its papers, and the lists of their items.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::claim::{Claim, Erratum};
use super::definition::{Experiment, Fit, Relation, Shown, Value};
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
    pub(crate) shown: Vec<Shown>,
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
    pub(crate) conclusions: Option<Prose>,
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

    /// An item's source, with its section and lines in our copy: `eq. 4.4, section 4.1, line 487`.
    pub(crate) fn whereabouts(&self, head: &Head) -> String {
        let sections = self.papers[head.paper].spec.sections.iter();
        let sections = sections.filter(|(name, lines)| {
            !lines.0.is_disjoint(&head.lines.0) && !head.sources.contains(name)
        });
        let lines = (!head.lines.is_empty()).then(|| head.lines.to_string());
        let cited = (!head.cited.is_empty()).then(|| head.cited.clone());
        cited
            .into_iter()
            .chain(sections.map(|(name, _)| name.clone()))
            .chain(lines)
            .collect::<Vec<_>>()
            .join(", ")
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
