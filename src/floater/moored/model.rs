//! The matrices of a floater, over just the motions that a load can reach.

use nalgebra::{DMatrix, Matrix6, Vector6};

use super::{Floater, Resonance};
use crate::DomainError;
use crate::error::{finite, within};
use crate::floater::dynamics::LinearSystem;
use crate::floater::mooring::MOST_SPRINGS;
use crate::floater::section::Radiation;
use crate::floater::{Hydrodynamics, Motion, Warning};

/// A coupling of this share of its limit, or more, leaves a mode with next to no mass.
const MASS_COUPLING_MARGIN: f64 = 0.95;

/// A coupling that is cut by less than this factor has changed by less than strip theory errs.
const NOTABLE_CUT: f64 = 1.1;

/// A floater's equations of motion under one kind of load.
#[derive(Debug, Clone)]
pub(crate) struct Model {
    /// The degrees of freedom of the systems. The other motions stay at zero.
    pub(crate) moving: Vec<Motion>,
    /// With each spring at its steepest slope.
    pub(crate) stiffest: LinearSystem,
    /// With each spring at its slope under the mean load.
    pub(crate) about_offset: LinearSystem,
    /// Under the mean load.
    pub(crate) offset: Vector6<f64>,
    pub(crate) resonances: [Option<Resonance>; 6],
    pub(crate) warnings: Vec<Warning>,
}

impl Model {
    /// `loaded` is not zero in each motion that the load acts on at some time.
    pub(crate) fn new(
        floater: &Floater,
        loaded: &Vector6<f64>,
        mean_load: &Vector6<f64>,
    ) -> Result<Self, DomainError> {
        within("the number of springs", floater.springs.len() as f64, 0.0, MOST_SPRINGS as f64)?;
        let moving = coupled_motions(floater, loaded);
        if moving.is_empty() {
            return Err(DomainError::degenerate(
                "the wind puts no load on the body: its drag and friction coefficients are 0",
            ));
        }
        floater.check_restraint(&moving)?;
        let offset = floater.equilibrium(mean_load, &moving)?;

        let (mut resonances, mut warnings) = ([None; 6], Vec::new());
        let mut totals = Hydrodynamics::default();
        for motion in Motion::ALL {
            let found = floater.resonance_about(&offset, motion);
            // A motion that stays still cannot spoil the run.
            let found = if moving.contains(&motion) { found? } else { found.unwrap_or(None) };
            resonances[motion.index()] = found;
            totals.motions[motion.index()] = found.map_or_else(Radiation::default, |found| {
                Radiation::new(found.inertia(), found.damping())
            });
        }
        for &motion in moving.iter().filter(|motion| floater.radiation[motion.index()].is_none()) {
            warnings.extend(floater.hull.stubbiness(motion).filter(|new| !warnings.contains(new)));
        }
        if let Some(sway) = resonances[Motion::Sway.index()]
            && moving.contains(&Motion::Sway)
        {
            let found = floater.coupling.map_or_else(|| floater.hull.coupling(sway.period), Ok)?;
            totals.coupling = limit_coupling(found, &totals, &mut warnings)?;
        }

        let system = |stiffness: Matrix6<f64>| {
            let [mass, damping, stiffness] = [totals.added_mass(), totals.damping(), stiffness]
                .map(|whole| {
                    DMatrix::from_fn(moving.len(), moving.len(), |i, j| {
                        whole[(moving[i].index(), moving[j].index())]
                    })
                });
            LinearSystem::new(mass, damping, stiffness)
        };
        let stiffest = system(floater.steepest_stiffness())?;
        let about_offset = system(floater.tangent_stiffness(&offset))?;
        Ok(Self { moving, stiffest, about_offset, offset, resonances, warnings })
    }

    /// The entries of `whole` for the moving motions.
    pub(crate) fn pick(&self, whole: &Vector6<f64>) -> Vec<f64> {
        self.moving.iter().map(|motion| whole[motion.index()]).collect()
    }
}

/// The loaded motions, and those that the springs or the water couple to them.
fn coupled_motions(floater: &Floater, loaded: &Vector6<f64>) -> Vec<Motion> {
    let stiffness = floater.steepest_stiffness();
    // The couplings of a symmetric pair of springs cancel, but only while they are linear.
    let nonlinear: Vec<Vector6<f64>> = (floater.springs.iter())
        .filter(|spring| spring.law().stiffness().is_none())
        .map(|spring| spring.influence(&floater.hull))
        .collect();
    let by_water = (Motion::Sway.index(), Motion::Roll.index());
    let coupled = |i: usize, j: usize| {
        (i.min(j), i.max(j)) == by_water
            || stiffness[(i, j)].abs() > 1e-12 * (stiffness[(i, i)] * stiffness[(j, j)]).sqrt()
            || nonlinear.iter().any(|influence| influence[i] * influence[j] != 0.0)
    };
    let mut moves: [bool; 6] = std::array::from_fn(|i| loaded[i] != 0.0);
    for _ in Motion::ALL {
        moves = std::array::from_fn(|i| moves[i] || (0..6).any(|j| moves[j] && coupled(i, j)));
    }
    Motion::ALL.into_iter().filter(|motion| moves[motion.index()]).collect()
}

/// The coupling, cut back if need be so that mass and damping stay positive in every mode.
fn limit_coupling(
    found: Radiation,
    totals: &Hydrodynamics,
    warnings: &mut Vec<Warning>,
) -> Result<Radiation, DomainError> {
    let [sway, roll] = [Motion::Sway, Motion::Roll].map(|motion| totals.motions[motion.index()]);
    let mut limit = |part, value: f64, threshold: f64| {
        if finite("the sway-roll coupling", value)?.abs() > NOTABLE_CUT * threshold {
            warnings.push(Warning::CouplingLimited { part, found: value.abs(), threshold });
        }
        Ok::<_, DomainError>(value.clamp(-threshold, threshold))
    };
    let most_mass = MASS_COUPLING_MARGIN * (sway.added_mass * roll.added_mass).sqrt();
    Ok(Radiation::new(
        limit("added mass", found.added_mass, most_mass)?,
        limit("damping", found.damping, (sway.damping * roll.damping).sqrt())?,
    ))
}
