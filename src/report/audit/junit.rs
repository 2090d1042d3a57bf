//! The gate's outcome for a CI server: JUnit XML, and a Markdown summary of what moved.

use indexmap::IndexMap;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::pages::scoreboard;
use crate::audit::fixtures::project::Project;
use crate::audit::gate::run::{Audit, Failure};
use crate::report::format::text::{count, markdown, one_line};

/// How many of a failure's details a summary shows.
const SUMMARY_DETAILS: usize = 20;
/// GitHub drops a summary above 1 MiB. This leaves room for the last line, and for a job's own.
const SUMMARY_BYTES: usize = 1_000_000;

/// A test case for each claim and relation, and for whatever else failed; a suite for each paper.
pub(crate) fn xml(project: &Project, audit: &Audit) -> String {
    let claims = audit.claims.iter().map(|result| {
        let claim = &project.claims[result.index];
        (claim.meta.id.as_str(), format!("{}: {}", result.verdict_word(), claim.spec.says))
    });
    let relations = audit.relations.iter().map(|result| &project.relations[result.index]);
    let mut cases: IndexMap<&str, String> = relations
        .map(|relation| (relation.meta.id.as_str(), relation.spec.title.clone()))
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
    report(suites.into_values())
}

/// One test case, for a program that was held to the relation `id`. `lines` start with the verdict.
pub(crate) fn of_program(id: &str, agrees: bool, lines: &[String]) -> String {
    let lines: Vec<String> = lines.iter().map(|line| one_line(line)).collect();
    let status = if agrees { TestCaseStatus::success() } else { failed(&lines[0], &lines) };
    let (mut suite, mut case) = (TestSuite::new("conform"), TestCase::new(one_line(id), status));
    case.set_classname("conform").set_system_out(lines.join("\n"));
    suite.add_test_case(case);
    report([suite])
}

fn report(suites: impl IntoIterator<Item = TestSuite>) -> String {
    let mut report = Report::new("seawind");
    report.add_test_suites(suites);
    // Writing to a string cannot fail.
    report.to_string().unwrap_or_default()
}

fn status(failures: &[&Failure]) -> TestCaseStatus {
    let Some(first) = failures.first() else { return TestCaseStatus::success() };
    let mut lines = Vec::new();
    for Failure { file, problem, details, .. } in failures {
        lines.push(one_line(&format!("{file}: {problem}")));
        lines.extend(details.iter().map(|detail| one_line(detail)));
    }
    failed(&one_line(&first.problem), &lines)
}

fn failed(message: &str, lines: &[String]) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status.set_message(message).set_description(lines.join("\n"));
    status
}

pub(crate) fn summary(project: &Project, audit: &Audit) -> String {
    let outcome = match audit.failures.len() {
        0 => "The gate passed: nothing moved".to_owned(),
        failures => format!("The gate failed: {}", count(failures, "failure")),
    };
    let board = scoreboard(project, audit, |paper| project.papers[paper].id.clone());
    let opening = format!("## {outcome}\n\n{}\n", board.markdown());
    let room = SUMMARY_BYTES.saturating_sub(opening.len());
    opening + &failure_list(&audit.failures, room)
}

/// As much as fits in `room` bytes, and then what was left out. Names come before any details.
fn failure_list(failures: &[Failure], mut room: usize) -> String {
    let mut fits = |text: &String| room.checked_sub(text.len()).map(|left| room = left).is_some();
    let entries = failures.iter().map(|failure| {
        let [id, problem, file] =
            [&failure.id, &failure.problem, &failure.file].map(|it| markdown(it));
        format!("- **{id}**: {problem} ({file})\n")
    });
    let mut entries: Vec<String> = entries.take_while(&mut fits).collect();
    let (unnamed, mut bare) = (failures.len() - entries.len(), 0);
    for (entry, failure) in entries.iter_mut().zip(failures) {
        let details = failure.first_details(SUMMARY_DETAILS);
        let details: String =
            details.map(|detail| format!("  - {}\n", markdown(&detail))).collect();
        if fits(&details) { *entry += &details } else { bare += 1 }
    }
    let left_out = [
        (bare > 0).then(|| format!("the details of {}", count(bare, "failure"))),
        (unnamed > 0).then(|| format!("the last {}", count(unnamed, "failure"))),
    ];
    let left_out: Vec<String> = left_out.into_iter().flatten().collect();
    if !left_out.is_empty() {
        entries.push(format!(
            "\nLeft out, to stay under GitHub's limit of 1 MiB: {}. `--junit` and `--json` give them all.\n",
            left_out.join(", and ")
        ));
    }
    entries.concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audit::gate::run::FailureKind;

    fn failures(number: usize) -> Vec<Failure> {
        let failure = |index| Failure {
            id: format!("p/c{index}"),
            kind: FailureKind::Drift,
            file: "f".to_owned(),
            problem: "it moved".to_owned(),
            details: vec!["é".repeat(50); 2],
        };
        (0..number).map(failure).collect()
    }

    #[test]
    fn a_summary_gives_up_details_before_names_and_says_so() {
        // A name takes 25 bytes, and its details 210.
        assert!(!failure_list(&failures(4), 940).contains("Left out"));
        let short = failure_list(&failures(4), 939);
        assert!(
            short.contains("p/c3") && short.contains("MiB: the details of 1 failure."),
            "{short}"
        );
        let shorter = failure_list(&failures(4), 75);
        assert!(shorter.contains("p/c2") && !shorter.contains("p/c3") && !shorter.contains('é'));
        assert!(shorter.contains("the details of 3 failures, and the last 1 failure."));
    }
}
