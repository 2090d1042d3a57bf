//! One witness for a claim: an input that several comparisons read takes one rounding for all.
//!
//! In each round, a comparison that disagrees first moves the inputs that only it reads. Those that
//! cannot agree so become constraints of a linear programme, which moves the shared inputs too.
//! If their linearisations, with their margins, exclude each other, they conflict.

use foldhash::HashMap;

use super::linear::{self, Constraint};
use super::search::Search;
use super::trial::{Goal, Trial};
use super::witness::{self, Finding, Plan};
use crate::audit::eval::{Evaluated, Evaluator, Moving, Origin, Shifts};

const ROUNDS: i32 = 40;
/// The steps of evaluation after which no further round is begun.
const BUDGET: u64 = 1_000_000_000;
/// The most numbers in the linear programme, and how many comparisons join it in one round.
const MOST_ENTRIES: usize = 4_000_000;
const MOST_JOINING: usize = 64;
/// The step of the differences that give slopes, as a share of an input's rounding.
const STEP: f64 = 1e-4;

pub(super) enum Joint {
    /// The evaluator's shifts hold it.
    Witness,
    /// The positions of some goals that no one rounding meets.
    Conflict(Vec<usize>),
    /// The positions of those that were still unmet.
    Open(Vec<usize>),
}

/// A goal that is part of the linear programme.
struct Member {
    goal: usize,
    inputs: Vec<Origin>,
    /// Empty if no straight line bounds it.
    bounds: Vec<Constraint>,
}

struct Solver<'s, 'j, 'a> {
    evaluator: &'s mut Evaluator<'a>,
    goals: &'s [Goal<'j, 'a>],
    members: Vec<Member>,
}

pub(super) fn solve<'a>(evaluator: &mut Evaluator<'a>, goals: &[Goal<'_, 'a>]) -> Evaluated<Joint> {
    let mut solver = Solver { evaluator, goals, members: Vec::new() };
    solver.find_shared_inputs()?;
    let mut unmet = Vec::new();
    for round in 0..=ROUNDS {
        unmet = solver.unmet()?;
        if unmet.is_empty() {
            return Ok(Joint::Witness);
        } else if round == ROUNDS || solver.evaluator.steps.all > BUDGET {
            break;
        }
        let (before, mut needs_step) = (solver.members.len(), false);
        for &goal in &unmet {
            if solver.members.iter().any(|member| member.goal == goal) {
                needs_step = true;
            } else if !solver.meet(goal, Moving::Unshared)?
                && solver.members.len() < before + MOST_JOINING
            {
                solver.join(goal)?;
                needs_step = true;
            }
        }
        let inputs: usize = solver.members.iter().map(|member| member.inputs.len()).sum();
        if 4 * inputs * solver.members.len() > MOST_ENTRIES {
            break;
        } else if let Some(goals) =
            (solver.members.len() > before).then(|| solver.conflict()).flatten()
        {
            return Ok(Joint::Conflict(goals));
        } else if needs_step {
            // No slope leads across a jump, so in turn each such goal is searched for by itself.
            let jumping = solver
                .members
                .iter()
                .filter(|member| member.bounds.is_empty() && unmet.contains(&member.goal));
            let jumping: Vec<usize> = jumping.map(|member| member.goal).collect();
            if round % 3 == 0 && !jumping.is_empty() {
                solver.meet(jumping[round as usize / 3 % jumping.len()], Moving::All)?;
            }
            // Ever shorter steps keep the curvature from carrying them to and fro.
            solver.step(2.0 * 0.9_f64.powi(round))?;
        }
    }
    Ok(Joint::Open(unmet))
}

