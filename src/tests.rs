//! The built-in papers: their goldens through insta, and the standards that their fixtures keep.

use std::path::{Path, PathBuf};

use insta::{Comparator, Snapshot};

use crate::audit::Author;
use crate::audit::eval::Context;
use crate::audit::fixtures::load;
use crate::audit::fixtures::store::Store;
use crate::audit::formula::{Call, Callee, Expr};
use crate::audit::gate::golden::Golden;
use crate::audit::gate::run::{Audit, Filter};
use crate::audit::verdicts::verdict::Verdict;
use crate::papers;

fn checkout() -> PathBuf {
    env!("CARGO_MANIFEST_DIR").into()
}

/// Compares as the gate does. It holds the fresh golden, whose drift floors are not in its text.
#[derive(Clone)]
struct WithinDrift(Golden);

impl Comparator for WithinDrift {
    fn matches(&self, reference: &Snapshot, _fresh: &Snapshot) -> bool {
        let accepted = reference.as_text().and_then(|text| Golden::parse(&text.to_string()).ok());
        accepted.is_some_and(|accepted| self.0.clone().settle(&accepted).is_empty())
    }

    fn dyn_clone(&self) -> Box<dyn Comparator> {
        Box::new(self.clone())
    }
}

#[test]
fn every_result_matches_its_golden_and_its_expected_verdict() {
    let (store, registry) = (Store::Folder(checkout()), papers::registry());
    let project = load::project(&store, &registry).unwrap();
    let audit =
        Audit::run(&Context::new(&project, &registry), &store, Filter::default(), &|_| ()).unwrap();
    for golden in &audit.goldens {
        let path = checkout().join(golden.path());
        let mut settings = insta::Settings::new();
        settings.set_snapshot_path(path.parent().unwrap());
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.set_comparator(Box::new(WithinDrift(golden.clone())));
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        settings.bind(|| insta::assert_snapshot!(name, golden.body()));
    }
    assert!(audit.failures.is_empty(), "{:#?}", audit.failures);
}

#[test]
fn the_fixtures_keep_the_standards_of_the_reports() {
    let (store, registry) = (Store::Folder(checkout()), papers::registry());
    let project = load::project(&store, &registry).unwrap();
    let mut lapses = Vec::new();
    let mut require = |holds: bool, id: &str, lapse: &str| {
        lapses.extend((!holds).then(|| format!("{id}: {lapse}")))
    };
    for claim in &project.claims {
        let (id, expect) = (&claim.meta.id, claim.spec.expect);
        require(
            claim.finding.is_some() || !matches!(expect, Verdict::Corrected | Verdict::Discrepant),
            id,
            "no finding",
        );
        require(
            claim.matters.is_some() || expect != Verdict::Discrepant || claim.spec.by == Author::Us,
            id,
            "does not say whether it matters",
        );
    }
    // A step of a derivation needs no library function, but something must use it.
    let nodes = project.formulas.iter().flat_map(|formula| formula.tree.nodes());
    let called: Vec<usize> = nodes
        .filter_map(|(_, node)| match node {
            Expr::Call(Call { callee: Callee::Relation(index), .. }) => Some(*index),
            _ => None,
        })
        .collect();
    for (index, relation) in project.relations.iter().enumerate() {
        require(
            relation.code.is_some() || called.contains(&index),
            &relation.meta.id,
            "neither in the library nor used",
        );
    }
    for (id, code) in &registry.bindings {
        require(
            project.relations.iter().any(|relation| relation.meta.id == *id),
            id,
            "bound, but no such relation",
        );
        require(
            checkout().join(Path::new(&code.file)).is_file(),
            id,
            "its code is linked to no file",
        );
    }
    for name in registry.experiments.keys() {
        require(
            project.experiments.iter().any(|experiment| experiment.spec.run == *name),
            name,
            "never run",
        );
    }
    for path in store.files("fixtures", 3).unwrap().iter().filter(|path| path.ends_with(".yaml")) {
        let text = std::fs::read_to_string(checkout().join(path)).unwrap();
        for (number, line) in (1..).zip(text.lines()) {
            let place = format!("{path}:{number}");
            require(line.chars().count() <= 140, &place, "longer than 140 characters");
        }
    }
    assert!(lapses.is_empty(), "{lapses:#?}");
}

#[test]
fn the_papers_list_all_their_equations_and_tables() {
    let project = load::project(&Store::Folder(checkout()), &papers::registry()).unwrap();
    let numbered = || project.papers.iter().flat_map(|paper| paper.numbered.keys());
    assert_eq!(
        ["eq. ", "table "].map(|kind| numbered().filter(|source| source.starts_with(kind)).count()),
        [140, 17]
    );
}
