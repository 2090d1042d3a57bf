//! `reproduce --html`.

use super::{Project, TABLE};
use crate::support::{checkout, seawind};

const PAGE: &str = "reports/index.html";

/// The value of each attribute of this name.
fn attributes<'a>(page: &'a str, name: &str) -> Vec<&'a str> {
    let rests = page.split(&format!(" {name}=\"")).skip(1).collect::<Vec<_>>();
    rests.into_iter().map(|rest| rest.split('"').next().unwrap()).collect()
}

fn example_page() -> String {
    let out = tempfile::tempdir().unwrap();
    let arguments = ["reproduce", "--html", "--out", out.path().to_str().unwrap()];
    seawind(&checkout("examples/hubble"), &arguments).expect(0, &[]);
    std::fs::read_to_string(out.path().join("index.html")).unwrap()
}

#[test]
fn the_page_holds_its_formulas_and_figures_and_loads_nothing() {
    let page = example_page();
    assert_eq!(page.matches("<math display=\"block\"").count(), 2);
    assert!(
        page.contains("<svg") && page.contains("<summary>All 24 checks, the worst first</summary>")
    );
    for absent in [" src=", "url(", "@import", "<merror", "class=\"latex\"", "```", "$`"] {
        assert!(!page.contains(absent), "{absent}");
    }
    assert!(attributes(&page, "href").iter().all(|target| !target.contains("//")));
}

#[test]
fn each_claim_has_an_address_and_each_link_on_the_page_arrives() {
    let page = example_page();
    let ids = attributes(&page, "id");
    for claim in ["hubble/absolute-magnitudes", "hubble/luminosity-of-stars"] {
        assert_eq!(ids.iter().filter(|id| **id == claim).count(), 1);
    }
    for target in attributes(&page, "href") {
        assert!(!target.contains(".md"), "{target}");
        assert!(target.strip_prefix('#').is_none_or(|id| ids.contains(&id)), "{target}");
    }
}

#[test]
fn the_page_is_the_same_bytes_wherever_it_is_made() {
    let [one, other] = [Project::new(), Project::new()].map(|project| {
        project.run(&["reproduce", "--html"]).expect(0, &[]);
        project.read(PAGE)
    });
    assert!(one == other);
}

#[test]
fn the_page_is_written_and_checked_only_when_asked_for() {
    let project = Project::new();
    project.run(&["reproduce"]).expect(0, &[]);
    project.run(&["reproduce", "--check", "--html"]).expect(1, &["index.html"]);
    assert!(!project.path(PAGE).exists());
    project.run(&["reproduce", "--html", "--only", "example"]).expect(2, &["--out"]);
    project.write(PAGE, "stale");
    project.run(&["reproduce", "--check"]).expect(0, &[]);
}

#[test]
fn a_page_that_is_there_follows_the_other_reports() {
    let project = Project::new();
    project.run(&["reproduce", "--html"]).expect(0, &[]);
    project.replace(super::PAPER, "has two digits swapped", "has a slip");
    project.run(&["reproduce"]).expect(0, &[]);
    assert!(project.read(PAGE).contains("has a slip"));
    project.write(PAGE, "mine");
    project.run(&["reproduce"]).expect(0, &[]);
    assert_eq!(project.read(PAGE), "mine");
}

#[test]
fn the_page_of_a_failed_gate_says_so_first() {
    let project = Project::new();
    project.replace(TABLE, "2.006", "2.016");
    project.run(&["reproduce", "--html"]).expect(1, &[]);
    let page = project.read(PAGE);
    assert!(page.find("The gate failed").unwrap() < page.find("<table").unwrap());
}
