//! What a claim gives under each reading of the choices that it rests on.

use crate::audit::fixtures::project::Project;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::report::format::table::Table;

/// One sentence on whether the choices decide it, or `None` if it rests on none.
pub(crate) fn summary(project: &Project, result: &ClaimResult) -> Option<String> {
    let deciding = result.depends_on(project);
    let partial = result.combinations.as_ref().filter(|own| !own.is_complete);
    (!result.readings.is_empty()).then(|| match (&deciding[..], result.deciding_combination()) {
        ([], _) if let Some(partial) = partial => format!(
            "The verdict is the same under every reading of the open choices, varied one at a time. \
             They have more than {} combinations, so those were not all tried.", partial.limit
        ),
        ([], _) => "The verdict is the same under every reading of the open choices.".to_owned(),
        (_, Some(combination)) => format!(
            "No single reading changes the outcome, but {} together do, so it decides nothing either way.",
            combination.name(project)
        ),
        (_, None) => format!(
            "The outcome turns on an open choice ({}), so it decides nothing either way.",
            deciding.join(", ")
        ),
    })
}

pub(crate) fn table(project: &Project, result: &ClaimResult) -> Table {
    let mut table = Table::new(["choice", "reading", "outcome", "checks that agree"]);
    for own in &result.readings {
        let choice = &project.values[own.choice];
        let label = &choice.readings[own.reading].label;
        table.row([
            choice.meta.name.clone(),
            if own.reading == 0 { format!("{label} (shown)") } else { label.clone() },
            own.verdict.map_or("no verdict".to_owned(), |verdict| verdict.to_string()),
            own.tally(),
        ]);
    }
    table
}
