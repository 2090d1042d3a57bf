//! What evaluations share: the project, perhaps with one change, and the constants worked out so far.

use std::sync::{Mutex, MutexGuard, PoisonError};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::known::SharedCache;
use super::trace::Change;
use crate::audit::cache::{Cache, Fingerprint, Numbering};
use crate::audit::fixtures::project::{Cell, CellId, FormulaId, Project, Variant};
use crate::audit::formula::Expr;
use crate::audit::registry::Registry;

pub(crate) struct Context<'a> {
    pub(crate) project: &'a Project,
    pub(crate) registry: &'a Registry,
    /// Draws every random run afresh.
    pub(crate) seed: Option<u64>,
    pub(crate) cache: Option<&'a Cache>,
    /// The change, and the context without it.
    pub(super) changed: Option<(&'a Change, &'a Context<'a>)>,
    /// Whether the change is a deliberate error, and not another reading of a choice. Only
    /// agreement is then of interest, so nothing is traced.
    pub(crate) is_mutant: bool,
    /// Whether a few digits will do, and the numbers need not be complete.
    pub(crate) is_rough: bool,
    /// Whether an experiment may run again if the change alters its inputs.
    pub(super) reruns_experiments: bool,
    constants: Mutex<SharedCache>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(project: &'a Project, registry: &'a Registry) -> Self {
        Self {
            project,
            registry,
            seed: None,
            cache: None,
            changed: None,
            is_mutant: false,
            is_rough: false,
            reruns_experiments: true,
            constants: Mutex::default(),
        }
    }

    /// With another reading of one more choice, which is judged in full.
    pub(crate) fn choosing(&'a self, change: &'a Change) -> Self {
        Self { changed: Some((change, self)), constants: Mutex::default(), ..*self }
    }

    pub(crate) fn mutated(&'a self, change: &'a Change, reruns_experiments: bool) -> Self {
        // What an experiment gives for a mutant is not worth keeping.
        let cache = self.cache.filter(|_| !reruns_experiments);
        Self { is_mutant: true, cache, reruns_experiments, ..self.choosing(change) }
    }

    /// For finding out only whether a mutant breaks a check. No experiment runs again.
    pub(crate) fn roughly_mutated(&'a self, change: &'a Change) -> Self {
        Self { is_rough: true, ..self.mutated(change, false) }
    }

    /// What `work` gives, from the cache if it can. `describe` must name all that `work` starts from.
    /// The positions in a remembered result are those of the run that made it, until renumbered.
    pub(crate) fn remember<T: Serialize + DeserializeOwned, E>(
        &self,
        describe: impl FnOnce(&mut Fingerprint),
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<(T, Numbering), E> {
        let Some(cache) = self.cache.filter(|_| self.changed.is_none()) else {
            return Ok((work()?, Numbering::default()));
        };
        let mut fingerprint = Fingerprint::new(self.project);
        fingerprint.add(&std::any::type_name::<T>());
        describe(&mut fingerprint);
        fingerprint.remember(cache, self.seed, work)
    }

    pub(crate) fn tree(&self, formula: FormulaId) -> &'a Expr {
        match self.changed {
            Some((Change::Formula(changed, tree), _)) if *changed == formula => tree,
            Some((_, original)) => original.tree(formula),
            None => &self.project[formula].tree,
        }
    }

    /// A change applies to the printed cell, so a correction still overrides it.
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

    pub(super) fn constants(&self) -> MutexGuard<'_, SharedCache> {
        self.constants.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
