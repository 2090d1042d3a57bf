//! The audit commands, run on a copy of one paper.
#![allow(clippy::unwrap_used)]

mod gate;
mod input;
mod queries;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Run, checkout, seawind};

const TABLE: &str = "fixtures/tanaka/table-1.csv";
const PROFILE: &str = "fixtures/tanaka/02-profile.yaml";
const CLAIM: &str = "tanaka/drag-from-profile";
const GOLDEN: &str = "golden/tanaka/drag-from-profile.snap";

/// Every file under a folder, by its path from there.
fn files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(folder).into_iter().flatten().map(Result::unwrap) {
        let name = PathBuf::from(entry.file_name());
        if entry.path().is_dir() {
            found.extend(
                files(&entry.path()).into_iter().map(|(path, bytes)| (name.join(path), bytes)),
            );
        } else {
            found.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    found
}

/// Tanaka's fixtures and goldens in a folder of their own.
struct Copy(tempfile::TempDir);

impl Copy {
    fn new() -> Self {
        let copy = Self(tempfile::tempdir().unwrap());
        for folder in ["fixtures/tanaka", "golden/tanaka"] {
            for (path, bytes) in files(&checkout(folder)) {
                copy.write(Path::new(folder).join(path), bytes);
            }
        }
        copy
    }

    fn with_reports() -> Self {
        let copy = Self::new();
        copy.run(&["reproduce"]).expect(0, &["The gate passed"]);
        copy
    }

    fn root(&self) -> &Path {
        self.0.path()
    }

    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.root().join(path)).unwrap()
    }

    fn write(&self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.root().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    /// Replaces the first `old`, and gives its line.
    #[track_caller]
    fn edit(&self, path: &str, old: &str, new: &str) -> usize {
        let text = self.read(path);
        let start = text.find(old).unwrap();
        self.write(path, text.replacen(old, new, 1));
        text[..start].matches('\n').count() + 1
    }

    fn run(&self, arguments: &[&str]) -> Run {
        seawind(self.root(), arguments)
    }

    fn judge(&self) -> Run {
        self.run(&["reproduce", "--only", "tanaka"])
    }
}
