//! The error of every computation, and the guards that raise it.

/// Why a computation has no answer for its input.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DomainError {
    /// A number lies outside the range in which the computation is defined.
    #[error("{quantity} is {value}, but must be {requirement}")]
    #[non_exhaustive]
    OutOfRange {
        /// What the number stands for, such as `height`.
        quantity: &'static str,
        /// The number given.
        value: f64,
        /// What it must be, such as `positive`.
        requirement: String,
    },
    /// A record or a sample holds too few values.
    #[error("{purpose} needs at least {needed} values, but there are {found}")]
    #[non_exhaustive]
    TooShort {
        /// What the values were wanted for.
        purpose: &'static str,
        /// The least number that serves.
        needed: usize,
        /// The number given.
        found: usize,
    },
    /// A record holds NaN or an infinity.
    #[error("sample {} of the record is {value}; fill or drop missing samples first", index + 1)]
    #[non_exhaustive]
    NotFinite {
        /// Position of the first such sample, from 0.
        index: usize,
        /// The sample.
        value: f64,
    },
    /// The input as a whole admits no answer: a constant record, a singular matrix, an unstable body.
    #[error("{cause}")]
    #[non_exhaustive]
    Degenerate {
        /// What is wrong with the input.
        cause: String,
    },
    /// An iteration or an integral stopped short of its tolerance.
    #[error("{method} did not converge: its error is {error:.3e}, above {tolerance:.3e}; {cause}")]
    #[non_exhaustive]
    NotConverged {
        /// What was being computed.
        method: &'static str,
        /// The error estimate when it stopped.
        error: f64,
        /// The error that was asked for.
        tolerance: f64,
        /// The likely cause, or the remedy.
        cause: String,
    },
}

impl DomainError {
    pub(crate) fn out_of_range(
        quantity: &'static str,
        value: f64,
        requirement: impl Into<String>,
    ) -> Self {
        Self::OutOfRange { quantity, value, requirement: requirement.into() }
    }

    pub(crate) fn degenerate(cause: impl Into<String>) -> Self {
        Self::Degenerate { cause: cause.into() }
    }
}

fn require(
    holds: bool,
    quantity: &'static str,
    value: f64,
    requirement: &str,
) -> Result<f64, DomainError> {
    if holds && value.is_finite() {
        Ok(value)
    } else {
        Err(DomainError::out_of_range(quantity, value, requirement))
    }
}

pub(crate) fn finite(quantity: &'static str, value: f64) -> Result<f64, DomainError> {
    require(true, quantity, value, "a finite number")
}

pub(crate) fn positive(quantity: &'static str, value: f64) -> Result<f64, DomainError> {
    require(value > 0.0, quantity, value, "positive and finite")
}

pub(crate) fn non_negative(quantity: &'static str, value: f64) -> Result<f64, DomainError> {
    require(value >= 0.0, quantity, value, "zero or positive, and finite")
}

/// Accepts `low <= value <= high`.
pub(crate) fn within(
    quantity: &'static str,
    value: f64,
    low: f64,
    high: f64,
) -> Result<f64, DomainError> {
    if (low..=high).contains(&value) {
        Ok(value)
    } else {
        Err(DomainError::out_of_range(quantity, value, format!("from {low} to {high}")))
    }
}

/// Accepts a record of at least `needed` samples, all finite.
pub(crate) fn finite_record(
    purpose: &'static str,
    samples: &[f64],
    needed: usize,
) -> Result<(), DomainError> {
    if samples.len() < needed {
        return Err(DomainError::TooShort { purpose, needed, found: samples.len() });
    }
    match samples.iter().position(|sample| !sample.is_finite()) {
        Some(index) => Err(DomainError::NotFinite { index, value: samples[index] }),
        None => Ok(()),
    }
}

/// Asserts that a call was refused with a message that holds `cause`.
#[cfg(test)]
#[track_caller]
pub(crate) fn assert_refused<T>(result: Result<T, DomainError>, cause: &str) {
    let message = result.err().map(|error| error.to_string()).unwrap_or_default();
    assert!(message.contains(cause), "wanted an error on {cause:?}, got {message:?}");
}
