//! The cache against a run without it: the same results, whatever was edited or damaged.

use std::fs;
use std::path::Path;
use std::sync::atomic::Ordering;

use super::registry;
use crate::audit::Output;
use crate::audit::cache::Cache;
use crate::audit::eval::Context;
use crate::audit::fixtures::load;
use crate::audit::fixtures::store::Store;
use crate::audit::gate::run::{Audit, Filter};
use crate::audit::report_data::ReportData;

const PAPER: &str = r#"format: 1
paper: {title: P, found: "It is {{ k * a.shared }}."}
values:
  k: {printed: 2.0}
  slip: {printed: 3.0, corrected: 4.0, evidence: E}
  twice: {formula: 2 * k}
choices:
  z: {about: A, readings: [{label: ten, value: 10, reason: R}, {label: twenty, value: 20, reason: R}]}
  w: {about: A, readings: [{label: plain, reason: R}, {label: doubled, reason: R}]}
tables:
  - {id: lender, file: lender.csv, key: [name]}
  - {id: t, file: t.csv, key: [name], join: lender, derived: {half: x / 2},
     corrections: [{row: b, column: y, value: 4.0, evidence: E}]}
relations:
  - {id: line, source: text, title: L, result: {symbol: y, unit: m}, symbols: {x: {about: A, unit: m, range: [0, 2.5]}}, valid: x > 0.1, formula: k * x + 0.01}
fits: [{id: f, rows: t, where: x > 0, observed: y, model: a * x, weight: 1, start: {a: 1}}]
experiments:
  - {id: e, run: normal, about: A, inputs: {runs: 40}}
  - {id: size, run: size, about: A, files: {text: text.txt}}
figures: [{id: g, title: G, x: {label: x}, y: {label: y}, series: [{label: s, mark: line, curve: {x: [1, 2]}, y: line(x)}]}]
claims:
  - {id: rows, source: text, says: S, expect: reproduced, checks: [{rule: digits, rows: t, printed: y, computed: line(x)}]}
  - id: others
    correction: E
    source: text
    says: S
    expect: reproduced
    checks:
      - {rule: range, label: sums, computed: "sum_of(t, half + lent) + twice + slip + a.shared", at_least: 1}
      - {rule: fit, label: slope, computed: f.a, corrected: 3 * f.a, printed: 2.1}
      - {rule: about, label: runs, for: {n: [1, 2]}, let: {m: n + 1}, computed: m + e.mean + size.bytes, against: 7}
      - {rule: range, label: open, computed: 'if(w == "plain", z, 2 * z)', below: 30}
"#;
const FILES: [(&str, &str); 5] = [
    ("a/paper.yaml", "format: 1\npaper: {title: A}\nvalues: {shared: {printed: 1.5}}\n"),
    ("p/paper.yaml", PAPER),
    ("p/t.csv", "name,x,y\na,1.0,2.1\nb,2.0,3.9\nc,3.0,6.2\nd,4.0,\n"),
    ("p/lender.csv", "name,lent\na,7\nb,8\nc,9\nd,6\n"),
    ("p/text.txt", "four"),
];

/// All that the gate and the reports learn of the project, once `old` is replaced by `new`.
fn results([old, new]: [&str; 2], seed: Option<u64>, cache: Option<&Cache>) -> String {
    let files = FILES.map(|(path, text)| {
        (format!("fixtures/{path}"), text.replacen(old, new, 1).into_bytes().into())
    });
    let (store, mut registry) = (Store::Memory(files.into()), registry());
    registry.experiment("size", "size.rs", |inputs| {
        Ok(Output::new().number("bytes", inputs.file("text")?.bytes.len() as f64))
    });
    let project = load::project(&store, &registry).unwrap();
    let mut context = Context::new(&project, &registry);
    (context.seed, context.cache) = (seed, cache);
    let audit = Audit::run(&context, &store, Filter::default(), &|_| ()).unwrap();
    let judged = format!("{:?} {:?}", audit.claims, audit.relations);
    judged
        + &format!("{:?}", ReportData::new(&context, &audit, |value, _| value.to_string()).unwrap())
}

const UNEDITED: [&str; 2] = ["", ""];

/// The cache of a new run of one program.
fn cache_in(folder: &Path) -> Cache {
    let cache = Cache::new(folder.to_owned());
    cache.program.get_or_init(|| Some([1; 32]));
    cache
}

/// Asserts that the cache changes nothing, and tells how much had to be computed.
#[track_caller]
fn misses(edit: [&str; 2], seed: Option<u64>, cache: Cache) -> u64 {
    assert_eq!(results(edit, seed, Some(&cache)), results(edit, seed, None), "{edit:?}");
    cache.misses.load(Ordering::Relaxed)
}

fn filled() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    assert!(misses(UNEDITED, None, cache_in(folder.path())) > 0);
    folder
}

