//! A claim's entry: the verdict and the sentence first, then the evidence.

use super::corrections::Correction;
use super::page::{Page, capitalised};
use super::{Report, checks, corrections};
use crate::audit::fixtures::project::{Claim, Definition};
use crate::audit::gate::golden::Golden;
use crate::audit::verdicts::claim_result::ClaimResult;
use crate::audit::verdicts::verdict::Author;
use crate::report::audit::{notes, readings};
use crate::report::format::text::{in_prose, markdown};

/// A longer table folds, and shows only its worst rows.
const UNFOLDED_ROWS: usize = 10;
const WORST_ROWS: usize = 5;
/// `results.json` has the rows past these.
const FOLDED_ROWS: usize = 150;
const ENGINE: &str = "src/audit/verdicts/judge/ruling.rs";

impl Report<'_> {
    pub(super) fn claim(&self, result: &ClaimResult) -> &Claim {
        &self.project.claims[result.index]
    }

    /// Its title or, if it has none, its sentence.
    pub(super) fn claim_title(&self, result: &ClaimResult) -> &str {
        let spec = &self.claim(result).spec;
        spec.title.as_ref().unwrap_or(&spec.says)
    }

    /// `**Corrected** · eq. 4.4, line 487`.
    pub(crate) fn verdict_line(&self, result: &ClaimResult) -> String {
        let claim = self.claim(result);
        let ours = if claim.spec.by == Author::Us { " · our own test" } else { "" };
        let source = markdown(&self.project.whereabouts(&claim.meta));
        format!("**{}**{ours} · {source}", capitalised(result.verdict_word()))
    }

    /// The entry of a claim under its heading.
    pub(super) fn claim_section(&self, result: &ClaimResult) -> String {
        let (claim, mut page) = (self.claim(result), Page::default());
        page.heading(&claim.meta.name, self.claim_title(result), &claim.meta.name);
        page.block(self.verdict_line(result));
        let lead = if claim.spec.by == Author::Us { "*We test:*" } else { "*The paper says:*" };
        page.text(lead, claim.spec.title.as_ref().and(Some(&claim.spec.says)));
        page.block(self.claim_entry(result));
        page.0
    }

    /// All that follows the verdict and the sentence.
    pub(crate) fn claim_entry(&self, result: &ClaimResult) -> String {
        let mut page = Page::default();
        self.outcome(&mut page, result);
        self.premises(&mut page, result);
        if let Some(summary) = readings::summary(self.project, result) {
            page.block(markdown(&summary));
            page.block(readings::table(self.project, result).markdown());
        }
        self.evidence(&mut page, result);
        self.claim(result).figures.iter().for_each(|&figure| self.show_figure(&mut page, figure));
        if !self.claim(result).checks.is_empty() {
            let formulas = checks::formulas(self.project, self.claim(result));
            page.folded("How each check is computed", &formulas.markdown());
        }
        page.block(self.links(result).join(" · "));
        page.0
    }

    /// What was found, and which corrections it took.
    fn outcome(&self, page: &mut Page, result: &ClaimResult) {
        let wording = &self.data.claims[&result.index];
        page.text("", wording.finding.as_ref());
        page.text("*Support in the rows:*", wording.support.as_ref());
        page.text("*Does it matter?*", wording.matters.as_ref());
        page.text("*Hypothesis, unproven:*", wording.hypothesis.as_ref());
        page.text("*Missing:*", self.claim(result).spec.missing.as_ref());
        if let Some(entry) = self.erratum_of(result).filter(|entry| entry.declared.is_some()) {
            page.block(format!("*Erratum:* {}", self.erratum_link(entry)));
        }
        if result.needs_corrections_shown() {
            self.show_corrections(page, corrections(self.project, result));
        }
    }

    pub(super) fn show_corrections(&self, page: &mut Page, corrections: Vec<Correction>) {
        for relation in corrections.iter().filter_map(|it| it.relation) {
            self.relation_forms(page, relation);
        }
        let others = corrections.iter().filter(|it| it.relation.is_none());
        page.list(others.map(|it| format!("*Correction:* {}", markdown(&it.with_evidence()))));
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
                    let mut number = in_prose(self.data.values[&index], 4);
                    let unit = value.spec.unit.as_deref().filter(|&unit| unit != "1");
                    number.extend(unit.map(|unit| format!(" {unit}")));
                    let text = format!("{} = {number}. {}", value.meta.name, capitalised(reason));
                    premises.push(format!("*{lead}:* {}", markdown(&text)));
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

    /// The checks as printed and, if they matter, with the corrections.
    fn evidence(&self, page: &mut Page, result: &ClaimResult) {
        let shows_both = result.runs.len() == 2 && result.needs_corrections_shown();
        let leads: &[&str] =
            if shows_both { &["As in our copy, ", "With corrections, "] } else { &[""] };
        for (lead, run) in leads.iter().zip(&result.runs).filter(|(_, run)| !run.checks.is_empty())
        {
            let lines = &checks::lines(self.project, result, run);
            let tally = format!("{lead}{}", checks::tally(lines));
            if lines.len() <= UNFOLDED_ROWS {
                page.block(tally);
                page.block(checks::table(lines).markdown());
                continue;
            }
            page.block(tally + " The worst:");
            let worst = checks::worst_first(lines);
            page.block(checks::table(&worst[..WORST_ROWS]).markdown());
            let summary = match lines.len() {
                all @ ..=FOLDED_ROWS => format!("All {all} checks, the worst first"),
                all => {
                    format!("The worst {FOLDED_ROWS} of {all} checks; results.json has them all")
                }
            };
            let folded = &worst[..FOLDED_ROWS.min(lines.len())];
            page.folded(&summary, &checks::table(folded).markdown());
        }
    }

    fn links(&self, result: &ClaimResult) -> Vec<String> {
        let (project, meta) = (self.project, &self.claim(result).meta);
        let mut links = vec![
            self.fixture_link(&meta.place),
            self.project_link("golden", &Golden::path_of(&meta.id, false)),
        ];
        let mut code: Vec<&str> = Vec::new();
        for definition in &result.trace.definitions {
            match *definition {
                Definition::Table(index) => {
                    let table = &project.tables[index];
                    links.push(self.project_link(&table.spec.file, &table.file));
                }
                Definition::Relation(index) => {
                    let relation = &project.relations[index];
                    links.push(self.relation_link(&relation.spec.title, &relation.meta));
                    code.extend(relation.code.as_deref());
                }
                Definition::Experiment(index) => code.push(&project.experiments[index].code),
                _ => {}
            }
        }
        // A claim of YAML alone runs on the engine, whose source only seawind's own checkout holds.
        if code.is_empty() && self.has_file(ENGINE) {
            code.push(ENGINE);
        }
        code.sort_unstable();
        code.dedup();
        links.extend(code.into_iter().map(|file| {
            self.code_link(&format!("code: {}", file.trim_start_matches("src/")), file)
        }));
        links
    }
}
