//! Both gates: every selected claim and relation is run, and every failure is gathered.

use std::collections::HashSet;

use wildmatch::WildMatch;

use super::coverage;
use super::golden::{Golden, Unreadable};
use super::relation_samples::RelationResult;
use crate::audit::eval::Context;
use crate::audit::fixtures::project::{ItemMeta, Project};
use crate::audit::fixtures::store::Store;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::diagnosis;
use crate::audit::verdicts::verdict::Author;
use crate::audit::workers;
use crate::input::InputError;

/// Which items to run: all, or those whose id, name or paper a glob matches.
#[derive(Debug, Clone, Default)]
pub(crate) struct Filter(Option<WildMatch>);

impl Filter {
    pub(crate) fn new(glob: Option<&str>) -> Self {
        Self(glob.map(WildMatch::new))
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn selects(&self, id: &str) -> bool {
        self.0
            .as_ref()
            .is_none_or(|glob| glob.matches(id) || id.split('/').any(|part| glob.matches(part)))
    }

    fn positions<'a>(&self, metas: impl Iterator<Item = &'a ItemMeta>) -> Vec<usize> {
        metas
            .enumerate()
            .filter(|(_, meta)| self.selects(&meta.id))
            .map(|(index, _)| index)
            .collect()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FailureKind {
    Verdict,
    /// The engine could not work out a check.
    Unsolved,
    Library,
    Coverage,
    Drift,
    MissingGolden,
    OrphanedGolden,
    StaleReport,
    /// No file under `--sources` has the paper's hash.
    MissingCopy,
    /// A printed number is not on its lines of the copy.
    Transcription,
}

impl FailureKind {
    pub(crate) fn is_mended_by_bless(self) -> bool {
        matches!(self, Self::Drift | Self::MissingGolden | Self::OrphanedGolden)
    }
}

#[derive(Debug, Clone, serde::Serialize)]
pub(crate) struct Failure {
    /// Of the claim, relation, paper or report.
    pub(crate) id: String,
    pub(crate) kind: FailureKind,
    /// The file to look at, with its line if it has one.
    pub(crate) file: String,
    pub(crate) problem: String,
    pub(crate) details: Vec<String>,
}

impl Failure {
    /// At most `most` of the details, and then how many more there are.
    pub(crate) fn first_details(&self, most: usize) -> impl Iterator<Item = String> {
        let rest =
            (self.details.len() > most).then(|| format!("and {} more", self.details.len() - most));
        self.details.iter().take(most).cloned().chain(rest)
    }

    /// What failed, where, and the first details, on lines of their own.
    pub(crate) fn describe(&self) -> String {
        const SHOWN_DETAILS: usize = 12;
        let details = self.first_details(SHOWN_DETAILS).map(|detail| format!("    {detail}\n"));
        format!(
            "{}: {}\n  at {}\n{}",
            self.id,
            self.problem,
            self.file,
            details.collect::<String>()
        )
    }
}

/// All that the gate found.
#[derive(Debug)]
pub(crate) struct Audit {
    pub(crate) filter: Filter,
    /// With a fresh seed, only verdicts are judged, and the goldens are left alone.
    pub(crate) seed: Option<u64>,
    /// Numbers within drift of their goldens have the goldens' digits.
    pub(crate) claims: Vec<ClaimResult>,
    pub(crate) relations: Vec<RelationResult>,
    pub(crate) goldens: Vec<Golden>,
    pub(crate) failures: Vec<Failure>,
}

enum Job {
    Claim(usize),
    Relation(usize),
}

enum Done {
    Claim(Box<ClaimResult>),
    Relation(RelationResult),
}

impl Audit {
    /// `tick` is called with the number of jobs whenever one is done.
    pub(crate) fn run(
        context: &Context,
        store: &Store,
        filter: Filter,
        tick: &(dyn Fn(usize) + Sync),
    ) -> Result<Self, InputError> {
        let project = context.project;
        let claims = filter
            .positions(project.claims.iter().map(|claim| &claim.meta))
            .into_iter()
            .map(Job::Claim);
        let relations = filter.positions(project.relations.iter().map(|relation| &relation.meta));
        let jobs: Vec<Job> = claims.chain(relations.into_iter().map(Job::Relation)).collect();
        let finished = workers::try_map(&jobs, |job| {
            let done = match *job {
                Job::Claim(index) => {
                    ClaimResult::new(context, index).map(Box::new).map(Done::Claim)
                }
                Job::Relation(index) => RelationResult::new(context, index).map(Done::Relation),
            };
            tick(jobs.len());
            done
        })?;
        let mut audit = Self {
            filter,
            seed: context.seed,
            claims: Vec::new(),
            relations: Vec::new(),
            goldens: Vec::new(),
            failures: Vec::new(),
        };
        for done in finished {
            match done {
                Done::Claim(result) => audit.add_claim(project, store, *result)?,
                Done::Relation(result) => audit.add_relation(project, store, result)?,
            }
        }
        if audit.seed.is_none() {
            audit.find_orphans(project, store)?;
        }
        if audit.filter.is_whole() {
            audit.find_holes(project);
        }
        Ok(audit)
    }

    pub(crate) fn fail(
        &mut self,
        kind: FailureKind,
        id: &str,
        file: String,
        problem: String,
        details: Vec<String>,
    ) {
        self.failures.push(Failure { id: id.to_owned(), kind, file, problem, details });
    }

    /// A paper's own claims, or our further tests of it.
    pub(crate) fn claims_by<'a>(
        &'a self,
        project: &'a Project,
        paper: usize,
        by: Author,
    ) -> impl Iterator<Item = &'a ClaimResult> {
        self.claims_of(project, paper)
            .filter(move |result| project.claims[result.index].spec.by == by)
    }

