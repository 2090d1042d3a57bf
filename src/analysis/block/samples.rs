//! What was measured during a block.

use crate::DomainError;
use crate::analysis::gaps::Gap;

/// Evenly spaced samples of the wind at one place, oldest first. All series have one length.
///
/// A missing sample is left out of every series, and counted in [`gaps`](Self::gaps).
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// The speed (m/s) or, with `v`, the component toward the east or the bow.
    pub u: Vec<f64>,
    /// The component toward the north or to port (m/s).
    pub v: Option<Vec<f64>>,
    /// The upward component (m/s), which needs `v`.
    pub w: Option<Vec<f64>>,
    /// A vane's angles (degrees), NaN where it gave none. They go with a speed, not with `v`.
    pub direction: Option<Vec<f64>>,
    /// The motion of the platform under the instrument, to be removed. It needs `w`.
    pub platform: Option<Platform>,
    /// The runs of missing samples, in order.
    pub gaps: Vec<Gap>,
    /// The time steps from the record's start to the block's.
    pub start: u64,
}

/// The motion of a platform at each sample. One that was not measured is taken as zero.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Platform {
    /// The instrument's place from the centre of the motion: forward, to port, up (m).
    pub lever: [f64; 3],
    /// Displacement forward (m).
    pub surge: Option<Vec<f64>>,
    /// Displacement to port (m).
    pub sway: Option<Vec<f64>>,
    /// Displacement upward (m).
    pub heave: Option<Vec<f64>>,
    /// Right-handed rotation about the forward axis (degrees).
    pub roll: Option<Vec<f64>>,
    /// Right-handed rotation about the axis to port (degrees).
    pub pitch: Option<Vec<f64>>,
    /// Right-handed rotation about the upward axis (degrees).
    pub yaw: Option<Vec<f64>>,
}

impl Block {
    /// A block of these speeds (m/s) alone, with no gaps.
    pub fn new(u: Vec<f64>) -> Self {
        Self { u, v: None, w: None, direction: None, platform: None, gaps: Vec::new(), start: 0 }
    }

    /// The block's length in time steps, measured or not, if its parts fit together.
    pub(super) fn checked_steps(&self) -> Result<u64, DomainError> {
        let samples = self.u.len();
        let motions = self.platform.iter().flat_map(|platform| {
            let Platform { surge, sway, heave, roll, pitch, yaw, .. } = platform;
            [surge, sway, heave, roll, pitch, yaw]
        });
        let mut others = [&self.v, &self.w, &self.direction].into_iter().chain(motions).flatten();
        let problem = if others.any(|series| series.len() != samples) {
            "the series of a block must have one length"
        } else if self.w.is_some() && self.v.is_none() {
            "an upward component needs both horizontal ones"
        } else if self.direction.is_some() && self.v.is_some() {
            "a vane goes with a speed, not with components"
        } else if self.platform.is_some() && self.w.is_none() {
            "removing a platform's motion needs three components"
        } else if !self.gaps.is_sorted_by(|one, next| one.after < next.after)
            || self.gaps.iter().any(|gap| gap.after > samples || gap.missing == 0)
        {
            "gaps must be in order, lie within the block, and each lack a sample"
        } else {
            let steps =
                self.gaps.iter().try_fold(samples as u64, |sum, gap| sum.checked_add(gap.missing));
            return steps.ok_or_else(|| DomainError::degenerate("the gaps are too long to count"));
        };
        Err(DomainError::degenerate(problem))
    }
}
