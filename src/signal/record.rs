//! What every estimator asks of a record.

use super::kernel;
use crate::DomainError;
use crate::error::finite_record;
use crate::numerics::sum;
use crate::numerics::vector::vectorised;

/// Sums of squares within these bounds can be squared again without overflow or underflow.
const ENERGY: std::ops::RangeInclusive<f64> = 1e-120..=1e120;

/// Accepts a record of at least `needed` finite samples that are not all alike.
pub(super) fn varying(
    purpose: &'static str,
    samples: &[f64],
    needed: usize,
) -> Result<(), DomainError> {
    let energy = vectorised(
        #[inline(always)]
        || kernel::dot(samples, samples),
    );
    // A finite sum spares long records the search for a bad sample.
    if samples.len() < needed.max(2) || !energy.is_finite() {
        finite_record(purpose, samples, needed.max(2))?;
    }
    let constant = Some(samples[0]).filter(|first| samples.iter().all(|sample| sample == first));
    usable(purpose, constant, energy)
}

/// Accepts a record that stays at no `constant`, and whose sum of squares is `energy`.
pub(super) fn usable(
    purpose: &'static str,
    constant: Option<f64>,
    energy: f64,
) -> Result<(), DomainError> {
    if let Some(constant) = constant {
        return Err(DomainError::degenerate(format!(
            "the record is constant at {constant}, but {purpose} needs one that varies"
        )));
    }
    if !ENERGY.contains(&energy) {
        return Err(DomainError::degenerate(format!(
            "the record's values are too large or too small for {purpose}; change their unit"
        )));
    }
    Ok(())
}

/// Accepts two records that were sampled together.
pub(super) fn paired(a: &[f64], b: &[f64]) -> Result<(), DomainError> {
    if a.len() == b.len() {
        return Ok(());
    }
    Err(DomainError::degenerate(format!(
        "the records must be of one length, but hold {} and {} samples",
        a.len(),
        b.len()
    )))
}

/// Accepts a count of at least `least`.
pub(super) fn at_least(
    quantity: &'static str,
    count: usize,
    least: usize,
) -> Result<usize, DomainError> {
    if count >= least {
        Ok(count)
    } else {
        Err(DomainError::out_of_range(quantity, count as f64, format!("at least {least}")))
    }
}

/// The record less its mean.
pub(super) fn fluctuations(samples: &[f64]) -> Vec<f64> {
    let mean = sum::mean(samples);
    samples.iter().map(|sample| sample - mean).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::testing::assert_refused;

    #[test]
    fn each_refusal_names_its_cause() {
        assert_refused(varying("a test", &[], 0), "at least 2 values");
        assert_refused(varying("a test", &[1.0, 2.0], 3), "at least 3 values");
        assert_refused(varying("a test", &[1.0, f64::NAN], 2), "sample 2 of the record is NaN");
        assert_refused(varying("a test", &[0.1; 40], 2), "constant at 0.1");
        assert_refused(varying("a test", &[1e200, 0.0], 2), "too large or too small");
        assert_refused(varying("a test", &[1e-200, 0.0], 2), "too large or too small");
        assert_refused(paired(&[1.0], &[1.0, 2.0]), "hold 1 and 2 samples");
        assert_refused(at_least("lags", 1, 2), "lags is 1, but must be at least 2");
        assert_eq!(varying("a test", &[1.0, 2.0], 2), Ok(()));
        assert_eq!(at_least("lags", 2, 2), Ok(2));
    }
}
