//! What evaluations share: the project, perhaps with one change, and the fits already made.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex, PoisonError};

use crate::audit::formula::Expr;
use crate::audit::project::{Cell, CellId, Definition, FormulaId, Project, Reading};
use crate::audit::registry::Registry;
use crate::numerics::regression;

/// One deliberate fault, laid over the project.
#[derive(Debug, Clone)]
pub(crate) enum Change {
    Formula(FormulaId, Expr),
    Cell(CellId, Cell),
}

/// Everything that an evaluation read.
#[derive(Debug, Clone, Default)]
pub(crate) struct Trace {
    pub(crate) definitions: BTreeSet<Definition>,
    pub(crate) formulas: BTreeSet<FormulaId>,
    pub(crate) cells: BTreeSet<CellId>,
}

impl Trace {
    pub(crate) fn absorb(&mut self, other: &Self) {
        self.definitions.extend(&other.definitions);
        self.formulas.extend(&other.formulas);
        self.cells.extend(&other.cells);
    }

    pub(crate) fn is_touched_by(&self, change: &Change) -> bool {
        match change {
            Change::Formula(formula, _) => self.formulas.contains(formula),
            Change::Cell(cell, _) => self.cells.contains(cell),
        }
    }
}

/// A fit, with what it read, so that it can be shared.
pub(super) struct Fitted {
    /// The fit and the sum of squares about the mean, or why there is none.
    pub(super) result: Result<(regression::Fit, f64), String>,
    pub(super) trace: Trace,
}

type FitKey = (usize, Reading);

pub(crate) struct Context<'a> {
    pub(crate) project: &'a Project,
    pub(crate) registry: &'a Registry,
    /// The change, and the context without it.
    changed: Option<(&'a Change, &'a Context<'a>)>,
    /// Whether an experiment may run on inputs that it has not seen.
    pub(super) reruns_experiments: bool,
    fits: Mutex<HashMap<FitKey, Arc<Fitted>>>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(project: &'a Project, registry: &'a Registry) -> Self {
        Self { project, registry, changed: None, reruns_experiments: true, fits: Mutex::default() }
    }

    pub(crate) fn with(&'a self, change: &'a Change, reruns_experiments: bool) -> Self {
        Self {
            changed: Some((change, self)),
            reruns_experiments,
            ..Self::new(self.project, self.registry)
        }
    }

    pub(crate) fn tree(&self, formula: FormulaId) -> &'a Expr {
        match self.changed {
            Some((Change::Formula(changed, tree), _)) if *changed == formula => tree,
            _ => &self.project[formula].tree,
        }
    }

    /// A changed cell is the printed one, so a correction still overrides it.
    pub(crate) fn cell(&self, id: CellId, reading: Reading) -> &'a Cell {
        let table = &self.project.tables[id.table];
        let cell = table.cell(id.row, id.column, reading);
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
