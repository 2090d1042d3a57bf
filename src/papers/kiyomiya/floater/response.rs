//! Single cases looked at closely: a history, the variance by other routes, and the deck's friction.

use super::cases::{half_a_band_up, run_under_same_wind};
use super::common::{case, mean};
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

/// The driven motion in the first run, with and without a load that ends at `stop`, and its spectrum.
fn history(inputs: &Inputs) -> Result<Output, Failure> {
    const THINNING: usize = 5;
    const HIGHEST_FREQUENCY: f64 = 0.3;
    let case = case(inputs, "case")?;
    let (simulation, step) = (case.simulation()?, case.timing.step);
    let motion = case.wind.heading.motion().index();
    let whole = simulation.run(case.seed, 0)?.motions[motion].clone();
    let stopped = simulation.clone().unloaded_from(inputs.number("stop")?).run(case.seed, 0)?;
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
    let runs = run_under_same_wind(&[&wilson, &newmark], case.seed, inputs.count("seeds")?)?;
    let spectral = wilson.stationary()?.ok_or("the case is not linear")?;
    let mut output = Output::new();
    for motion in [Motion::Sway, Motion::Roll] {
        let index = motion.index();
        output = output
            .number(format!("{motion}_wilson"), mean(&runs[0], |run| run.motions[index].std_dev))
            .number(format!("{motion}_newmark"), mean(&runs[1], |run| run.motions[index].std_dev))
            .number(format!("{motion}_spectral"), spectral.motions[index])
            .number(format!("{motion}_offset"), wilson.mean_offset()[index]);
    }
    Ok(output)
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
    let unsuitable = "the case must be linear and list its frequencies";
    Ok(Output::new()
        .number("edge", summed(&case).ok_or(unsuitable)?)
        .number("middle", summed(&half_a_band_up(case.clone())?).ok_or(unsuitable)?)
        .number("continuous", simulation.stationary()?.ok_or(unsuitable)?.motions[motion]))
}

/// The share of the driven motion's peak that goes when the deck has no friction, wind for wind.
fn friction(inputs: &Inputs) -> Result<Output, Failure> {
    let mut case = case(inputs, "case")?;
    let rough = case.simulation()?.recording_only(&[]);
    case.floater.windage.friction = 0.0;
    let smooth = case.simulation()?.recording_only(&[]);
    let runs = run_under_same_wind(&[&rough, &smooth], case.seed, inputs.count("seeds")?)?;
    let motion = case.wind.heading.motion().index();
    let [rough, smooth] = [0, 1].map(|deck| mean(&runs[deck], |run| run.motions[motion].max));
    Ok(Output::new().number("share", 1.0 - smooth / rough))
}
