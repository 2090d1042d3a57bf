//! A case file: a box, its springs and a wind, in YAML.

mod error;
mod spec;
mod springs;
mod wind;

use std::path::Path;

use error::at;
use spec::{BodySpec, CaseSpec, Method, RadiationSpec, RunSpec, WaterSpec};
pub(crate) use wind::CaseWind;

use super::error::{InputError, open, read_up_to};
use super::yaml::{self, Place};
use crate::DomainError;
use crate::error::{non_negative, positive};
use crate::floater::dynamics::{LoadAhead, Scheme};
use crate::floater::response::{Simulation, Timing, Wind};
use crate::floater::section::Radiation;
use crate::floater::{Body, Floater, Hull, Motion, Water};

const FORMAT: u32 = 1;
/// More of a file than this is never a case (bytes).
const MAX_BYTES: usize = 4 << 20;
const DURATION: f64 = 3600.0;
const STEP: f64 = 0.1;
const THETA: f64 = 1.4;
const SEEDS: usize = 100;
/// The least draft, as a share of the body's size. A thinner one comes from a wrong unit.
const THINNEST: f64 = 5e-5;

/// A case file of `seawind simulate`: a box, its springs, a wind and the runs, in m, kg, N, s and rad.
///
/// ```
/// use seawind::{floater::Motion, input::Case};
///
/// let case = Case::read("examples/pontoon.yaml")?;
/// let ensemble = case.simulation()?.ensemble(case.seed(), case.runs(), || ())?;
/// assert_eq!(ensemble.runs.len(), 200);
/// println!("mean sway: {} m", ensemble.spread.motions[Motion::Sway.index()].mean.mean);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Case {
    pub(crate) title: String,
    pub(crate) floater: Floater,
    /// One for each of the floater's springs.
    pub(crate) spring_names: Vec<String>,
    pub(crate) wind: CaseWind,
    pub(crate) timing: Timing,
    /// The number of runs, and the seed that they all come from.
    pub(crate) seeds: usize,
    pub(crate) seed: u64,
    root: Place,
}

impl Case {
    /// Reads the case file at `path`.
    ///
    /// # Errors
    /// [`InputError`], with line and remedy, if the file is unreadable, has an unknown key or a
    /// number out of its range, or describes a body that does not float upright.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let file = &path.as_ref().display().to_string();
        Self::parse(file, &read_up_to(file, &mut open(path.as_ref())?, MAX_BYTES)?)
    }

    /// The seed that all the runs come from: the file's `run.seed`, or 1.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The number of runs: the file's `run.seeds`, or 100. The command runs only once if the
    /// simulation [is deterministic](Simulation::is_deterministic).
    pub fn runs(&self) -> usize {
        self.seeds
    }

    /// The name of each spring, in the order of the simulation's deflections (m) and forces (N).
    pub fn spring_names(&self) -> &[String] {
        &self.spring_names
    }

    pub(crate) fn parse(file: &str, bytes: &[u8]) -> Result<Self, InputError> {
        let (spec, root): (CaseSpec, _) = yaml::parse(file, bytes)?;
        if spec.format != FORMAT {
            let problem = format!("is in format {}, but this seawind reads {FORMAT}", spec.format);
            return Err(root.key("format").error(problem, "write `format: 1`, or update seawind"));
        }
        let hull = hull(&spec.body, &spec.water, &root)?;
        let (spring_names, springs) = springs::read(&spec.springs, &root.key("springs"))?;
        let mut floater = Floater::new(hull, springs);
        let (windage, given) = (&mut floater.windage, &spec.windage);
        windage.air_density = given.air_density.unwrap_or(windage.air_density);
        windage.drag = given.drag.unwrap_or(windage.drag);
        windage.drag_level = given.drag_level.unwrap_or(windage.drag_level);
        windage.friction = given.friction.unwrap_or(windage.friction);
        windage.vertical_drag = given.vertical_drag.unwrap_or(windage.vertical_drag);
        windage.check().map_err(at(&root.key("windage")))?;
        let radiation = |given: RadiationSpec| Radiation::new(given.added_mass, given.damping);
        floater.radiation = spec.hydrodynamics.in_order().map(|given| given.map(radiation));
        floater.coupling = spec.coupling.map(radiation);
        floater.damping_ratios = spec.damping_ratio.in_order().map(Option::unwrap_or_default);
        for motion in Motion::ALL {
            let place = |section| root.key(section).key(motion.name());
            non_negative("a damping ratio", floater.damping_ratios[motion.index()])
                .map_err(at(&place("damping_ratio")))?;
            if floater.radiation[motion.index()].is_some() {
                floater.resonance(motion).map_err(at(&place("hydrodynamics")))?;
            }
        }
        Ok(Self {
            title: spec.title.unwrap_or_else(|| file.to_owned()),
            wind: CaseWind::read(&spec.wind, floater.hull.freeboard(), &root.key("wind"))?,
            timing: timing(&spec.run, &root.key("run"))?,
            seeds: spec.run.seeds.unwrap_or(SEEDS),
            seed: spec.run.seed.unwrap_or(1),
            floater,
            spring_names,
            root,
        })
    }

    /// The case under its own wind, ready to run.
    ///
    /// # Errors
    /// [`InputError`] if the wind has no `speed`, or [`Simulation::new`] refuses the case.
    pub fn simulation(&self) -> Result<Simulation, InputError> {
        if self.wind.means.is_empty() {
            let remedy = "add `speed` in m/s, or give a measured wind with --record";
            return Err(self.root.key("wind").error("the wind has no `speed`", remedy));
        }
        let CaseWind { heading, means, gusts, .. } = self.wind.clone();
        self.simulation_under(&Wind::segments(heading, means, gusts))
    }

    pub(crate) fn simulation_under(&self, wind: &Wind) -> Result<Simulation, InputError> {
        Simulation::new(&self.floater, wind, self.timing).map_err(|error| self.error(&error))
    }

    /// An error of the case as a whole, with no line.
    pub(crate) fn error(&self, error: &DomainError) -> InputError {
        let remedy = "change the case as that says; it is in m, kg, N and s";
        InputError::new(self.root.file(), None, error.to_string(), remedy)
    }
}

