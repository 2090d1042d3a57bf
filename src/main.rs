//! The `seawind` command, with the five papers built in.

use include_dir::{Dir, DirEntry, include_dir};

// Embedded here and not in the library, so that editing a fixture does not rebuild that.
static FIXTURES: Dir = include_dir!("$CARGO_MANIFEST_DIR/fixtures");
static GOLDEN: Dir = include_dir!("$CARGO_MANIFEST_DIR/golden");
// Cargo watches only the files that were embedded. This one changes when another is added, and a
// build script that watched the folders would rebuild the library on every edit of a fixture.
const _: &[u8] = include_bytes!("../reports/results.json");

fn add_files(root: &str, folder: &'static Dir, files: &mut Vec<(String, &'static [u8])>) {
    for entry in folder.entries() {
        match entry {
            DirEntry::Dir(inner) => add_files(root, inner, files),
            // include_dir writes its paths with `/` on every system.
            DirEntry::File(file) => {
                files.push(([root, &file.path().to_string_lossy()].concat(), file.contents()));
            }
        }
    }
}

fn main() -> std::process::ExitCode {
    let mut built_in = Vec::new();
    add_files("fixtures/", &FIXTURES, &mut built_in);
    add_files("golden/", &GOLDEN, &mut built_in);
    seawind::cli::run(std::env::args_os(), &built_in)
}
