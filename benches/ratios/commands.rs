//! Whole commands, each run in a process of its own: on one thread and two, and at two sizes.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

use crate::race::{self, Race, digits};
use crate::work::Result;
use crate::work::record::{DAY, Sonic};

/// As its first argument, this makes the benchmark act as the `seawind` command.
pub const PROGRAM: &str = "seawind";
const PEAK: &str = "VmHWM:";
const CASE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/pontoon.yaml");
const TWO_THREADS_AIM: f64 = 1.8;
const REPEATS: usize = 3;

/// Runs a command line, then tells the peak of resident memory where Linux keeps it. The figure
/// that a parent can ask for would include the parent's own.
pub fn run_as_seawind(arguments: impl Iterator<Item = String>) -> ExitCode {
    let code = seawind::cli::run(arguments.map(OsString::from), &[]);
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().filter(|line| line.starts_with(PEAK)).for_each(|line| eprintln!("{line}"));
    code
}

pub struct Run {
    seconds: f64,
    megabytes: Option<f64>,
    pub output: Vec<u8>,
}

pub fn run(command: &str, file: &Path, flags: &str, threads: usize) -> Result<Run> {
    run_in(Command::new(std::env::current_exe()?).arg(PROGRAM), command, file, flags, threads)
}

/// As [`run`], with another build as the `process`.
pub fn run_in(
    process: &mut Command,
    command: &str,
    file: &Path,
    flags: &str,
    threads: usize,
) -> Result<Run> {
    process.arg(command).arg(file).args(flags.split_whitespace()).arg("--json");
    let start = Instant::now();
    let finished = process.env("RAYON_NUM_THREADS", threads.to_string()).output()?;
    let seconds = start.elapsed().as_secs_f64();
    let messages = String::from_utf8_lossy(&finished.stderr);
    if !finished.status.success() {
        return Err(format!("{command} {flags} failed:\n{messages}").into());
    }
    let kibibytes = messages
        .lines()
        .find_map(|line| line.strip_prefix(PEAK)?.split_whitespace().next()?.parse::<f64>().ok());
    Ok(Run { seconds, megabytes: kibibytes.map(|size| size * 1024e-6), output: finished.stdout })
}

pub fn threads() -> Result<()> {
    race::heading("An ensemble of 1,000 runs on two threads against one");
    let simulate = |threads| run("simulate", Path::new(CASE), "--seeds 1000", threads);
    let expected = simulate(1)?.output;
    let turn = |threads| match simulate(threads)? {
        run if run.output == expected => Ok(run.seconds),
        _ => Err(format!("the ensemble's result changed on {threads} thread(s)").into()),
    };
    let race = Race::run(|| turn(2), || turn(1))?;
    race.print("simulate", Some(TWO_THREADS_AIM), 0.0, "one thread, whose JSON is identical");
    Ok(())
}

fn measure(size: &str, command: &str, file: &Path, flags: &str) -> Result<()> {
    let runs: Vec<Run> =
        (0..REPEATS).map(|_| run(command, file, flags, 2)).collect::<Result<_>>()?;
    let seconds = digits(race::median(runs.iter().map(|run| run.seconds)));
    let peak = runs.iter().filter_map(|run| run.megabytes).reduce(f64::max);
    let peak = peak.map_or("-".to_owned(), digits);
    println!("{:<40}{size:<22}{seconds:>8}{peak:>10}", format!("{command} {flags}"));
    Ok(())
}

pub fn sizes(folder: &Path) -> Result<()> {
    println!("\nCommands at the usual size and at ten times it, with two threads");
    println!("{:<40}{:<22}{:>8}{:>10}", "command", "size", "seconds", "peak MB");
    let file = folder.join("days.csv");
    for (days, size) in [(1, "a day at 10 Hz"), (10, "ten days at 10 Hz")] {
        Sonic::new(days * DAY)?.write(&file)?;
        measure(size, "spectrum", &file, "--column u")?;
        measure(size, "coherence", &file, "--columns u,v")?;
        measure(size, "analyze", &file, "--columns u,v,w --block 600")?;
        measure(size, "analyze", &file, "--columns u,v,w")?;
    }
    let (case, longer) = (fs::read_to_string(CASE)?, folder.join("longer.yaml"));
    let (before, after) =
        case.split_once("duration: 660\n").ok_or("the example no longer runs for 660 s")?;
    fs::write(&longer, format!("{before}duration: 6600\n{after}"))?;
    measure("200 runs of 660 s", "simulate", Path::new(CASE), "--seeds 200")?;
    measure("2,000 runs of 660 s", "simulate", Path::new(CASE), "--seeds 2000")?;
    measure("200 runs of 6,600 s", "simulate", &longer, "--seeds 200")
}
