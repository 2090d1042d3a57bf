//! What is in scope: variables, and rows of tables.

use std::sync::Arc;

use super::value::Value;
use crate::audit::numbers::interval::Interval;
use crate::audit::registry::Columns;
use crate::input::yaml::Place;

pub(super) struct Scope<'a> {
    /// Of the formula that is being evaluated.
    pub(super) place: &'a Place,
    pub(super) frames: Vec<Frame>,
    /// The arguments of the calls that are being made, until all of a call's are known.
    pub(super) arguments: Vec<Frame>,
    /// Where the frames of the innermost definition start.
    pub(super) base: usize,
    /// How many definitions are being evaluated inside each other.
    pub(super) depth: usize,
    /// The key of the row for which a check is being repeated.
    pub(super) own_row: Option<&'a str>,
    /// How many derivatives are being taken inside each other.
    pub(super) slope_level: u32,
    /// A bit for each of those levels whose variable was read as a plain number.
    pub(super) levels_read: u64,
    /// How many steps and kinks the bounds of a dual number have left room for.
    pub(super) corners: usize,
}

impl<'a> Scope<'a> {
    pub(super) fn new(place: &'a Place) -> Self {
        let (frames, arguments) = Default::default();
        Self {
            place,
            frames,
            arguments,
            base: 0,
            depth: 0,
            own_row: None,
            slope_level: 0,
            levels_read: 0,
            corners: 0,
        }
    }

    /// The frame that a name was bound to, counted from the innermost definition's first.
    #[inline]
    pub(super) fn slot(&self, slot: usize) -> &Frame {
        &self.frames[self.base + slot]
    }
}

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
    /// A variable that depends on the one of a derivative. `level` tells nested derivatives apart.
    Moving {
        at: Dual,
        level: u32,
    },
}

/// A dual number: a value with its derivative, which is NaN and unbounded where no rule gives it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Dual {
    pub(crate) value: Interval,
    pub(crate) slope: Interval,
}

impl Frame {
    #[inline]
    pub(crate) fn exact(value: f64) -> Self {
        Self::Variable(Value::Number(Interval::exact(value)))
    }

    /// The number that it holds, if it is a variable.
    pub(super) fn number(&self) -> Option<Interval> {
        match self {
            Self::Variable(Value::Number(number)) => Some(*number),
            Self::Moving { at, .. } => Some(at.value),
            _ => None,
        }
    }
}
