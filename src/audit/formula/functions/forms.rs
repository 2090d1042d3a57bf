//! The calls that bind a variable, read a table or choose a branch.

/// A call that decides for itself when and where its arguments are evaluated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    If,
    AsPrinted,
    Present,
    At,
    Sum,
    Interpolate,
    Calculus(Calculus),
    Aggregate(Aggregate),
}

/// `(f, x, ...)`: `x` is a variable inside `f`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Calculus {
    Integral,
    Root,
    Peak,
    PeakAt,
    Derivative,
}

/// `(table, ...)`: the other arguments are evaluated in each row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aggregate {
    Min,
    Max,
    Sum,
    Mean,
    Median,
    Deviation,
    Count,
    Correlation,
}

/// Each form's name and arguments; one in square brackets may be left out.
pub(crate) static FORMS: [(&str, Form, &str); 19] = [
    ("if", Form::If, "condition, value, ..., otherwise"),
    ("as_printed", Form::AsPrinted, "f"),
    ("present", Form::Present, "f"),
    ("at", Form::At, "table, key, f"),
    ("sum", Form::Sum, "f, k, from, to"),
    ("interpolate", Form::Interpolate, "table, x, y, at"),
    ("integral", Form::Calculus(Calculus::Integral), "f, x, from, to"),
    ("root", Form::Calculus(Calculus::Root), "f, x, from, to"),
    ("peak", Form::Calculus(Calculus::Peak), "f, x, from, to"),
    ("peak_at", Form::Calculus(Calculus::PeakAt), "f, x, from, to"),
    ("derivative", Form::Calculus(Calculus::Derivative), "f, x, at"),
    ("min_of", Form::Aggregate(Aggregate::Min), "table, f, [condition]"),
    ("max_of", Form::Aggregate(Aggregate::Max), "table, f, [condition]"),
    ("sum_of", Form::Aggregate(Aggregate::Sum), "table, f, [condition]"),
    ("mean_of", Form::Aggregate(Aggregate::Mean), "table, f, [condition]"),
    ("median_of", Form::Aggregate(Aggregate::Median), "table, f, [condition]"),
    ("sd_of", Form::Aggregate(Aggregate::Deviation), "table, f, [condition]"),
    ("count_of", Form::Aggregate(Aggregate::Count), "table, condition"),
    ("correlation_of", Form::Aggregate(Aggregate::Correlation), "table, f, g, [condition]"),
];

impl Form {
    /// The form of this name, and its arguments.
    pub(crate) fn named(name: &str) -> Option<(Self, &'static str)> {
        FORMS.iter().find(|entry| entry.0 == name).map(|&(_, form, arguments)| (form, arguments))
    }

    pub(crate) fn takes(self, arguments: &str, given: usize) -> bool {
        let most = arguments.split(',').count();
        match self {
            Self::If => given >= 3 && given % 2 == 1,
            _ => given == most || (arguments.ends_with(']') && given + 1 == most),
        }
    }
}
