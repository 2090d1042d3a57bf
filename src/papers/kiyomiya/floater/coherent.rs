//! Independent segments against a wind with Cramer's coherence along the body.

use super::common::{TONNE_FORCE, append, mean, run_under_same_wind, sampled};
use super::readings::case_as_read;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::floater::Motion;
use crate::floater::response::Simulation;
use crate::input::case::Case;
use crate::papers::ensemble::Columns;
use crate::wind::synthesis::Coherence;

const SWAY: usize = Motion::Sway as usize;
const YAW: usize = Motion::Yaw as usize;

/// Segments enough to stand for a continuous line, where they cost no time steps.
const CONTINUOUS: usize = 1000;

const COUNTS: [usize; 12] = [1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100];

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("kiyomiya/coherent", file!(), coherent);
}

fn divided(case: &Case, segments: usize, coherence: Coherence) -> Result<Simulation, Failure> {
    let mut case = case.clone();
    case.wind.means = vec![*case.wind.means.first().ok_or("the case has no speed")?; segments];
    case.wind.gusts.as_mut().ok_or("the case has no gusts")?.coherence = coherence;
    Ok(case.simulation()?.recording_only(&[0]))
}

/// Standard deviations of the side force, the yawing moment and the sway, over frequency.
fn deviations(simulation: &Simulation) -> Result<[(&'static str, f64); 3], Failure> {
    let found = simulation.stationary()?.ok_or("the case is not linear")?;
    let [force, moment] = [SWAY, YAW].map(|load| found.loads[load] / TONNE_FORCE);
    Ok([("force_sd", force), ("moment_sd", moment), ("sway_sd", found.motions[SWAY])])
}

/// The table `independent` has the deviations against the number of segments, and the numbers of the
/// same names are those of the coherent wind. `coherent_...` and `chosen_...` are means over runs in
/// time, on `points` coherent segments and on `chosen` independent ones. If `finer` is given,
/// `finer_...` are those on that many independent ones.
fn coherent(inputs: &Inputs) -> Result<Output, Failure> {
    let case = case_as_read(inputs, "case")?;
    let speed = *case.wind.means.first().ok_or("the case has no speed")?;
    let cramer = Coherence::Lateral { decay: inputs.number("decay")?, speed };
    let mut independent = Columns::new();
    for count in COUNTS {
        append(&mut independent, [("segments", count as f64)]);
        append(&mut independent, deviations(&divided(&case, count, Coherence::Independent)?)?);
    }
    let mut spectral = Output::new().table("independent", independent);
    for (name, value) in deviations(&divided(&case, CONTINUOUS, cramer)?)? {
        spectral = spectral.number(name, value);
    }
    let mut divisions =
        vec![("coherent", "points", cramer), ("chosen", "chosen", Coherence::Independent)];
    divisions.extend(inputs.has("finer").then_some(("finer", "finer", Coherence::Independent)));
    let (seed, seeds) = (inputs.seed(case.seed), inputs.count("seeds")?);
    let mut ensembles = Vec::new();
    for (name, count, coherence) in divisions {
        let simulation = divided(&case, inputs.count(count)?, coherence)?;
        let [runs] = run_under_same_wind([&simulation], seed, seeds)?;
        ensembles.push((name, runs));
    }
    sampled(seeds, |batch| {
        Ok(ensembles.iter().fold(spectral.clone(), |output, (name, runs)| {
            let runs = &runs[batch.clone()];
            let force_sd = mean(runs, |run| run.loads[SWAY].std_dev) / TONNE_FORCE;
            output
                .number(format!("{name}_force_sd"), force_sd)
                .number(
                    format!("{name}_force"),
                    mean(runs, |run| run.loads[SWAY].max) / TONNE_FORCE,
                )
                .number(format!("{name}_sway"), mean(runs, |run| run.motions[SWAY].max))
                .number(format!("{name}_end"), mean(runs, |run| run.deflections[0].peak()))
        }))
    })
}
