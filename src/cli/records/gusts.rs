//! `seawind gusts`: gust factors from a table of means and peaks.

use clap::Args;

use super::destination::Destination;
use super::reading::{self, Input};
use super::values::{non_negative, positive};
use crate::analysis::gusts::{Accumulator, Options};
use crate::cli::error::CliError;
use crate::input::Column;
use crate::input::record::Batch;
use crate::report::records::gusts::{self, GustsPage};
use crate::wind::spectra::Model;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub(in crate::cli) struct Gusts {
    /// The column of mean speeds
    #[arg(long, value_name = "COLUMN")]
    mean: String,
    /// The column of peak gusts
    #[arg(long, value_name = "COLUMN")]
    peak: String,
    /// Height of the anemometer (m)
    #[arg(long, value_name = "M", value_parser = positive)]
    height: f64,
    /// The time that each mean covers (s)
    #[arg(long, value_name = "S", value_parser = positive)]
    block: f64,
    /// The time over which a gust is averaged (s)
    #[arg(long, value_name = "S", value_parser = positive)]
    gust: f64,
    /// Use only rows whose mean is at least this (m/s)
    #[arg(long, value_name = "U", value_parser = non_negative, default_value_t = 0.0)]
    min_speed: f64,
    /// The spectra that predict; the first gives `predicted_gust_factor`
    #[arg(
        long,
        value_name = "NAME",
        value_delimiter = ',',
        default_value = "poseidon,davenport,hino"
    )]
    model: Vec<Model>,
    /// The width of a bin of speed (m/s)
    #[arg(long, value_name = "U", value_parser = positive, default_value_t = 2.0)]
    bin: f64,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

impl Gusts {
    pub(super) fn run(self) -> Result<(), CliError> {
        let Self { height, block, gust, min_speed, model: models, bin: bin_width, .. } = self;
        let options = Options { height, block, gust, min_speed, models, bin_width };
        let mut table = Accumulator::new(options.clone())?;
        let mut rows = self.input.rows(&[Column::speed(&self.mean), Column::speed(&self.peak)])?;
        let mut batch = Batch::default();
        while rows.fill(&mut batch)? {
            for &[mean, peak] in batch.values.as_chunks().0 {
                table.add(mean, peak);
            }
        }
        let notes = rows.finish()?;
        reading::tell(&notes);
        let left_out = gusts::left_out(table.left_out());
        let found = table.finish().map_err(|error| {
            let remedy = "check --mean and --peak, or lower --min-speed";
            self.input.error(format!("{error}: {left_out}"), remedy)
        })?;
        let page = GustsPage { options, found };
        let title = format!("Gust factors in {}", self.input.name());
        self.destination.publish(&page, &title, Some(self.input.path()), &notes)
    }
}
