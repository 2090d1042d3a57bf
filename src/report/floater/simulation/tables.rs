//! A simulation's results in words and tables.

use super::outcome::Outcome;
use crate::floater::Motion;
use crate::floater::dynamics::Scheme;
use crate::input::case::Case;
use crate::report::format::table::Table;
use crate::report::format::text::{compact, count, one_line, significant};

/// The body, the wind and the runs, a line each.
pub(super) fn setting(outcome: &Outcome) -> [String; 3] {
    let Case { floater, timing, seeds, seed, .. } = &outcome.case;
    let (hull, body) = (&floater.hull, floater.hull.body());
    let [metacentric_height, _in_pitch] = hull.metacentric_heights();
    let method = match timing.scheme {
        Scheme::Wilson { theta, .. } => format!("Wilson's method with theta {theta}"),
        Scheme::Newmark => "Newmark's method".to_owned(),
    };
    let mut runs = format!(
        "Runs: {seeds} of {} s in steps of {} s, by {method}",
        compact(timing.duration, 6),
        compact(timing.step, 4)
    );
    if !outcome.simulation.is_deterministic() {
        runs += &format!(", from seed {seed}");
    }
    if let Some(ramp) = timing.ramp {
        runs += &format!("; the load rises with a time constant of {ramp} s");
    }
    if let Some(stop) = timing.stop.filter(|&stop| stop < timing.duration) {
        runs += &format!("; the wind stops at {stop} s");
    }
    if timing.discard > 0.0 {
        runs += &format!("; the first {} s are left out", timing.discard);
    }
    let body = format!(
        "Body: {} x {} x {} m, {} kg, draft {} m in {} m of water, metacentric height {} m, {}",
        body.length,
        body.beam,
        body.height,
        compact(body.mass, 4),
        compact(hull.draft(), 4),
        hull.water().depth,
        compact(metacentric_height, 3),
        count(floater.springs.len(), "spring"),
    );
    [body, format!("Wind: {}", outcome.wind), runs].map(|line| one_line(&line) + ".")
}

pub(super) fn periods(outcome: &Outcome) -> Table {
    let mut table =
        Table::new(["motion", "natural period (s)", "added mass / own", "damping / critical"]);
    for (motion, found) in Motion::ALL.into_iter().zip(outcome.simulation.resonances()) {
        let own = outcome.case.floater.hull.body().inertia(motion);
        let numbers = found.map(|found| {
            [found.period, found.radiation.added_mass / own, found.damping_ratio]
                .map(|value| significant(value, 3))
        });
        let cells = numbers.unwrap_or_else(|| ["-"; 3].map(str::to_owned));
        table.row(std::iter::once(motion.to_string()).chain(cells));
    }
    table
}

pub(super) fn statistics(outcome: &Outcome) -> Table {
    let varies = outcome.ensemble.runs.len() > 1;
    let mut header = vec!["quantity", "unit"];
    for statistic in ["mean", "std dev", "min", "max"] {
        header.extend([statistic].into_iter().chain(varies.then_some("±")));
    }
    header.extend(outcome.stationary.map(|_| "spectral std dev"));
    let mut table = Table::new(header);
    let spreads: Vec<_> = outcome.ensemble.spread.iter().collect();
    for channel in outcome.channels() {
        let found = spreads[channel.index];
        // A value below a billionth of the extremes is round-off, and is shown as 0.
        let floor = 1e-9 * found.max.mean.abs().max(found.min.mean.abs());
        let shown =
            |value: f64, digits| significant(value * f64::from(value.abs() > floor) + 0.0, digits);
        let mut cells = vec![channel.name, channel.unit.to_owned()];
        for spread in [found.mean, found.std_dev, found.min, found.max] {
            cells.push(shown(spread.mean, 4));
            cells.extend(varies.then(|| shown(spread.std_dev, 2)));
        }
        cells.extend(channel.stationary.map(|value| significant(value, 4)));
        table.row(cells);
    }
    table
}

/// How to read [`statistics`].
pub(super) fn legend(outcome: &Outcome) -> String {
    let mut legend = String::new();
    if outcome.ensemble.runs.len() > 1 {
        legend +=
            "Each figure is the mean over the runs; ± is its standard deviation from run to run.\n";
    }
    if outcome.stationary.is_some() {
        legend += "The spectral standard deviation is that of an endless run, found without time steps.\n";
    }
    if outcome.case.timing.ramp.is_some() {
        legend += "The statistics of the wind's loads are taken before the ramp.\n";
    }
    legend + "A quantity that stays at zero is left out.\n"
}

pub(crate) fn terminal(outcome: &Outcome) -> String {
    format!(
        "{}\n{}\n\n{}\n{}\n{}",
        one_line(&outcome.case.title),
        setting(outcome).join("\n"),
        periods(outcome).terminal(),
        statistics(outcome).terminal(),
        legend(outcome)
    )
}
