//! The springs as the stepping loop sees them.

use crate::floater::dynamics::NonlinearForce;
use crate::floater::mooring::{Law, Memory};

/// A spring, reduced to the motions that move.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct ReducedSpring {
    /// The deflection for a unit of each moving motion.
    pub(super) influence: Vec<f64>,
    pub(super) law: Law,
}

impl ReducedSpring {
    fn deflection(&self, displacement: &[f64]) -> f64 {
        self.influence.iter().zip(displacement).map(|(share, moved)| share * moved).sum()
    }

    /// The deflections under `motions`, which are laid end to end.
    pub(super) fn deflections(&self, motions: &[f64], deflections: &mut [f64]) {
        deflections.fill(0.0);
        for (share, motion) in self.influence.iter().zip(motions.chunks_exact(deflections.len())) {
            if *share != 0.0 {
                deflections.iter_mut().zip(motion).for_each(|(sum, moved)| *sum += share * moved);
            }
        }
    }
}

/// The springs that are not linear, each with its place on its curves.
pub(super) struct NonlinearSprings<'a>(Vec<(&'a ReducedSpring, Memory)>);

impl<'a> NonlinearSprings<'a> {
    /// `None` if every spring that moves is linear.
    pub(super) fn among(springs: &'a [ReducedSpring]) -> Option<Self> {
        let moves = |spring: &&ReducedSpring| spring.influence.iter().any(|&share| share != 0.0);
        let curved = springs.iter().filter(moves).filter(|spring| spring.law.stiffness().is_none());
        let springs: Vec<_> = curved.map(|spring| (spring, Memory::default())).collect();
        (!springs.is_empty()).then_some(Self(springs))
    }
}

impl NonlinearForce for NonlinearSprings<'_> {
    fn add_force(&self, displacement: &[f64], force: &mut [f64]) {
        for (spring, memory) in &self.0 {
            let deflection = spring.deflection(displacement);
            let excess = spring.law.steepest() * deflection - spring.law.force(deflection, *memory);
            force.iter_mut().zip(&spring.influence).for_each(|(sum, share)| *sum += share * excess);
        }
    }

    fn accept(&mut self, displacement: &[f64]) {
        for (spring, memory) in &mut self.0 {
            spring.law.advance(spring.deflection(displacement), memory);
        }
    }
}
