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

/// The most frequencies of a spectrum. With its transforms and models, it then fits in 2 GB.
const MAX_FREQUENCIES: usize = 1 << 21;

pub(super) fn segment(text: &str) -> Result<usize, String> {
    samples(text, 2 * MAX_FREQUENCIES)
}

pub(super) fn lags(text: &str) -> Result<usize, String> {
    samples(text, MAX_FREQUENCIES)
}

fn samples(text: &str, most: usize) -> Result<usize, String> {
    let count = text.parse().ok().filter(|&count| (2..=most).contains(&count));
    count.ok_or_else(|| format!("give a whole number of samples, from 2 to the limit of {most}"))
}
