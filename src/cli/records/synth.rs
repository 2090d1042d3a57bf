//! `seawind synth`: a seeded record with a model spectrum.

use clap::{Args, ValueEnum};

use super::destination::Destination;
use super::parsers::{non_negative, positive};
use crate::analysis::synth::{self, Options, Relation};
use crate::cli::error::CliError;
use crate::cli::output;
use crate::input::Notes;
use crate::report::records::page::Page;
use crate::report::records::synth::SynthPage;
use crate::wind::spectra::Model;
use crate::wind::synthesis::MAX_SAMPLES;
use crate::wording::compact;

/// One column is the time, and the reader takes 10,000.
const MAX_POINTS: i64 = 9999;
/// The most memory that generating a record may take.
const MAX_BYTES: u64 = 1_800_000_000;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub(in crate::cli) struct Synth {
    /// poseidon, davenport, hino, ochi-shin, kaimal, von-karman or froya; or, for the vertical wind,
    /// busch-panofsky or singer-busch-frizzola
    #[arg(long, value_name = "NAME")]
    spectrum: Model,
    /// Mean speed at 10 m (m/s)
    #[arg(long, value_name = "U10", value_parser = positive)]
    speed: f64,
    /// Length of the record (s)
    #[arg(long, value_name = "S", value_parser = positive)]
    duration: f64,
    /// Time between samples (s)
    #[arg(long, value_name = "S", value_parser = positive)]
    step: f64,
    /// The same seed gives the same record on every machine
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Height of the record, or of the lowest point (m); the mean follows a 1/7 power law
    #[arg(long, value_name = "M", value_parser = positive, default_value_t = 10.0)]
    height: f64,
    /// Drag coefficient of the surface at 10 m [default: 0.0025]
    #[arg(long, value_name = "K", value_parser = positive)]
    drag: Option<f64>,
    /// Number of points on a line
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=MAX_POINTS))]
    points: u16,
    /// Distance between neighbouring points (m)
    #[arg(long, value_name = "M", value_parser = non_negative)]
    spacing: Option<f64>,
    /// How the points are related
    #[arg(long, default_value = "lateral")]
    coherence: RelationFlag,
    /// The constant of Cramer's lateral coherence
    #[arg(long, value_name = "K", value_parser = non_negative, default_value_t = 7.0)]
    decay: f64,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum RelationFlag {
    /// Across the wind, with Cramer's coherence
    Lateral,
    /// Up a mast, with Naito's coherence and phase
    Vertical,
    /// Not at all, as Kiyomiya's segments
    Independent,
}

impl Synth {
    pub(super) fn run(self) -> Result<(), CliError> {
        let options = self.options()?;
        let wind = synth::generate(&options)?;
        let bar = output::progress(wind.time.len() as u64, "writing");
        let progress = |rows: usize| {
            if rows < wind.time.len() {
                bar.set_position(rows as u64)
            } else {
                bar.finish_and_clear()
            }
        };
        let page = SynthPage { options: &options, wind: &wind, progress: &progress };
        if self.destination.json || self.destination.out.is_some() {
            let title = format!("Synthetic wind with the {} spectrum", self.spectrum);
            return self.destination.publish(&page, &title, None, &Notes::default());
        }
        page.remarks().iter().for_each(|remark| output::note(&format!("note: {remark}")));
        output::print_with(|stdout| page.write_csv(stdout))
    }

    fn options(&self) -> Result<Options, CliError> {
        let Self { spectrum, speed, duration, step, seed, height, drag, .. } = *self;
        let offset = |point| f64::from(point) * self.spacing.unwrap_or(0.0);
        let offsets = (0..self.points).map(offset).collect();
        let relation = match self.coherence {
            RelationFlag::Lateral => Relation::Lateral { decay: self.decay },
            RelationFlag::Vertical => Relation::Vertical,
            RelationFlag::Independent => Relation::Independent,
        };
        let options =
            Options { spectrum, speed, duration, step, seed, height, drag, offsets, relation };
        let Ok(samples) = options.samples() else {
            return Err(CliError::Usage(format!(
                "--duration over --step gives {} samples a point; give at least 3, and at most \
                 {MAX_SAMPLES} over all points",
                compact((duration / step).round(), 9)
            )));
        };
        let bytes = self.memory(samples as u64);
        if bytes > MAX_BYTES {
            return Err(CliError::Usage(format!(
                "{samples} samples a point would take about {} MB, above the limit of {} MB; give \
                 fewer samples or points, or a round number of samples",
                bytes / 1_000_000,
                MAX_BYTES / 1_000_000
            )));
        }
        if self.points > 1 && self.spacing.is_none() {
            let refusal = "give the distance between the points with --spacing";
            return Err(CliError::Usage(refusal.to_owned()));
        }
        Ok(options)
    }

    /// An upper estimate, from measurements, of the bytes for so many `samples` a point. The FFT
    /// needs more for an odd length, and much more for large prime factors.
    fn memory(&self, samples: u64) -> u64 {
        let mut awkward = samples;
        for factor in [2, 3, 5, 7, 11] {
            while awkward.is_multiple_of(factor) {
                awkward /= factor;
            }
        }
        let transform = if samples.is_multiple_of(2) { 56 } else { 130 };
        let point = if self.coherence == RelationFlag::Vertical { 20 } else { 8 };
        samples * (transform + point * u64::from(self.points)) + 300 * awkward
    }
}
