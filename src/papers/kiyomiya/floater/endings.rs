//! Two hypotheses on why the paper's means are low and its minima negative: in both, the wind
//! stops before the run does.

use super::cases::CASES;
use super::common::{Run, append, run_under_same_wind, sampled};
use super::readings::case_as_read;
use super::results::{Recorded, quantiles, without_still_quantities};
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::papers::ensemble::Columns;

/// In the order in which [`run`] gives them.
const ENDINGS: [&str; 3] = ["late", "stopped", "described"];

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("kiyomiya/endings", file!(), endings);
}

fn run(inputs: &Inputs, file: &str) -> Result<(Recorded, [Vec<Run>; 3]), Failure> {
    let (case, delay) = (case_as_read(inputs, file)?, inputs.number("delay")?);
    let (mut late, mut stopped) = (case.clone(), case.clone());
    late.timing.stop = Some(case.timing.duration);
    late.timing.duration += delay;
    late.timing.discard += delay;
    stopped.timing.stop = Some(inputs.number("stop")?);
    let recorded = Recorded::of(&case, &["y_right"]);
    // The longest run goes first, as its wind serves all three.
    let [late, stopped, described] = [&late, &stopped, &case].map(|case| recorded.simulation(case));
    let (seed, seeds) = (inputs.seed(case.seed), inputs.count("seeds")?);
    Ok((recorded, run_under_same_wind([&late?, &stopped?, &described?], seed, seeds)?))
}

/// Runs each of the files `case1` to `case20` that is given, in three ways:
///
/// - `described`: as the file has it;
/// - `stopped`: with no wind from the time `stop` on;
/// - `late`: with the wind of the file, but statistics that start and end later by `delay`.
///
/// The table of each name has a row for each `case`, with the median and the central 99% of each
/// statistic. The runs themselves are in `late1`, `stopped1` and so on.
fn endings(inputs: &Inputs) -> Result<Output, Failure> {
    let mut cases = Vec::new();
    for number in 1..=CASES {
        let file = format!("case{number}");
        if inputs.file(&file).is_ok() {
            cases.push((number, run(inputs, &file)?));
        }
    }
    sampled(inputs.count("seeds")?, |batch| {
        let mut output = Output::new();
        for (index, ending) in ENDINGS.into_iter().enumerate() {
            let mut summary = Columns::new();
            for (number, (recorded, runs)) in &cases {
                let table = recorded.tabulate(&runs[index][batch.clone()]);
                append(&mut summary, [("case", *number as f64)]);
                append(&mut summary, quantiles(&table)?);
                output = output.table(format!("{ending}{number}"), without_still_quantities(table));
            }
            output = output.table(ending, summary);
        }
        Ok(output)
    })
}
