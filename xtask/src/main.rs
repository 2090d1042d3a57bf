//! The project's own tasks: `cargo xtask reproduce | bless | mutate | bench | ci`.

mod bench;
mod environment;
mod gate_times;
mod process;

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode};

use process::{checkout, exit_code, run};

/// The commands that work on the checkout's fixtures.
const ON_FIXTURES: [&str; 7] =
    ["reproduce", "bless", "mutate", "list", "explain", "eval", "conform"];

fn main() -> ExitCode {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let task = arguments.get(1).map(|task| task.to_string_lossy().into_owned()).unwrap_or_default();
    match task.as_str() {
        "bench" => return exit_code(bench::bench(&arguments[1..])),
        "ci" => return exit_code(run(Command::new("bash").arg(".ci/run"))),
        _ => {}
    }
    let own = || arguments.iter().take_while(|&argument| argument != "--");
    let has_root = own().any(|argument| argument.to_string_lossy().starts_with("--root"));
    if let Some(flag) = own().position(|argument| argument == "--built-in") {
        arguments.splice(flag..=flag, ["--root".into(), checkout().into()]);
    } else if ON_FIXTURES.contains(&task.as_str()) && !has_root && !Path::new("fixtures").is_dir() {
        arguments.splice(2..2, ["--root".into(), checkout().into()]);
    }
    let code = seawind::cli::run(arguments, &[]);
    if matches!(task.as_str(), "-h" | "--help") {
        println!("\nIn the checkout, `bench` times the kernels and `ci` runs what CI runs.");
    }
    code
}
