//! What can be in scope: a variable, or a row of a table.

use std::sync::Arc;

use super::outcome::Value;
use crate::audit::numbers::interval::Quantity;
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
        at: Sloped,
        level: u32,
    },
}

/// A value with its derivative. Where a formula has no rule for one, that is NaN and unbounded.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sloped {
    pub(crate) value: Quantity,
    pub(crate) slope: Quantity,
}

impl Frame {
    pub(crate) fn exact(value: f64) -> Self {
        Self::Variable(Value::Number(Quantity::exact(value)))
    }

    /// The number that it holds, if it is a variable.
    pub(super) fn quantity(&self) -> Option<Quantity> {
        match self {
            Self::Variable(Value::Number(quantity)) => Some(*quantity),
            Self::Moving { at, .. } => Some(at.value),
            _ => None,
        }
    }
}
