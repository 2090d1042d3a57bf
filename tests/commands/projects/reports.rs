//! The reports can be opened and followed: sizes, links, addresses and what leads.

use std::fs;
use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::{PAPER, Project};
use crate::support::checkout;

/// Asserts that no page is too large, and that each link arrives at its file and its address.
fn assert_readable(folder: &Path) {
    let pages = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    for page in pages.filter(|path| path.extension().is_some_and(|ending| ending == "md")) {
        let text = fs::read_to_string(&page).unwrap();
        assert!(text.len() <= 120_000, "{} has {} bytes", page.display(), text.len());
        for event in Parser::new_ext(&text, Options::ENABLE_TABLES | Options::ENABLE_MATH) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
            else {
                continue;
            };
            let (file, address) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target = fs::read_to_string(folder.join(file));
            let arrives = target.is_ok_and(|target| {
                address.is_empty()
                    || !file.ends_with(".md")
                    || target.contains(&format!("<a id=\"{address}\">"))
            });
            assert!(arrives, "{} links to {dest_url}", page.display());
        }
    }
}

fn committed() -> serde_json::Value {
    serde_json::from_str(&fs::read_to_string(checkout("reports/results.json")).unwrap()).unwrap()
}

#[test]
fn our_reports_open_and_each_claim_has_its_address_on_its_papers_page() {
    assert_readable(&checkout("reports"));
    for claim in committed()["claims"].as_array().unwrap() {
        let (paper, name) = claim["id"].as_str().unwrap().split_once('/').unwrap();
        let page = fs::read_to_string(checkout(&format!("reports/{paper}.md"))).unwrap();
        assert!(page.contains(&format!("<a id=\"{}\">", name.to_lowercase())), "{name}");
    }
}

#[test]
fn our_papers_leave_nothing_undeclared_unchecked_or_unshown() {
    let results = committed();
    let all = |key: &str| results[key].as_array().unwrap();
    for erratum in all("errata") {
        assert!(
            erratum["declared"] == true
                && (erratum["consequence"] == "minor" || erratum["advice"].is_string()),
            "{erratum}"
        );
    }
    for claim in all("claims") {
        assert!(
            claim["title"].is_string() && (claim["by"] == "us" || claim["lines"][0].is_u64()),
            "{}",
            claim["id"]
        );
    }
    for relation in all("relations") {
        assert!(
            relation["dimensions"] == "agree" || relation["dimensions"] == "empirical",
            "{}",
            relation["id"]
        );
    }
    let coverage: Vec<_> =
        all("papers").iter().flat_map(|paper| paper["coverage"].as_array().unwrap()).collect();
    assert!(coverage.iter().all(|item| item["checked"] == true || item["excluded"].is_string()));
    let unshown = coverage.iter().filter(|item| {
        item["source"].as_str().unwrap().starts_with("eq.") && item["typeset"] == false
    });
    assert_eq!(unshown.count(), 1, "our copies lack one equation");
}

#[test]
fn a_long_paper_is_split_and_its_links_arrive_under_out() {
    let project = Project::new();
    let claim = |number| {
        format!(
            "  - {{id: c{number}, source: eq. 1, says: S, expect: reproduced, checks: [{{rule: range, \
                 for: {{a: [1, 2, 3, 4, 5, 6, 7, 8, 9], b: [1, 2, 3, 4, 5, 6, 7, 8, 9]}}, computed: a * b, above: 0}}]}}\n"
        )
    };
    project.write(
        "fixtures/example/many.yaml",
        &format!(
            "format: 1\ntopic: Many products\nclaims:\n{}",
            (0..50).map(claim).collect::<String>()
        ),
    );
    project.run(&["bless"]).expect(0, &[]);
    project.run(&["reproduce", "--out", "../far/away"]).expect(0, &[]);
    assert_readable(&project.path("../far/away"));
    assert!(
        project
            .read("../far/away/example.many-products-2.md")
            .contains("../../project/fixtures/example/many.yaml#L")
    );
}

#[test]
fn our_own_test_is_neither_on_the_scoreboard_nor_in_the_errata() {
    let project = Project::new();
    project.replace(
        PAPER,
        "    expect: reproduced\n    figures",
        "    by: us\n    expect: discrepant\n    figures",
    );
    project.replace(PAPER, "printed: 9.79", "printed: 19.79");
    project.run(&["bless"]).expect(0, &[]);
    let results = project.run(&["reproduce", "--json"]).json();
    assert_eq!(results["errata"].as_array().unwrap().len(), 1);
    assert_eq!(
        [&results["claims"][1]["by"], &results["claims"][2]["erratum"]],
        ["us", "example/swapped-digits"]
    );
    assert!(project.read("reports/README.md").contains("| 1 | 0 | 1 | 0 | 2 | 7 | 1 | 1 | 1 |"));
}

#[test]
fn a_fresh_seed_judges_verdicts_alone_and_writes_no_report() {
    let project = Project::new();
    fs::remove_dir_all(project.path("golden")).unwrap();
    project.run(&["reproduce", "--seed", "5"]).expect(0, &["The gate passed"]);
    assert!(!project.path("reports").exists());
    project.replace(PAPER, "printed: 9.79", "printed: 19.79");
    project.run(&["reproduce", "--seed", "5"]).expect(1, &["the verdict is discrepant"]);
}

#[test]
fn a_shown_equation_is_typeset_and_can_hold_nothing_but_mathematics() {
    let project = Project::new();
    let show = |latex: &str| {
        let entry = format!(
            "format: 1\nshown: [{{id: motion, source: eq. 1, title: Motion, latex: '{latex}'}}]"
        );
        project.write("fixtures/example/shown.yaml", &entry);
    };
    for markup in ["<b>", "a ``` b", "$x$", r"\href{x}{y}", r"\def\a{\a}\a"] {
        show(markup);
        project.is_refused(&["shown.yaml:2"]);
    }
    show(r"\ddot{x} = -g \sin x");
    project.run(&["reproduce"]).expect(0, &[]);
    let page = project.read("reports/example.equations.md");
    assert!(page.contains("```math\n\\ddot{x} = -g") && page.contains("shown and not evaluated"));
}

#[test]
fn explain_tells_of_an_erratum_as_the_results_do() {
    let project = Project::new();
    project.replace(
        PAPER,
        "    cause: text\n",
        "    cause: text\n    advice: Use {{ 2 * 617 }} s.\n",
    );
    project.run(&["explain", "swapped-digits"]).expect(
        0,
        &["a misprint", "two digits swapped", "Use 1", "example/worked-example: discrepant"],
    );
    assert_eq!(
        project.run(&["explain", "example/swapped-digits", "--json"]).json(),
        project.run(&["reproduce", "--json"]).json()["errata"][0]
    );
}
