//! The gate's outcome for a CI server: JUnit XML, and a Markdown summary of what moved.

use indexmap::IndexMap;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::pages::scoreboard;
use super::text::{count, markdown, one_line};
use crate::audit::gate::{Audit, Failure};
use crate::audit::project::Project;

/// How many of a failure's details a summary shows.
const SUMMARY_DETAILS: usize = 20;

/// A test case for each claim and relation, and for whatever else failed; a suite for each paper.
pub(crate) fn xml(project: &Project, audit: &Audit) -> String {
    let claims = audit.claims.iter().map(|result| {
        let claim = &project.claims[result.index];
        (claim.head.id.as_str(), format!("{}: {}", result.verdict_word(), claim.spec.says))
    });
    let relations = audit.relations.iter().map(|result| &project.relations[result.index]);
    let mut cases: IndexMap<&str, String> = relations
        .map(|relation| (relation.head.id.as_str(), relation.spec.title.clone()))
        .chain(claims)
        .collect();
    let mut failures_by_id: IndexMap<&str, Vec<&Failure>> = IndexMap::new();
    for failure in &audit.failures {
        cases.entry(&failure.id).or_default();
        failures_by_id.entry(&failure.id).or_default().push(failure);
    }
    let mut suites: IndexMap<&str, TestSuite> = IndexMap::new();
    for (id, about) in cases {
        let failures = failures_by_id.swap_remove(id).unwrap_or_default();
        let paper = id.split('/').next().unwrap_or(id);
        let mut case = TestCase::new(one_line(id), status(&failures));
        case.set_classname(one_line(paper)).set_system_out(one_line(&about));
        suites.entry(paper).or_insert_with(|| TestSuite::new(one_line(paper))).add_test_case(case);
    }
    let mut report = Report::new("seawind");
    report.add_test_suites(suites.into_values());
    // Writing to a string cannot fail.
    report.to_string().unwrap_or_default()
}

fn status(failures: &[&Failure]) -> TestCaseStatus {
    let Some(first) = failures.first() else { return TestCaseStatus::success() };
    let lines = failures.iter().flat_map(|failure| {
        [format!("{}: {}", failure.file, failure.problem)]
            .into_iter()
            .chain(failure.details.clone())
    });
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status.set_message(one_line(&first.problem));
    status.set_description(lines.map(|line| one_line(&line)).collect::<Vec<_>>().join("\n"));
    status
}

pub(crate) fn summary(project: &Project, audit: &Audit) -> String {
    let outcome = match audit.failures.len() {
        0 => "The gate passed: nothing moved".to_owned(),
        failures => format!("The gate failed: {}", count(failures, "failure")),
    };
    let board = scoreboard(project, audit, |paper| project.papers[paper].id.clone());
    let mut text = format!("## {outcome}\n\n{}\n", board.markdown());
    for failure in &audit.failures {
        text += &format!(
            "- **{}**: {} ({})\n",
            markdown(&failure.id),
            markdown(&failure.problem),
            markdown(&failure.file)
        );
        text.extend(
            failure
                .first_details(SUMMARY_DETAILS)
                .map(|detail| format!("  - {}\n", markdown(&detail))),
        );
    }
    text
}
