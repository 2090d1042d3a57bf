//! `reproduce`: run the gate and write the reports.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Args;

use super::failures;
use super::workspace::{Common, Program, Workspace};
use crate::audit::fixtures::project::Project;
use crate::audit::gate::run::{Audit, FailureKind};
use crate::audit::report_data::ReportData;
use crate::audit::transcription::{self, Copies};
use crate::cli::{CliError, output};
use crate::report::audit::pages::{Report, scoreboard};
use crate::report::audit::{dimensions, html, json, junit, notes, sources};
use crate::report::format::text::{count, in_prose};
use crate::report::write::files;
use crate::report::write::publish::{self, Staleness};

const SHOWN_NOTES: usize = 8;

#[derive(Debug, Args)]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    common: Common,
    /// Where the reports go [default: reports/ under the root or the current folder]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Judge only the ids that match, such as `tanaka` or `*/drag-*`; reports are then written only under --out
    #[arg(long, value_name = "GLOB")]
    only: Option<String>,
    /// Draw every random run afresh, and judge verdicts alone, not drift; reports are then written only under --out
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Hold every printed number against its lines in the papers' texts, which are in this folder
    #[arg(long, value_name = "DIR")]
    sources: Option<PathBuf>,
    /// Compute everything afresh, write no report, and fail if one is stale
    #[arg(long)]
    check: bool,
    /// Add index.html to the reports: one page with search and filters, which needs no network
    #[arg(long)]
    html: bool,
    /// Write the gate's outcome as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write a Markdown summary of what moved
    #[arg(long, value_name = "FILE")]
    summary: Option<PathBuf>,
}

impl Arguments {
    pub(super) fn run(self, program: &Program) -> Result<(), CliError> {
        let workspace = self.common.open(program)?;
        let workspace = if self.check { workspace.afresh() } else { workspace };
        let (project, mut context) = (&workspace.project, workspace.context());
        context.seed = self.seed;
        let folder = self.report_folder(&workspace)?;
        let copies = self.sources.as_deref().map(Copies::open).transpose()?;
        let mut audit = workspace.audit(&context, self.only.as_deref())?;
        tell_remarks(project, &audit);
        let report_data = (folder.is_some() || self.common.json)
            .then(|| ReportData::new(&context, &audit, in_prose))
            .transpose()?;
        let held =
            copies.map(|copies| transcription::check(project, &copies, &audit)).transpose()?;
        let unchecked = "With --only or --seed, reports are checked only under --out.";
        let mut outcome = if self.check { unchecked.to_owned() } else { String::new() };
        if let (Some(folder), Some(report_data)) = (&folder, &report_data) {
            let report = Report::new(project, &audit, report_data, workspace.root(), folder);
            let mut reports = report.files();
            // A page from an earlier run would go on showing that run's results.
            if self.html || (!self.check && publish::is_generated(folder, html::FILE)) {
                reports.insert(html::FILE.to_owned(), html::page(&report));
            }
            if let (None, Some(root)) = (&self.out, workspace.root()) {
                for path in reports.keys().map(String::as_str).chain(["figures"]) {
                    files::require_inside(root, &folder.join(path))?;
                }
            }
            outcome = self.publish(folder, &reports, &mut audit)?;
        }
        // Only now, so that the reports are the same with and without the texts.
        let held = held.map(|(papers, failures)| {
            audit.failures.extend(failures);
            papers.iter().filter_map(sources::without_lines).for_each(|note| output::warn(&note));
            papers
        });
        let tally = held.as_deref().map(sources::table);
        if let Some(path) = &self.junit {
            files::write(path, junit::xml(project, &audit))?;
        }
        if let Some(path) = &self.summary {
            let tally = tally.as_ref().map(|tally| format!("\n{}", tally.markdown()));
            files::write(path, junit::summary(project, &audit) + &tally.unwrap_or_default())?;
        }
        if self.common.json {
            let mut results = json::results(project, &audit, report_data.as_ref());
            results["passed"] = audit.failures.is_empty().into();
            results["failures"] = serde_json::json!(audit.failures);
            if let Some(papers) = &held {
                results["sources"] = serde_json::json!(papers);
            }
            output::print(&json::text(&results))?;
        } else {
            let mut board =
                scoreboard(project, &audit, |paper| project.papers[paper].id.clone()).terminal();
            board.extend(tally.map(|tally| format!("\n{}", tally.terminal())));
            let passed = "Each verdict is the expected one. The gate passed. ";
            let passed = if audit.failures.is_empty() { passed } else { "" };
            output::print(&format!("{board}\n{}\n", format!("{passed}{outcome}").trim_end()))?;
        }
        failures::conclude(&workspace, &audit.failures, self.common.json)
    }

