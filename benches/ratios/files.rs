//! From a file to its answer: our whole process against a peer, one thread, and an earlier build.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::agreement::Agreement;
use crate::commands::{self, Run};
use crate::peers::Python;
use crate::race::{self, Race};
use crate::work::record::{DAY, SEGMENT, Sonic};
use crate::work::{Columns, Result, STEP};

const PROGRAM: &str = env!("CARGO_BIN_EXE_seawind");
const THREADS: usize = 2;
/// Each peer's way to the spectrum, and how many times as fast we aim to be.
const PEERS: [(&str, f64); 2] = [("pandas_spectrum", 4.0), ("polars_spectrum", 1.5)];

/// A command line, and the numbers of its JSON by which two answers are compared.
struct Work<'a> {
    command: &'a str,
    flags: &'a str,
    file: &'a Path,
    numbers: fn(&Value) -> Option<Vec<f64>>,
}

impl Work<'_> {
    fn run(&self, threads: usize) -> Result<Run> {
        commands::run_in(&mut Command::new(PROGRAM), self.command, self.file, self.flags, threads)
    }

    fn turn(&self, threads: usize) -> Result<f64> {
        race::turn(|| self.run(threads))
    }

    fn answer(&self, run: &Run) -> Result<Columns> {
        let numbers = (self.numbers)(&serde_json::from_slice(&run.output)?);
        Ok(vec![numbers.ok_or_else(|| format!("{} left a number out", self.command))?])
    }

    fn against_one_thread(&self) -> Result<()> {
        if self.run(THREADS)?.output != self.run(1)?.output {
            return Err(format!("{}'s result changed with the threads", self.command).into());
        }
        let race = Race::run(|| self.turn(THREADS), || self.turn(1))?;
        race.print(self.command, None, 0.0, "one thread, whose JSON is identical");
        Ok(())
    }

    fn against_build(&self, program: &str) -> Result<()> {
        let Self { command, flags, file, .. } = *self;
        let theirs = || commands::run_in(&mut Command::new(program), command, file, flags, THREADS);
        let answers = [self.answer(&self.run(THREADS)?)?, self.answer(&theirs()?)?];
        let gap = Agreement::Relative(1e-8).check(command, &answers[0], &answers[1])?;
        Race::run(|| self.turn(THREADS), || race::turn(theirs))?.print(command, None, gap, program);
        Ok(())
    }
}

fn densities(spectrum: &Value) -> Option<Vec<f64>> {
    spectrum["density"].as_array()?.iter().map(Value::as_f64).collect()
}

fn statistics(analysis: &Value) -> Option<Vec<f64>> {
    let keys = [
        "/std_dev",
        "/skewness_limit_autocorrelated",
        "/gust_factor",
        "/highest_tenth",
        "/eddy_size",
        "/spectrum_level",
        "/friction_velocity",
        "/predicted/gust_factor",
        "/predicted/gust_factor_from_spectrum",
    ];
    let blocks = analysis["blocks"].as_array()?.iter();
    blocks.flat_map(|block| keys.map(|key| block.pointer(key)?.as_f64())).collect()
}

pub fn races(folder: &Path, interpreter: Option<&str>, baseline: Option<&str>) -> Result<()> {
    let file = &folder.join("day.csv");
    Sonic::new(DAY)?.write(file)?;
    let flags = &format!("--column u --segment {SEGMENT}");
    let spectrum = Work { command: "spectrum", flags, file, numbers: densities };
    let flags = "--columns u,v,w --block 600";
    let analyze = Work { command: "analyze", flags, file, numbers: statistics };

    race::heading("From a day at 10 Hz to the answer, as a whole process with two threads");
    if let Some(interpreter) = interpreter {
        let mut python = Python::start(interpreter, folder, THREADS)?;
        let ours = spectrum.answer(&spectrum.run(THREADS)?)?;
        let arguments =
            json!({"path": file, "column": "u", "rate": STEP.recip(), "segment": SEGMENT});
        for (peer, aim) in PEERS {
            let (setting, theirs) = python.prepare(peer, &[], &arguments)?;
            let gap = Agreement::Relative(1e-10).check(peer, &ours, &theirs)?;
            let race = Race::run(|| spectrum.turn(THREADS), || python.turn())?;
            race.print("spectrum", Some(aim), gap, &setting);
        }
    }
    for work in [spectrum, analyze] {
        work.against_one_thread()?;
        baseline.map(|program| work.against_build(program)).transpose()?;
    }
    Ok(())
}
