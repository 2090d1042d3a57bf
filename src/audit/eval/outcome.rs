//! What evaluation has noticed during one comparison. No other comparison sees it.

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Outcome {
    /// Whether some result has an interval that leaves out the rounding of its inputs.
    pub(crate) has_dropped_rounding: bool,
    /// Whether some operation overflowed or underflowed.
    pub(crate) has_left_range: bool,
    /// Whether terms nearly cancelled, or a comparison nearly tied, so that round-off may matter.
    pub(crate) has_cancelled: bool,
    /// Whether a condition or a staircase is left open by the rounding of its inputs.
    pub(crate) has_jump: bool,
    /// Whether some operation has a pole within the rounding of its inputs.
    pub(crate) has_pole: bool,
    /// Whether a statistic of random runs was read.
    pub(crate) is_sampled: bool,
    /// Whether a search between samples found a spike or a peak that they had missed.
    pub(crate) has_hidden_feature: bool,
    /// A hash of the branches taken.
    pub(crate) branches: u64,
    /// The last fit whose confidence ellipsoid was used.
    pub(crate) last_fit: Option<FitSize>,
    /// The longest chain of definitions that was entered.
    pub(super) depth: usize,
}

/// What a check reports of the fit behind its confidence interval.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FitSize {
    pub(crate) rows: usize,
    /// How many standard errors the interval reaches either way.
    pub(crate) student: f64,
}

impl Outcome {
    /// Goes back to what was noticed of the arithmetic `before` a numerical method ran. What such
    /// a method meets on its way says nothing of its answer.
    pub(super) fn forget_arithmetic_since(&mut self, before: Self) {
        let Self { has_left_range, has_cancelled, has_jump, has_pole, branches, .. } = before;
        *self = Self { has_left_range, has_cancelled, has_jump, has_pole, branches, ..*self };
    }

    /// Takes on what was noticed in a constant that is read `depth` definitions deep. A constant
    /// takes the same branches wherever it is read, so those are left out.
    pub(super) fn include(&mut self, constant: &Self, depth: usize) {
        self.has_dropped_rounding |= constant.has_dropped_rounding;
        self.has_left_range |= constant.has_left_range;
        self.has_cancelled |= constant.has_cancelled;
        self.has_jump |= constant.has_jump;
        self.has_pole |= constant.has_pole;
        self.is_sampled |= constant.is_sampled;
        self.has_hidden_feature |= constant.has_hidden_feature;
        self.depth = self.depth.max(depth + constant.depth);
    }
}
