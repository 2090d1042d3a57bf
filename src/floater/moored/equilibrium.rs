//! Where a steady load brings the body to rest, and whether anything holds it there.

use nalgebra::{Matrix6, Vector6};

use super::Floater;
use crate::DomainError;
use crate::floater::Motion;
use crate::floater::mooring::Memory;

const MOST_ROUNDS: usize = 500;

/// The share of the load that may be left unbalanced.
const TOLERANCE: f64 = 1e-11;

/// A body that has gone this far (m or rad) without meeting resistance is adrift.
const ADRIFT: f64 = 1e6;

/// `matrix` with the motions that are not `moving` cut loose, and made harmless to invert.
fn restricted(matrix: Matrix6<f64>, moving: &[Motion]) -> Matrix6<f64> {
    let moves = |index: usize| moving.contains(&Motion::ALL[index]);
    matrix.map_with_location(
        |i, j, entry| if moves(i) && moves(j) { entry } else { f64::from(i == j) },
    )
}

/// The motions that have a fair part in `shape`, each weighed by its `stiffness`.
fn motion_names(shape: &Vector6<f64>, stiffness: &Matrix6<f64>) -> String {
    let parts = shape.zip_map(&stiffness.diagonal(), |part, own| part.abs() * own.sqrt());
    let dominant =
        Motion::ALL.into_iter().filter(|motion| parts[motion.index()] > 0.3 * parts.max());
    dominant.map(Motion::name).collect::<Vec<_>>().join(" with ")
}

fn unrestrained(motions: &str) -> DomainError {
    DomainError::degenerate(format!(
        "the wind drives {motions}, but the stiffness against it is 0 and must be positive: the \
         body would drift away; add a spring that resists it"
    ))
}

impl Floater {
    /// Refuses springs that leave some mix of the `moving` motions free.
    pub(super) fn check_restraint(&self, moving: &[Motion]) -> Result<(), DomainError> {
        let stiffness = restricted(self.steepest_stiffness(), moving);
        let scales = stiffness.diagonal().map(f64::sqrt);
        if let Some(free) = moving.iter().find(|motion| scales[motion.index()] == 0.0) {
            return Err(unrestrained(free.name()));
        }
        // With a unit diagonal the eigenvalues have no unit, so metres and radians can be compared.
        let modes = stiffness.component_div(&(scales * scales.transpose())).symmetric_eigen();
        let (softest, value) = modes.eigenvalues.argmin();
        if value > 1e-10 {
            return Ok(());
        }
        let shape = modes.eigenvectors.column(softest).component_div(&scales);
        Err(unrestrained(&motion_names(&shape, &stiffness)))
    }

    /// The offset at which the springs, on their loading curves, and the water balance `load`.
    ///
    /// Newton's method, with each step taken as far as the load still does work along it, so that
    /// it crosses gaps and plateaus.
    pub(super) fn equilibrium(
        &self,
        load: &Vector6<f64>,
        moving: &[Motion],
    ) -> Result<Vector6<f64>, DomainError> {
        let steepest = restricted(self.steepest_stiffness(), moving);
        let size = |force: &Vector6<f64>| {
            force.zip_map(&steepest.diagonal(), |part, own| part / own.sqrt()).norm()
        };
        let unbalanced = |offset: &Vector6<f64>| {
            let force = load - self.restoring_force(offset);
            force.map_with_location(|i, _, part| part * f64::from(moving.contains(&Motion::ALL[i])))
        };
        let mut offset = Vector6::zeros();
        for _ in 0..MOST_ROUNDS {
            let force = unbalanced(&offset);
            if size(&force) <= TOLERANCE * size(load) {
                return Ok(offset);
            }
            // A trace of the steepest stiffness keeps the slope invertible in a gap or on a plateau.
            let slope = restricted(self.tangent_stiffness(&offset), moving) + steepest * 1e-8;
            let Some(step) = slope.cholesky().map(|factor| factor.solve(&force)) else { break };
            let does_work = |share: f64| unbalanced(&(offset + step * share)).dot(&step) > 0.0;
            let (mut near, mut far) = (0.0, 1.0);
            while does_work(far) {
                if (offset + step * far).amax() > ADRIFT {
                    return Err(adrift(&motion_names(&step, &steepest), load));
                }
                (near, far) = (far, 2.0 * far);
            }
            for _ in 0..80 {
                let middle = (near + far) / 2.0;
                *(if does_work(middle) { &mut near } else { &mut far }) = middle;
            }
            offset += step * far;
            if offset.amax() > ADRIFT {
                return Err(adrift(&motion_names(&offset, &steepest), load));
            }
        }
        Err(DomainError::NotConverged {
            method: "the search for the mean offset",
            error: size(&unbalanced(&offset)) / size(load),
            tolerance: TOLERANCE,
            cause: "the springs may be unable to hold the mean wind".to_owned(),
        })
    }

    fn restoring_force(&self, offset: &Vector6<f64>) -> Vector6<f64> {
        let water =
            Vector6::from(Motion::ALL.map(|motion| self.hull.hydrostatic_stiffness(motion)));
        self.springs.iter().fold(water.component_mul(offset), |sum, spring| {
            let influence = spring.influence(&self.hull);
            sum + influence * spring.law().force(influence.dot(offset), Memory::default())
        })
    }
}

fn adrift(motions: &str, load: &Vector6<f64>) -> DomainError {
    DomainError::degenerate(format!(
        "the springs cannot hold the mean wind load of {:.3e} N in {motions} at any offset: a \
         one-sided spring faces the wrong way, or a curve levels off below the load",
        load.xyz().norm()
    ))
}
