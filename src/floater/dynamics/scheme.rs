//! The rules for one time step.

use crate::DomainError;
use crate::error::within;

/// The least θ at which Wilson's method is stable for every step: `(1 + √3) / 2`.
pub const STABLE_THETA: f64 = 1.366_025_403_784_438_6;

/// Where Wilson's method takes the load at `t + θ Δt` from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadAhead {
    /// From the record, between the two samples on either side, as Kiyomiya's eq. A.1 has it.
    /// The last step, which looks past the record's end, extrapolates.
    #[default]
    LookedUp,
    /// Along the straight line through the loads at `t` and `t + Δt`, as textbooks have it.
    Extrapolated,
}

/// A time-stepping rule.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Scheme {
    /// Acceleration is linear from `t` to `t + θ Δt`, where the equation of motion is met
    /// (Kiyomiya, eqs. A.1 to A.6).
    Wilson {
        /// From 1 to 2. See [`STABLE_THETA`].
        theta: f64,
        /// Where the load at the end of the stretched step comes from.
        load: LoadAhead,
    },
    /// Newmark's average acceleration, which is stable for every step and damps nothing.
    Newmark,
}

impl Default for Scheme {
    /// Wilson's method with θ = 1.4.
    fn default() -> Self {
        Self::Wilson { theta: 1.4, load: LoadAhead::default() }
    }
}

impl Scheme {
    /// The longest stable step, as a share of the shortest undamped period, if there is one.
    pub fn stability_limit(self) -> Option<f64> {
        let theta = self.theta();
        (self != Self::Newmark && theta < STABLE_THETA)
            .then(|| (12.0 / (1.0 + 2.0 * theta * (1.0 - theta))).sqrt() / std::f64::consts::TAU)
    }

    pub(crate) fn check(self) -> Result<(), DomainError> {
        within("theta", self.theta(), 1.0, 2.0).map(drop)
    }

    pub(super) fn theta(self) -> f64 {
        match self {
            Self::Wilson { theta, .. } => theta,
            Self::Newmark => 1.0,
        }
    }

    /// The share of the step's end acceleration in its displacement.
    #[inline]
    pub(super) fn beta(self) -> f64 {
        match self {
            Self::Wilson { .. } => 1.0 / 6.0,
            Self::Newmark => 0.25,
        }
    }

    /// The load that the step from `sample` must meet: it lies this share of the way from the load
    /// at the sample that is returned to the next one.
    #[inline]
    pub(crate) fn load_ahead(self, sample: usize, samples: usize) -> (usize, f64) {
        let looks_up = matches!(self, Self::Wilson { load: LoadAhead::LookedUp, .. });
        if looks_up && sample + 2 < samples {
            (sample + 1, self.theta() - 1.0)
        } else {
            (sample, self.theta())
        }
    }

    /// Writes the load that each step must meet: one fewer than there are `loads`.
    #[inline(always)]
    pub(super) fn loads_ahead(self, loads: &[f64], ahead: &mut [f64]) {
        let (inner, last) = ahead.split_at_mut(ahead.len().saturating_sub(1));
        for (sample, ahead) in [(0, inner), (loads.len().saturating_sub(2), last)] {
            let (from, share) = self.load_ahead(sample, loads.len());
            // Indices, since the gate's build does not inline a zip of windows.
            let loads = &loads[from..];
            for at in 0..ahead.len().min(loads.len().saturating_sub(1)) {
                ahead[at] = loads[at] + share * (loads[at + 1] - loads[at]);
            }
        }
    }
}
