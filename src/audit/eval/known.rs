//! The caches of evaluation. An entry holds all that working it out would have left behind, so
//! nobody can tell whether it was found or computed.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use foldhash::HashMap;

use super::fits::regression::Regression;
use super::mode::{Mode, Runs};
use super::outcome::Outcome;
use super::trace::Trace;
use super::value::{Evaluated, Value};
use crate::audit::fixtures::project::Definition;
use crate::audit::numbers::interval::Interval;
use crate::audit::registry::Findings;

/// The result of a definition that takes no arguments.
#[derive(Clone)]
pub(super) enum Constant {
    Value(Value),
    Fit(Arc<Regression>),
    Output(Arc<Findings>),
}

/// All that a constant depends on within one context.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key {
    pub(super) definition: Definition,
    pub(super) mode: Mode,
    /// Whether the comparison has met a hidden feature, so that every integral is verified.
    pub(super) verifies: bool,
}

/// Integrands look their constants up at every point, so only the parts that often differ are hashed.
impl Hash for Key {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let batch = if let Runs::Batch(batch) = self.mode.runs { batch + 1 } else { 0 };
        hasher.write_usize(self.definition.position() << 8 | batch);
    }
}

pub(super) struct Known {
    pub(super) result: Evaluated<Constant>,
    pub(super) outcome: Outcome,
    pub(super) trace: Trace,
}

pub(super) type SharedCache = HashMap<Key, Arc<Known>>;

/// What one evaluator has fetched already, so that it need not lock or extend its trace again.
/// The flag says whether the entry's cells went into that trace.
pub(super) type LocalCache = HashMap<(Key, bool), Arc<Known>>;

/// The statistics of long tables, by the address of their node, the mode, and whether it verifies.
pub(super) type StatisticCache = HashMap<(usize, Mode, bool), (Evaluated<Interval>, Outcome)>;
