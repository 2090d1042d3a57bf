//! The check of a relation's dimensions, in words and in JSON.

use serde_json::{Value, json};

use crate::audit::dimensions::{self, Dimensions, Finding, Findings};
use crate::audit::fixtures::project::Project;
use crate::report::format::text::{markdown, one_line};

/// `form` is empty, or names the form after a space.
fn sentence(finding: &Finding, form: &str) -> String {
    let outcome = match finding.dimensions {
        Dimensions::Agree => return format!("The dimensions{form} agree."),
        Dimensions::Empirical => format!("The formula{form} holds in the stated units only."),
        Dimensions::Disagree => format!("The dimensions{form} disagree."),
        Dimensions::Unknown | Dimensions::Undecided => {
            format!("The dimensions{form} could not be checked.")
        }
    };
    one_line(&format!("{outcome} {}", finding.reason))
}

fn sentences(Findings { as_printed, corrected }: &Findings) -> String {
    if as_printed.dimensions == corrected.dimensions {
        return sentence(corrected, "");
    }
    format!("{} {}", sentence(as_printed, " as printed"), sentence(corrected, " as corrected"))
}

pub(crate) fn line(project: &Project, relation: usize) -> String {
    sentences(&dimensions::check(project, relation))
}

/// The line in Markdown, with the parts of the formula as code.
pub(crate) fn paragraph(project: &Project, relation: usize) -> String {
    let line = line(project, relation);
    let part = |(index, part): (usize, &str)| match (index % 2, part.trim()) {
        (_, "") => " ".to_owned(),
        (1, code) => format!("`{code}`"),
        (_, words) => part.replacen(words, &markdown(words), 1),
    };
    line.split('`').enumerate().map(part).collect()
}

/// A note for the console, if either form has a mismatch.
pub(crate) fn mismatch(project: &Project, relation: usize) -> Option<String> {
    let found = dimensions::check(project, relation);
    let meta = &project.relations[relation].meta;
    let note = format!("{}, at {:?}: {}", meta.id, meta.place, sentences(&found));
    match (found.as_printed.dimensions, found.corrected.dimensions) {
        (_, Dimensions::Disagree) => Some(format!(
            "{note}\n  remedy: check the units and the formula; if the paper means it for these units only, add `empirical: true`"
        )),
        (Dimensions::Disagree, _) => Some(note),
        _ => None,
    }
}

pub(crate) fn entries(project: &Project, relation: usize) -> [(&'static str, Value); 4] {
    let Findings { as_printed, corrected } = dimensions::check(project, relation);
    [
        ("dimensions", json!(corrected.dimensions)),
        ("dimensions_reason", json!(corrected.reason)),
        ("dimensions_as_printed", json!(as_printed.dimensions)),
        ("dimensions_as_printed_reason", json!(as_printed.reason)),
    ]
}
