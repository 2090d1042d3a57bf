//! The mean and the variance of a record that comes in pieces.

use super::record;
use crate::DomainError;
use crate::numerics::sum;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Spread {
    pub(crate) count: usize,
    pub(crate) mean: f64,
    /// The sum of squares about the mean.
    squares: f64,
    /// The first sample and the first that differs from it, or else the first again.
    examples: [f64; 2],
}

impl Spread {
    pub(crate) fn of(samples: &[f64]) -> Self {
        let mut spread = Self::default();
        spread.add(samples);
        spread
    }

    /// Joins the sums of squares as Chan, Golub and LeVeque do, so a large mean costs no digits.
    pub(crate) fn add(&mut self, samples: &[f64]) {
        let Some(&start) = samples.first() else { return };
        let [first, other] = if self.count == 0 { [start; 2] } else { self.examples };
        if first == other {
            self.examples = [first, samples.iter().copied().find(|&x| x != first).unwrap_or(first)];
        }
        let (before, added, mean) = (self.count as f64, samples.len() as f64, sum::mean(samples));
        let (shift, share) = (mean - self.mean, added / (before + added));
        self.squares += sum::of(samples, |x| (x - mean) * (x - mean));
        self.squares += shift * shift * before * share;
        self.mean += shift * share;
        self.count += samples.len();
    }

    pub(crate) fn std_dev(&self) -> f64 {
        (self.squares / self.count as f64).sqrt()
    }

    /// Refuses what the estimators refuse of a finite record that they have whole.
    pub(crate) fn require_varying(&self, purpose: &'static str) -> Result<(), DomainError> {
        let energy = self.squares + self.count as f64 * self.mean * self.mean;
        record::usable(purpose, Some(self.examples[0]).filter(|&x| x == self.examples[1]), energy)
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::signal::testing::assert_refused;

    #[test]
    fn pieces_of_a_ramp_give_its_closed_form() {
        let (ramp, mut spread): (Vec<f64>, _) =
            ((0..1001).map(|n| 1e6 + f64::from(n)).collect(), Spread::default());
        ramp.chunks(77).for_each(|piece| spread.add(piece));
        assert_relative_eq!(spread.mean, 1e6 + 500.0, max_relative = 1e-15);
        assert_relative_eq!(spread.std_dev().powi(2), 83_500.0, max_relative = 1e-11);
    }

    #[test]
    fn a_record_varies_if_any_piece_differs() {
        let mut spread = Spread::of(&[0.1; 30]);
        assert_refused(spread.require_varying("a test"), "constant at 0.1");
        spread.add(&[0.2; 3]);
        spread.add(&[0.1; 3]);
        assert_eq!(spread.require_varying("a test"), Ok(()));
        spread.add(&[1e200]);
        assert_refused(spread.require_varying("a test"), "too large");
    }
}
