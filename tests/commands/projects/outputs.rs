//! Goldens of any size can be read back, and outputs are written through links.

use super::Project;

/// A claim of `checks` comparisons, each of which takes 20 kB of its golden.
fn with_large_claim(checks: usize) -> Project {
    let project = Project::new();
    let values: Vec<String> = (0..checks).map(|value| value.to_string()).collect();
    let (label, values) = ("x".repeat(20_000), values.join(", "));
    let check = format!(
        "{{rule: digits, label: {label}, for: {{k: [{values}]}}, printed: 1, computed: 1}}"
    );
    let claim =
        format!("{{id: large, source: text, says: s, expect: reproduced, checks: [{check}]}}");
    project.write("fixtures/example/large.yaml", &format!("format: 1\nclaims: [{claim}]\n"));
    project
}

#[test]
fn a_golden_may_be_larger_than_any_fixture() {
    let project = with_large_claim(900);
    project.run(&["bless"]).expect(0, &["1 golden changed"]);
    assert!(project.read("golden/example/large.snap").len() > 16 << 20);
    project.run(&["reproduce", "--only", "large"]).expect(0, &[]);
}

#[test]
fn a_golden_that_could_not_be_read_is_not_written() {
    let project = with_large_claim(6800);
    project.run(&["bless"]).expect(2, &["large.snap", "above the limit", "split the claim"]);
    assert!(!project.path("golden/example/large.snap").exists());
}

#[test]
fn a_summary_stays_within_what_github_takes() {
    let (project, label) = (Project::new(), "x".repeat(20_000));
    let claims = (0..60).map(|id| {
        let check = format!("{{rule: digits, label: {label}, printed: 1, computed: 2}}");
        format!("- {{id: c{id}, source: text, says: s, expect: reproduced, checks: [{check}]}}\n")
    });
    let claims: String = claims.collect();
    project.write("fixtures/example/large.yaml", &format!("format: 1\nclaims:\n{claims}"));
    project.run(&["reproduce", "--only", "c*", "--summary", "summary.md"]).expect(1, &[]);
    let summary = project.read("summary.md");
    assert!((900_000..1 << 20).contains(&summary.len()), "{}", summary.len());
    assert!(summary.contains("example/c59") && summary.contains("1 MiB: the details of"));
}

#[cfg(unix)]
mod links {
    use std::fs;
    use std::os::unix::fs::symlink;

    use super::*;

    const GOLDEN: &str = "golden/example/worked-example.snap";

    #[test]
    fn an_output_is_written_through_a_chain_of_links_or_a_dangling_one() {
        let project = Project::new();
        project.write("../old.xml", "old");
        fs::create_dir(project.path("out")).unwrap();
        let links = [
            ("second.xml", "../old.xml"),
            ("first.xml", "second.xml"),
            ("summary.md", "../new/summary.md"),
            ("out/results.json", "../../results.json"),
        ];
        links.iter().for_each(|(link, target)| symlink(target, project.path(link)).unwrap());
        let flags =
            ["reproduce", "--junit", "first.xml", "--summary", "summary.md", "--out", "out"];
        project.run(&flags).expect(0, &[]);
        assert!(links.iter().all(|(link, _)| project.path(link).is_symlink()));
        assert!(project.read("../old.xml").contains("<testsuite"));
        assert!(project.read("../new/summary.md").contains("passed"));
        assert!(project.read("../results.json").contains("\"claims\""));
    }

    #[test]
    fn a_circle_of_links_is_refused() {
        let project = Project::new();
        symlink("circle.xml", project.path("circle.xml")).unwrap();
        project.run(&["reproduce", "--junit", "circle.xml"]).expect(2, &["cannot be written"]);
        assert!(project.path("circle.xml").is_symlink());
    }

    #[test]
    fn a_golden_is_written_through_a_link_inside_the_root() {
        let project = Project::new();
        let accepted = project.read(GOLDEN);
        fs::remove_file(project.path(GOLDEN)).unwrap();
        symlink("../../kept.snap", project.path(GOLDEN)).unwrap();
        project.run(&["bless"]).expect(0, &[]);
        assert_eq!(project.read("kept.snap"), accepted);
    }

    #[test]
    fn no_link_leads_a_golden_or_a_default_report_out_of_the_root() {
        for (link, target, command) in [
            (GOLDEN, "../../../new", "bless"),
            (GOLDEN, "missing/../../../../new", "bless"),
            ("reports/results.json", "../../new", "reproduce"),
            ("reports/results.json", "../../old", "reproduce"),
            ("reports/figures", "../../new", "reproduce"),
        ] {
            let project = Project::new();
            project.write("../old", "old");
            fs::create_dir(project.path("reports")).unwrap();
            fs::remove_file(project.path(link)).ok();
            symlink(target, project.path(link)).unwrap();
            project.run(&[command]).expect(2, &[link, "link that leaves"]);
            assert!(!project.path("../new").exists());
            assert_eq!(project.read("../old"), "old");
        }
    }
}