#[test]
fn a_change_to_each_kind_of_input_is_noticed() {
    let (folder, before) = (filled(), results(UNEDITED, None, None));
    for edit in [
        ["printed: 2.0}", "printed: 2.2}"],
        ["printed: 2.0}", "printed: 2.00}"],
        ["printed: 2.0}", "printed: 2.0, exact: true}"],
        ["corrected: 4.0", "corrected: 5.0"],
        ["2 * k", "3 * k"],
        ["printed: 1.5", "printed: 1.6"],
        ["value: 20", "value: 21"],
        ["label: plain, reason: R}, {label: doubled", "label: doubled, reason: R}, {label: plain"],
        ["c,3.0", "c,3.1"],
        ["c,9", "c,5"],
        ["join: lender", "exact: [x], join: lender"],
        ["join: lender", "significant: {x: 1}, join: lender"],
        ["x / 2", "x / 3"],
        ["value: 4.0", "value: 4.1"],
        ["+ 0.01", "+ 0.02"],
        ["[0, 2.5]", "[0, 3.5]"],
        ["x > 0.1", "x > 1.1"],
        ["where: x > 0", "where: x > 1"],
        ["observed: y", "observed: 2 * y"],
        ["model: a * x", "model: a * x^2"],
        ["weight: 1", "weight: x"],
        ["runs: 40", "runs: 60"],
        ["four", "seven"],
        ["rule: digits", "rule: about"],
        ["label: sums", "label: total"],
        ["at_least: 1", "at_least: 100"],
        ["at_least: 1", "at_most: 1"],
        ["below: 30", "below: 40"],
        ["printed: 2.1}", "printed: 2.3}"],
        ["3 * f.a", "2 * f.a"],
        ["n: [1, 2]", "n: [1, 3]"],
        ["m: n + 1", "m: n + 2"],
        ["against: 7", "against: 8"],
        ["rows: t, printed", "rows: t, where: x > 1, printed"],
        ["x: [1, 2]}, y", "x: [1, 3]}, y"],
        ["x: {label: x}", "x: {label: x, log: true}"],
        ["{{ k *", "{{ k +"],
    ] {
        assert_ne!(results(edit, None, None), before, "{edit:?} changes nothing");
        misses(edit, None, cache_in(folder.path()));
    }
    assert_ne!(results(UNEDITED, Some(1), None), before);
    misses(UNEDITED, Some(1), cache_in(folder.path()));
}

#[test]
fn another_program_or_a_fresh_run_reads_nothing() {
    let (folder, empty) = (filled(), tempfile::tempdir().unwrap());
    let everything = misses(UNEDITED, None, cache_in(empty.path()));
    let mut fresh = cache_in(folder.path());
    fresh.reads = false;
    // Within one run, a result may serve twice.
    assert!(misses(UNEDITED, None, fresh) >= everything);
    assert!(misses(UNEDITED, None, Cache::new(folder.path().to_owned())) > everything / 2);
}

#[test]
fn an_edit_that_moves_the_items_but_not_their_meaning_computes_nothing_again() {
    let folder = filled();
    let earlier = "paper: {title: A}\ntables: [{id: u, file: ../p/t.csv, key: [name]}]\n\
        fits: [{id: h, rows: u, observed: y, model: b, start: {b: 1}}]\n\
        experiments: [{id: d, run: ramp, about: A}]\n";
    for edit in [UNEDITED, ["says: S", "says: Other words"], ["paper: {title: A}\n", earlier]] {
        assert_eq!(misses(edit, None, cache_in(folder.path())), 0, "{edit:?}");
    }
    // These are new, so they are computed, and what follows them is renumbered.
    let relation = "paper: {title: A}\nrelations: [{id: r, source: text, title: R, result: {symbol: y, unit: m}, symbols: {}, formula: 0}]\n";
    assert_eq!(misses(["paper: {title: A}\n", relation], None, cache_in(folder.path())), 1);
    assert_eq!(
        misses(["{shared:", "{first: {assumed: 9}, shared:"], None, cache_in(folder.path())),
        1
    );
}

#[test]
fn a_damaged_or_unwritable_cache_costs_only_time() {
    let damages: [fn(&Path, Vec<u8>); 4] = [
        |path, bytes| fs::write(path, &bytes[..bytes.len() / 2]).unwrap(),
        |path, _| fs::write(path, "").unwrap(),
        |path, mut bytes| {
            *bytes.last_mut().unwrap() ^= 1;
            fs::write(path, bytes).unwrap();
        },
        |path, _| fs::remove_file(path).and_then(|()| fs::create_dir(path)).unwrap(),
    ];
    for damage in damages {
        let folder = filled();
        for path in fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path()) {
            damage(&path, fs::read(&path).unwrap());
        }
        assert!(misses(UNEDITED, None, cache_in(folder.path())) > 0);
    }
    // No folder can be made under a file, not even by the superuser.
    let file = tempfile::NamedTempFile::new().unwrap();
    assert!(misses(UNEDITED, None, cache_in(&file.path().join("cache"))) > 0);
}

#[test]
fn runs_can_share_a_cache_that_stays_within_its_size() {
    const MOST: u64 = 64 << 10;
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("notes.txt"), "not ours").unwrap();
    let run = |seed| {
        let mut cache = cache_in(folder.path());
        cache.most_bytes = MOST;
        misses(UNEDITED, Some(seed), cache)
    };
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| (0..8).map(run).sum::<u64>());
        }
    });
    run(8);
    let files = fs::read_dir(&folder).unwrap().count() as u64 - 1;
    assert!((1..=MOST / 4096).contains(&files), "{files}");
    assert!(folder.path().join("notes.txt").exists());
}
