//! Mutation and pins, on a project whose answers are known.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::audited;
use crate::audit::eval::Context;
use crate::audit::fixtures::load;
use crate::audit::fixtures::project::Definition;
use crate::audit::fixtures::store::Store;
use crate::audit::gate::run::{Audit, Filter};
use crate::audit::mutation::{Link, catcher, mutants, pins};
use crate::audit::{Output, Registry};

const PROJECT: &str = "\
values: {runs: {printed: 10, exact: true}, idle: {printed: 7}}
experiments: [{id: e, run: ramp, about: A, inputs: {runs: runs}}]
relations:
  - {id: law, source: eq. 1, title: T, result: {symbol: y, unit: 1}, symbols: {x: {about: x, unit: 1, range: [1, 9]}},
     formula: 'if(x < 5.5, 3.0 * x, x + 4.25)'}
  - {id: square, source: eq. 1, title: T, result: {symbol: y, unit: 1}, symbols: {x: {about: x, unit: 1, range: [1, 9]}},
     formula: 'max(x^2, 0.25)', library: L}
  - {id: half, source: eq. 1, title: T, result: {symbol: y, unit: 1}, symbols: {x: {about: x, unit: 1, range: [1, 9]}},
     formula: 0.5 * x}
claims:
  - id: c
    source: eq. 1
    says: S
    expect: reproduced
    checks:
      - {rule: digits, printed: 6.00, computed: law(2)}
      - {rule: digits, printed: 20, computed: e.double}
      - {rule: identity, computed: half(2), against: 1}
      - {rule: digits, printed: 7.8, computed: 'max_of(t, y)'}
";

#[test]
fn each_change_is_caught_by_the_strongest_link_that_sees_it() {
    let found = audited(PROJECT, |context, audit| {
        let all = mutants::all(context.project, &Filter::default());
        all.iter()
            .map(|mutant| {
                (format!("{} {}", mutant.id, mutant.description), catcher(context, audit, mutant))
            })
            .collect::<Vec<_>>()
    });
    let found = found.unwrap();
    for (change, expected) in [
        ("p/law 3.0 to 3.6", Link::Paper),
        ("p/law 4.25 to 5.10", Link::Golden),
        ("p/law `<` to `<=`", Link::Golden),
        ("p/half 0.5 to 0.6", Link::Derivation),
        ("p/square 2 to 3", Link::Library),
        ("p/square 0.25 to 0.30", Link::Equivalent),
        ("p/runs 10 to 12", Link::Paper),
        ("p/idle 7 to 9", Link::Nothing),
        ("p/c 6.00 to 7.20", Link::Paper),
        ("p/t y of d: 7.8 to 9.4", Link::Paper),
        ("p/t y of a: 2.1 to 2.6", Link::Golden),
        ("p/t x of a: 1.0 to 1.2", Link::Nothing),
    ] {
        let link =
            found.iter().find(|(description, _)| description == change).map(|&(_, link)| link);
        assert_eq!(link, Some(expected), "{change} among {found:#?}");
    }
}

#[test]
fn a_constant_is_pinned_by_the_digits_that_depend_on_it() {
    let owners = [Definition::Relation(0), Definition::Relation(2), Definition::Value(0)];
    let found = audited(PROJECT, |context, audit| pins::of(context, audit, &owners)).unwrap();
    // 6.00 allows 0.083%, and the next step of the ladder is 0.1%. A derivation pins nothing.
    let told: Vec<_> = found
        .iter()
        .map(|pin| (pin.digits.as_str(), pin.percent(), pin.feeds_experiment))
        .collect();
    assert_eq!(
        told,
        [
            ("5.5", None, false),
            ("3.0", Some(0.1), false),
            ("4.25", None, false),
            ("0.5", None, false),
            ("10", None, true)
        ]
    );
    assert_eq!(found[1].to_string(), "pinned to 0.1%");
}

#[test]
fn the_work_on_a_long_table_grows_in_proportion_to_its_rows() {
    // An experiment whose input is a sum over the table counts how often that sum is made.
    let sums = |rows: usize| {
        let table: String =
            (0..rows).map(|row| format!("{}.0,{}.0\n", 100 + 7 * row, 200 + 14 * row)).collect();
        let paper = "format: 1\npaper: {title: T}\ntables: [{id: d, file: d.csv}]\n\
            experiments: [{id: e, run: count, about: A, inputs: {sum: 'sum_of(d, x)'}}]\n\
            claims: [{id: c, source: S, says: S, expect: reproduced, checks: [{rule: digits, printed: 1, computed: e.one}]},\n\
            {id: r, source: S, says: S, expect: reproduced, checks: [{rule: digits, rows: d, printed: y, computed: 2 * row * 7 + 186}]}]";
        let files = [
            ("fixtures/p/paper.yaml", paper.to_owned()),
            ("fixtures/p/d.csv", format!("x,y\n{table}")),
        ];
        let store = Store::Memory(
            files.map(|(path, text)| (path.to_owned(), text.into_bytes().into())).into(),
        );
        let (mut registry, calls) = (Registry::default(), Arc::new(AtomicUsize::new(0)));
        let counter = Arc::clone(&calls);
        registry.experiment("count", "count.rs", move |_| {
            counter.fetch_add(1, Ordering::Relaxed);
            Ok(Output::new().number("one", 1.0))
        });
        let project = load::project(&store, &registry).unwrap();
        let context = Context::new(&project, &registry);
        let audit = Audit::run(&context, &store, Filter::default(), &|_| ()).unwrap();
        let all = mutants::all(&project, &Filter::new(Some("p/d")));
        let links: Vec<Link> = all.iter().map(|mutant| catcher(&context, &audit, mutant)).collect();
        assert_eq!(links, [Link::Golden, Link::Paper].repeat(rows));
        assert!(
            audit.claims[1].trace.shared_cells.iter().next().is_none(),
            "each row is rerun alone"
        );
        calls.load(Ordering::Relaxed)
    };
    assert_eq!([100, 1000].map(sums), [101, 101]);
}

#[test]
fn a_narrow_branch_is_sampled() {
    let body = "relations: [{id: law, source: eq. 1, title: T, result: {symbol: y, unit: 1},\n  \
        symbols: {x: {about: x, unit: 1, range: [0.1, 50]}}, formula: 'if(x > 30 and x < 30.01, 3, 0)'}]";
    let golden = audited(body, |_, audit| {
        let samples = &audit.relations[0].right_form().samples;
        samples.iter().any(|sample| sample.is_golden && sample.value == 3.0)
    });
    assert!(golden.unwrap());
}
