//! `seawind profile`: logarithmic and power laws through mean speeds at several heights.

use clap::Args;

use super::input::{self, Input};
use super::parsers::positive;
use crate::analysis::profile::Accumulator;
use crate::cli::error::CliError;
use crate::input::Column;
use crate::input::record::Batch;
use crate::report::records::profile::ProfilePage;

/// Every row is kept for the output. This many are 38 years of ten-minute means.
const MAX_ROWS: usize = 2_000_000;

#[derive(Debug, Args)]
pub(in crate::cli) struct Profile {
    /// A column of speeds and its height (m); two or more. `U,V=HEIGHT` takes the horizontal speed
    /// of two components
    #[arg(long, value_name = "COLUMN=HEIGHT", value_parser = level, required = true)]
    at: Vec<Level>,
    #[command(flatten)]
    input: Input,
}

#[derive(Debug, Clone)]
struct Level {
    /// A speed, or two components.
    columns: Vec<String>,
    height: f64,
}

fn level(text: &str) -> Result<Level, &'static str> {
    let (columns, height) =
        text.rsplit_once('=').ok_or("write it as COLUMN=HEIGHT, such as u10=10")?;
    let height = positive(height.trim_end_matches('m'))
        .map_err(|_| "the height must be a positive number of metres")?;
    let columns: Vec<String> = columns.split(',').map(str::to_owned).collect();
    (columns.len() <= 2)
        .then_some(Level { columns, height })
        .ok_or("give one speed, or two components")
}

impl Profile {
    pub(super) fn run(self) -> Result<(), CliError> {
        let heights: Vec<f64> = self.at.iter().map(|level| level.height).collect();
        if heights.iter().all(|&height| height == heights[0]) {
            return Err(CliError::Usage("give --at for two different heights or more".to_owned()));
        }
        let columns = self.at.iter().flat_map(|level| &level.columns);
        let wanted: Vec<Column> = columns.map(|name| Column::speed(name)).collect();
        let (mut rows, mut table) = (self.input.rows(&wanted)?, Accumulator::new(&heights)?);
        let (mut batch, mut times, mut rows_read) = (Batch::default(), Vec::new(), 0);
        while rows.fill(&mut batch)? {
            rows_read += batch.lines.len();
            if rows_read > MAX_ROWS {
                let problem = format!("has more than the limit of {MAX_ROWS} profiles");
                let remedy = "average the rows over ten minutes or so, or split the file";
                return Err(self.input.error(problem, remedy));
            }
            times.extend(&batch.times);
            for values in batch.values.chunks(wanted.len()) {
                table.add(&self.speeds(values))?;
            }
        }
        let times = times.into_iter().filter_map(|time| rows.label(time)).collect();
        let notes = rows.finish()?;
        input::print_notes(&notes);
        let found = table
            .finish()
            .map_err(|error| self.input.error(error.to_string(), "leave a height out"))?;
        let page = ProfilePage { found, times };
        self.input.publish(&page, "Wind profile", &notes)
    }

    /// The speed at each height, from the values of one row.
    fn speeds(&self, mut values: &[f64]) -> Vec<f64> {
        let speed = |level: &Level| match values.split_off(..level.columns.len()) {
            Some(&[speed]) => speed,
            Some(&[u, v]) => u.hypot(v),
            _ => f64::NAN,
        };
        self.at.iter().map(speed).collect()
    }
}
