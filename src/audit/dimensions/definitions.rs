//! The units of a project's values, columns, fits and relations, each worked out once.

use std::collections::HashMap;

use super::exponent::Exponent;
use super::finding::{Dimensions, Finding};
use super::inference::{Definitions, Inference, Signature};
use super::term::{Coefficient, Term, TermUnit};
use crate::audit::fixtures::project::{ColumnKind, FormulaId, Project, Variant};
use crate::audit::formula::{Binding, FitField, Name};

/// The evaluator's limit on the depth of definitions.
const MAX_DEPTH: usize = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Item {
    Value(usize),
    Column {
        table: usize,
        column: usize,
    },
    /// A parameter by its position or, without one, the observed quantity.
    Fit(usize, Option<usize>),
    Relation(usize),
}

pub(super) struct Checker<'a> {
    project: &'a Project,
    known: HashMap<(Item, Variant), (Term, Finding)>,
    numbers: HashMap<(usize, Variant), f64>,
    depth: usize,
}

/// A finding as seen from a formula that uses `name`. Only the innermost definition is named.
fn within(name: &str, finding: Finding) -> Finding {
    const LEAD: &str = "It rests on ";
    if finding.dimensions == Dimensions::Agree || finding.reason.starts_with(LEAD) {
        return finding;
    }
    Finding::new(finding.dimensions, format!("{LEAD}`{name}`. {}", finding.reason))
}

impl<'a> Checker<'a> {
    pub(super) fn new(project: &'a Project) -> Self {
        Self { project, known: HashMap::new(), numbers: HashMap::new(), depth: 0 }
    }

    pub(super) fn finding(&mut self, relation: usize, variant: Variant) -> Finding {
        self.item(Item::Relation(relation), variant).1
    }

    fn item(&mut self, item: Item, variant: Variant) -> (Term, Finding) {
        if let Some(known) = self.known.get(&(item, variant)) {
            return known.clone();
        }
        let why = "Its definitions rest on each other in a circle, or too deeply.".to_owned();
        let circle = (Term::missing(why.clone()), Finding::new(Dimensions::Unknown, why));
        if self.depth > MAX_DEPTH {
            return circle;
        }
        self.known.insert((item, variant), circle);
        self.depth += 1;
        let found = match item {
            Item::Value(index) => self.value(index, variant),
            Item::Column { table, column } => self.column(table, column, variant),
            Item::Fit(index, parameter) => self.fit(index, parameter, variant),
            Item::Relation(index) => self.check_relation(index, variant),
        };
        self.depth -= 1;
        self.known.insert((item, variant), found.clone());
        found
    }

    /// Infers the unit of a formula that states none. Bare numbers give no unit.
    fn infer(
        &mut self,
        name: &str,
        formula: FormulaId,
        rows: usize,
        variant: Variant,
    ) -> (Term, Finding) {
        let tree = &self.project[formula].tree;
        let mut inference = Inference::new(self, variant);
        inference.scope = vec![Term::pure(); rows];
        let term = inference.term(tree);
        let [own, inherited] = inference.conclude();
        let term =
            if term.is_bare { Term::stated(name, None) } else { inference.variables.resolve(term) };
        (term, within(name, own).or_worse(inherited))
    }

    fn value(&mut self, index: usize, variant: Variant) -> (Term, Finding) {
        let value = &self.project.values[index];
        let (name, formula) = (&value.meta.name, value.formula.get(variant));
        let inferred = self.infer(name, formula, 0, variant);
        let number = Exponent::of(&self.project[formula].tree, &|used| self.number(used, variant));
        self.numbers.extend(number.fixed().map(|number| ((index, variant), number)));
        match (value.spec.unit.as_deref(), value.spec.empirical) {
            (None, false) => inferred,
            (None, true) => (Term::bare(Coefficient::Free), Finding::default()),
            (Some(unit), is_empirical) => {
                let about = value.spec.about.as_deref().unwrap_or("");
                let term = Term::stated(name, Some(unit)).described(about);
                if !(is_empirical && term.has_unit()) {
                    return (term, Finding::default());
                }
                let digits = &self.project[formula].text;
                let reason =
                    format!("The paper prints `{digits}` as a bare number, but it is in {unit}.");
                (term, Finding::new(Dimensions::Empirical, reason))
            }
        }
    }

