//! `seawind gusts`: gust factors from a table of means and peaks.

use clap::{Args, value_parser};

use super::input::{self, Input};
use super::parsers::{non_negative, positive};
use crate::analysis::gusts::{Accumulator, Options};
use crate::analysis::peak_window::{PeakWindow, Row};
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
    /// Each peak covers this many rows of means: its own, and those just before it
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..=1440))]
    peak_rows: u16,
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
    input: Input,
}

impl Gusts {
    pub(super) fn run(self) -> Result<(), CliError> {
        let Self { height, block, gust, min_speed, model: models, bin: bin_width, .. } = self;
        let mut window = PeakWindow::new(self.peak_rows.into(), block);
        let block = block * f64::from(self.peak_rows);
        let options = Options { height, block, gust, min_speed, models, bin_width };
        let mut table = Accumulator::new(options.clone())?;
        let mut rows = self.input.rows(&[Column::speed(&self.mean), Column::speed(&self.peak)])?;
        let mut batch = Batch::default();
        while rows.fill(&mut batch)? {
            for (index, &[mean, peak]) in batch.values.as_chunks().0.iter().enumerate() {
                let pair = match self.peak_rows {
                    1 => Some((mean, peak)),
                    _ => window.push(Row { time: batch.seconds(index), mean, peak }),
                };
                pair.into_iter().for_each(|(mean, peak)| table.add(mean, peak));
            }
        }
        (0..window.unpaired()).for_each(|_| table.add(f64::NAN, f64::NAN));
        let notes = rows.finish()?;
        input::print_notes(&notes);
        let left_out = gusts::left_out(table.left_out());
        let found = table.finish().map_err(|error| {
            let remedy = match window.unpaired() {
                0 => "check --mean and --peak, or lower --min-speed",
                _ => "with --peak-rows, give as --block the seconds from one row to the next",
            };
            self.input.error(format!("{error}: {left_out}"), remedy)
        })?;
        let page = GustsPage { options, found };
        self.input.publish(&page, "Gust factors", &notes)
    }
}
