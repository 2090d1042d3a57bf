//! A description of all that a result can depend on: some formulas, and every definition that they
//! can reach. It holds no line and no position in the project, so an edit elsewhere leaves it alone.
//!
//! Structs are taken apart in full, so that a new field cannot be forgotten.

use std::fmt::{Debug, Write};

use foldhash::HashMap;
use indexmap::IndexSet;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::folder::Cache;
use crate::audit::fixtures::project::{
    Check, ColumnKind, Definition, Experiment, Fit, FormulaId, Project, Relation, Selection,
    Series, Table, Target, Value,
};
use crate::audit::formula::{Binding, Callee, Expr};
use crate::audit::registry::describe_files;
use crate::sorting;

pub(crate) struct Fingerprint<'a> {
    project: &'a Project,
    text: String,
    /// In the order in which they were met.
    formulas: IndexSet<FormulaId, foldhash::fast::RandomState>,
    definitions: IndexSet<Definition, foldhash::fast::RandomState>,
}

/// A result, with the positions in the project that its fingerprint's items had.
#[derive(Serialize, Deserialize)]
struct Entry<T>(Vec<FormulaId>, Vec<Definition>, T);

/// From the positions that a remembered result names to those of today's project.
#[derive(Default)]
pub(crate) struct Numbering {
    formulas: HashMap<FormulaId, FormulaId>,
    definitions: HashMap<Definition, Definition>,
}

impl Numbering {
    pub(crate) fn formula(&self, old: FormulaId) -> FormulaId {
        self.formulas.get(&old).copied().unwrap_or(old)
    }

    pub(crate) fn definition(&self, old: Definition) -> Definition {
        self.definitions.get(&old).copied().unwrap_or(old)
    }

    /// For a position in one of the project's lists, such as that of `Definition::Table`.
    pub(crate) fn position(&self, list: fn(usize) -> Definition, old: usize) -> usize {
        self.definition(list(old)).position()
    }
}

impl<'a> Fingerprint<'a> {
    pub(crate) fn new(project: &'a Project) -> Self {
        let (text, formulas, definitions) = Default::default();
        Self { project, text, formulas, definitions }
    }

