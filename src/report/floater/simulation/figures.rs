//! The figures of a simulation: the driven motion, its spectrum, and the most loaded spring.

use super::outcome::Outcome;
use crate::floater::Motion;
use crate::floater::response::{Channels, Summary};
use crate::report::format::figure::{Axis, Chart, Mark, Series};

/// A history is drawn through the least and the greatest sample of each of this many stretches.
const STRETCHES: usize = 1200;

/// Each figure under its file's name.
pub(super) fn all(outcome: &Outcome, history: &Channels<Vec<f64>>) -> Vec<(&'static str, Chart)> {
    let motion = outcome.case.wind.heading.motion();
    let (moved, label) = (&history.motions[motion.index()], format!("{motion} (m)"));
    let mut charts = vec![
        ("motion", Some(over_time(outcome, &label, moved))),
        ("spectrum", spectrum(outcome, motion, moved)),
        ("motion-peaks", peaks(outcome, &label, &|run| run.motions[motion.index()])),
    ];
    if let Some(spring) = outcome.ensemble.most_loaded_spring() {
        let label = format!("force in {} (N)", outcome.case.spring_names[spring]);
        charts.push(("force", Some(over_time(outcome, &label, &history.forces[spring]))));
        charts.push(("force-peaks", peaks(outcome, &label, &|run| run.forces[spring])));
    }
    charts.into_iter().filter_map(|(name, chart)| Some((name, chart?))).collect()
}

fn over_time(outcome: &Outcome, label: &str, samples: &[f64]) -> Chart {
    let length = samples.len().div_ceil(STRETCHES);
    let extremes = (0..samples.len()).step_by(length).flat_map(|first| {
        let stretch = first..samples.len().min(first + length);
        let order = |a: &usize, b: &usize| samples[*a].total_cmp(&samples[*b]);
        let [least, greatest] = [stretch.clone().min_by(order), stretch.max_by(order)];
        [least.min(greatest), least.max(greatest)].into_iter().flatten()
    });
    let points = extremes.map(|sample| (sample as f64 * outcome.case.timing.step, samples[sample]));
    Chart {
        title: format!("The first run: {label}"),
        x: Axis::linear("time (s)"),
        y: Axis::linear(label),
        series: vec![Series::new("", Mark::Line, points)],
    }
}

/// `None` for a run that is too short or too still to have a spectrum.
fn spectrum(outcome: &Outcome, motion: Motion, samples: &[f64]) -> Option<Chart> {
    let estimate = outcome.simulation.measured_spectrum(samples)?;
    let natural = outcome.simulation.resonances()[motion.index()]?.period.recip();
    let shown = estimate.frequency.iter().copied().zip(estimate.density).skip(1);
    let shown: Vec<_> = shown.take_while(|(frequency, _)| *frequency <= 8.0 * natural).collect();
    let (low, high) = (shown.first()?.0, shown.last()?.0);
    let theory = (0..=400).filter_map(|place| {
        let frequency = low * (high / low).powf(f64::from(place) / 400.0);
        Some((frequency, outcome.simulation.densities(frequency)?[motion.index()]))
    });
    let mut series = vec![
        Series::new("the first run, by Welch's method", Mark::Line, shown),
        Series::new("from the wind's spectrum", Mark::Dashed, theory),
        Series::new("natural frequency", Mark::Rule, [(natural, 0.0)]),
    ];
    series.retain(|series| !series.points.is_empty());
    Some(Chart {
        title: format!("Spectrum of {motion}"),
        x: Axis::log("frequency (Hz)"),
        y: Axis::log("one-sided density (m²/Hz)"),
        series,
    })
}

/// The share of the runs whose peak is above each level; `None` for a single run.
fn peaks(
    outcome: &Outcome,
    label: &str,
    channel: &dyn Fn(&Channels<Summary>) -> Summary,
) -> Option<Chart> {
    let mut peaks: Vec<f64> = outcome.ensemble.runs.iter().map(|run| channel(run).peak()).collect();
    peaks.sort_by(f64::total_cmp);
    peaks.reverse();
    // Ranks thin out towards the common peaks, where a logarithmic axis crowds them.
    let ranks = std::iter::successors(Some(0), |rank| Some(rank + 1 + rank / 50));
    let points =
        ranks.map_while(|rank| Some((*peaks.get(rank)?, (rank + 1) as f64 / peaks.len() as f64)));
    (peaks.len() > 1).then(|| Chart {
        title: format!("Peaks of all runs: {label}"),
        x: Axis::linear(format!("greatest size of {label}")),
        y: Axis::log("share of the runs that reach it"),
        series: vec![Series::new("", Mark::Points, points)],
    })
}
