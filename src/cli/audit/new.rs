//! `new`: a small project that passes its gate, to be edited into the audit of another paper.

use std::path::PathBuf;

use clap::Args;

use super::workspace::{Common, Program};
use super::{failures, schema};
use crate::cli::{CliError, output};
use crate::report::write::files;

const SCHEMA: &str = "fixture.schema.json";
const TEMPLATE: [(&str, &str); 4] = [
    ("README.md", include_str!("template/README.md")),
    (".gitignore", "/reports/index.html\n"),
    ("fixtures/example/paper.yaml", include_str!("template/paper.yaml")),
    ("fixtures/example/table-1.csv", include_str!("template/table-1.csv")),
];
/// What the project will own in its folder, now or at its first `reproduce`.
const OWNED: [&str; 6] = ["README.md", ".gitignore", SCHEMA, "fixtures", "golden", "reports"];

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    /// The project's folder; it is made if need be, and nothing in it is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        self.require_room()?;
        for (path, contents) in TEMPLATE {
            files::write(&self.folder.join(path), contents)?;
        }
        files::write(&self.folder.join(SCHEMA), schema::text())?;
        let workspace = Common::at(&self.folder).open(program)?;
        let mut audit = workspace.audit(&workspace.context(), None)?;
        audit.failures.retain(|failure| !failure.kind.is_mended_by_bless());
        failures::conclude(&workspace, &audit.failures, false)?;
        for golden in &audit.goldens {
            files::write(&self.folder.join(golden.path()), golden.file())?;
        }
        output::print(&output::printable(&format!(
            "Made a project in {}. Edit fixtures/example/paper.yaml there, or try it as it is:\n  {} --html\n",
            self.folder.display(),
            workspace.command("reproduce"),
        )))
    }

    fn require_room(&self) -> Result<(), CliError> {
        let folder = self.folder.display();
        // A link that leads nowhere is in the way too.
        let is_taken = |name: &&str| self.folder.join(name).symlink_metadata().is_ok();
        let taken: Vec<&str> = OWNED.into_iter().filter(is_taken).collect();
        let problem = match &taken[..] {
            _ if self.folder.is_file() => format!("{folder} already exists, and is a file"),
            [] => return Ok(()),
            names => format!("{folder} already holds {}", names.join(", ")),
        };
        Err(CliError::Usage(format!(
            "{problem}; nothing was written\n  remedy: name a new or an empty folder"
        )))
    }
}
