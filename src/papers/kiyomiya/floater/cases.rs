//! The twenty cases of table 7.2 as ensembles, under our reading and under three others.
//!
//! All cases share their seeds, so run `i` of one case is paired with run `i` of any other.

use super::common::{TONNE_FORCE, append, case};
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::floater::Motion;
use crate::floater::response::{Channels, Simulation, Summary, each_run};
use crate::input::case::Case;
use crate::numerics::quantile;
use crate::papers::ensemble::Columns;
use crate::wind::synthesis::Bands;

const CASES: usize = 20;

/// The names of table 7.5's columns.
const LOADS: [&str; 6] = ["X", "Y", "Z", "MX", "MY", "MZ"];

/// The springs of tables 7.7 and 7.8, in the order of a case file.
const SPRINGS: [&str; 6] = ["y_left", "y_centre", "y_right", "x_left", "x_centre", "x_right"];

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("kiyomiya/cases", file!(), all);
}

/// Gives each case's runs as `c1` to `c20`. Each other table has a row for each case, with the
/// median and the central 99% of each statistic:
///
/// - `bands`: the case files as they are;
/// - `solver`: with the section solver's coefficients for table 7.3's;
/// - `stopped`: with no load from the time `stop` on;
/// - `midband`: with each frequency half a band higher, on `few` seeds.
fn all(inputs: &Inputs) -> Result<Output, Failure> {
    let (seeds, few, stop) = (inputs.count("seeds")?, inputs.count("few")?, inputs.number("stop")?);
    let mut output = Output::new();
    let [mut bands, mut solver, mut stopped, mut midband] = std::array::from_fn(|_| Columns::new());
    for number in 1..=CASES {
        let case = case(inputs, &format!("case{number}"))?;
        check_inferred_inputs(&case, inputs)?;
        let (as_read, tabulated) = (case.simulation()?, tabulated_springs(&case));
        let mut strips = case.clone();
        strips.floater.radiation = [None; 6];
        let others = [strips.simulation()?, as_read.clone().unloaded_from(stop)];
        let others = others.map(|other| other.recording_only(&[]));
        let as_read = as_read.recording_only(&tabulated);

        // The one nonlinear spring is ours, so no printed number can judge its other readings.
        let is_linear =
            case.floater.springs.iter().all(|spring| spring.law().stiffness().is_some());
        let readings = [&as_read, &others[0], &others[1]];
        let runs =
            run_under_same_wind(&readings[..if is_linear { 3 } else { 1 }], case.seed, seeds)?;
        let table = tabulate(&runs[0], &tabulated);
        append(&mut bands, summary(&table)?);
        let periods = [case.wind.heading.motion(), Motion::Yaw]
            .map(|motion| as_read.resonances()[motion.index()].map_or(0.0, |found| found.period));
        append(&mut bands, ["resonant_period", "yaw_period"].into_iter().zip(periods));
        output = output.table(format!("c{number}"), table);
        for (reading, table) in [(1, &mut solver), (2, &mut stopped)] {
            append(table, summary(&motions(runs.get(reading).unwrap_or(&runs[0])))?);
        }
        let shifted = half_a_band_up(case.clone())?.simulation()?.recording_only(&[]);
        append(
            &mut midband,
            summary(&motions(&run_under_same_wind(&[&shifted], case.seed, few)?[0]))?,
        );
    }
    let tables = [("bands", bands), ("solver", solver), ("stopped", stopped), ("midband", midband)];
    Ok(tables.into_iter().fold(output, |output, (name, table)| output.table(name, table)))
}

/// The reports list these inputs as inferred, so a case file must not hold other values.
fn check_inferred_inputs(case: &Case, inputs: &Inputs) -> Result<(), Failure> {
    let wind = &case.wind;
    let bands = wind.gusts.as_ref().and_then(|gusts| gusts.bands);
    let place = bands.and_then(|bands| Some(bands.frequencies().next()? / bands.width() - 1.0));
    let taper = wind.means.first().zip(wind.means.last()).map(|(first, last)| first - last);
    let taper = taper.filter(|&drop| drop != 0.0);
    let inferred =
        [("ramp", case.timing.ramp), ("place", place), ("height", wind.height), ("taper", taper)];
    for (name, found) in inferred {
        let stated = inputs.number(name)?;
        if let Some(found) = found.filter(|found| (found - stated).abs() > 1e-9) {
            return Err(format!("{} has a {name} of {found}, not {stated}", case.title).into());
        }
    }
    Ok(())
}

