//! How a claim's checks decide its verdict.

use serde::{Deserialize, Serialize};

use super::judge::{self, CheckRun, Comparison};
use super::rules::{self, Rule};
use super::verdict::Verdict;
use crate::audit::eval::{Change, Context, Trace};
use crate::audit::fixtures::project::{Claim, Definition, Project, Variant};
use crate::input::InputError;

/// A claim's checks, as printed or with corrections.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Run {
    pub(crate) variant: Variant,
    pub(crate) checks: Vec<CheckRun>,
    /// If its checks agree only with rounding: each input that is moved, and its one value for all.
    pub(crate) witness: Vec<(String, f64)>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct ClaimResult {
    /// The claim's position in the project.
    pub(crate) index: usize,
    /// `None` if the engine could not work out one of its checks.
    pub(crate) verdict: Option<Verdict>,
    /// As printed and then, if it uses anything that has a correction, with all corrections.
    pub(crate) runs: Vec<Run>,
    /// What it gives under each reading of each choice that it rests on, one choice varied at a time.
    /// `runs` are those of the first readings.
    pub(crate) readings: Vec<ReadingResult>,
    /// What came of varying several choices at once, if no single reading had settled the verdict.
    pub(crate) combinations: Option<Combinations>,
    pub(crate) trace: Trace,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct ReadingResult {
    /// The choice's position among the project's values.
    pub(crate) choice: usize,
    /// The reading's position in the choice.
    pub(crate) reading: usize,
    pub(crate) verdict: Option<Verdict>,
    pub(crate) runs: Vec<Run>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Combinations {
    /// Every combination is tried if there are no more than this.
    pub(crate) limit: usize,
    /// Whether every combination was in reach. If not, only the choices that another reading brings in were tried.
    pub(crate) is_complete: bool,
    /// The first that gave another verdict.
    pub(crate) deciding: Option<Combination>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Combination {
    /// Each choice that is not at its first reading, and its reading.
    pub(crate) settings: Vec<(usize, usize)>,
    pub(crate) verdict: Option<Verdict>,
    pub(crate) runs: Vec<Run>,
}

/// The runs of a claim without a change, which need not be made again where it does not touch them.
type Before<'b> = Option<(&'b [Run], &'b Change)>;

impl Run {
    fn new(
        context: &Context,
        claim: &Claim,
        variant: Variant,
        before: Before,
    ) -> Result<Self, InputError> {
        let known = |position: usize| {
            let (runs, change) = before?;
            let done = &runs.iter().find(|run| run.variant == variant)?.checks[position];
            let is_marked = done.comparisons.iter().any(|row| row.conflicts);
            (!is_marked && !done.trace.is_touched_by(change)).then(|| done.clone())
        };
        let checks = claim.checks.iter().enumerate().map(|(position, check)| {
            known(position).map_or_else(|| judge::run(context, check, variant, None, None), Ok)
        });
        let checks = checks
            .collect::<Result<Vec<_>, _>>()
            .map_err(|stop| stop.into_error(&claim.meta.place))?;
        judge::require_distinct(claim, &checks)?;
        let mut run = Self { variant, checks, witness: Vec::new() };
        let is_settled = matches!(run.outcome(), None | Some(Verdict::Discrepant));
        if !is_settled && run.comparisons().any(|row| row.needs_rounding) {
            run.witness = judge::common_witness(context, claim, variant, &mut run.checks)
                .map_err(|stop| stop.into_error(&claim.meta.place))?;
        }
        Ok(run)
    }

    pub(crate) fn comparisons(&self) -> impl Iterator<Item = &Comparison> {
        self.checks.iter().flat_map(|check| &check.comparisons)
    }

    /// The verdict that this run alone would give.
    pub(crate) fn outcome(&self) -> Option<Verdict> {
        if self.comparisons().any(|row| row.unsolved.is_some()) {
            return None;
        }
        let chances: Vec<f64> = self.comparisons().filter_map(|row| row.miss_chance).collect();
        let misses_too_often = rules::misses_too_often(&chances);
        let others = || self.comparisons().filter(|row| row.rule != Rule::Ensemble);
        Some(if misses_too_often == Some(true) || others().any(Comparison::fails) {
            Verdict::Discrepant
        } else if self.checks.is_empty()
            || misses_too_often.is_none()
            || others().any(|row| row.is_too_wide)
        {
            Verdict::Untestable
        } else {
            Verdict::Reproduced
        })
    }
}

impl ReadingResult {
    /// How many checks agree, as in "3 of 4", and how many with corrections if that differs.
    pub(crate) fn tally(&self) -> String {
        let agreeing =
            |run: &Run| run.comparisons().filter(|row| row.agrees && !row.is_too_wide).count();
        let (as_printed, all) = (agreeing(&self.runs[0]), self.runs[0].comparisons().count());
        match self.runs.get(1).map(agreeing).filter(|&corrected| corrected != as_printed) {
            Some(corrected) => format!("{as_printed} of {all}, with corrections {corrected}"),
            None => format!("{as_printed} of {all}"),
        }
    }

    /// "height = 10 m".
    pub(crate) fn name(&self, project: &Project) -> String {
        setting_name(project, (self.choice, self.reading))
    }
}

impl Combination {
    /// "height = 10 m and mean = kept".
    pub(crate) fn name(&self, project: &Project) -> String {
        self.settings
            .iter()
            .map(|&setting| setting_name(project, setting))
            .collect::<Vec<_>>()
            .join(" and ")
    }
}

fn setting_name(project: &Project, (choice, reading): (usize, usize)) -> String {
    let choice = &project.values[choice];
    format!("{} = {}", choice.meta.name, choice.readings[reading].label)
}

fn has_correction(project: &Project, claim: &Claim, trace: &Trace) -> bool {
    let is_corrected = |definition: &Definition| match *definition {
        Definition::Value(index) => project.values[index].formula.corrected.is_some(),
        Definition::Relation(index) => project.relations[index].formula.corrected.is_some(),
        _ => false,
    };
    claim.checks.iter().any(|check| check.computed.corrected.is_some())
        || trace.definitions.iter().any(is_corrected)
        || trace
            .cells
            .iter()
            .any(|id| project.tables[id.table].rows[id.row].corrections.contains_key(&id.column))
}

impl ClaimResult {
    pub(super) fn under_one_reading(
        context: &Context,
        index: usize,
        before: Before,
    ) -> Result<Self, InputError> {
        let claim = &context.project.claims[index];
        let mut result = Self {
            index,
            verdict: None,
            runs: Vec::new(),
            readings: Vec::new(),
            combinations: None,
            trace: Trace::default(),
        };
        result.verdict = result.add(Run::new(context, claim, Variant::AsPrinted, before)?);
        if has_correction(context.project, claim, &result.trace) {
            let corrected = result.add(Run::new(context, claim, Variant::Corrected, before)?);
            result.verdict = result.verdict.zip(corrected).map(|both| match both {
                (Verdict::Discrepant, Verdict::Reproduced) => Verdict::Corrected,
                (Verdict::Discrepant, corrected) => corrected,
                (as_printed, _) => as_printed,
            });
        }
        Ok(result)
    }

    fn add(&mut self, run: Run) -> Option<Verdict> {
        run.checks.iter().for_each(|check| self.trace.absorb(&check.trace));
        let outcome = run.outcome();
        self.runs.push(run);
        outcome
    }

    /// The readings of each choice that it rests on.
    pub(crate) fn choices(&self) -> impl Iterator<Item = &[ReadingResult]> {
        self.readings.chunk_by(|one, other| one.choice == other.choice)
    }

    /// The names of the choices on which the outcome turns.
    pub(crate) fn depends_on<'a>(&self, project: &'a Project) -> Vec<&'a str> {
        let deciding = self
            .choices()
            .filter(|readings| readings.iter().any(|own| own.verdict != readings[0].verdict));
        let combined = self.deciding_combination().into_iter().flat_map(|own| &own.settings);
        let choices =
            deciding.map(|readings| readings[0].choice).chain(combined.map(|&(choice, _)| choice));
        choices.map(|choice| project.values[choice].meta.name.as_str()).collect()
    }

    pub(crate) fn deciding_combination(&self) -> Option<&Combination> {
        self.combinations.as_ref()?.deciding.as_ref()
    }

    pub(crate) fn is(&self, verdict: Verdict) -> bool {
        self.verdict == Some(verdict)
    }

    /// The verdict as a word, or that there is none.
    pub(crate) fn verdict_word(&self) -> String {
        self.verdict.map_or("no verdict".to_owned(), |verdict| verdict.to_string())
    }

    /// Whether it agrees as printed, but no longer once the corrections are made.
    pub(crate) fn is_broken_by_corrections(&self) -> bool {
        self.is(Verdict::Reproduced) && self.last_run().outcome() == Some(Verdict::Discrepant)
    }

    pub(crate) fn needs_corrections_shown(&self) -> bool {
        !self.is(Verdict::Reproduced) || self.is_broken_by_corrections()
    }

    /// The run with corrections, if there is one; else the only one.
    pub(crate) fn last_run(&self) -> &Run {
        &self.runs[self.runs.len() - 1]
    }
}
