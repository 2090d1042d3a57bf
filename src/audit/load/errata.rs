//! Loading errata, and tying each to the claims that name it.

use super::loader::{Loader, require};
use crate::audit::project::{Erratum, Project};
use crate::audit::scalar::Sources;
use crate::audit::spec;
use crate::audit::suggestion::suggestion;
use crate::audit::verdict::Author;
use crate::input::InputError;
use crate::input::yaml::Place;

impl Loader<'_> {
    pub(super) fn erratum(&mut self, spec: spec::Erratum, place: Place) -> Result<(), InputError> {
        let advice = self.prose(spec.advice.as_deref(), &place.key("advice"))?;
        let head = self.head("erratum", &spec.id, &Sources::default(), place)?;
        self.project.errata.push(Erratum { head, spec, advice });
        Ok(())
    }
}

pub(super) fn link_to_claims(project: &mut Project) -> Result<(), InputError> {
    for claim in &mut project.claims {
        let own = || {
            project
                .errata
                .iter()
                .enumerate()
                .filter(|(_, erratum)| erratum.head.paper == claim.head.paper)
        };
        let is_fault = claim.spec.by == Author::Paper && claim.spec.expect.is_failing();
        let Some(name) = &claim.spec.erratum else {
            // It is an erratum of its own, under its own id.
            let is_taken = own().any(|(_, erratum)| erratum.head.id == claim.head.id);
            let problem = "the claim names no erratum, and an erratum has its id";
            require(!(is_fault && is_taken), &claim.head.place, problem, "name its `erratum`")?;
            continue;
        };
        let place = claim.head.place.key("erratum");
        let problem =
            "only a claim by the paper that expects `corrected` or `discrepant` has an erratum";
        require(is_fault, &place, problem, "remove `erratum`")?;
        let (index, _) =
            own().find(|(_, erratum)| erratum.head.name == *name).ok_or_else(|| {
                let remedy = suggestion(name, own().map(|(_, erratum)| erratum.head.name.as_str()));
                place.error(
                    format!("unknown erratum `{name}`"),
                    format!("declare it under `errata`; {remedy}"),
                )
            })?;
        claim.erratum = Some(index);
    }
    for (index, erratum) in project.errata.iter().enumerate() {
        let is_named = project.claims.iter().any(|claim| claim.erratum == Some(index));
        let remedy = "name it under `erratum` in each claim that it breaks, or remove it";
        require(is_named, &erratum.head.place, "no claim names this erratum", remedy)?;
    }
    Ok(())
}
