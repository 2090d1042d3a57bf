//! Single cases looked at closely: a history, the variance by other routes, and the deck's friction.

use super::common::{Run, case, mean, run_under_same_wind, sampled};
use super::readings::place_cosines;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::floater::Motion;
use crate::floater::dynamics::Scheme;
use crate::input::case::Case;
use crate::signal::Welch;

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("kiyomiya/history", file!(), history);
    registry.experiment("kiyomiya/variance", file!(), variance);
    registry.experiment("kiyomiya/lines", file!(), lines);
    registry.experiment("kiyomiya/friction", file!(), friction);
}

/// The driven motion in the first run, with and without a wind that ends at `stop`, and its spectrum.
fn history(inputs: &Inputs) -> Result<Output, Failure> {
    const THINNING: usize = 5;
    const HIGHEST_FREQUENCY: f64 = 0.3;
    let mut case = case(inputs, "case")?;
    let seed = inputs.seed(case.seed);
    let (simulation, step) = (case.simulation()?, case.timing.step);
    let motion = case.wind.heading.motion().index();
    let whole = simulation.run(seed, 0)?.motions[motion].clone();
    case.timing.stop = Some(inputs.number("stop")?);
    let stopped = case.simulation()?.run(seed, 0)?;
    let times: Vec<f64> = (0..whole.len()).map(|sample| sample as f64 * step).collect();
    let series = [("time", &times), ("moved", &whole), ("stopped", &stopped.motions[motion])];
    let series = series.map(|(name, all)| (name, all.iter().copied().step_by(THINNING).collect()));

    let estimate = Welch::new(whole.len() / 2).spectrum(&whole, step.recip())?;
    let shown = 1..estimate.frequency.partition_point(|&frequency| frequency <= HIGHEST_FREQUENCY);
    let frequencies = estimate.frequency[shown.clone()].to_vec();
    let smooth = frequencies.iter().map(|&f| simulation.densities(f).map(|all| all[motion]));
    let smooth = smooth.collect::<Option<_>>().ok_or("the case is not linear")?;
    let density = estimate.density[shown].to_vec();
    let spectrum = [("frequency", frequencies), ("density", density), ("continuous", smooth)];
    Ok(Output::new().table("series", series).table("spectrum", spectrum))
}

/// The case with every harmonic of a long run in its wind: sway and roll by Wilson's method, by
/// Newmark's and over frequency, and their steady offsets.
fn variance(inputs: &Inputs) -> Result<Output, Failure> {
    let mut case = case(inputs, "case")?;
    case.wind.gusts.as_mut().ok_or("the case has no gusts")?.bands = None;
    (case.timing.duration, case.timing.ramp) = (inputs.number("duration")?, None);
    let wilson = case.simulation()?.recording_only(&[]);
    case.timing.scheme = Scheme::Newmark;
    let newmark = case.simulation()?.recording_only(&[]);
    let (seed, seeds) = (inputs.seed(case.seed), inputs.count("seeds")?);
    let runs = run_under_same_wind([&wilson, &newmark], seed, seeds)?;
    let spectral = wilson.stationary()?.ok_or("the case is not linear")?;
    sampled(seeds, |batch| {
        let mut output = Output::new();
        for motion in [Motion::Sway, Motion::Roll] {
            let index = motion.index();
            let deviation =
                |runs: &[Run]| mean(&runs[batch.clone()], |run| run.motions[index].std_dev);
            output = output
                .number(format!("{motion}_wilson"), deviation(&runs[0]))
                .number(format!("{motion}_newmark"), deviation(&runs[1]))
                .number(format!("{motion}_spectral"), spectral.motions[index])
                .number(format!("{motion}_offset"), wilson.mean_offset()[index]);
        }
        Ok(output)
    })
}

/// The stationary deviation of the driven motion under the case's cosines, under the same half a
/// band higher, and under the continuous spectrum that they stand for.
fn lines(inputs: &Inputs) -> Result<Output, Failure> {
    let case = case(inputs, "case")?;
    let (simulation, motion) = (case.simulation()?, case.wind.heading.motion().index());
    let summed = |case: &Case| {
        let bands = case.wind.gusts.as_ref()?.bands?;
        let densities = bands.frequencies().map(|f| Some(simulation.densities(f)?[motion]));
        Some((densities.sum::<Option<f64>>()? * bands.width()).sqrt())
    };
    let mut shifted = case.clone();
    place_cosines(&mut shifted, 0.5)?;
    let unsuitable = "the case must be linear and list its frequencies";
    Ok(Output::new()
        .number("edge", summed(&case).ok_or(unsuitable)?)
        .number("middle", summed(&shifted).ok_or(unsuitable)?)
        .number("continuous", simulation.stationary()?.ok_or(unsuitable)?.motions[motion]))
}

/// The driven motion's mean peak with the deck's friction (`rough`) and without it (`smooth`), under
/// the same winds, and the `share` of it that the friction makes.
fn friction(inputs: &Inputs) -> Result<Output, Failure> {
    let mut case = case(inputs, "case")?;
    let rough = case.simulation()?.recording_only(&[]);
    case.floater.windage.friction = 0.0;
    let smooth = case.simulation()?.recording_only(&[]);
    let (seed, seeds) = (inputs.seed(case.seed), inputs.count("seeds")?);
    let runs = run_under_same_wind([&rough, &smooth], seed, seeds)?;
    let motion = case.wind.heading.motion().index();
    sampled(seeds, |batch| {
        let peak = |runs: &[Run]| mean(&runs[batch.clone()], |run| run.motions[motion].max);
        let (rough, smooth) = (peak(&runs[0]), peak(&runs[1]));
        let peaks = Output::new().number("rough", rough).number("smooth", smooth);
        Ok(peaks.number("share", 1.0 - smooth / rough))
    })
}