impl Solver<'_, '_, '_> {
    fn trial(&mut self, goal: usize) -> Evaluated<Trial> {
        Ok(self.goals[goal].trial(self.evaluator)?.0)
    }

    /// Makes ready to search a goal's own inputs. A row does not count a long table's statistics as its own.
    fn start(&mut self, goal: usize, moving: Moving) {
        self.evaluator.shifts.moving = moving;
        self.evaluator.shifts.freezes_long_tables = self.goals[goal].case.row.is_some();
        self.evaluator.shifts.restart(false, false);
    }

    fn find_shared_inputs(&mut self) -> Evaluated<()> {
        let mut readers: HashMap<Origin, usize> = HashMap::default();
        for goal in 0..self.goals.len() {
            self.start(goal, Moving::All);
            self.trial(goal)?;
            self.evaluator
                .shifts
                .inputs()
                .for_each(|input| *readers.entry(input).or_default() += 1);
        }
        readers.retain(|_, count| *count > 1);
        self.evaluator.shifts.shared = readers.into_keys().collect();
        Ok(())
    }

    /// The goals that the present rounding does not meet.
    fn unmet(&mut self) -> Evaluated<Vec<usize>> {
        self.evaluator.shifts.rest();
        let mut unmet = Vec::new();
        for goal in 0..self.goals.len() {
            unmet.extend((self.trial(goal)?.miss != 0.0).then_some(goal));
        }
        Ok(unmet)
    }

    /// Searches for a rounding that meets one goal, and keeps it.
    fn meet(&mut self, goal: usize, moving: Moving) -> Evaluated<bool> {
        self.start(goal, moving);
        self.trial(goal)?;
        let inputs: Vec<Origin> = self.evaluator.shifts.inputs().collect();
        let plan = Plan { is_possible: true, may_bound: false, freeze_cells_if_noisy: false };
        let is_met =
            witness::search(self.evaluator, &self.goals[goal], plan)?.0 == Finding::Witness;
        if is_met {
            self.evaluator.shifts.keep(inputs);
        }
        Ok(is_met)
    }

    fn join(&mut self, goal: usize) -> Evaluated<()> {
        let rounding = std::mem::take::<Shifts>(&mut self.evaluator.shifts);
        let may_jump = self.goals[goal].may_jump(self.evaluator);
        let mut search = Search::new(self.evaluator, &self.goals[goal]);
        let (printed, ends) = (search.start(false, false)?, search.ends()?);
        let bounds = search.constraints(printed, &ends)?.filter(|_| !may_jump).unwrap_or_default();
        let inputs = std::mem::replace(&mut self.evaluator.shifts, rounding).inputs().collect();
        self.members.push(Member { goal, inputs, bounds });
        Ok(())
    }

    /// Members that exclude each other, of which none can be left out.
    fn conflict(&self) -> Option<Vec<usize>> {
        let is_infeasible = |members: &[&Member]| {
            linear::is_infeasible(
                &members.iter().flat_map(|member| &member.bounds).collect::<Vec<_>>(),
            )
        };
        let mut members: Vec<&Member> = self.members.iter().collect();
        if !is_infeasible(&members) {
            return None;
        }
        for at in (0..members.len()).rev() {
            let left_out = members.remove(at);
            if !is_infeasible(&members) {
                members.insert(at, left_out);
            }
        }
        Some(members.iter().map(|member| member.goal).collect())
    }

    /// One step of Newton's method on the members, in which no input moves further than `limit`.
    fn step(&mut self, limit: f64) -> Evaluated<()> {
        let mut constraints = Vec::new();
        for Member { goal, inputs, .. } in &self.members {
            let goal = &self.goals[*goal];
            self.evaluator.shifts.rest();
            let here = goal.trial(self.evaluator)?.0;
            let mut slopes = [Vec::new(), Vec::new()];
            for &input in inputs {
                let position = self.evaluator.shifts.kept(input);
                let step = -STEP.copysign(position);
                self.evaluator.shifts.set(input, position + step);
                let there = goal.trial(self.evaluator)?.0;
                self.evaluator.shifts.set(input, position);
                for (side, slopes) in slopes.iter_mut().enumerate() {
                    let slope = there.clearances[side]
                        .zip(here.clearances[side])
                        .map(|(there, here)| (there - here) / step);
                    slopes.extend(
                        slope.filter(|slope| slope.is_finite()).map(|slope| (input, slope)),
                    );
                }
            }
            for (side, slopes) in slopes.into_iter().enumerate() {
                let constant = here.clearances[side].filter(|constant| constant.is_finite());
                constraints.extend(constant.map(|constant| Constraint {
                    constant,
                    slopes,
                    is_strict: goal.is_strict(side),
                }));
            }
        }
        let shifts = &mut self.evaluator.shifts;
        let room = |input| {
            [1.0 + shifts.kept(input), 1.0 - shifts.kept(input)].map(|room| room.min(limit))
        };
        for (input, step) in linear::step(&constraints.iter().collect::<Vec<_>>(), &room) {
            shifts.set(input, (shifts.kept(input) + step).clamp(-1.0, 1.0));
        }
        Ok(())
    }
}
