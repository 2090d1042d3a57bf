//! `seawind section`: added mass and wave damping of a floating rectangle.

use std::path::PathBuf;

use clap::Args;

use crate::DomainError;
use crate::cli::{CliError, output};
use crate::floater::SEA_WATER_DENSITY;
use crate::floater::section::{Method, Section, Solution};
use crate::report::floater::section as report;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub(in crate::cli) struct Arguments {
    /// Full width of the section (m)
    #[arg(long, value_name = "M")]
    beam: f64,
    /// Depth of the keel below the waterline (m)
    #[arg(long, value_name = "M")]
    draft: f64,
    /// Depth of the water (m)
    #[arg(long, value_name = "M")]
    depth: f64,
    /// Period of the motion (s)
    #[arg(long, value_name = "S")]
    period: f64,
    /// Height of the roll axis above the waterline (m)
    #[arg(long, value_name = "Z", default_value_t = 0.0)]
    roll_centre: f64,
    /// Density of the water (kg/m³)
    #[arg(long, value_name = "KG_M3", default_value_t = SEA_WATER_DENSITY)]
    density: f64,
    /// Relative error to solve to, from 1e-7 to 1e-2
    #[arg(long, value_name = "SHARE", default_value_t = 1e-4)]
    tolerance: f64,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Write a Markdown report here, with figures and CSV of the coefficients against period
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Arguments {
    pub(super) fn run(self) -> Result<(), CliError> {
        let solution = self.solve(self.period)?;
        if let Some(folder) = &self.out {
            let page = report::write(&solution, &self.sweep(&solution), folder)?;
            output::note(&format!("wrote {}", page.display()));
        }
        if self.json {
            return output::print_json(&report::json(&solution));
        }
        output::print(&report::terminal(&solution))
    }

    fn solve(&self, period: f64) -> Result<Solution, DomainError> {
        let section = Section::new(self.beam, self.draft, self.depth);
        let section = section.with_roll_centre(self.roll_centre).with_density(self.density);
        Solution::new(section, period, Method::Galerkin { tolerance: self.tolerance })
    }

    fn sweep(&self, around: &Solution) -> Vec<Solution> {
        let periods = around.nearby_periods();
        let bar = output::progress(periods.len() as u64, "periods");
        let solved = periods.filter_map(|period| {
            bar.inc(1);
            let warn = |error| bar.suspend(|| output::warn(&report::left_out(period, &error)));
            self.solve(period).map_err(warn).ok()
        });
        solved.collect()
    }
}
