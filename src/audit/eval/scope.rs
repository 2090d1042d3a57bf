//! What can be in scope: a variable, or a row of a table.

use std::sync::Arc;

use super::outcome::Value;
use crate::audit::numbers::interval::Interval;
use crate::audit::registry::Columns;

/// A table of the paper's, or of an experiment's.
#[derive(Debug, Clone)]
pub(crate) enum Rows {
    Printed(usize),
    Computed(Arc<Columns>),
}

#[derive(Debug, Clone)]
pub(crate) enum Frame {
    Variable(Value),
    Row(Rows, usize),
    /// A variable that moves with the one in which a slope is taken. `level` tells apart slopes
    /// that are taken inside each other.
    Moving {
        at: Dual,
        level: u32,
    },
}

/// A value with its derivative. Where a formula has no rule for one, that is NaN and unbounded.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Dual {
    pub(crate) value: Interval,
    pub(crate) slope: Interval,
}

impl Frame {
    pub(crate) fn exact(value: f64) -> Self {
        Self::Variable(Value::Number(Interval::exact(value)))
    }

    /// The number that it holds, if it is a variable.
    pub(super) fn interval_of(&self) -> Option<Interval> {
        match self {
            Self::Variable(Value::Number(number)) => Some(*number),
            Self::Moving { at, .. } => Some(at.value),
            _ => None,
        }
    }
}
