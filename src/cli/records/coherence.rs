//! `seawind coherence`: how two columns vary together.

use clap::{Args, ValueEnum};

use super::input::{Input, Sampling};
use super::parsers::{exactly, positive, segment};
use crate::analysis::coherence::Options;
use crate::analysis::streaming::CoherenceSink;
use crate::cli::error::CliError;
use crate::input::Column;
use crate::report::records::coherence::CoherencePage;
use crate::wind::coherence::Component;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub(in crate::cli) struct Coherence {
    /// Two columns, by name or by number from 1; the phase is positive where B lags A
    #[arg(long, value_name = "A,B", value_delimiter = ',', required = true)]
    columns: Vec<String>,
    /// Samples in a segment [default: a power of two near a sixteenth of the record, or longer if --heights needs it]
    #[arg(long, value_name = "N", value_parser = segment)]
    segment: Option<usize>,
    /// The heights of A and B (m), to compare with Naito's laws
    #[arg(long, value_name = "Z1,Z2", value_delimiter = ',', value_parser = positive)]
    heights: Vec<f64>,
    /// Which of Naito's laws to compare with
    #[arg(long, default_value = "u")]
    component: ComponentFlag,
    /// Mean wind speed (m/s), for those laws [default: the mean of the two columns]
    #[arg(long, value_name = "U", value_parser = positive, requires = "heights")]
    speed: Option<f64>,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ComponentFlag {
    /// Along the wind
    U,
    /// Across it
    V,
    /// Upward
    W,
    Temperature,
}

impl Coherence {
    pub(super) fn run(self) -> Result<(), CliError> {
        let [a, b] = exactly(&self.columns, "--columns A,B")?;
        let heights = (!self.heights.is_empty()).then(|| exactly(&self.heights, "--heights Z1,Z2"));
        let heights: Option<[f64; 2]> = heights.transpose()?.copied();
        if heights.is_some_and(|[one, other]| one == other) {
            return Err(CliError::Usage("give two different --heights".to_owned()));
        }
        let component = match self.component {
            ComponentFlag::U => Component::Along,
            ComponentFlag::V => Component::Across,
            ComponentFlag::W => Component::Vertical,
            ComponentFlag::Temperature => Component::Temperature,
        };
        let options = Options { segment: self.segment, heights, component, speed: self.speed };
        let (columns, settings) = ([Column::any(a), Column::any(b)], options.clone());
        let new_sink = move |rate| CoherenceSink::new(rate, settings.clone());
        let (sink, record) = self.input.stretch(&columns, &self.sampling, new_sink)?;
        let page = CoherencePage { record: &record, options, found: sink.finish()? };
        self.input.publish(&page, &format!("Coherence of columns {a} and {b}"), &record.notes)
    }
}
