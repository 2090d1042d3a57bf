//! `seawind drag`: the drag coefficient from a table of speeds and fluxes.

use clap::{ArgGroup, Args};

use super::input::{self, Input};
use super::parsers::{finite, non_negative, positive};
use crate::analysis::drag::{Accumulator, Options, Row};
use crate::cli::error::CliError;
use crate::input::Column;
use crate::input::record::Batch;
use crate::report::records::drag::{self, DragPage};

/// Medians need every row. This many are 38 years of ten-minute means.
const MAX_ROWS: usize = 2_000_000;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
#[command(group = ArgGroup::new("flux").required(true), group = ArgGroup::new("level").required(true))]
pub(in crate::cli) struct Drag {
    /// The column of mean speeds
    #[arg(long, value_name = "COLUMN")]
    speed: String,
    /// The column of friction velocities
    #[arg(long, value_name = "COLUMN", group = "flux")]
    friction: Option<String>,
    /// The column of the covariance u'w' (m²/s², negative downward), and perhaps that of v'w'
    #[arg(long, value_name = "UW[,VW]", value_delimiter = ',', group = "flux")]
    stress: Vec<String>,
    /// Height of the anemometer above the water (m)
    #[arg(long, value_name = "M", value_parser = positive, group = "level")]
    height: Option<f64>,
    /// The column of that height, where it changes with the tide
    #[arg(long, value_name = "COLUMN", group = "level")]
    height_column: Option<String>,
    /// Add this to the column of heights, if they are another instrument's (m)
    #[arg(long, value_name = "M", value_parser = finite, conflicts_with = "height")]
    height_offset: Option<f64>,
    /// The column of the upward heat flux w'T' (K m/s, not W/m²), to correct to neutral air
    #[arg(long, value_name = "COLUMN")]
    heat_flux: Option<String>,
    /// The air's usual temperature, for that correction (°C)
    #[arg(long, value_name = "DEGREES", default_value_t = 15.0, requires = "heat_flux")]
    temperature: f64,
    /// The width of a bin of speed at 10 m (m/s)
    #[arg(long, value_name = "U", value_parser = positive, default_value_t = 2.0)]
    bin: f64,
    /// Use only rows whose speed at 10 m is at least this (m/s)
    #[arg(long, value_name = "U", value_parser = non_negative, default_value_t = 0.0)]
    min_speed: f64,
    /// Rows within one such period are not independent; give 72 or so for whole storms (h)
    #[arg(long, value_name = "HOURS", value_parser = positive, default_value_t = 24.0)]
    period: f64,
    #[command(flatten)]
    input: Input,
}

impl Drag {
    pub(super) fn run(self) -> Result<(), CliError> {
        if self.stress.len() > 2 {
            return Err(CliError::Usage("give --stress one column or two: UW or UW,VW".to_owned()));
        }
        let Self { bin: bin_width, min_speed, temperature, .. } = self;
        let options = Options { bin_width, min_speed, period: 3600.0 * self.period, temperature };
        let (columns, mut table) = (self.columns(), Accumulator::new(options.clone())?);
        let mut rows = self.input.rows(&columns)?;
        let (mut batch, mut rows_read, mut has_times) = (Batch::default(), 0, false);
        while rows.fill(&mut batch)? {
            rows_read += batch.lines.len();
            if rows_read > MAX_ROWS {
                let problem = format!("has more than the limit of {MAX_ROWS} rows");
                let remedy = "give means over ten minutes or more, or choose rows with --where";
                return Err(self.input.error(problem, remedy));
            }
            has_times = !batch.times.is_empty();
            for (index, values) in batch.values.chunks(columns.len()).enumerate() {
                table.add(Row { time: batch.seconds(index), ..self.row(values) });
            }
        }
        let notes = rows.finish()?;
        input::print_notes(&notes);
        let left_out = drag::left_out(table.left_out());
        let found = table.finish().map_err(|error| {
            let remedy = "check the columns: u'w' is negative where the wind drags the sea, and a \
                          heat flux is in K m/s; or lower --min-speed";
            self.input.error(format!("{error}: {left_out}"), remedy)
        })?;
        let page = DragPage { options, found, has_times, has_heat_flux: self.heat_flux.is_some() };
        self.input.publish(&page, "Drag", &notes)
    }

    /// The columns to read, in the order in which [`row`](Self::row) takes them.
    fn columns(&self) -> Vec<Column> {
        let speeds =
            [&self.speed].into_iter().chain(&self.friction).map(|name| Column::speed(name));
        let fluxes = self.stress.iter().chain(&self.heat_flux).map(|name| Column::flux(name));
        speeds.chain(fluxes).chain(self.height_column.as_deref().map(Column::length)).collect()
    }

    fn row(&self, values: &[f64]) -> Row {
        let mut values = values.iter().copied();
        let mut next = || values.next().unwrap_or(f64::NAN);
        let (speed, first) = (next(), next());
        let friction_velocity = match self.stress.len() {
            0 => first,
            // An upward flux comes out negative, and is left out.
            1 => first.abs().sqrt().copysign(-first),
            _ => first.hypot(next()).sqrt(),
        };
        let heat_flux = self.heat_flux.is_some().then(&mut next);
        let height = self.height.unwrap_or_else(next) + self.height_offset.unwrap_or(0.0);
        Row { heat_flux, ..Row::new(speed, height, friction_velocity) }
    }
}
