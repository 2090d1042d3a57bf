//! Checks on the values of flags.

use crate::cli::error::CliError;

pub(super) fn positive(text: &str) -> Result<f64, &'static str> {
    non_negative(text).ok().filter(|&value| value > 0.0).ok_or("it must be a positive number")
}

pub(super) fn non_negative(text: &str) -> Result<f64, &'static str> {
    let value = text.trim().parse().ok().filter(|value: &f64| value.is_finite() && *value >= 0.0);
    value.ok_or("it must be zero or a positive number")
}

pub(super) fn finite(text: &str) -> Result<f64, &'static str> {
    text.trim().parse().ok().filter(|value: &f64| value.is_finite()).ok_or("it must be a number")
}

/// The values of a flag that takes exactly `N`.
pub(super) fn exactly<'a, T, const N: usize>(
    values: &'a [T],
    usage: &str,
) -> Result<&'a [T; N], CliError> {
    let found = values.len();
    values.try_into().map_err(|_| CliError::Usage(format!("give {usage}: {N} values, not {found}")))
}
