//! What `--sources` found, and the lines of a copy. None of it enters the reports.

use serde_json::{Value, json};

use crate::audit::transcription::{Tally, Transcription};
use crate::report::format::table::Table;
use crate::report::format::text::count;

const NAMED_IDS: usize = 10;

/// A row for each paper: its numbers and cells by what became of them.
pub(crate) fn table(papers: &[Transcription]) -> Table {
    let header =
        ["copy of", "found", "spelled otherwise", "not found", "not held", "items without lines"];
    let mut table = Table::new(header);
    for paper in papers {
        let Tally { found, spelled_otherwise, not_found, not_held } = paper.tally;
        let counts = [found, spelled_otherwise, not_found, not_held, paper.without_lines.len()];
        let name = format!("{}{}", paper.paper, if paper.file.is_some() { "" } else { " (none)" });
        table.row([name].into_iter().chain(counts.map(|number| number.to_string())));
    }
    table
}

/// A warning on the items of a paper that could not be checked against its copy.
pub(crate) fn without_lines(paper: &Transcription) -> Option<String> {
    let ids = &paper.without_lines;
    let named = ids[..ids.len().min(NAMED_IDS)].join(", ");
    let more = if ids.len() > NAMED_IDS { " and more, which --json gives" } else { "" };
    let items = count(ids.len(), "item");
    (!ids.is_empty()).then(|| {
        format!("{items} without `lines`, and so not held against the copy: {named}{more}")
    })
}

pub(crate) fn excerpt(file: &str, lines: &[(usize, &str)]) -> String {
    let shown: String =
        lines.iter().map(|(number, line)| format!("  {number:>5}  {line}\n")).collect();
    let shown = if shown.is_empty() { "  Its fixture gives no `lines`.\n" } else { &shown };
    format!("\nIn the copy, {file}\n{shown}")
}

pub(crate) fn excerpt_json(file: &str, lines: &[(usize, &str)]) -> Value {
    let lines = lines.iter().map(|(number, line)| json!({"line": number, "text": line}));
    json!({"file": file, "lines": lines.collect::<Value>()})
}
