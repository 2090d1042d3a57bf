//! A parsed formula, and what its names were found to mean.

use std::sync::Arc;

use super::functions::{Form, Function};
use super::operator::Operator;
use crate::audit::numbers::printed::Printed;

#[derive(Debug, Clone)]
pub(crate) enum Expr {
    Number(Literal),
    Text(Arc<str>),
    Name(Name),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    Call(Call),
}

#[derive(Debug, Clone)]
pub(crate) struct Literal {
    pub(crate) printed: Printed,
    /// Whether it stands for an interval.
    pub(crate) rounded: bool,
}

/// A name, split at its dots, and what loading found it to mean.
#[derive(Debug, Clone)]
pub(crate) struct Name {
    pub(crate) parts: Vec<String>,
    pub(crate) binding: Binding,
}

/// What a name refers to. A `slot` counts the variables and rows in scope from the outermost; other
/// numbers index the project.
#[derive(Debug, Clone, Default)]
pub(crate) enum Binding {
    #[default]
    Unbound,
    Constant(f64),
    Variable {
        slot: usize,
    },
    RowNumber {
        slot: usize,
    },
    /// A column of the slot's table, or of one that it joins.
    Column {
        slot: usize,
        table: usize,
        column: usize,
    },
    /// A column of an experiment's table, if it turns out to have one of this name.
    OpenColumn {
        slot: usize,
        otherwise: Box<Binding>,
    },
    Value(usize),
    Table(usize),
    Fit(usize, FitField),
    /// A number or a table of an experiment, named by the last part.
    Output(usize),
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum FitField {
    Parameter(usize),
    StandardError(usize),
    Count,
    Determination,
    RootMeanSquare,
    ResidualSquares,
}

impl FitField {
    /// The results that every fit has beside its parameters.
    pub(crate) const NAMED: [(&str, Self); 4] = [
        ("n", Self::Count),
        ("r2", Self::Determination),
        ("rms", Self::RootMeanSquare),
        ("rss", Self::ResidualSquares),
    ];
}

#[derive(Debug, Clone)]
pub(crate) struct Call {
    pub(crate) name: Vec<String>,
    pub(crate) arguments: Vec<Expr>,
    /// The name of each argument that was given as `name = value`.
    pub(crate) labels: Vec<Option<String>>,
    pub(crate) callee: Callee,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Callee {
    Unbound,
    Function(&'static Function),
    Form(Form),
    Relation(usize),
}

impl Binding {
    fn is_slot_below(&self, limit: usize) -> bool {
        match self {
            Self::Variable { slot } | Self::RowNumber { slot } | Self::Column { slot, .. } => {
                *slot < limit
            }
            Self::OpenColumn { slot, otherwise } => *slot < limit || otherwise.is_slot_below(limit),
            _ => false,
        }
    }
}

impl Name {
    pub(crate) fn spelling(&self) -> String {
        self.parts.join(".")
    }

    pub(crate) fn last(&self) -> &str {
        self.parts.last().map_or("", String::as_str)
    }
}

impl Expr {
    pub(crate) fn children(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Text(_) | Self::Name(_) => &[],
            Self::Negate(inner) | Self::Not(inner) => std::slice::from_ref(inner),
            Self::Binary(_, sides) => &sides[..],
            Self::Call(call) => &call.arguments,
        }
    }

    pub(crate) fn children_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Number(_) | Self::Text(_) | Self::Name(_) => &mut [],
            Self::Negate(inner) | Self::Not(inner) => std::slice::from_mut(inner),
            Self::Binary(_, sides) => &mut sides[..],
            Self::Call(call) => &mut call.arguments,
        }
    }

    /// Every node with the path of child positions that leads to it; literals come in reading order.
    pub(crate) fn nodes(&self) -> Vec<(Vec<usize>, &Self)> {
        let mut nodes = Vec::new();
        let mut waiting = vec![(Vec::new(), self)];
        while let Some((path, node)) = waiting.pop() {
            let children = node.children().iter().enumerate().rev();
            waiting.extend(children.map(|(index, child)| ([&path[..], &[index]].concat(), child)));
            nodes.push((path, node));
        }
        nodes
    }

    /// Whether it reads a variable or a row that was in scope before the one in slot `limit`.
    pub(crate) fn reads_slot_below(&self, limit: usize) -> bool {
        let is_outer = matches!(self, Self::Name(name) if name.binding.is_slot_below(limit));
        is_outer || self.children().iter().any(|child| child.reads_slot_below(limit))
    }

    /// A copy with `node` at the end of `path`.
    pub(crate) fn replaced(&self, path: &[usize], node: Self) -> Self {
        let mut copy = self.clone();
        *path.iter().fold(&mut copy, |parent, &index| &mut parent.children_mut()[index]) = node;
        copy
    }
}
