//! Building a project from its fixtures.

mod claims;
mod definitions;
mod errata;
mod figures;
mod files;
mod loader;
mod resolve;
mod shown;
mod sources;
mod tables;

use std::collections::HashMap;

use super::project::{Paper, Project};
use super::registry::Registry;
use super::spec::Fixture;
use super::store::Store;
use crate::input::InputError;
use crate::input::yaml::Place;
use loader::{Loader, check_spelling, placed, require};

/// Reads every `fixtures/<paper>/*.yaml`.
pub(crate) fn project(store: &Store, registry: &Registry) -> Result<Project, InputError> {
    let (files, nested) = files::find(store)?;
    let project = Project::default();
    let mut loader = Loader {
        project,
        registry,
        store,
        pending: Vec::new(),
        ids: HashMap::new(),
        unread: nested,
    };
    let folder = |path: &str| path.split('/').nth(1).unwrap_or("").to_owned();
    for files in files.chunk_by(|one, other| folder(one) == folder(other)) {
        loader.paper(folder(&files[0]), files)?;
    }
    let Loader { mut project, pending, unread, .. } = loader;
    files::require_read(&unread)?;
    tables::link_joins(&mut project)?;
    figures::link_to_claims(&mut project)?;
    errata::link_to_claims(&mut project)?;
    resolve::all(&mut project, pending)?;
    Ok(project)
}

impl Loader<'_> {
    fn paper(&mut self, id: String, paths: &[String]) -> Result<(), InputError> {
        let fixtures = paths.iter().map(|path| files::read(self.store, path));
        let mut fixtures = fixtures.collect::<Result<Vec<_>, _>>()?;
        let mut papers = (fixtures.iter_mut())
            .filter_map(|(fixture, root)| Some((fixture.paper.take()?, root.key("paper"))));
        let Some((spec, place)) = papers.next() else {
            let remedy = "add `paper:` with a `title` to one file of this folder";
            return Err(InputError::new(
                paths[0].as_str(),
                1,
                "no file of this folder has a `paper`",
                remedy,
            ));
        };
        if let Some((_, second)) = papers.next() {
            return Err(second
                .error(format!("the paper is described twice; first at {place:?}"), "keep one"));
        }
        check_spelling("the folder's name", &id, "-_", &place)?;
        let is_hash = |hash: &str| hash.len() == 64 && hash.bytes().all(|b| b.is_ascii_hexdigit());
        require(
            spec.sha256.as_deref().is_none_or(is_hash),
            &place.key("sha256"),
            "`sha256` is not 64 hexadecimal digits",
            "give what `sha256sum` prints for the copy",
        )?;
        let numbered = [("eq.", &spec.equations), ("table", &spec.tables)].into_iter().flat_map(
            |(kind, runs)| {
                runs.iter()
                    .flat_map(|run| sources::labels(run))
                    .map(move |label| (format!("{kind} {label}"), None))
            },
        );
        let numbered = numbered.collect();
        let (found, conclusions, at) =
            (spec.found.clone(), spec.conclusions.clone(), place.clone());
        self.project.papers.push(Paper {
            id,
            spec,
            place,
            found: None,
            conclusions: None,
            numbered,
            names: HashMap::new(),
        });
        self.current().found = self.prose(found.as_deref(), &at.key("found"))?;
        self.current().conclusions = self.prose(conclusions.as_deref(), &at.key("conclusions"))?;
        fixtures.into_iter().try_for_each(|(fixture, root)| self.sections(fixture, &root))
    }

    fn sections(&mut self, fixture: Fixture, root: &Place) -> Result<(), InputError> {
        for (exclusion, place) in placed(fixture.excluded, &root.key("excluded")) {
            for source in self.sources(&exclusion.source, &place)? {
                let Some(reason) = self.current().numbered.get_mut(&source) else {
                    return Err(place.error(
                        format!("`{source}` is no equation or table"),
                        "write `eq. 3` or `table 1`",
                    ));
                };
                *reason = Some(exclusion.reason.clone());
            }
        }
        for (name, value) in fixture.values {
            self.value(&name, value, root.key("values").key(&name))?;
        }
        for (name, choice) in fixture.choices {
            self.choice(&name, choice, root.key("choices").key(&name))?;
        }
        placed(fixture.tables, &root.key("tables"))
            .try_for_each(|(spec, at)| self.table(spec, at))?;
        placed(fixture.relations, &root.key("relations"))
            .try_for_each(|(spec, at)| self.relation(spec, at))?;
        placed(fixture.shown, &root.key("shown"))
            .try_for_each(|(spec, at)| self.shown(spec, at))?;
        placed(fixture.fits, &root.key("fits")).try_for_each(|(spec, at)| self.fit(spec, at))?;
        placed(fixture.experiments, &root.key("experiments"))
            .try_for_each(|(spec, at)| self.experiment(spec, at))?;
        placed(fixture.errata, &root.key("errata"))
            .try_for_each(|(spec, at)| self.erratum(spec, at))?;
        placed(fixture.claims, &root.key("claims"))
            .try_for_each(|(spec, at)| self.claim(spec, fixture.topic.clone(), at))?;
        placed(fixture.figures, &root.key("figures"))
            .try_for_each(|(spec, at)| self.figure(spec, at))
    }
}