    /// What `work` gives, or gave before, and how to renumber what that names.
    pub(crate) fn remember<T: Serialize + DeserializeOwned, E>(
        mut self,
        cache: &Cache,
        seed: Option<u64>,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<(T, Numbering), E> {
        self.complete(seed);
        let Entry(formulas, definitions, result) = cache.remember(&self.text, || {
            let (formulas, definitions) =
                (self.formulas.iter().copied(), self.definitions.iter().copied());
            Ok(Entry(formulas.collect(), definitions.collect(), work()?))
        })?;
        Ok((result, self.numbering(formulas, definitions)))
    }

    fn numbering(self, formulas: Vec<FormulaId>, definitions: Vec<Definition>) -> Numbering {
        Numbering {
            formulas: formulas.into_iter().zip(self.formulas).collect(),
            definitions: definitions.into_iter().zip(self.definitions).collect(),
        }
    }

    pub(crate) fn add(&mut self, part: &dyn Debug) {
        let _ = write!(self.text, "{part:?};");
    }

    pub(crate) fn formulas(&mut self, formulas: &[Option<FormulaId>]) {
        for &formula in formulas {
            let number = formula.map(|id| self.formulas.insert_full(id));
            self.add(&number);
            if let Some((id, (_, true))) = formula.zip(number) {
                self.add(&self.project[id].text);
                self.tree(&self.project[id].tree);
            }
        }
    }

    pub(crate) fn definition(&mut self, definition: Definition) {
        let (number, _) = self.definitions.insert_full(definition);
        self.add(&number);
    }

    pub(crate) fn check(&mut self, check: &Check) {
        let Check {
            place: _,
            by,
            rule,
            label,
            unit,
            scale,
            rows,
            sweeps,
            names,
            condition,
            over,
            computed,
            target,
        } = check;
        self.add(&(by, rule, label, unit, scale, sweeps.len(), names.len()));
        self.selection(*rows);
        for (name, values) in sweeps {
            self.add(&(name, values.len()));
            values.iter().for_each(|&value| self.formulas(&[Some(value)]));
        }
        names.iter().for_each(|named| self.named(named));
        self.formulas(&[*condition, *over, Some(computed.as_printed), computed.corrected]);
        self.add(&std::mem::discriminant(target));
        match *target {
            Target::Printed(formula) | Target::Against(formula) => self.formulas(&[Some(formula)]),
            Target::Bounds { low, high } => {
                self.add(&[low, high].map(|bound| Some(bound?.is_strict)));
                self.formulas(&[low, high].map(|bound| Some(bound?.formula)));
            }
        }
    }

    pub(crate) fn series(&mut self, series: &Series) {
        let Series { rows, curve, x, y, span, is_histogram } = *series;
        self.add(&is_histogram);
        self.selection(rows);
        self.formulas(&[Some(x), y]);
        for pair in [curve, span] {
            self.formulas(&pair.map_or([None; 2], |pair| pair.map(Some)));
        }
    }

    fn named(&mut self, (name, formula): &(String, FormulaId)) {
        self.add(name);
        self.formulas(&[Some(*formula)]);
    }

    fn selection(&mut self, rows: Option<Selection>) {
        self.formulas(
            &rows.map_or([None; 2], |Selection { table, condition }| [Some(table), condition]),
        );
    }

    fn tree(&mut self, tree: &Expr) {
        self.add(&std::mem::discriminant(tree));
        match tree {
            Expr::Number(literal) => self.add(literal),
            Expr::Text(text) => self.add(text),
            Expr::Name(name) => self.binding(&name.binding),
            Expr::Binary(operator, _) => self.add(operator),
            // The formula's text has the call's name.
            Expr::Call(call) => match call.callee {
                Callee::Relation(index) => self.definition(Definition::Relation(index)),
                _ => self.add(&"built in"),
            },
            Expr::Negate(_) | Expr::Not(_) => {}
        }
        tree.children().iter().for_each(|child| self.tree(child));
    }

    fn binding(&mut self, binding: &Binding) {
        self.add(&std::mem::discriminant(binding));
        match *binding {
            Binding::Column { slot, table, column } => {
                self.add(&(slot, column));
                self.definition(Definition::Table(table));
            }
            Binding::OpenColumn { slot, ref otherwise } => {
                self.add(&slot);
                self.binding(otherwise);
            }
            Binding::Value(index) => self.definition(Definition::Value(index)),
            Binding::Table(index) => self.definition(Definition::Table(index)),
            Binding::Output(index) => self.definition(Definition::Experiment(index)),
            Binding::Fit(index, field) => {
                self.add(&field);
                self.definition(Definition::Fit(index));
            }
            Binding::Unbound
            | Binding::Constant(_)
            | Binding::Variable { .. }
            | Binding::RowNumber { .. } => self.add(binding),
        }
    }

    /// Describes each definition that was met, and then those that these name.
    fn complete(&mut self, seed: Option<u64>) {
        let mut described = 0;
        while let Some(&definition) = self.definitions.get_index(described) {
            self.add(&(std::mem::discriminant(&definition), &self.project.meta(definition).id));
            self.describe(definition, seed);
            described += 1;
        }
        // A claim's choices are tried in the project's order.
        let mut order: Vec<_> = self.definitions.iter().copied().zip(0..).collect();
        sorting::sort_by_key(&mut order, |&(definition, _)| definition);
        order.iter().for_each(|(_, number): &(_, usize)| self.add(number));
    }

    fn describe(&mut self, definition: Definition, seed: Option<u64>) {
        let project = self.project;
        match definition {
            Definition::Value(index) => {
                let Value { meta: _, spec, formula, readings } = &project.values[index];
                self.add(&(spec.printed.is_some(), readings.len()));
                self.formulas(&[Some(formula.as_printed), formula.corrected]);
                readings.iter().for_each(|reading| self.formulas(&[Some(reading.formula)]));
            }
            Definition::Relation(index) => {
                let Relation { meta: _, spec, formula, valid, code } = &project.relations[index];
                self.add(&(&spec.symbols, code));
                self.formulas(&[Some(formula.as_printed), formula.corrected, *valid]);
            }
            Definition::Fit(index) => {
                let Fit { meta: _, start, rows, observed, weight, model } = &project.fits[index];
                self.add(start);
                self.selection(Some(*rows));
                self.formulas(&[Some(*observed), *weight, Some(*model)]);
            }
            Definition::Experiment(index) => {
                let Experiment { meta: _, spec, inputs, files, code: _ } =
                    &project.experiments[index];
                self.add(&(&spec.run, seed, inputs.len()));
                inputs.iter().for_each(|input| self.named(input));
                self.add(&describe_files(files));
            }
            Definition::Table(index) => self.table(&project.tables[index]),
        }
    }

    /// A joined table counts where a formula names one of its columns.
    fn table(&mut self, table: &Table) {
        self.add(&table.hash);
        for column in &table.columns {
            if let ColumnKind::Derived(formula) = column.kind {
                self.formulas(&[Some(formula)]);
            }
        }
    }
}
