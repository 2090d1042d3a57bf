//! How a formula is evaluated. A mode holds for the length of one call, and is then put back.

use crate::audit::fixtures::project::Variant;

/// What a rounded number stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Rounding {
    /// Its printed value.
    Off,
    /// Its interval, which interval arithmetic carries through the formula.
    Carried,
    /// The point of its interval that a search has chosen.
    Shifted,
    /// As `Shifted`, but the cells of tables keep their printed values.
    ShiftedConstants,
    /// Its printed value, while a search moves a fit's parameters in their confidence ellipsoid.
    Confidence,
    /// Its printed value, with a bound on the floating-point error of each operation.
    RoundOff,
}

/// The floating point in which someone else's program works.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Precision {
    Double,
    Single,
}

/// Which of an experiment's random runs a formula sees.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Runs {
    All,
    /// One batch stands in for all of them.
    Batch(usize),
    /// All, with each count of rare events at its upper confidence limit.
    RareEventsAtLimit,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Mode {
    pub(super) variant: Variant,
    pub(super) rounding: Rounding,
    pub(super) runs: Runs,
    /// Set when a program is held to the formula. Round-off is then the program's, and every step
    /// and kink counts as a branch.
    pub(super) program: Option<Precision>,
    /// False in the trials of a search, whose calls outside a relation's range are not the check's.
    pub(super) notes_ranges: bool,
    pub(super) traces_cells: bool,
    /// Inside `present`, a bound such as `<0.001` counts as a missing cell.
    pub(super) asks_presence: bool,
    /// In a condition that selects rows, a key or an equality names rows, whatever their rounding.
    pub(super) is_selecting: bool,
    /// Whether a variable stands for a whole range, so that only bounds are wanted.
    pub(super) is_bounding: bool,
    /// Whether some variable in scope may hold an interval.
    pub(super) sees_intervals: bool,
}

impl Rounding {
    /// Whether results depend on where a search has put the inputs.
    #[inline]
    pub(super) fn follows_search(self) -> bool {
        matches!(self, Self::Shifted | Self::ShiftedConstants | Self::Confidence)
    }

    #[inline]
    pub(super) fn makes_intervals(self) -> bool {
        matches!(self, Self::Carried | Self::RoundOff)
    }

    /// The nearest rounding under which every number is a single point.
    pub(super) fn pointwise(self) -> Self {
        if self.makes_intervals() { Self::Off } else { self }
    }
}

impl Mode {
    #[inline]
    pub(super) fn new(variant: Variant) -> Self {
        Self {
            variant,
            rounding: Rounding::Off,
            runs: Runs::All,
            program: None,
            notes_ranges: true,
            traces_cells: true,
            asks_presence: false,
            is_selecting: false,
            is_bounding: false,
            sees_intervals: false,
        }
    }

    /// Whether every number is a single point, so that plain floating point will do.
    #[inline]
    pub(super) fn is_pointwise(self) -> bool {
        !self.sees_intervals && !self.is_bounding && self.program.is_none()
    }

    /// Whether the formula's own floating-point error is being bounded, and not a program's.
    #[inline]
    pub(super) fn bounds_own_round_off(self) -> bool {
        self.rounding == Rounding::RoundOff && self.program.is_none()
    }
}