    pub(crate) fn claims_of<'a>(
        &'a self,
        project: &'a Project,
        paper: usize,
    ) -> impl Iterator<Item = &'a ClaimResult> {
        self.claims.iter().filter(move |result| project.claims[result.index].meta.paper == paper)
    }

    pub(crate) fn relations_of<'a>(
        &'a self,
        project: &'a Project,
        paper: usize,
    ) -> impl Iterator<Item = &'a RelationResult> {
        self.relations
            .iter()
            .filter(move |result| project.relations[result.index].meta.paper == paper)
    }

    /// Whether all of a paper was run.
    pub(crate) fn has_whole(&self, project: &Project, paper: usize) -> bool {
        let metas = project
            .claims
            .iter()
            .map(|claim| &claim.meta)
            .chain(project.relations.iter().map(|relation| &relation.meta));
        let mut own = metas.filter(|meta| meta.paper == paper).peekable();
        self.filter.is_whole()
            || (own.peek().is_some() && own.all(|meta| self.filter.selects(&meta.id)))
    }

    /// The papers of which something was run.
    pub(crate) fn papers<'a>(&'a self, project: &'a Project) -> impl Iterator<Item = usize> {
        (0..project.papers.len()).filter(|&paper| {
            self.filter.is_whole()
                || self.claims_of(project, paper).count()
                    + self.relations_of(project, paper).count()
                    > 0
        })
    }

    fn add_claim(
        &mut self,
        project: &Project,
        store: &Store,
        mut result: ClaimResult,
    ) -> Result<(), InputError> {
        let claim = &project.claims[result.index];
        let Some(verdict) = result.verdict else {
            let problem = "it has no verdict, because a check could not be worked out".to_owned();
            let file = format!("{:?}", claim.meta.place);
            self.fail(
                FailureKind::Unsolved,
                &claim.meta.id,
                file,
                problem,
                diagnosis::causes(project, &result),
            );
            self.claims.push(result);
            return Ok(());
        };
        if verdict != claim.spec.expect {
            let problem =
                format!("the verdict is {verdict}, but {} is expected", claim.spec.expect);
            let file = format!("{:?}", claim.meta.place.key("expect"));
            self.fail(
                FailureKind::Verdict,
                &claim.meta.id,
                file,
                problem,
                diagnosis::disagreements(project, &result),
            );
        }
        let golden = self.compare_with_golden(store, Golden::of_claim(project, &result))?;
        golden.copy_digits_to(&mut result);
        self.claims.push(result);
        Ok(())
    }

    fn add_relation(
        &mut self,
        project: &Project,
        store: &Store,
        result: RelationResult,
    ) -> Result<(), InputError> {
        let relation = &project.relations[result.index];
        if !result.faults.is_empty() {
            let problem = match &relation.spec.library {
                Some(function) => format!("the formula and {function} differ"),
                None => "the formula is not finite throughout its range".to_owned(),
            };
            self.fail(
                FailureKind::Library,
                &relation.meta.id,
                format!("{:?}", relation.meta.place),
                problem,
                result.faults.clone(),
            );
        }
        self.compare_with_golden(store, Golden::of_relation(project, &result))?;
        self.relations.push(result);
        Ok(())
    }

    fn compare_with_golden(
        &mut self,
        store: &Store,
        mut fresh: Golden,
    ) -> Result<&Golden, InputError> {
        let path = fresh.path();
        if self.seed.is_some() {
            return Ok(self.goldens.push_mut(fresh));
        }
        let failure =
            match store.read(&path)?.map(|bytes| Golden::parse(&String::from_utf8_lossy(&bytes))) {
                None => Some((FailureKind::MissingGolden, "its golden is missing", Vec::new())),
                Some(Err(Unreadable::Damaged(cause))) => {
                    Some((FailureKind::Drift, "its golden is damaged", vec![cause]))
                }
                Some(Err(Unreadable::LaterFormat(format))) => {
                    return Err(InputError::new(
                        path,
                        None,
                        format!("has the later format {format}"),
                        "install a later seawind",
                    ));
                }
                Some(Ok(accepted)) => {
                    let moves = fresh.settle(&accepted);
                    (!moves.is_empty()).then_some((
                        FailureKind::Drift,
                        "it has drifted from its golden",
                        moves,
                    ))
                }
            };
        if let Some((kind, problem, details)) = failure {
            self.fail(kind, &fresh.id, path, problem.to_owned(), details);
        }
        Ok(self.goldens.push_mut(fresh))
    }

    fn find_orphans(&mut self, project: &Project, store: &Store) -> Result<(), InputError> {
        let claims = project.claims.iter().map(|claim| Golden::path_of(&claim.meta.id, false));
        let relations =
            project.relations.iter().map(|relation| Golden::path_of(&relation.meta.id, true));
        let owned: HashSet<String> = claims.chain(relations).collect();
        for path in store.files("golden", 8)?.into_iter().filter(|path| !owned.contains(path)) {
            let Some(id) = path.strip_prefix("golden/").and_then(|name| name.strip_suffix(".snap"))
            else {
                continue;
            };
            let id = id.replacen("/relations/", "/", 1);
            if self.filter.selects(&id) {
                self.fail(
                    FailureKind::OrphanedGolden,
                    &id,
                    path,
                    "the golden is orphaned: no claim or relation has this id".to_owned(),
                    Vec::new(),
                );
            }
        }
        Ok(())
    }

    fn find_holes(&mut self, project: &Project) {
        for (index, paper) in project.papers.iter().enumerate() {
            let coverage = coverage::of_paper(project, &self.claims, index);
            let holes: Vec<&str> =
                coverage.iter().filter(|item| item.is_hole()).map(|item| item.source).collect();
            if !holes.is_empty() {
                let problem =
                    format!("coverage has a hole: nothing exercises {}", holes.join(", "));
                self.fail(
                    FailureKind::Coverage,
                    &paper.id,
                    format!("{:?}", paper.place),
                    problem,
                    Vec::new(),
                );
            }
        }
    }
}
