//! A claim's entry: the verdict and the sentence first, then the evidence.

use super::checks;
use super::{Page, Report, capitalised, corrections, fixture_link, project_link};
use crate::audit::claim_result::ClaimResult;
use crate::audit::golden::Golden;
use crate::audit::project::{Claim, Definition};
use crate::report::text::{count, in_prose, markdown};
use crate::report::{notes, readings};

/// A longer table folds, and shows only its worst rows.
const UNFOLDED_ROWS: usize = 10;
const WORST_ROWS: usize = 5;

impl Report<'_> {
    pub(super) fn claim(&self, result: &ClaimResult) -> &Claim {
        &self.project.claims[result.index]
    }

    /// `**Corrected** · eq. 4.4 · The sentence.`
    pub(super) fn verdict_line(&self, result: &ClaimResult) -> String {
        let claim = self.claim(result);
        format!(
            "**{}** · {} · {}",
            capitalised(result.verdict_word()),
            markdown(&claim.head.cited),
            markdown(&claim.spec.says)
        )
    }

    /// The whole entry of a claim, without a heading.
    pub(crate) fn claim_entry(&self, result: &ClaimResult) -> String {
        let mut page = Page::default();
        self.outcome(&mut page, result);
        self.premises(&mut page, result);
        if let Some(summary) = readings::summary(self.project, result) {
            page.block(markdown(&summary));
            page.block(readings::table(self.project, result).markdown());
        }
        self.evidence(&mut page, result, true);
        self.claim(result).figures.iter().for_each(|&figure| self.show_figure(&mut page, figure));
        self.formulas(&mut page, result);
        page.block(self.links(result).join(" · "));
        page.0
    }

    /// What was found, and which corrections it took.
    pub(super) fn outcome(&self, page: &mut Page, result: &ClaimResult) {
        let wording = &self.narrative.claims[&result.index];
        page.block(self.verdict_line(result));
        page.text("", wording.finding.as_ref());
        page.text("*Support in the rows:*", wording.support.as_ref());
        page.text("*Does it matter?*", wording.matters.as_ref());
        page.text("*Hypothesis, unproven:*", wording.hypothesis.as_ref());
        page.text("*Missing:*", self.claim(result).spec.missing.as_ref());
        if !result.needs_corrections_shown() {
            return;
        }
        let (relations, others): (Vec<_>, Vec<_>) = corrections(self.project, result)
            .into_iter()
            .partition(|found| found.relation.is_some());
        relations
            .iter()
            .filter_map(|found| found.relation)
            .for_each(|relation| self.relation_forms(page, relation));
        page.list(others.iter().map(|found| {
            format!(
                "*Correction:* {}",
                markdown(&format!(
                    "{} {}",
                    found.change,
                    found.evidence.map_or("", String::as_str)
                ))
            )
        }));
    }

    fn premises(&self, page: &mut Page, result: &ClaimResult) {
        let assumptions = self.claim(result).spec.assumptions.iter();
        let mut premises: Vec<String> =
            assumptions.map(|text| format!("*Assumed:* {}", markdown(text))).collect();
        for definition in &result.trace.definitions {
            match *definition {
                Definition::Value(index) => {
                    let value = &self.project.values[index];
                    let (lead, reason) = match (&value.spec.inferred, &value.spec.assumed) {
                        (Some(how), _) => ("Inferred", how.as_str()),
                        (_, Some(_)) => ("Assumed", value.spec.about.as_deref().unwrap_or("")),
                        _ => continue,
                    };
                    let unit = value
                        .spec
                        .unit
                        .as_deref()
                        .filter(|&unit| unit != "1")
                        .map(|unit| format!(" {unit}"));
                    let number =
                        in_prose(self.narrative.values[&index], 4) + &unit.unwrap_or_default();
                    premises.push(format!(
                        "*{lead}:* {}",
                        markdown(&format!(
                            "{} = {number}. {}",
                            value.head.name,
                            capitalised(reason)
                        ))
                    ));
                }
                Definition::Experiment(index) => {
                    let spec = &self.project.experiments[index].spec;
                    let lead = if spec.synthetic {
                        "Synthetic data, which test a method and not a measurement"
                    } else {
                        "Experiment"
                    };
                    premises.push(format!("*{lead}:* {}", markdown(&spec.about)));
                }
                _ => {}
            }
        }
        let notes = notes::of_claim(self.project, result);
        premises
            .extend(notes.iter().map(|note| format!("*Note:* {}.", markdown(&capitalised(note)))));
        premises.dedup();
        page.list(premises);
    }

    /// The checks of each run that tells something; `with_rest` adds the rows that are not the worst.
    pub(super) fn evidence(&self, page: &mut Page, result: &ClaimResult, with_rest: bool) {
        let claim = self.claim(result);
        let shows_both = result.runs.len() == 2 && result.needs_corrections_shown();
        let leads: &[&str] =
            if shows_both { &["As in our copy, ", "With corrections, "] } else { &[""] };
        for (lead, run) in leads.iter().zip(&result.runs).filter(|(_, run)| !run.checks.is_empty())
        {
            let lines = &checks::lines(claim, run);
            page.block(
                format!("{lead}{}", checks::tally(lines))
                    + if lines.len() > UNFOLDED_ROWS { " The worst:" } else { "" },
            );
            if lines.len() <= UNFOLDED_ROWS {
                page.block(checks::table(lines).markdown());
                continue;
            }
            page.block(checks::table(&checks::worst_first(lines)[..WORST_ROWS]).markdown());
            if with_rest {
                page.folded(
                    &format!("All {}", count(lines.len(), "check")),
                    &checks::table(lines).markdown(),
                );
            }
        }
    }

    /// What each check computes, and how tightly the constants behind it are pinned.
    fn formulas(&self, page: &mut Page, result: &ClaimResult) {
        let (project, claim) = (self.project, self.claim(result));
        let pins =
            self.narrative.pins.iter().filter(|pin| result.trace.definitions.contains(&pin.owner));
        let (pinned, loose): (Vec<_>, Vec<_>) = pins.partition(|pin| pin.percent().is_some());
        let mut body = Page::default();
        body.block(checks::formulas(project, claim).markdown());
        body.list(
            result.trace.definitions.iter().filter_map(|&definition| self.pin_line(definition)),
        );
        let loosest = pinned.iter().filter_map(|pin| pin.percent()).reduce(f64::max);
        let summary = match (loosest, loose.len()) {
            (None, 0) => "Formulas".to_owned(),
            (Some(percent), 0) => {
                format!("Formulas; every constant is pinned to {percent}% or better")
            }
            (_, loose) => format!(
                "Formulas; printed numbers pin {} of {}",
                pinned.len(),
                count(pinned.len() + loose, "constant")
            ),
        };
        if !claim.checks.is_empty() {
            page.folded(&summary, &body.0);
        }
    }

    /// The pins of a relation's literals or of a printed value.
    pub(super) fn pin_line(&self, owner: Definition) -> Option<String> {
        let head = self.project.head(owner);
        let name = if matches!(owner, Definition::Relation(_)) {
            self.relation_link(&head.name, head)
        } else {
            markdown(&head.name)
        };
        Some(format!("{name}: {}", self.pins_of(owner)?))
    }

    fn links(&self, result: &ClaimResult) -> Vec<String> {
        let (project, head) = (self.project, &self.claim(result).head);
        let mut links = vec![
            fixture_link(&head.place),
            project_link("golden", &Golden::path_of(&head.id, false)),
        ];
        let mut code: Vec<&str> = Vec::new();
        for definition in &result.trace.definitions {
            match *definition {
                Definition::Table(index) => links.push(project_link(
                    &project.tables[index].spec.file,
                    &project.tables[index].file,
                )),
                Definition::Relation(index) => {
                    let relation = &project.relations[index];
                    links.push(self.relation_link(&relation.spec.title, &relation.head));
                    code.extend(relation.code.as_deref());
                }
                Definition::Experiment(index) => code.push(&project.experiments[index].code),
                _ => {}
            }
        }
        // A claim of YAML alone runs on the engine, whose source only the built-in papers sit beside.
        if code.is_empty() && project.relations.iter().any(|relation| relation.code.is_some()) {
            code.push("src/audit/judge/ruling.rs");
        }
        code.sort_unstable();
        code.dedup();
        links.extend(
            code.into_iter().map(|file| {
                project_link(&format!("code: {}", file.trim_start_matches("src/")), file)
            }),
        );
        links
    }
}
