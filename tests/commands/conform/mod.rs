//! `conform`: a user's program or spreadsheet against a relation.
#![allow(clippy::unwrap_used)]

mod causes;
mod faults;
mod files;
mod joins;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use serde_json::Value;

use crate::support::{Run, checkout, seawind};

const PAPER: &str = r#"
format: 1
paper: {title: Laws}
errata:
  - {id: tenfold, title: The constant is ten times too large., cause: text, consequence: reuse}
  - {id: other, title: Another fault., cause: unknown, consequence: minor}
choices:
  gain:
    about: It is not given.
    readings: [{label: unity, value: 1, reason: R}, {label: double, value: 2, reason: R}]
relations:
  - {id: open, source: text, title: T, result: {symbol: y, unit: m}, symbols: {x: {about: a, unit: m, range: [1, 2]}}, formula: gain * x}
  - id: kato
    source: text
    title: <b>Kato</b>
    result: &result {symbol: K_d, unit: "1"}
    symbols: &speed {V: {about: speed, unit: m/s, range: [2, 25]}}
    formula: if(V < 17, 1.0 / V^1.58, 0.065e-3 * V)
    corrected: if(V < 17, 0.1 / V^1.58, 0.065e-3 * V)
    evidence: The branches meet.
  - id: rootless
    source: text
    title: T
    result: *result
    symbols: *speed
    formula: if(V < 5, sqrt(-V), V < 17, 1.0 / V^1.58, 0.065e-3 * V)
    corrected: if(V < 17, 0.1 / V^1.58, 0.065e-3 * V)
    evidence: E
  - {id: caller, source: text, title: T, result: *result, symbols: *speed, formula: kato(V)}
  - {id: kaimal, source: text, title: T, result: *result, symbols: *speed, formula: 4 * V / (1 + 6 * V)^(5/3)}
  - {id: window, source: text, title: T, result: *result, symbols: *speed, formula: V + (abs(V - 5) < 0.002)}
  - {id: stairs, source: text, title: T, result: *result, symbols: *speed, formula: floor(V)}
  - {id: solved, source: text, title: T, result: *result, symbols: *speed, formula: "root(if(u < 3, u^2, 3 * u) - V, u, 0, 10)"}
  - {id: constant, source: text, title: T, result: *result, formula: "2"}
  - id: cancelling
    source: text
    title: T
    result: *result
    symbols: {x: {about: angle, unit: "1", range: [0.01, 3]}}
    formula: (1 - cos(x)) / x^2
  - id: noise
    source: text
    title: T
    result: *result
    symbols: {x: {about: angle, unit: "1", range: [0.001, 0.002]}}
    formula: (1 - cos(x)) / x^2
  - id: takahashi
    source: text
    title: T
    result: *result
    symbols:
      r: {about: distance, unit: m, range: [10000, 300000]}
      R: {about: radius, unit: m, range: [40000, 50000]}
      U: {about: speed, unit: m/s, range: [20, 60]}
    formula: U * if(r < R, r / R, sqrt(R / r))
claims:
  - id: join
    source: text
    says: The branches meet.
    expect: corrected
    erratum: tenfold
    checks: [{rule: about, computed: kato(16.999), against: kato(17)}]
  - id: level
    source: text
    says: It is 0.5 at 20 m/s.
    expect: discrepant
    erratum: other
    checks: [{rule: about, computed: kato(20), printed: 0.5}]
"#;

fn program() -> &'static str {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    let built = PROGRAM.get_or_init(|| {
        let name = format!("conform-program{}", std::env::consts::EXE_SUFFIX);
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.arg("--edition=2024").arg(checkout("tests/commands/conform/program.rs"));
        assert!(rustc.arg("-o").arg(&path).status().unwrap().success());
        path
    });
    built.to_str().unwrap()
}

/// A project with the relations above.
struct Laws(tempfile::TempDir);

impl Laws {
    fn new() -> Self {
        let laws = Self(tempfile::tempdir().unwrap());
        fs::create_dir_all(laws.path("fixtures/p")).unwrap();
        laws.write("fixtures/p/paper.yaml", PAPER);
        laws
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(file), contents).unwrap();
    }

    /// `conform` with these words, where `--` brings in the program.
    fn conform(&self, words: &str) -> Run {
        let words = words.split(' ').flat_map(|word| match word {
            "--" => vec![word, program()],
            _ => vec![word],
        });
        seawind(self.0.path(), &["conform"].into_iter().chain(words).collect::<Vec<_>>())
    }

    /// The JSON of a run, whose exit code must say the same.
    #[track_caller]
    fn outcome(&self, words: &str) -> Value {
        let run = self.conform(&format!("--json {words}"));
        let json: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
        run.expect(i32::from(json["agrees"] == false), &[]);
        json
    }
}
