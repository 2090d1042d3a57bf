//! The engine, tested on small projects held in memory.

mod cache;
mod choices;
mod dimensions;
mod each;
mod errata;
mod failures;
mod fits;
mod formulas;
mod functions;
mod integrals;
mod intervals;
mod mutation;
mod nist;
mod notations;
mod order;
mod properties;
mod random_papers;
mod refusals;
mod rounding;
mod sampling;
mod verdicts;
mod witnesses;

use super::eval::{Context, Evaluator, Rounding};
use super::fixtures::load;
use super::fixtures::project::Variant;
use super::fixtures::store::Store;
use super::gate::run::{Audit, Filter};
use super::numbers::interval::Interval;
use super::verdicts::claim_result::ClaimResult;
use super::{Output, Registry, Verdict};
use crate::input::InputError;
use crate::numerics::random::Stream;

const TABLE: &str = "name,x,y,kind\na,1.0,2.1,p\nb,2.0,3.9,p\nc,3.0,6.2,q\nd,4.0,7.8,q\ne,5.0,,q\n";

/// Three lines, so a body starts on line 4.
const OPENING: &str = "format: 1\npaper: {title: T, equations: [1], tables: [1]}\n\
    tables: [{id: t, file: t.csv, source: table 1, key: [name], text: [kind], derived: {twice: 2 * x}}]\n";

fn store(body: &str) -> Store {
    let files = [
        ("fixtures/p/paper.yaml", format!("{OPENING}{body}")),
        ("fixtures/p/t.csv", TABLE.to_owned()),
    ];
    Store::Memory(
        files.into_iter().map(|(path, text)| (path.to_owned(), text.into_bytes().into())).collect(),
    )
}

fn registry() -> Registry {
    let mut registry = Registry::default();
    registry.bind("p/square", "square.rs", |x| Ok(x.number("x")?.powi(2)));
    registry.experiment("ramp", "ramp.rs", |inputs| {
        let runs = (0..inputs.count("runs")?).map(|run| run as f64).collect();
        Ok(Output::new()
            .number("double", 2.0 * inputs.number("runs")?)
            .table("runs", [("value", runs)]))
    });
    registry.experiment("normal", "normal.rs", |inputs| {
        let mut stream = Stream::new(inputs.seed(7));
        let runs: Vec<f64> = (0..inputs.count("runs")?).map(|_| stream.normal()).collect();
        Output::from_runs(&runs, |runs| {
            let mean = runs.iter().sum::<f64>() / runs.len() as f64;
            Ok(Output::new()
                .number("mean", mean)
                .number("constant", 1.0)
                .table("runs", [("value", runs.to_vec())])
                .table("means", [("shifted", vec![mean, mean + 1.0])]))
        })
    });
    registry
}

/// Runs the gate on a project, and gives what `look` sees of it.
fn audited<T>(body: &str, look: impl FnOnce(&Context, &Audit) -> T) -> Result<T, InputError> {
    let (store, registry) = (store(body), registry());
    let project = load::project(&store, &registry)?;
    let context = Context::new(&project, &registry);
    Ok(look(&context, &Audit::run(&context, &store, Filter::default(), &|_| ())?))
}

/// A formula's value and interval, among the definitions of `body`.
fn interval_of(formula: &str, body: &str) -> Result<Interval, InputError> {
    let registry = registry();
    let project = load::project(
        &store(&format!("values: {{result: {{formula: '{formula}'}}}}\n{body}")),
        &registry,
    )?;
    let (context, result) = (Context::new(&project, &registry), &project.values[0]);
    let mut evaluator = Evaluator::new(&context, Variant::Corrected, &result.meta.place);
    let found = evaluator
        .rounding(Rounding::Carried, |evaluator| evaluator.interval_of(result.formula.as_printed));
    found.map_err(|stop| stop.into_error(&result.meta.place))
}

/// Runs one claim of these `checks`, beside `definitions` and the table `d`, whose entry ends with `options`.
fn claim_on(table: &str, options: &str, definitions: &str, checks: &str) -> ClaimResult {
    let paper = format!(
        "format: 1\npaper: {{title: T}}\ntables: [{{id: d, file: d.csv, {options}}}]\n{definitions}\n\
         claims: [{{id: c, source: text, says: S, expect: reproduced, checks: [{checks}]}}]"
    );
    let files = [("fixtures/p/paper.yaml", paper), ("fixtures/p/d.csv", table.to_owned())];
    let store =
        Store::Memory(files.map(|(path, text)| (path.to_owned(), text.into_bytes().into())).into());
    let registry = registry();
    let result = load::project(&store, &registry)
        .and_then(|project| ClaimResult::new(&Context::new(&project, &registry), 0));
    result.unwrap_or_else(|error| panic!("{checks}: {error}"))
}

/// Runs a claim of one check, given without its braces.
fn claim_of(check: &str) -> ClaimResult {
    claim_on(TABLE, "key: [name], text: [kind]", "", &format!("{{{check}}}"))
}

#[track_caller]
fn assert_verdicts(expected: Verdict, checks: &[&str]) {
    for check in checks {
        let result = claim_of(check);
        assert_eq!(
            result.verdict,
            Some(expected),
            "{check}: {:#?}",
            result.runs[0].checks[0].comparisons
        );
    }
}

pub(super) fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        rng_seed,
        failure_persistence: None,
        cases,
        ..Default::default()
    }
}
