//! Checks as straight lines in their inputs, and what a linear programme can tell of several.

use indexmap::IndexSet;

use crate::audit::eval::Origin;
use crate::numerics::simplex::{self, Inequality};

/// A share of a constraint's reach that round-off may decide.
const NOISE: f64 = 1e-6;
/// A step aims this far inside each edge, as a share of the constraint's reach.
const CLEARANCE: f64 = 1e-3;
/// The cost of moving an input, which keeps still those that do not matter.
const FRICTION: f64 = 1e-7;

/// How far a check lies inside one of its edges: `constant`, plus each slope times its input's move.
#[derive(Debug, Clone)]
pub(super) struct Constraint {
    pub(super) constant: f64,
    pub(super) slopes: Vec<(Origin, f64)>,
    pub(super) is_strict: bool,
}

impl Constraint {
    /// How far the inputs can move it. One that nothing moves is measured by its own size.
    fn reach(&self) -> f64 {
        let reach: f64 = self.slopes.iter().map(|(_, slope)| slope.abs()).sum();
        if reach > 0.0 { reach } else { self.constant.abs().max(f64::MIN_POSITIVE) }
    }
}

/// The moves that make the least clearance as large as it need be, and that clearance. Each input
/// may move down and up as far as `room` says.
fn best_moves(
    constraints: &[&Constraint],
    allowance: fn(&Constraint) -> f64,
    friction: f64,
    room: &dyn Fn(Origin) -> [f64; 2],
) -> Option<(f64, Vec<(Origin, f64)>)> {
    let slopes = constraints.iter().flat_map(|constraint| &constraint.slopes);
    let inputs: IndexSet<Origin> =
        slopes.filter(|(_, slope)| *slope != 0.0).map(|&(input, _)| input).collect();
    let clearance =
        |constraint: &Constraint| constraint.constant / constraint.reach() + allowance(constraint);
    let least = constraints.iter().fold(CLEARANCE, |least, own| least.min(clearance(own)));
    // The variables are each input's move down and its move up, and last the gain in clearance.
    let row = |constraint: &&Constraint| {
        let (mut coefficients, reach) = (vec![0.0; 2 * inputs.len() + 1], constraint.reach());
        for (input, slope) in &constraint.slopes {
            if let Some(at) = inputs.get_index_of(input) {
                (coefficients[2 * at], coefficients[2 * at + 1]) = (slope / reach, -slope / reach);
            }
        }
        coefficients[2 * inputs.len()] = 1.0;
        Inequality { coefficients, limit: clearance(constraint) - least }
    };
    let upper: Vec<f64> =
        inputs.iter().flat_map(|&input| room(input)).chain([CLEARANCE - least]).collect();
    let gains = [vec![-friction; 2 * inputs.len()], vec![1.0]].concat();
    let x = simplex::maximise(gains, constraints.iter().map(row).collect(), &upper)?;
    let moves = inputs.iter().zip(x.chunks(2)).map(|(&input, pair)| (input, pair[1] - pair[0]));
    Some((least + x[x.len() - 1], moves.collect()))
}

/// Whether no rounding of the inputs meets all the constraints, which start from the printed values.
pub(super) fn is_infeasible(constraints: &[&Constraint]) -> bool {
    let allowance = |constraint: &Constraint| if constraint.is_strict { -NOISE } else { NOISE };
    if let [one] = constraints {
        let reach: f64 = one.slopes.iter().map(|(_, slope)| slope.abs()).sum();
        return (one.constant + reach) / one.reach() + allowance(one) < 0.0;
    }
    best_moves(constraints, allowance, 0.0, &|_| [1.0; 2])
        .is_some_and(|(least, _)| least < -0.5 * NOISE)
}

/// The least moves that meet all the constraints, or else come nearest to it.
pub(super) fn step(
    constraints: &[&Constraint],
    room: &dyn Fn(Origin) -> [f64; 2],
) -> Vec<(Origin, f64)> {
    best_moves(constraints, |_| 0.0, FRICTION, room).map_or(Vec::new(), |(_, moves)| moves)
}
