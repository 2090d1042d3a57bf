//! A case file under another reading of what chapter 7 leaves open.

use super::common::case;
use crate::audit::{Failure, Inputs};
use crate::floater::mooring::Spring;
use crate::floater::{Hull, Motion};
use crate::input::case::Case;
use crate::wind::synthesis::Bands;

/// The case in the file `name`, changed by each of these inputs that is given:
///
/// | input | sets |
/// |-|-|
/// | `density` | the water's density (kg/m³) |
/// | `centre` | the centre of gravity, above the keel (m) |
/// | `level` | the level of the drag and the springs, as a share of the freeboard |
/// | `coupled_at_roll` | if 1, the coupling of sway and roll is that of the roll period, not the sway period |
/// | `ramp`, `discard` | the load's time constant, and the time that the statistics leave out (s) |
/// | `place` | where each cosine lies in its band, from 0 to 1 |
/// | `height` | the height of the spectrum (m) |
/// | `taper` | the fall in speed from the first segment to the last (m/s), if the wind tapers |
pub(super) fn case_as_read(inputs: &Inputs, name: &str) -> Result<Case, Failure> {
    let given = |name| inputs.number(name).ok();
    let mut case = case(inputs, name)?;
    let (mut body, mut water) = (*case.floater.hull.body(), *case.floater.hull.water());
    water.density = given("density").unwrap_or(water.density);
    body.centre_of_gravity = given("centre").unwrap_or(body.centre_of_gravity);
    case.floater.hull = Hull::new(body, water)?;
    case.timing.ramp = given("ramp").or(case.timing.ramp);
    case.timing.discard = given("discard").unwrap_or(case.timing.discard);
    if let Some(level) = given("level") {
        set_level(&mut case, level)?;
    }
    if given("coupled_at_roll") == Some(1.0) {
        let roll = case.floater.resonance(Motion::Roll)?.ok_or("nothing restores the roll")?;
        case.floater.coupling = Some(case.floater.hull.hydrodynamics(roll.period)?.coupling);
    }
    if let Some(place) = given("place") {
        place_cosines(&mut case, place)?;
    }
    if let Some(height) = given("height") {
        set_height(&mut case, height)?;
    }
    if let Some(drop) = given("taper") {
        set_taper(&mut case.wind.means, drop);
    }
    Ok(case)
}

pub(super) fn set_level(case: &mut Case, level: f64) -> Result<(), Failure> {
    let floater = &mut case.floater;
    floater.windage.drag_level = level;
    for spring in &mut floater.springs {
        let ([x, y, _], z) = (spring.position(), level * floater.hull.freeboard());
        *spring = Spring::new([x, y, z], spring.direction(), spring.law().clone())?;
    }
    Ok(())
}

/// Takes the case's frequencies as the lower edges of their bands, and moves them up by `place` of a band.
pub(super) fn place_cosines(case: &mut Case, place: f64) -> Result<(), Failure> {
    let bands = case.wind.gusts.as_mut().and_then(|gusts| gusts.bands.as_mut());
    let bands = bands.ok_or("the case lists no frequencies")?;
    let (first, count) = (bands.frequencies().next().unwrap_or(0.0), bands.frequencies().len());
    *bands = Bands::new([first, first + bands.width() * count as f64], count, place)?;
    Ok(())
}

pub(super) fn set_height(case: &mut Case, height: f64) -> Result<(), Failure> {
    let wind = &mut case.wind;
    let (Some(gusts), Some(model), Some(site)) = (&mut wind.gusts, wind.model, &mut wind.site)
    else {
        return Err("the case has no gusts".into());
    };
    site.height = height;
    gusts.spectrum = model.at(site)?.into();
    Ok(())
}

/// Keeps the speed at the middle of the body.
pub(super) fn set_taper(means: &mut [f64], drop: f64) {
    let &mut [first, .., last] = means else { return };
    if first != last {
        let gaps = (means.len() - 1) as f64;
        for (segment, mean) in means.iter_mut().enumerate() {
            *mean = first.midpoint(last) + drop * (0.5 - segment as f64 / gaps);
        }
    }
}