/// The first, the middle and the last of the springs along `y`, and then of those along `x`.
fn tabulated_springs(case: &Case) -> Vec<usize> {
    let springs = &case.floater.springs;
    let across = springs.iter().take_while(|spring| spring.direction()[1] != 0.0).count();
    let rows = [(0, across), (across, springs.len())];
    let ends = rows.map(|(first, end)| (first, end.saturating_sub(1)));
    ends.into_iter().flat_map(|(first, last)| [first, (first + last) / 2, last]).collect()
}

pub(super) fn half_a_band_up(mut case: Case) -> Result<Case, Failure> {
    let bands = case.wind.gusts.as_mut().and_then(|gusts| gusts.bands.as_mut());
    let bands = bands.ok_or("the case lists no frequencies")?;
    let (first, count) = (bands.frequencies().next().unwrap_or(0.0), bands.frequencies().len());
    *bands = Bands::new([first, first + bands.width() * count as f64], count, 0.5)?;
    Ok(case)
}

/// The runs of each simulation, all under the winds of the first.
pub(super) fn run_under_same_wind(
    simulations: &[&Simulation],
    seed: u64,
    runs: usize,
) -> Result<Vec<Vec<Channels<Summary>>>, Failure> {
    let by_run = each_run(runs, |run, space| {
        simulations[0].generate_wind(seed, run, space)?;
        simulations
            .iter()
            .map(|simulation| simulation.summarise(space))
            .collect::<Result<Vec<_>, _>>()
    })?;
    let mut by_simulation = vec![Vec::with_capacity(runs); simulations.len()];
    for run in by_run {
        by_simulation.iter_mut().zip(run).for_each(|(runs, summary)| runs.push(summary));
    }
    Ok(by_simulation)
}

fn columns(
    name: &str,
    unit: f64,
    runs: &[Channels<Summary>],
    channel: impl Fn(&Channels<Summary>) -> Summary,
) -> [(String, Vec<f64>); 3] {
    let column = |statistic: &str, of: fn(Summary) -> f64| {
        (format!("{name}_{statistic}"), runs.iter().map(|run| of(channel(run)) / unit).collect())
    };
    [column("max", |s| s.max), column("mean", |s| s.mean), column("min", |s| s.min)]
}

fn motions(runs: &[Channels<Summary>]) -> Columns {
    let of = |motion: Motion| columns(motion.name(), 1.0, runs, |run| run.motions[motion.index()]);
    Motion::ALL.into_iter().flat_map(of).collect()
}

/// The runs under the names and in the units of tables 7.5 to 7.8.
fn tabulate(runs: &[Channels<Summary>], tabulated: &[usize]) -> Columns {
    let mut table = motions(runs);
    for (index, name) in LOADS.iter().enumerate() {
        table.extend(columns(name, TONNE_FORCE, runs, |run| run.loads[index]));
    }
    let mut recorded = tabulated.to_vec();
    recorded.dedup();
    for (name, spring) in SPRINGS.iter().zip(tabulated) {
        let index = recorded.partition_point(|other| other < spring);
        table.extend(columns(name, 1.0, runs, |run| run.deflections[index]));
        table.extend(columns(&format!("F{name}"), TONNE_FORCE, runs, |run| run.forces[index]));
    }
    table
}

fn summary(runs: &Columns) -> Result<Vec<(String, f64)>, Failure> {
    let mut row = Vec::new();
    for (name, values) in runs {
        for (part, probability) in [("low", 0.005), ("median", 0.5), ("high", 0.995)] {
            row.push((format!("{name}_{part}"), quantile(values, probability)?));
        }
    }
    Ok(row)
}
