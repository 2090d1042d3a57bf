//! What evaluations share: the project, perhaps with one change, and the fits already made.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::fitted::Fitted;
use super::trace::Change;
use crate::audit::fixtures::project::{Cell, CellId, FormulaId, Project, Variant};
use crate::audit::formula::Expr;
use crate::audit::registry::Registry;

/// A fit, its reading, and the batch of random runs that it is made of.
pub(super) type FitKey = (usize, Variant, Option<usize>);

pub(crate) struct Context<'a> {
    pub(crate) project: &'a Project,
    pub(crate) registry: &'a Registry,
    /// The change, and the context without it.
    changed: Option<(&'a Change, &'a Context<'a>)>,
    /// Whether the change is a deliberate fault, and not another reading of a choice.
    is_fault: bool,
    /// Whether only agreement counts, to a few digits, so that the numbers need not be complete.
    pub(crate) is_rough: bool,
    /// Draws every random run afresh.
    pub(crate) seed: Option<u64>,
    /// Whether an experiment may run on inputs that it has not seen.
    pub(super) reruns_experiments: bool,
    fits: Mutex<HashMap<FitKey, Arc<Fitted>>>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(project: &'a Project, registry: &'a Registry) -> Self {
        Self {
            project,
            registry,
            changed: None,
            is_fault: false,
            is_rough: false,
            seed: None,
            reruns_experiments: true,
            fits: Mutex::default(),
        }
    }

    /// With another reading of a choice, which is judged in full.
    pub(crate) fn choosing(&'a self, change: &'a Change) -> Self {
        Self {
            changed: Some((change, self)),
            seed: self.seed,
            ..Self::new(self.project, self.registry)
        }
    }

    /// With a deliberate fault.
    pub(crate) fn with(&'a self, change: &'a Change, reruns_experiments: bool) -> Self {
        Self { is_fault: true, reruns_experiments, ..self.choosing(change) }
    }

    /// With a fault whose effect on the numbers is of no interest. No experiment runs again.
    pub(crate) fn roughly_with(&'a self, change: &'a Change) -> Self {
        Self { is_rough: true, ..self.with(change, false) }
    }

    /// Whether a deliberate fault is laid over the project, so that only agreement is of interest.
    pub(crate) fn is_mutant(&self) -> bool {
        self.is_fault
    }

    pub(crate) fn tree(&self, formula: FormulaId) -> &'a Expr {
        match self.changed {
            Some((Change::Formula(changed, tree), _)) if *changed == formula => tree,
            _ => &self.project[formula].tree,
        }
    }

    /// A changed cell is the printed one, so a correction still overrides it.
    pub(crate) fn cell(&self, id: CellId, variant: Variant) -> &'a Cell {
        let table = &self.project.tables[id.table];
        let cell = table.cell(id.row, id.column, variant);
        match self.changed {
            Some((Change::Cell(changed, new), _))
                if *changed == id && std::ptr::eq(cell, &table.rows[id.row].cells[id.column]) =>
            {
                new
            }
            _ => cell,
        }
    }

    pub(super) fn known_fit(&self, key: FitKey) -> Option<Arc<Fitted>> {
        let own = self.fits.lock().unwrap_or_else(PoisonError::into_inner).get(&key).cloned();
        own.or_else(|| {
            let (change, original) = self.changed?;
            original.known_fit(key).filter(|fitted| !fitted.trace.is_touched_by(change))
        })
    }

    pub(super) fn remember_fit(&self, key: FitKey, fitted: Arc<Fitted>) {
        self.fits.lock().unwrap_or_else(PoisonError::into_inner).insert(key, fitted);
    }
}
