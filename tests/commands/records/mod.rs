//! The commands that read and write records.
#![allow(clippy::unwrap_used)]

mod analyze;
mod drag;
mod field;
mod joined;
mod loggers;
mod reports;
mod saved;
mod sea;
mod sizes;
mod spectra;
mod synth;
mod tables;

use std::fs;
use std::path::PathBuf;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::{self, Run};

/// A scratch folder, with a record named `record.csv` in it.
struct Desk(TempDir);

impl Desk {
    fn with(record: impl AsRef<[u8]>) -> Self {
        let desk = Self(TempDir::new().unwrap());
        fs::write(desk.path("record.csv"), record).unwrap();
        desk
    }

    /// With a header and `count` rows, each made from its number.
    fn with_rows(header: &str, count: u32, row: impl Fn(f64) -> String) -> Self {
        let rows: String = (0..count).map(|n| row(f64::from(n)) + "\n").collect();
        Self::with(format!("{header}\n{rows}"))
    }

    fn with_synthetic(flags: &str) -> Self {
        Self::with(&Self::with("").run(&format!("synth {flags}")).expect(0, &[]).stdout)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Runs a command line whose words are parted by spaces.
    fn run(&self, line: &str) -> Run {
        support::seawind(self.0.path(), &line.split(' ').collect::<Vec<_>>())
    }

    #[track_caller]
    fn json(&self, line: &str) -> Value {
        self.run(&format!("{line} --json")).json()
    }
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    let found = value.as_f64().unwrap_or(f64::NAN);
    assert!((found - expected).abs() <= tolerance, "{value} is not {expected} ± {tolerance}");
}

fn numbers(array: &Value) -> Vec<f64> {
    array.as_array().unwrap().iter().map(|value| value.as_f64().unwrap()).collect()
}
