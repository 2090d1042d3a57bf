//! `cargo xtask bench`: has cargo build the targets in `benches/` for release, and runs them.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

use clap::{Parser, ValueEnum};

use crate::process::{Failure, run};
use crate::{environment, gate_times};

/// Time the kernels and commands. Fails if two answers disagree, but never for a time.
#[derive(Debug, Parser)]
#[command(name = "bench", bin_name = "cargo xtask bench")]
struct Arguments {
    /// Also race the Python peers, which are installed under target/ on first use
    #[arg(long)]
    peers: bool,
    /// The interpreter from which their environment is made
    #[arg(long, value_name = "PROGRAM", default_value = "python3", requires = "peers")]
    python: String,
    /// An earlier build of seawind, which the part `files` also races
    #[arg(long, value_name = "PATH")]
    baseline: Option<PathBuf>,
    /// The commit that the part `gate` races the last commit against
    #[arg(long, value_name = "REVISION", default_value = "be7571a")]
    gate_baseline: String,
    /// Run only these [default: all]
    #[arg(value_name = "PART")]
    parts: Vec<Part>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    /// Every kernel under criterion
    Criterion,
    /// Welch's spectrum
    Welch,
    /// The coherence of two records
    Coherence,
    /// Burg's autoregressive model
    Burg,
    /// Reading a record
    Read,
    /// Coherent wind along a line
    Line,
    /// Wilson's time stepping
    Wilson,
    /// Added mass and damping of a section
    Section,
    /// spectrum and analyze from a file to the answer, as whole processes
    Files,
    /// An ensemble on one thread and on two
    Threads,
    /// Time and memory of the record commands and simulate
    Sizes,
    /// The gate with and without its cache, and its builds
    Gate,
}

fn cargo_bench(target: &str) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.args(["bench", "--package", "seawind", "--bench", target, "--"]);
    command
}

/// `words` is the command line from `bench` on.
pub(crate) fn bench(words: &[OsString]) -> Result<(), Failure> {
    let Arguments { peers, python, baseline, gate_baseline, mut parts } =
        Arguments::parse_from(words);
    if parts.is_empty() {
        parts = Part::value_variants().to_vec();
    }
    let mut ratios = cargo_bench("ratios");
    if peers {
        ratios.arg("--python").arg(environment::with_peers(&python)?);
    }
    if let Some(baseline) = baseline {
        // Cargo runs the benchmark in another folder.
        let missing = |error| Failure::Unusable(format!("{}: {error}", baseline.display()));
        ratios.arg("--baseline").arg(baseline.canonicalize().map_err(missing)?);
    }
    if parts.contains(&Part::Criterion) {
        run(&mut cargo_bench("kernels"))?;
    }
    if parts.contains(&Part::Gate) {
        gate_times::race(&gate_baseline).map_err(|error| Failure::Unusable(error.to_string()))?;
    }
    parts.retain(|part| ![Part::Criterion, Part::Gate].contains(part));
    if parts.is_empty() {
        return Ok(());
    }
    let names = parts.iter().filter_map(Part::to_possible_value);
    run(ratios.args(names.map(|name| name.get_name().to_owned())))
}
