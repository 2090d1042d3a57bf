//! The library's side of the floater's closed formulas. Their forces are in tf, as the paper's are.

use super::common::TONNE_FORCE;
use crate::audit::{Failure, Inputs, Registry};
use crate::floater::dynamics::LinearSystem;
use crate::floater::{Body, Heading, Hull, Motion, Water, Windage};

const DEEP: f64 = 1000.0;

/// A flat hull with a draft of 2 m and a freeboard of 10 m.
fn flat_hull(length: f64, beam: f64) -> Result<Hull, Failure> {
    let water = Water::new(DEEP);
    Ok(Hull::new(Body::new([length, beam, 12.0], 2.0 * water.density * length * beam), water)?)
}

fn windage(x: &Inputs) -> Result<Windage, Failure> {
    Ok(Windage { air_density: x.number("rho")? * TONNE_FORCE, ..Windage::default() })
}

/// The stiffness (kgf/m or kgf·m/rad) of a box of draft `d` whose metacentric height in roll is
/// `GM`, where the relation has those symbols.
fn hydrostatic(x: &Inputs, motion: Motion) -> Result<f64, Failure> {
    let (length, beam, density) = (x.number("L")?, x.number("B")?, x.number("rho")?);
    let draft = x.number("d").unwrap_or(1.0);
    // Eq. 2.2's pitch has the centre of gravity at the centre of buoyancy.
    let above = x.number("GM").map_or(0.0, |height| beam * beam / (12.0 * draft) - height);
    let mut body = Body::new([length, beam, 2.0 * draft], density * length * beam * draft);
    body.centre_of_gravity = draft / 2.0 + above;
    let hull = Hull::new(body, Water { depth: DEEP, density })?;
    Ok(hull.hydrostatic_stiffness(motion) / crate::GRAVITY)
}

pub(super) fn register(registry: &mut Registry) {
    registry.bind("kiyomiya/drag_force", "src/floater/load.rs", |x| {
        let windage = Windage { drag: x.number("C_D")?, ..windage(x)? };
        let hull = flat_hull(x.number("S")? / 10.0, 100.0)?;
        Ok(windage.drag_force(&hull, Heading::Y, x.number("U")? + x.number("u")?) / TONNE_FORCE)
    });
    registry.bind("kiyomiya/friction_force", "src/floater/load.rs", |x| {
        let windage = Windage { friction: x.number("K_f")?, ..windage(x)? };
        let hull = flat_hull(x.number("S")?.sqrt(), x.number("S")?.sqrt())?;
        Ok(windage.friction_force(&hull, x.number("U")? + x.number("u")?) / TONNE_FORCE)
    });
    registry.bind("kiyomiya/natural_period", "src/floater/dynamics/system.rs", |x| {
        let system = LinearSystem::oscillator(x.number("M")?, 0.0, x.number("K")?)?;
        Ok(system.natural_frequencies()?[0].recip())
    });
    for motion in [Motion::Heave, Motion::Roll, Motion::Pitch] {
        let relation = format!("kiyomiya/{motion}_stiffness");
        registry.bind(&relation, "src/floater/body.rs", move |x| hydrostatic(x, motion));
    }
}
