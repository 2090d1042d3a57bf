//! `seawind simulate`: a case file run as an ensemble, or under a measured wind.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::records::input::{self, Format, Sampling};
use crate::cli::{CliError, output};
use crate::floater::response::{Simulation, Wind};
use crate::input::{Case, Column, Record};
use crate::report::floater::simulation::{self as report, Outcome, wind};

#[derive(Debug, Args)]
#[command(after_long_help = include_str!("../../../examples/pontoon.yaml"))]
pub(in crate::cli) struct Arguments {
    /// The case file: a box, its springs and a wind, in YAML; --help ends with one to copy
    #[arg(value_name = "CASE.yaml")]
    case: PathBuf,
    /// The number of runs, each under a wind of its own [default: the case's, or 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    seeds: Option<u32>,
    /// The seed that all the runs come from [default: the case's, or 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Write a Markdown report here, with figures and CSV
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run once under this measured wind, in the case's direction; `-` is standard input
    #[arg(long, value_name = "FILE", requires = "column")]
    record: Option<PathBuf>,
    /// The record's column of speeds, by name or by number from 1
    #[arg(long, requires = "record")]
    column: Option<String>,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    format: Format,
}

impl Arguments {
    pub(super) fn run(self) -> Result<(), CliError> {
        let mut case = Case::read(&self.case)?;
        case.seeds = self.seeds.map_or(case.seeds, |seeds| seeds as usize);
        case.seed = self.seed.unwrap_or(case.seed);
        let mut warnings = Vec::new();
        let (simulation, wind) = match self.record.as_deref().zip(self.column.as_deref()) {
            Some((path, column)) => self.under_record(&mut case, path, column, &mut warnings)?,
            None => (case.simulation()?, wind::modelled(&case)),
        };
        if simulation.is_deterministic() {
            if self.seeds.is_some_and(|seeds| seeds > 1) {
                output::note("this wind is the same for every seed, so it is run once");
            }
            case.seeds = 1;
        }
        warnings.extend(simulation.warnings().iter().map(ToString::to_string));
        // These come first, so that the user can stop a long ensemble.
        warnings.iter().for_each(|warning| output::warn(warning));
        let known = warnings.len();

        let history = self.out.as_ref().map(|_| simulation.history(case.seed, 0)).transpose();
        let history = history.map_err(|error| case.error(&error))?;
        let bar = output::progress(case.seeds as u64, "runs");
        let ensemble = simulation.ensemble(case.seed, case.seeds, || bar.inc(1));
        drop(bar);
        let ensemble = ensemble.map_err(|error| case.error(&error))?;
        warnings.extend(ensemble.warnings.iter().map(ToString::to_string));
        let stationary = simulation.stationary().unwrap_or_else(|error| {
            warnings.push(format!("there is no frequency-domain answer to compare with: {error}"));
            None
        });
        warnings[known..].iter().for_each(|warning| output::warn(warning));

        let outcome = Outcome { case, wind, simulation, ensemble, stationary, warnings };
        if let Some((folder, history)) = self.out.as_ref().zip(history) {
            let page = report::write(&outcome, &history, folder)?;
            output::note(&format!("wrote {}", page.display()));
        }
        if self.json {
            return output::print_json(&report::json(&outcome));
        }
        output::print(&output::printable(&report::terminal(&outcome)))
    }

    /// The case under a measured wind, and that wind in words.
    fn under_record(
        &self,
        case: &mut Case,
        path: &Path,
        column: &str,
        warnings: &mut Vec<String>,
    ) -> Result<(Simulation, String), CliError> {
        let (wanted, options) = ([Column::speed(column)], self.format.options(&self.sampling));
        let record = Record::read_with(path, &wanted, &options, input::progress(path))?;
        record.notes.decisions.iter().for_each(|decision| output::note(decision));
        warnings.extend(record.notes.warnings);
        let speeds: Vec<f64> = record.columns.concat();
        let interval = record.rate.recip();
        case.timing = case.timing.over_record(speeds.len(), interval);
        let words = wind::recorded(case, path, column, &speeds, record.rate);
        let speeds = speeds.iter().map(|speed| case.wind.sign * speed).collect();
        let simulation =
            case.simulation_under(&Wind::recorded(case.wind.heading, speeds, interval))?;
        let longest = simulation.longest_record_interval(case.wind.heading);
        let exceeded = longest.filter(|&longest| interval > longest);
        warnings.extend(exceeded.map(|longest| wind::too_coarse(interval, longest)));
        Ok((simulation, words))
    }
}
