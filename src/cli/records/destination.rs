//! Where a command's page goes: the terminal, JSON or a folder.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::error::CliError;
use crate::cli::output;
use crate::input::Notes;
use crate::report::records::page::Page;

/// Where results go.
#[derive(Debug, Args)]
pub(super) struct Destination {
    /// Print JSON instead of tables
    #[arg(long)]
    pub(super) json: bool,
    /// Also write a Markdown report, with figures and CSV, into this folder
    #[arg(long, value_name = "DIR")]
    pub(super) out: Option<PathBuf>,
}

impl Destination {
    /// `source` is the file that was read, and `notes` say how.
    pub(super) fn publish<P: Page>(
        &self,
        page: &P,
        title: &str,
        source: Option<&Path>,
        notes: &Notes,
    ) -> Result<(), CliError> {
        if let Some(folder) = &self.out {
            let (source, csv) = (source.and_then(|path| path.canonicalize().ok()), P::csv_name());
            if source.is_some() && source == folder.join(&csv).canonicalize().ok() {
                let refusal = format!(
                    "the report's {csv} would replace the record; give --out another folder"
                );
                return Err(CliError::Usage(refusal));
            }
            output::note(&format!("wrote {}", page.write_report(folder, title, notes)?.display()));
        }
        if self.json {
            output::print_json(&page.json())
        } else {
            output::print(&output::printable(&page.terminal()))
        }
    }
}
