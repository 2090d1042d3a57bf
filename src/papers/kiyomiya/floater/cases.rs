//! The twenty cases of table 7.2 as ensembles: one at a time, or side by side.
//!
//! All cases share their seeds, so run `i` of one case is paired with run `i` of any other.

use super::common::{Run, append, run_under_same_wind, sampled};
use super::readings::{case_as_read, place_cosines};
use super::results::{Recorded, SPRINGS, motions, periods, quantiles, without_still_quantities};
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::floater::Heading;
use crate::input::case::Case;
use crate::papers::ensemble::Columns;

pub(super) const CASES: usize = 20;

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("kiyomiya/case", file!(), one);
    registry.experiment("kiyomiya/cases", file!(), all);
}

/// One case, so that a choice reruns only the cases that take it. The table `runs` has a row for
/// each run.
fn one(inputs: &Inputs) -> Result<Output, Failure> {
    let case = case_as_read(inputs, "case")?;
    // On one segment the body does not yaw, and the springs of a row move alike.
    let yaws = case.wind.means.len() > 1;
    let loaded = [if case.wind.heading == Heading::X { "x_right" } else { "y_right" }];
    let recorded = Recorded::of(&case, if yaws { &SPRINGS } else { &loaded });
    let simulation = recorded.simulation(&case)?;
    let [runs] =
        run_under_same_wind([&simulation], inputs.seed(case.seed), inputs.count("seeds")?)?;
    let table = without_still_quantities(recorded.tabulate(&runs));
    sampled(runs.len(), |batch| {
        let rows = table.iter().map(|(name, values)| (name, values[batch.clone()].to_vec()));
        let output = Output::new().table("runs", rows);
        let periods = periods(&case, &simulation).into_iter();
        Ok(periods.fold(output, |output, (name, period)| output.number(name, period)))
    })
}

/// The runs of one case, and of the three variants of it that [`all`] compares.
struct Variants {
    recorded: Recorded,
    periods: [(&'static str, f64); 2],
    as_read: Vec<Run>,
    solver: Vec<Run>,
    stopped: Option<Vec<Run>>,
    midband: Vec<Run>,
}

impl Variants {
    fn run(inputs: &Inputs, number: usize) -> Result<Self, Failure> {
        let case = case_as_read(inputs, &format!("case{number}"))?;
        let (seed, seeds) = (inputs.seed(case.seed), inputs.count("seeds")?);
        let recorded = Recorded::of(&case, &SPRINGS);
        let simulation = recorded.simulation(&case)?;
        let [mut solver, mut stopped, mut midband] = std::array::from_fn(|_| case.clone());
        solver.floater.radiation = [None; 6];
        stopped.timing.stop = inputs.number("stop").ok();
        place_cosines(&mut midband, 0.5)?;
        let motions_of = |variant: &Case, runs: usize| -> Result<Vec<Run>, Failure> {
            let simulation = variant.simulation()?.recording_only(&[]);
            let [runs] = run_under_same_wind([&simulation], seed, runs)?;
            Ok(runs)
        };
        let [as_read] = run_under_same_wind([&simulation], seed, seeds)?;
        let has_own_coefficients = case.floater.radiation != solver.floater.radiation;
        let solver =
            if has_own_coefficients { motions_of(&solver, seeds)? } else { as_read.clone() };
        let stopped = inputs.has("stop").then(|| motions_of(&stopped, seeds)).transpose()?;
        let midband = motions_of(&midband, inputs.count("few")?)?;
        let periods = periods(&case, &simulation);
        Ok(Self { recorded, periods, as_read, solver, stopped, midband })
    }
}

/// Gives each case's runs as `c1` to `c20`. Each other table has a row for each case, with the
/// median and the central 99% of each statistic:
///
/// - `bands`: the case files as they are;
/// - `solver`: with the section solver's coefficients for table 7.3's;
/// - `stopped`: with no wind from the time `stop` on, if that is given;
/// - `midband`: with each frequency half a band higher, on `few` seeds.
fn all(inputs: &Inputs) -> Result<Output, Failure> {
    let (seeds, few) = (inputs.count("seeds")?, inputs.count("few")?);
    let cases = (1..=CASES).map(|number| Variants::run(inputs, number));
    let cases = cases.collect::<Result<Vec<_>, _>>()?;
    sampled(seeds, |batch| {
        let of_few = batch.start * few / seeds..(batch.end * few).div_ceil(seeds);
        let mut output = Output::new();
        let [mut bands, mut solver, mut stopped, mut midband] =
            std::array::from_fn(|_| Columns::new());
        for (number, case) in (1..).zip(&cases) {
            let table = case.recorded.tabulate(&case.as_read[batch.clone()]);
            append(&mut bands, quantiles(&table)?);
            append(&mut bands, case.periods);
            append(&mut solver, quantiles(&motions(&case.solver[batch.clone()]))?);
            if let Some(runs) = &case.stopped {
                append(&mut stopped, quantiles(&motions(&runs[batch.clone()]))?);
            }
            append(&mut midband, quantiles(&motions(&case.midband[of_few.clone()]))?);
            output = output.table(format!("c{number}"), table);
        }
        let output = output.table("bands", bands).table("solver", solver);
        Ok(output.table("stopped", stopped).table("midband", midband))
    })
}
