//! `conform`: hold a user's own program to a relation.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ArgGroup, Args, ValueEnum};

use super::exchange;
use super::workspace::{Common, Program, find};
use crate::audit::conform::{Outcome, Trial};
use crate::audit::eval::Precision;
use crate::cli::{CliError, output};
use crate::input::answers::Questions;
use crate::report::audit::junit;
use crate::report::conform::{json, page, points, summary};
use crate::report::format::text::count;
use crate::report::write::files;

/// A day.
const LONGEST_TIMEOUT: f64 = 86_400.0;

#[derive(Debug, Clone, Copy, ValueEnum)]
enum Float {
    /// Double precision: it must agree to 1e-9
    F64,
    /// Single precision: to 1e-5, and on a join either branch will do
    F32,
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("exchange").required(true).args(["command", "points", "results"]))]
pub(in crate::cli) struct Arguments {
    /// The relation, such as `tanaka/kato`
    id: String,
    /// The precision in which the program works
    #[arg(long, value_enum, default_value = "f64")]
    precision: Float,
    /// Stop the program after this long
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
    /// Run nothing, and write the points to this file: a workbook if it ends in .xlsx, else CSV
    #[arg(long, value_name = "FILE", conflicts_with_all = ["junit", "out"])]
    points: Option<PathBuf>,
    /// Run nothing, and take the results at those points from this file, CSV or xlsx
    #[arg(long, value_name = "FILE")]
    results: Option<PathBuf>,
    /// The sheet of the results, by name or number, if the workbook has several
    #[arg(long, conflicts_with_all = ["command", "points"])]
    sheet: Option<String>,
    /// Write the outcome as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write a Markdown page with both curves, and every point as CSV, into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
    /// The program and its arguments. It reads CSV with a header of the symbols, and prints one number a row
    #[arg(last = true)]
    command: Vec<OsString>,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= LONGEST_TIMEOUT);
    seconds
        .map(Duration::from_secs_f64)
        .ok_or(format!("give seconds above 0, up to {LONGEST_TIMEOUT}"))
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        self.spare_results()?;
        let workspace = self.common.open(program)?;
        let (project, context) = (&workspace.project, workspace.context());
        let index = find(&self.id, project.relations.iter().map(|relation| &relation.meta))?;
        let index = index.ok_or_else(|| workspace.not_a_relation(&self.id))?;
        let precision = match self.precision {
            Float::F64 => Precision::Double,
            Float::F32 => Precision::Single,
        };
        let trial = Trial::new(&context, index, precision)?;
        if let Some(path) = &self.points {
            return self.write_points(&trial, path);
        }
        let outcome = Outcome::new(&trial, &self.answers(&trial)?);
        let (id, lines) = (&trial.relation.meta.id, summary::lines(&outcome));
        if let Some(path) = &self.junit {
            files::write(path, junit::of_program(id, outcome.agrees(), &lines))?;
        }
        if let Some(folder) = &self.out {
            output::note(&format!("wrote {}", page::write(&outcome, folder)?.display()));
        }
        if self.common.json {
            output::print_json(&json::of(&outcome))?;
        } else {
            output::print(&output::printable(&format!("{}\n", lines.join("\n  "))))?;
        }
        match outcome.agrees() {
            true => Ok(()),
            false => Err(CliError::Gate(format!("the program does not conform to {id}"))),
        }
    }

    /// Refuses to write over the file of results.
    fn spare_results(&self) -> Result<(), CliError> {
        let real = |path: &PathBuf| path.canonicalize().ok();
        let Some(results) = self.results.as_ref().and_then(real) else { return Ok(()) };
        let outputs = [self.out.as_ref().map(|folder| folder.join(page::CSV)), self.junit.clone()];
        match outputs.iter().flatten().find(|path| real(path).as_ref() == Some(&results)) {
            Some(path) => Err(CliError::Usage(format!(
                "{} holds the results, and would be replaced\n  remedy: write elsewhere",
                path.display()
            ))),
            None => Ok(()),
        }
    }

    fn write_points(&self, trial: &Trial, path: &Path) -> Result<(), CliError> {
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx")) {
            files::write_with(path, |file| file.write_all(&points::workbook(trial)?))?;
        } else {
            files::write(path, points::csv(trial))?;
        }
        output::note(&format!(
            "wrote {} to {}. Put the results beside them under the heading {}, and give that file to --results.",
            count(trial.points.len(), "point"),
            path.display(),
            trial.relation.spec.result.symbol
        ));
        if self.common.json { output::print_json(&json::of_points(trial)) } else { Ok(()) }
    }

    fn answers(&self, trial: &Trial) -> Result<Vec<f64>, CliError> {
        let spec = &trial.relation.spec;
        let questions = Questions {
            symbols: spec.symbols.keys().map(String::as_str).collect(),
            result: &spec.result.symbol,
            points: trial.points.iter().map(|point| &point.inputs[..]).collect(),
        };
        match (&self.results, self.command.split_first()) {
            (Some(path), _) => Ok(questions.read_file(path, self.sheet.as_deref())?),
            (None, Some((program, arguments))) => {
                let printed = exchange::run(program, arguments, points::csv(trial), self.timeout)?;
                let answers = questions.read_output("the program's output", &printed.output);
                answers.map_err(|error| printed.fault(&error.to_string()))
            }
            (None, None) => Err(CliError::Usage("name the program after `--`".to_owned())),
        }
    }
}
