//! Added mass and damping from the section solver, in the form of table 7.3.

use std::f64::consts::TAU;

use super::common::{append, case};
use crate::GRAVITY;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::floater::section::{Method, Radiation};
use crate::floater::{Hull, Motion};
use crate::papers::ensemble::Columns;

/// The order of table 7.3's rows.
const BODIES: [&str; 3] = ["large", "medium", "small"];
const MOTIONS: [Motion; 6] =
    [Motion::Sway, Motion::Surge, Motion::Roll, Motion::Pitch, Motion::Heave, Motion::Yaw];

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("kiyomiya/strips", file!(), strips);
    registry.experiment("kiyomiya/section", file!(), section);
}

/// Added mass over the body's own inertia `I`, and damping as `N ω d / (g I)`. For a translation
/// that is the section's `N ω / (ρ g B)`.
pub(super) fn normalised(hull: &Hull, motion: Motion, found: Radiation, period: f64) -> [f64; 2] {
    let own = hull.body().inertia(motion);
    [found.added_mass / own, found.damping * TAU / period * hull.draft() / (GRAVITY * own)]
}

/// Each entry at its period `<body>_<motion>`, and each body's sway and yaw against period.
fn strips(inputs: &Inputs) -> Result<Output, Failure> {
    let (mut entries, mut curves) = (Columns::new(), Columns::new());
    let periods: Vec<f64> = (6..=40).map(f64::from).collect();
    for body in BODIES {
        let floater = case(inputs, body)?.floater;
        let at = |motion, period| {
            let found = floater.hull.radiation(motion, period)?;
            Ok::<_, Failure>(normalised(&floater.hull, motion, found, period))
        };
        for motion in MOTIONS {
            let [added, damping] = at(motion, inputs.number(&format!("{body}_{motion}"))?)?;
            append(&mut entries, [("added", added), ("damped", damping)]);
        }
        for motion in [Motion::Sway, Motion::Yaw] {
            let names = ["added", "damped"].map(|part| format!("{body}_{motion}_{part}"));
            for &period in &periods {
                append(&mut curves, names.clone().into_iter().zip(at(motion, period)?));
            }
        }
    }
    curves.insert("T".to_owned(), periods);
    Ok(Output::new().table("entries", entries).table("curves", curves))
}

/// A body's cross-section at one period by both solvers, and its sums along the body.
fn section(inputs: &Inputs) -> Result<Output, Failure> {
    let (hull, period) = (case(inputs, "case")?.floater.hull, inputs.number("period")?);
    let section = hull.section(hull.body().beam);
    let plain = Method::Eigenfunctions { terms: inputs.count("terms")? };
    let mut output = Output::new();
    let mut both = Columns::new();
    for (name, method) in [("galerkin", Method::default()), ("plain", plain)] {
        let found = section.coefficients_by(period, method)?;
        let pairs = [found.sway, found.heave, found.roll, found.coupling];
        both.insert(
            name.to_owned(),
            pairs.iter().flat_map(|p| [p.added_mass, p.damping]).collect(),
        );
    }
    let (strip, whole) = (section.coefficients(period)?, hull.hydrodynamics(period)?);
    for (name, pair) in [
        ("S", strip.sway),
        ("H", strip.heave),
        ("sway", whole.motions[Motion::Sway.index()]),
        ("pitch", whole.motions[Motion::Pitch.index()]),
        ("yaw", whole.motions[Motion::Yaw.index()]),
    ] {
        output = output.number(format!("M_{name}"), pair.added_mass);
        output = output.number(format!("N_{name}"), pair.damping);
    }
    Ok(output.table("both", both))
}
