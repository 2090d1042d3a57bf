//! Checks the fixtures against the papers' texts: is each printed number on the lines that it names?
//!
//! `copies` finds the texts. `literals` checks single numbers, and `cells` a table in its printed `order`.

mod cells;
mod copies;
mod literals;
mod order;
mod tally;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use serde::Serialize;

use super::fixtures::project::{Definition, ItemMeta, Project, Table};
use super::fixtures::spec::Spellings;
use super::gate::run::{Audit, Failure, FailureKind};
use super::verdicts::verdict::Author;
use crate::input::InputError;
pub(crate) use copies::Copies;
use copies::PaperText;
use literals::Copied;
use tally::Outcome;
pub(crate) use tally::Tally;

/// The result of the check for one paper.
#[derive(Debug, Serialize)]
pub(crate) struct Transcription {
    pub(crate) paper: String,
    /// `None` if there is no copy, and so nothing was checked.
    pub(crate) file: Option<String>,
    #[serde(flatten)]
    pub(crate) tally: Tally,
    /// The ids of the items that come from the paper, but do not say from where.
    pub(crate) without_lines: Vec<String>,
}

enum Content<'a> {
    Numbers(Vec<Copied<'a>>, &'a Spellings),
    Cells(&'a Table),
    /// A formula of our own, with this many literals.
    Ours(usize),
}

struct Item<'a> {
    meta: &'a ItemMeta,
    needs_lines: bool,
    content: Content<'a>,
}

/// Every item that may have `lines`.
fn items(project: &Project) -> Vec<Item<'_>> {
    let values = project.values.iter().map(|value| {
        let needs_lines = value.spec.printed.is_some();
        let printed = needs_lines.then(|| literals::of_printed(project, value.formula.as_printed));
        let content = Content::Numbers(printed.unwrap_or_default(), &value.spec.spelled);
        Item { meta: &value.meta, needs_lines, content }
    });
    let tables = (project.tables.iter()).map(|table| Item {
        meta: &table.meta,
        needs_lines: true,
        content: Content::Cells(table),
    });
    let relations = project.relations.iter().map(|relation| {
        let copied = literals::of_formula(project, relation.formula.as_printed);
        let content = match relation.spec.by {
            Author::Paper => Content::Numbers(copied, &relation.spec.spelled),
            Author::Us => Content::Ours(copied.len()),
        };
        Item { meta: &relation.meta, needs_lines: relation.spec.by == Author::Paper, content }
    });
    let shown = project.shown.iter().map(|shown| {
        let content = Content::Numbers(literals::of_shown(shown), &shown.spec.spelled);
        Item { meta: &shown.meta, needs_lines: true, content }
    });
    let claims = project.claims.iter().map(|claim| {
        let copied = literals::of_claim(project, claim);
        let needs_lines = claim.spec.by == Author::Paper || !copied.is_empty();
        let content = Content::Numbers(copied, &claim.spec.spelled);
        Item { meta: &claim.meta, needs_lines, content }
    });
    values.chain(tables).chain(relations).chain(shown).chain(claims).collect()
}

impl Item<'_> {
    fn size(&self) -> usize {
        match &self.content {
            Content::Numbers(copied, _) => copied.len(),
            Content::Cells(table) => table.rows.iter().map(|row| row.cells.len()).sum(),
            Content::Ours(literals) => *literals,
        }
    }

    fn check(&self, text: &PaperText, tally: &mut Tally) -> Option<Failure> {
        let lines = &self.meta.lines;
        let outcome = match (text.passage(lines), &self.content) {
            (Err(problem), _) => Outcome { problems: vec![problem], ..Outcome::default() },
            (Ok(passage), Content::Numbers(copied, spelled)) => {
                literals::check(copied, spelled, lines, &passage)
            }
            (Ok(passage), Content::Cells(table)) => cells::check(table, &passage),
            (Ok(_), Content::Ours(_)) => Outcome::default(),
        };
        *tally += outcome.tally;
        (!outcome.problems.is_empty()).then(|| Failure {
            id: self.meta.id.clone(),
            kind: FailureKind::Transcription,
            file: format!("{:?}", self.meta.place.key("lines")),
            problem: format!("it differs from {lines} of {}", text.file),
            details: outcome.problems,
        })
    }
}

/// The values, tables and relations that the audited claims and relations read.
fn read_by<'a>(project: &'a Project, audit: &Audit) -> HashSet<&'a str> {
    let claims = audit.claims.iter().map(|result| &result.trace);
    let traces = claims.chain(audit.relations.iter().map(|result| &result.right_form().trace));
    let definitions = traces.flat_map(|trace| {
        let tables = trace.cells.iter().map(|cell| Definition::Table(cell.table));
        trace.definitions.iter().copied().chain(tables)
    });
    definitions.map(|definition| project.meta(definition).id.as_str()).collect()
}

/// Checks the audited items, and those that they use, against the copies.
pub(crate) fn check(
    project: &Project,
    copies: &Copies,
    audit: &Audit,
) -> Result<(Vec<Transcription>, Vec<Failure>), InputError> {
    let (read, mut items) = (read_by(project, audit), items(project));
    items.retain(|item| audit.filter.selects(&item.meta.id) || read.contains(&*item.meta.id));
    let (mut papers, mut failures) = (Vec::new(), Vec::new());
    for (index, paper) in project.papers.iter().enumerate() {
        let own = items.iter().filter(|item| item.meta.paper == index);
        if own.clone().next().is_none() {
            continue;
        }
        // A page that compares papers has no text of its own.
        let has_text = !paper.spec.overview || paper.spec.sha256.is_some();
        let copy = has_text.then(|| copies.of(paper)).transpose()?;
        let text = copy.and_then(|copy| copy.map_err(|failure| failures.push(failure)).ok());
        let (mut tally, mut without_lines) = (Tally::default(), Vec::new());
        for item in own {
            if !has_text || matches!(item.content, Content::Ours(_)) {
                tally.not_held += item.size();
            }
            if has_text && item.meta.lines.is_empty() {
                without_lines.extend(item.needs_lines.then(|| item.meta.id.clone()));
            } else if let Some(text) = &text {
                failures.extend(item.check(text, &mut tally));
            }
        }
        let file = text.map(|text| text.file);
        papers.push(Transcription { paper: paper.id.clone(), file, tally, without_lines });
    }
    Ok((papers, failures))
}
