//! The commands that make and examine records of wind, a file each.
//!
//! They share the flags of `input` and `destination`, and the `parsers` of flags' values.

mod analyze;
mod coherence;
mod destination;
mod drag;
mod gusts;
pub(super) mod input;
mod parsers;
mod profile;
mod spectrum;
mod synth;

use clap::Subcommand;

use super::error::CliError;

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Statistics of a wind record, block by block, beside the papers' predictions
    Analyze(analyze::Analyze),
    /// The power spectrum of one column, with confidence limits and model spectra
    Spectrum(spectrum::Spectrum),
    /// Coherence and phase of two columns, beside Naito's laws
    Coherence(coherence::Coherence),
    /// Logarithmic and power laws through mean speeds at several heights
    Profile(profile::Profile),
    /// Gust factors from a table of means and peaks, measured against predicted
    Gusts(gusts::Gusts),
    /// The drag coefficient from a table of speeds and fluxes, beside the published laws
    Drag(drag::Drag),
    /// A seeded wind record with a model spectrum, as CSV
    Synth(synth::Synth),
}

impl Command {
    pub(super) fn run(self) -> Result<(), CliError> {
        match self {
            Self::Analyze(command) => command.run(),
            Self::Spectrum(command) => command.run(),
            Self::Coherence(command) => command.run(),
            Self::Profile(command) => command.run(),
            Self::Gusts(command) => command.run(),
            Self::Drag(command) => command.run(),
            Self::Synth(command) => command.run(),
        }
    }
}