    fn column(&mut self, table: usize, column: usize, variant: Variant) -> (Term, Finding) {
        let table = &self.project.tables[table];
        let mut units = table.spec.units.iter();
        let unit = units.find(|(name, _)| table.column_named(name, true) == Some(column));
        let column = &table.columns[column];
        match (unit, column.kind) {
            (None, ColumnKind::Derived(formula)) => self.infer(&column.name, formula, 1, variant),
            (None, ColumnKind::Text) => (TermUnit::Any.into(), Finding::default()),
            _ => (Term::stated(&column.name, unit.map(|(_, unit)| &**unit)), Finding::default()),
        }
    }

    /// A parameter has the unit that makes the model match what is observed.
    fn fit(&mut self, index: usize, parameter: Option<usize>, variant: Variant) -> (Term, Finding) {
        let project = self.project;
        let fit = &project.fits[index];
        let mut inference = Inference::new(self, variant);
        inference.scope.push(Term::pure());
        let observed = inference.term(&project[fit.observed].tree);
        let parameters: Vec<_> =
            fit.start.keys().map(|name| inference.variables.add(name)).collect();
        inference.scope.extend(parameters.iter().cloned());
        let tree = &project[fit.model].tree;
        let model = inference.term(tree);
        inference.constrain(tree, &model, "what is observed is".to_owned(), observed.clone());
        let [own, inherited] = inference.conclude();
        let finding = within(&fit.meta.name, own).or_worse(inherited);
        let term = parameter.and_then(|position| parameters.get(position)).unwrap_or(&observed);
        let term = match inference.variables.resolve(term.clone()) {
            _ if finding.dimensions >= Dimensions::Unknown => Term::missing(finding.reason.clone()),
            // The unit of `a` in `a * U^b` changes with the data.
            Term { measure: TermUnit::In(unit), .. }
                if unit.factors().iter().any(|(symbol, _)| !symbol.raised.is_empty()) =>
            {
                Term::bare(Coefficient::Free)
            }
            term if finding.dimensions == Dimensions::Agree => term,
            term => term.freed(),
        };
        (term, finding)
    }

    fn symbols(&self, relation: usize) -> Vec<(String, Term)> {
        let symbols = self.project.relations[relation].spec.symbols.iter();
        symbols
            .map(|(name, symbol)| {
                (name.clone(), Term::stated(name, Some(&symbol.unit)).described(&symbol.about))
            })
            .collect()
    }

    fn check_relation(&mut self, index: usize, variant: Variant) -> (Term, Finding) {
        let relation = &self.project.relations[index];
        let (spec, tree) = (&relation.spec, &self.project[relation.formula.get(variant)].tree);
        let result = Term::stated(&spec.result.symbol, Some(&spec.result.unit));
        let scope = self.symbols(index).into_iter().map(|(_, term)| term).collect();
        let mut inference = Inference::new(self, variant);
        inference.scope = scope;
        let term = inference.term(tree);
        inference.constrain(tree, &term, "the result is".to_owned(), result.clone());
        let [own, inherited] = inference.conclude();
        let overruled = |dimensions, why| Finding::new(dimensions, format!("{} {why}", own.reason));
        let own = match (spec.empirical, own.dimensions) {
            (Some(true), Dimensions::Disagree) => {
                overruled(Dimensions::Empirical, "The fixture marks the law as empirical.")
            }
            (Some(false), Dimensions::Empirical) => {
                overruled(Dimensions::Disagree, "The fixture says that the law is not empirical.")
            }
            _ => own,
        };
        (result, own.or_worse(inherited))
    }
}

impl Definitions for Checker<'_> {
    fn named(&mut self, name: &Name, variant: Variant) -> (Term, Finding) {
        let item = match name.binding {
            Binding::Value(index) => Item::Value(index),
            Binding::Column { table, column, .. } => Item::Column { table, column },
            Binding::Fit(index, FitField::Parameter(position)) => Item::Fit(index, Some(position)),
            Binding::Fit(index, FitField::RootMeanSquare) => Item::Fit(index, None),
            Binding::Fit(_, FitField::Count | FitField::Determination) => {
                return (Term::pure(), Finding::default());
            }
            _ => {
                let why =
                    format!("`{}` has no unit; name it in a value that has one.", name.spelling());
                return (Term::missing(why), Finding::default());
            }
        };
        self.item(item, variant)
    }

    fn number(&self, value: usize, variant: Variant) -> Option<f64> {
        self.numbers.get(&(value, variant)).copied()
    }

    fn relation(&mut self, index: usize, variant: Variant) -> Signature {
        let (result, finding) = self.item(Item::Relation(index), variant);
        let finding = within(&self.project.relations[index].meta.id, finding);
        Signature { symbols: self.symbols(index), result, finding }
    }
}
