//! The problem in the dimensionless form that both solvers take, and their answer.

use num_complex::Complex64;

use crate::floater::dispersion;

/// Half of the section, in units of the gap between keel and seabed.
#[derive(Debug, Clone, Copy)]
pub(super) struct Shape {
    pub(super) half_beam: f64,
    pub(super) draft: f64,
    /// `ω² / g`.
    pub(super) deep_wave_number: f64,
    pub(super) roll_centre: f64,
}

impl Shape {
    pub(super) fn depth(&self) -> f64 {
        1.0 + self.draft
    }

    pub(super) fn wave_number(&self) -> f64 {
        dispersion::propagating_root(self.deep_wave_number * self.depth()) / self.depth()
    }

    pub(super) fn decay_rate(&self, order: f64) -> f64 {
        dispersion::evanescent_root(self.deep_wave_number * self.depth(), order) / self.depth()
    }

    /// `∫ cos²(rate · s) ds` over the depth, where `s` is the height above the seabed.
    pub(super) fn decaying_norm(&self, rate: f64) -> f64 {
        let deep = self.deep_wave_number;
        (self.depth() - deep / (rate * rate + deep * deep)) / 2.0
    }

    /// `∫ cosh²(k s) ds / cosh²(k h)` over the depth.
    pub(super) fn wave_norm(&self, wave_number: f64) -> f64 {
        let relative_depth = wave_number * self.depth();
        (self.depth() / relative_depth.cosh().powi(2) + relative_depth.tanh() / wave_number) / 2.0
    }
}

/// `added mass + i damping / ω` of a [`Shape`] in water of unit density.
#[derive(Debug, Clone, Copy)]
pub(super) struct Impedances {
    pub(super) sway: Complex64,
    pub(super) heave: Complex64,
    pub(super) roll: Complex64,
    pub(super) coupling: Complex64,
}