    fn report_folder(&self, workspace: &Workspace) -> Result<Option<PathBuf>, CliError> {
        let is_usual_run = self.only.is_none() && self.seed.is_none();
        match (&self.out, workspace.root()) {
            (Some(out), _) if out.join("fixtures").is_dir() => Err(CliError::Usage(format!(
                "the reports would replace the README.md of the project in {0}\n  remedy: give --out a folder of their own, such as {0}/reports",
                out.display()
            ))),
            (Some(out), _) => Ok(Some(out.clone())),
            _ if !is_usual_run && self.html => Err(CliError::Usage(
                "with --only or --seed, reports are written only under --out\n  remedy: add --out DIR"
                    .to_owned(),
            )),
            _ if !is_usual_run => Ok(None),
            (None, Some(root)) if root != Path::new(".") => Ok(Some(root.join("reports"))),
            (None, None) if Path::new("fixtures").is_dir() => Err(CliError::Usage(
                "reports/ may belong to the fixtures/ in this folder\n  remedy: add --out DIR"
                    .to_owned(),
            )),
            _ => Ok(Some("reports".into())),
        }
    }

    /// Writes the reports or, under `--check`, adds a failure for each stale one.
    fn publish(
        &self,
        folder: &Path,
        reports: &BTreeMap<String, String>,
        audit: &mut Audit,
    ) -> Result<String, CliError> {
        let is_whole = audit.filter.is_whole();
        if !self.check {
            let changed = publish::update(folder, reports, is_whole, self.out.is_none())?;
            for (path, _) in changed.iter().filter(|(_, why)| *why == Staleness::Orphaned) {
                output::note(&format!("removed {path}, which nothing generates any more"));
            }
            return Ok(format!(
                "The reports are in {} ({} changed).",
                folder.display(),
                count(changed.len(), "file")
            ));
        }
        // A failed gate changes every page, which would bury the cause.
        if !audit.failures.is_empty() {
            return Ok("The reports are not checked until the gate passes.".to_owned());
        }
        if !folder.exists() {
            let (file, problem) = (folder.display().to_string(), "there are no reports to check");
            audit.fail(FailureKind::StaleReport, "reports", file, problem.to_owned(), Vec::new());
            return Ok(String::new());
        }
        for (path, staleness) in publish::stale(folder, reports, is_whole)? {
            let problem = match staleness {
                Staleness::Missing => "the report is stale: it is missing",
                Staleness::Outdated => "the report is stale",
                Staleness::Orphaned => "the report is stale: nothing generates it any more",
            };
            let details = reports
                .get(&path)
                .map(|fresh| publish::first_difference(&folder.join(&path), fresh));
            audit.fail(
                FailureKind::StaleReport,
                &format!("reports/{path}"),
                folder.join(&path).display().to_string(),
                problem.to_owned(),
                details.unwrap_or_default(),
            );
        }
        Ok(if audit.failures.is_empty() { "The reports are up to date." } else { "" }.to_owned())
    }
}

/// Prints what deserves a look, but does not fail the gate.
fn tell_remarks(project: &Project, audit: &Audit) {
    let notes = audit.claims.iter().flat_map(|result| {
        let id = &project.claims[result.index].meta.id;
        notes::of_claim(project, result).into_iter().map(move |note| format!("note: {id}: {note}"))
    });
    let mut remarks: Vec<String> = notes.collect();
    if remarks.len() > SHOWN_NOTES {
        let more = remarks.split_off(SHOWN_NOTES).len();
        remarks
            .push(format!("note: and {more} more like these, which the reports and --json give"));
    }
    remarks.extend(audit.papers(project).filter_map(|paper| {
        let note = notes::of_coverage(project, audit, paper)?;
        Some(format!("note: {}: {note}", project.papers[paper].id))
    }));
    let broken = audit.claims.iter().filter(|result| result.is_broken_by_corrections());
    let broken = broken.map(|result| {
        let id = &project.claims[result.index].meta.id;
        format!("{id} agrees as printed, but not with the corrections it uses")
    });
    let mismatches =
        audit.relations.iter().filter_map(|result| dimensions::mismatch(project, result.index));
    remarks.extend(broken.chain(mismatches).map(|warning| format!("warning: {warning}")));
    if !remarks.is_empty() {
        output::note(&format!("These remarks do not fail the gate:\n{}\n", remarks.join("\n")));
    }
}
