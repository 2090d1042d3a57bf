//! The `seawind` command line.

mod audit;
mod error;
mod floater;
mod output;
mod records;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::audit::Registry;
use crate::papers;
use audit::Program;
use error::CliError;

const XTASK: &str = "cargo xtask";

/// Re-runs published relations claim by claim, and applies them to your own wind records.
#[derive(Debug, Parser)]
#[command(name = "seawind", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    #[command(flatten)]
    Audit(audit::Command),
    #[command(flatten)]
    Records(Box<records::Command>),
    #[command(flatten)]
    Floater(floater::Command),
}

/// Runs a command line, whose first word is the program's name.
///
/// The exit code is 0 when done, 1 when the gate failed, and 2 for bad input or usage.
/// `built_in` is the project to use where there is no other: the path of each file, from
/// `fixtures/` or `golden/` on, and its bytes.
pub fn run(
    arguments: impl IntoIterator<Item = OsString>,
    built_in: &[(String, &'static [u8])],
) -> ExitCode {
    let arguments: Vec<OsString> = arguments.into_iter().collect();
    let name = if file_stem(&arguments) == "xtask" { XTASK } else { "seawind" };
    dispatch(arguments, &Program { name, registry: &papers::registry(), built_in })
}

/// As [`run`], with the bindings and experiments of your own papers in the place of seawind's.
///
/// It works on the project in the current folder, or under `--root`. This is all of an xtask:
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     let registry = seawind::audit::Registry::default(); // add your bindings and experiments
///     seawind::cli::run_with(std::env::args_os(), &registry)
/// }
/// ```
pub fn run_with(arguments: impl IntoIterator<Item = OsString>, registry: &Registry) -> ExitCode {
    let arguments: Vec<OsString> = arguments.into_iter().collect();
    let stem = file_stem(&arguments);
    let name = if stem == "xtask" { XTASK } else { &stem };
    dispatch(arguments, &Program { name, registry, built_in: &[] })
}

/// The program's name, without its folder and extension.
fn file_stem(arguments: &[OsString]) -> String {
    let stem = arguments.first().and_then(|program| Path::new(program).file_stem());
    stem.unwrap_or_default().to_string_lossy().into_owned()
}

fn dispatch(arguments: Vec<OsString>, program: &Program) -> ExitCode {
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(if usage.use_stderr() { 2 } else { 0 });
        }
    };
    let outcome = match cli.command {
        Command::Audit(command) => command.run(program),
        Command::Records(command) => command.run(),
        Command::Floater(command) => command.run(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::note(&format!("error: {error}"));
            ExitCode::from(if matches!(error, CliError::Gate(_)) { 1 } else { 2 })
        }
    }
}
