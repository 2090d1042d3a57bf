//! `seawind spectrum`: the power spectrum of one column.

use clap::{Args, ValueEnum};

use super::input::{Input, Sampling};
use super::parsers::{lags, positive, segment};
use crate::analysis::spectrum::{Method, Options};
use crate::analysis::streaming::SpectrumSink;
use crate::cli::error::CliError;
use crate::input::Column;
use crate::report::records::spectrum::SpectrumPage;
use crate::signal::{Window, burg};
use crate::wind::spectra::Model;

#[derive(Debug, Args)]
#[command(allow_negative_numbers = true)]
pub(in crate::cli) struct Spectrum {
    /// The column, by name or by number from 1
    #[arg(long)]
    column: String,
    /// The estimator
    #[arg(long, default_value = "welch")]
    method: Estimator,
    /// Welch: samples in a segment [default: a power of two near an eighth of the record]
    #[arg(long, value_name = "N", value_parser = segment)]
    segment: Option<usize>,
    /// Welch: the taper of a segment [default: hann]
    #[arg(long)]
    window: Option<Taper>,
    /// Tukey and Blackman-Tukey: the longest lag [default: a tenth of the record, up to 4096]
    #[arg(long, value_name = "M", value_parser = lags)]
    lags: Option<usize>,
    /// Burg: the order [default: chosen by --criterion, up to 256]
    #[arg(long, value_name = "P")]
    order: Option<usize>,
    /// Burg: what the chosen order minimises [default: fpe]
    #[arg(long, conflicts_with = "order")]
    criterion: Option<Criterion>,
    /// Model spectra to compare with [default: all the along-wind ones]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    model: Vec<Model>,
    /// Height of the instrument (m), for the models
    #[arg(long, value_name = "M", value_parser = positive, default_value_t = 10.0)]
    height: f64,
    /// Mean wind speed there (m/s), for the models [default: the column's mean]
    #[arg(long, value_name = "U", value_parser = positive)]
    speed: Option<f64>,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    input: Input,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Estimator {
    /// Overlapping segments, as SciPy has it
    Welch,
    /// Lagged products, as Mitsuta prints it
    Tukey,
    /// Lagged products with prewhitening, as in Kiyomiya's appendix B
    BlackmanTukey,
    /// An autoregressive model, as in the POSEIDON paper
    Burg,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Taper {
    Hann,
    #[value(alias = "boxcar")]
    Rectangular,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Criterion {
    Fpe,
    Aic,
}

impl Spectrum {
    pub(super) fn run(self) -> Result<(), CliError> {
        self.check_flags()?;
        let (method, height, speed) = (self.method(), self.height, self.speed);
        let mut options = Options { method, height, speed, ..Options::default() };
        if !self.model.is_empty() {
            options.models = self.model.clone();
        }
        let (columns, settings) = ([Column::any(&self.column)], options.clone());
        let new_sink = move |rate| SpectrumSink::new(rate, settings.clone());
        let (sink, record) = self.input.stretch(&columns, &self.sampling, new_sink)?;
        let page = SpectrumPage { record: &record, options, found: sink.finish()? };
        self.input.publish(&page, &format!("Spectrum of column {}", self.column), &record.notes)
    }

    fn check_flags(&self) -> Result<(), CliError> {
        use Estimator::{BlackmanTukey, Burg, Tukey, Welch};
        let flags: [(_, _, &[Estimator], _); 5] = [
            ("--segment", self.segment.is_some(), &[Welch], "welch"),
            ("--window", self.window.is_some(), &[Welch], "welch"),
            ("--lags", self.lags.is_some(), &[Tukey, BlackmanTukey], "tukey or blackman-tukey"),
            ("--order", self.order.is_some(), &[Burg], "burg"),
            ("--criterion", self.criterion.is_some(), &[Burg], "burg"),
        ];
        match flags.iter().find(|(_, given, methods, _)| *given && !methods.contains(&self.method))
        {
            Some((flag, .., names)) => {
                Err(CliError::Usage(format!("{flag} needs --method {names}")))
            }
            None => Ok(()),
        }
    }

    fn method(&self) -> Method {
        let window = match self.window {
            Some(Taper::Hann) | None => Window::Hann,
            Some(Taper::Rectangular) => Window::Rectangular,
        };
        let criterion = match self.criterion {
            Some(Criterion::Fpe) | None => burg::Criterion::Fpe,
            Some(Criterion::Aic) => burg::Criterion::Aic,
        };
        match self.method {
            Estimator::Welch => Method::Welch { segment: self.segment, window },
            Estimator::Tukey => Method::Tukey { lags: self.lags },
            Estimator::BlackmanTukey => Method::BlackmanTukey { lags: self.lags },
            Estimator::Burg => Method::Burg { order: self.order, criterion },
        }
    }
}
