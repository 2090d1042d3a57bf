//! How long a run lasts, how it starts and how it is stepped.

use crate::DomainError;
use crate::error::{non_negative, positive, within};
use crate::floater::dynamics::Scheme;

/// A run of this many steps holds about half a gigabyte on each thread.
const MOST_SAMPLES: f64 = 4e6;

/// The clock of a run.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Timing {
    /// The length of the run (s).
    pub duration: f64,
    /// The time step (s).
    pub step: f64,
    /// With a time constant `τ` (s), the body starts unloaded and the load is multiplied by
    /// `1 - exp(-t / τ)`. Without, the body starts at rest at its mean offset.
    pub ramp: Option<f64>,
    /// The time at which the wind stops (s). The run goes on, and the body swings freely.
    pub stop: Option<f64>,
    /// The time at the start that the statistics leave out (s).
    pub discard: f64,
    /// The stepping rule.
    pub scheme: Scheme,
}

impl Timing {
    /// A run of `duration` (s) in steps of `step` (s) by Wilson's method, from the mean offset,
    /// with nothing discarded.
    pub fn new(duration: f64, step: f64) -> Self {
        Self { duration, step, ramp: None, stop: None, discard: 0.0, scheme: Scheme::default() }
    }

    /// The number of samples, the first at time zero, and the number of them that are discarded.
    ///
    /// # Errors
    /// [`DomainError`] unless there are 4 to 4 million samples, at least 4 of them kept, and any
    /// ramp or stop is positive.
    pub fn samples(&self) -> Result<[usize; 2], DomainError> {
        let step = positive("the time step (s)", self.step)?;
        let samples = (positive("the duration (s)", self.duration)? / step).round();
        within("the number of time steps, duration over step,", samples, 4.0, MOST_SAMPLES)?;
        let discarded = (non_negative("the discarded time (s)", self.discard)? / step).round();
        if discarded > samples - 4.0 {
            let requirement = format!("at least four steps short of the {} s run", self.duration);
            let quantity = "the discarded time (s)";
            return Err(DomainError::out_of_range(quantity, self.discard, requirement));
        }
        self.ramp.map(|ramp| positive("the ramp's time constant (s)", ramp)).transpose()?;
        self.stop.map(|stop| positive("the time at which the wind stops (s)", stop)).transpose()?;
        Ok([samples as usize, discarded as usize])
    }

    /// The first sample at which the wind has stopped, which may lie beyond the run.
    pub(super) fn first_calm_sample(&self) -> usize {
        self.stop.map_or(usize::MAX, |stop| (stop / self.step).round() as usize)
    }

    /// The share of the load that acts at a sample.
    pub(super) fn envelope(&self, sample: usize) -> f64 {
        if sample >= self.first_calm_sample() {
            return 0.0;
        }
        self.ramp.map_or(1.0, |ramp| -libm::expm1(-(sample as f64) * self.step / ramp))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn samples_are_counted_and_impossible_clocks_refused() {
        let timing = Timing::new(300.0, 0.1);
        assert_eq!(Timing { discard: 299.6, ..timing }.samples(), Ok([3000, 2996]));
        let refusal = |timing: Timing| timing.samples().unwrap_err().to_string();
        assert!(refusal(Timing { discard: 299.7, ..timing }).contains("300 s run"));
        assert!(refusal(Timing { ramp: Some(0.0), ..timing }).contains("ramp"));
        assert!(refusal(Timing { stop: Some(f64::NAN), ..timing }).contains("wind stops"));
        assert!(refusal(Timing::new(1e9, 0.1)).contains("4000000"));
        assert!(refusal(Timing::new(300.0, -0.1)).contains("step"));
    }
}