fn hull(spec: &BodySpec, water: &WaterSpec, root: &Place) -> Result<Hull, InputError> {
    let place = root.key("body");
    let mut afloat = Water::new(water.depth);
    afloat.density = water.density.unwrap_or(afloat.density);
    positive("the depth (m)", afloat.depth).map_err(at(&root.key("water").key("depth")))?;
    positive("the density (kg/m³)", afloat.density)
        .map_err(at(&root.key("water").key("density")))?;
    let mass = match (spec.mass, spec.draft) {
        (Some(mass), None) => mass,
        (None, Some(draft)) => {
            let draft = positive("draft (m)", draft).map_err(at(&place.key("draft")))?;
            afloat.density * spec.length * spec.beam * draft
        }
        _ => {
            let problem = "the body needs one of `mass` and `draft`, as each fixes the other";
            return Err(place.error(problem, "give `mass` in kg or `draft` in m, not both"));
        }
    };
    let mut body = Body::new([spec.length, spec.beam, spec.height], mass);
    body.centre_of_gravity = spec.centre_of_gravity.unwrap_or(body.centre_of_gravity);
    body.radii_of_gyration = spec.radii_of_gyration.unwrap_or(body.radii_of_gyration);
    let hull = Hull::new(body, afloat).map_err(at(&place))?;
    let least = THINNEST * spec.length.max(spec.beam);
    if hull.draft() < least {
        let problem =
            format!("the draft is {:.1e} m, under the least of {least:.1e} m", hull.draft());
        return Err(place.error(problem, "give `mass` in kg, not in tonnes"));
    }
    Ok(hull)
}

fn timing(spec: &RunSpec, place: &Place) -> Result<Timing, InputError> {
    let mut timing = Timing::new(spec.duration.unwrap_or(DURATION), spec.step.unwrap_or(STEP));
    (timing.ramp, timing.stop, timing.discard) = (spec.ramp, spec.stop, spec.discard);
    let wilson = |load| Scheme::Wilson { theta: spec.theta.unwrap_or(THETA), load };
    timing.scheme = match spec.method {
        Method::Wilson => wilson(LoadAhead::LookedUp),
        Method::WilsonExtrapolated => wilson(LoadAhead::Extrapolated),
        Method::Newmark if spec.theta.is_none() => Scheme::Newmark,
        Method::Newmark => {
            return Err(place.key("theta").error("Newmark's method has no theta", "remove it"));
        }
    };
    timing.scheme.check().map_err(at(&place.key("theta")))?;
    timing.samples().map_err(at(place))?;
    Ok(timing)
}
