//! What an evaluation gives: a value, or the reason why it has none.

use std::sync::Arc;

use crate::audit::numbers::interval::Interval;
use crate::input::InputError;
use crate::input::yaml::Place;

#[derive(Debug, Clone)]
pub(crate) enum Value {
    Number(Interval),
    Text(Arc<str>),
}

/// Why an evaluation has no value. A formula that is itself undefined is not among them: it gives NaN.
#[derive(Debug, Clone)]
pub(crate) enum Stop {
    /// A cell is empty.
    Missing,
    /// The engine has no answer that it can be sure of. The text gives the cause, then a remedy.
    Unsolved(String),
    /// An experiment would have to run again, and may not.
    Withheld,
    Invalid(Box<InputError>),
}

impl Stop {
    /// As bad input at `place`, for a caller that needs a value.
    pub(crate) fn into_error(self, place: &Place) -> InputError {
        match self {
            Self::Invalid(error) => *error,
            Self::Unsolved(cause) => place.error(cause, "mend what it rests on"),
            Self::Missing | Self::Withheld => {
                place.error("a cell that it needs is missing", "use `present(...)`")
            }
        }
    }
}

pub(crate) type Evaluated<T> = Result<T, Stop>;

impl Value {
    /// As the key of a row.
    pub(crate) fn key(&self) -> String {
        match self {
            Self::Number(number) => number.value.to_string(),
            Self::Text(text) => text.to_string(),
        }
    }
}

/// `None` if a cell is missing.
pub(crate) fn unless_missing<T>(result: Evaluated<T>) -> Evaluated<Option<T>> {
    match result {
        Err(Stop::Missing) => Ok(None),
        other => other.map(Some),
    }
}

/// `otherwise` if the engine has no answer, for a search that can look elsewhere.
pub(crate) fn solved_or<T>(result: Evaluated<T>, otherwise: T) -> Evaluated<T> {
    match result {
        Err(Stop::Unsolved(_)) => Ok(otherwise),
        other => other,
    }
}

pub(super) fn truth_of(condition: Interval) -> Evaluated<bool> {
    if condition.value.is_nan() {
        let cause = "a condition compares NaN; leave out the rows in which it is undefined";
        return Err(Stop::Unsolved(cause.to_owned()));
    }
    Ok(condition.value != 0.0)
}
