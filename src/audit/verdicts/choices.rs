//! A claim under the readings of its open choices: each alone, and then together.

use std::collections::{BTreeSet, HashSet};

use super::claim_result::{ClaimResult, Combination, Combinations, ReadingResult, Run};
use super::verdict::Verdict;
use crate::audit::eval::{Change, Context, Trace};
use crate::audit::fixtures::project::{Definition, Project};
use crate::input::InputError;

/// Every combination of readings is tried if there are no more than this.
const MOST_COMBINATIONS: usize = 32;
/// The same for a claim that reads an experiment, which each combination may run again.
const MOST_WITH_EXPERIMENTS: usize = 8;
/// The most that are tried in any case.
const MOST_TRIED: usize = 256;

fn choices_in(project: &Project, trace: &Trace) -> BTreeSet<usize> {
    let choice = |definition: &Definition| match *definition {
        Definition::Value(index) if !project.values[index].readings.is_empty() => Some(index),
        _ => None,
    };
    trace.definitions.iter().filter_map(choice).collect()
}

fn change_to(project: &Project, (choice, reading): (usize, usize)) -> Change {
    let readings = &project.values[choice].readings;
    Change::Formula(readings[0].formula, project[readings[reading].formula].tree.clone())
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
        if let Some(Combinations { deciding: Some(deciding), .. }) = &mut result.combinations {
            deciding
                .settings
                .iter_mut()
                .for_each(|(choice, _)| *choice = numbering.position(Definition::Value, *choice));
            runs.extend(&mut deciding.runs);
        }
        let traces = runs.into_iter().flat_map(|run| &mut run.checks).map(|check| &mut check.trace);
        traces.chain([&mut result.trace]).for_each(|trace| trace.renumber(&numbering));
        Ok(Self { index, ..result })
    }

    fn under_each_reading(context: &Context, index: usize) -> Result<Self, InputError> {
        let (project, mut result) =
            (context.project, Self::under_one_reading(context, index, None)?);
        let (first, choices) = (result.verdict, choices_in(project, &result.trace));
        let mut varied = Vec::new();
        for &choice in &choices {
            result.readings.push(ReadingResult {
                choice,
                reading: 0,
                verdict: first,
                runs: result.runs.clone(),
            });
            for reading in 1..project.values[choice].readings.len() {
                let change = change_to(project, (choice, reading));
                let own = Self::under_one_reading(
                    &context.choosing(&change),
                    index,
                    Some((&result.runs, &change)),
                )?;
                result.include(&own, first);
                result.readings.push(ReadingResult {
                    choice,
                    reading,
                    verdict: own.verdict,
                    runs: own.runs.clone(),
                });
                varied.push(((choice, reading), change, own));
            }
        }
        if choices.is_empty() || matches!(result.verdict, None | Some(Verdict::Untestable)) {
            return Ok(result);
        }
        let runs_experiments =
            result.trace.definitions.iter().any(|it| matches!(it, Definition::Experiment(_)));
        let limit = if runs_experiments { MOST_WITH_EXPERIMENTS } else { MOST_COMBINATIONS };
        let combinations = Combinations { limit, is_complete: true, deciding: None };
        let mut walk = Walk { result: &mut result, first, tried: HashSet::new(), combinations };
        for (setting, change, own) in &varied {
            walk.extend(&context.choosing(change), &[*setting], own, &choices)?;
        }
        result.combinations = Some(walk.combinations);
        Ok(result)
    }

    /// Takes in what the claim gives under other readings. `first` is its verdict under the first.
    fn include(&mut self, other: &Self, first: Option<Verdict>) {
        self.trace.absorb(&other.trace);
        let so_far = self.verdict.zip(other.verdict);
        self.verdict = so_far
            .map(|(so_far, own)| if Some(own) == first { so_far } else { Verdict::Untestable });
    }
}

/// The search for readings that give another verdict only together.
struct Walk<'r> {
    result: &'r mut ClaimResult,
    first: Option<Verdict>,
    tried: HashSet<Vec<(usize, usize)>>,
    combinations: Combinations,
}

impl Walk<'_> {
    /// Varies one more choice than `settings`, under which the claim gave `reached`. Before the last
    /// of those it read the choices `known`.
    fn extend(
        &mut self,
        context: &Context,
        settings: &[(usize, usize)],
        reached: &ClaimResult,
        known: &BTreeSet<usize>,
    ) -> Result<(), InputError> {
        let project = context.project;
        let count = |choice: usize| project.values[choice].readings.len();
        let read = choices_in(project, &reached.trace);
        for &choice in read.iter().filter(|&&choice| settings.iter().all(|own| own.0 != choice)) {
            let all = choices_in(project, &self.result.trace)
                .into_iter()
                .map(count)
                .fold(1, usize::saturating_mul);
            if (all > self.combinations.limit && known.contains(&choice))
                || self.tried.len() >= MOST_TRIED
            {
                self.combinations.is_complete = false;
                continue;
            }
            for reading in 1..count(choice) {
                let mut settings = [settings, &[(choice, reading)]].concat();
                settings.sort_unstable();
                if self.combinations.deciding.is_some() || !self.tried.insert(settings.clone()) {
                    continue;
                }
                let change = change_to(project, (choice, reading));
                let context = context.choosing(&change);
                let own = ClaimResult::under_one_reading(
                    &context,
                    reached.index,
                    Some((&reached.runs, &change)),
                )?;
                self.result.include(&own, self.first);
                if own.verdict == self.first {
                    self.extend(&context, &settings, &own, &read)?;
                } else {
                    self.combinations.deciding =
                        Some(Combination { settings, verdict: own.verdict, runs: own.runs });
                }
            }
        }
        Ok(())
    }
}
