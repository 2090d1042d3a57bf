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
            (!done.trace.is_touched_by(change)).then(|| done.clone())
        };
        let checks = claim.checks.iter().enumerate().map(|(position, check)| {
            known(position).map_or_else(|| judge::run(context, check, variant, None, None), Ok)
        });
        let checks = checks
            .collect::<Result<Vec<_>, _>>()
            .map_err(|stop| stop.into_error(&claim.meta.place))?;
        judge::require_distinct(claim, &checks)?;
        Ok(Self { variant, checks })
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
        let choice = &project.values[self.choice];
        format!("{} = {}", choice.meta.name, choice.readings[self.reading].label)
    }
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
    pub(crate) fn new(context: &Context, index: usize) -> Result<Self, InputError> {
        let checks = &context.project.claims[index].checks;
        let (mut result, numbering) = context.remember(
            |fingerprint| checks.iter().for_each(|check| fingerprint.check(check)),
            || Self::under_each_reading(context, index),
        )?;
        let mut runs: Vec<&mut Run> = result.runs.iter_mut().collect();
        for reading in &mut result.readings {
            reading.choice = numbering.position(Definition::Value, reading.choice);
            runs.extend(&mut reading.runs);
        }
        let traces = runs.into_iter().flat_map(|run| &mut run.checks).map(|check| &mut check.trace);
        traces.chain([&mut result.trace]).for_each(|trace| trace.renumber(&numbering));
        Ok(Self { index, ..result })
    }

    fn under_each_reading(context: &Context, index: usize) -> Result<Self, InputError> {
        let (project, mut result) =
            (context.project, Self::under_one_reading(context, index, None)?);
        let first = result.verdict;
        let choices = result.trace.definitions.iter().filter_map(|definition| match *definition {
            Definition::Value(choice) if !project.values[choice].readings.is_empty() => {
                Some(choice)
            }
            _ => None,
        });
        for choice in choices.collect::<Vec<_>>() {
            let readings = &project.values[choice].readings;
            result.readings.push(ReadingResult {
                choice,
                reading: 0,
                verdict: first,
                runs: result.runs.clone(),
            });
            for (reading, other) in readings.iter().enumerate().skip(1) {
                let change =
                    Change::Formula(readings[0].formula, project[other.formula].tree.clone());
                let Self { verdict, runs, trace, .. } = Self::under_one_reading(
                    &context.choosing(&change),
                    index,
                    Some((&result.runs, &change)),
                )?;
                result.trace.absorb(&trace);
                result.verdict = (result.verdict.zip(verdict)).map(|(so_far, own)| {
                    if Some(own) == first { so_far } else { Verdict::Untestable }
                });
                result.readings.push(ReadingResult { choice, reading, verdict, runs });
            }
        }
        Ok(result)
    }

    fn under_one_reading(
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
        deciding.map(|readings| project.values[readings[0].choice].meta.name.as_str()).collect()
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
