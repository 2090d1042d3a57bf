//! A user's own project: making one, its reports, and what it may not do.
#![allow(clippy::unwrap_used)]

mod example;
mod html;
mod limits;
mod new;
mod outputs;
mod oversights;
mod paths;
mod released;
mod reports;
mod sources;
mod text;
mod unseen;

use std::fs;
use std::path::PathBuf;

use crate::support::{Run, seawind};

const PAPER: &str = "fixtures/example/paper.yaml";
const TABLE: &str = "fixtures/example/table-1.csv";

/// What `seawind new` makes, one level down in a temporary folder.
struct Project {
    outside: tempfile::TempDir,
}

impl Project {
    fn new() -> Self {
        let outside = tempfile::tempdir().unwrap();
        seawind(outside.path(), &["new", "project"]).expect(0, &[]);
        Self { outside }
    }

    fn path(&self, file: &str) -> PathBuf {
        self.outside.path().join("project").join(file)
    }

    fn run(&self, arguments: &[&str]) -> Run {
        seawind(&self.path(""), arguments)
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    fn write(&self, file: &str, contents: &str) {
        fs::write(self.path(file), contents).unwrap();
    }

    #[track_caller]
    fn replace(&self, file: &str, old: &str, new: &str) {
        let text = self.read(file);
        assert!(text.contains(old), "`{old}` is not in {file}");
        self.write(file, &text.replace(old, new));
    }

    /// Asserts that `reproduce` takes it for bad input, with these words, and writes no report.
    #[track_caller]
    fn is_refused(&self, words: &[&str]) -> Run {
        let run = self.run(&["reproduce", "--html"]);
        run.expect(2, words);
        assert!(!self.path("reports").exists());
        run
    }
}
