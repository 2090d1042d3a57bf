//! What can be in scope: a variable, or a row of a table.

use std::sync::Arc;

use super::outcome::Value;
use crate::audit::quantity::Quantity;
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
}

impl Frame {
    pub(crate) fn exact(value: f64) -> Self {
        Self::Variable(Value::Number(Quantity::exact(value)))
    }
}
