//! The corners of an integrand: the places at which a formula steps or has a kink.

use super::curve::{Curve, middle};
use crate::audit::eval::evaluator::Evaluator;
use crate::audit::eval::mode::Rounding;
use crate::audit::eval::value::{Evaluated, solved_or};
use crate::audit::formula::functions::{Arithmetic, Form, Shape};
use crate::audit::formula::{Callee, Expr};
use crate::numerics::quadrature;

/// With more stretches than this in doubt, the quadrature is left to find their corners.
const MOST_STRETCHES: usize = 512;
const HALVINGS: usize = 200;
/// A corner is placed well enough once it can move no more than this share of the area.
const NEGLIGIBLE: f64 = 1e-17;
/// Where an infinite range is cut.
const FAR: f64 = 1e30;

impl Evaluator<'_> {
    /// Whether a formula is written with a step or a kink. Asking its bounds would slow the smooth ones.
    fn has_corners(&self, tree: &Expr, seen: &mut Vec<usize>) -> bool {
        let is_corner = match tree {
            Expr::Binary(operator, _) => !operator.is_arithmetic(),
            Expr::Call(call) => match call.callee {
                Callee::Function(function) => {
                    !matches!(function.shape, Shape::Smooth)
                        || matches!(function.rule, Arithmetic::Many(_))
                }
                Callee::Relation(index) => {
                    let formula =
                        self.context.project.relations[index].formula.get(self.mode.variant);
                    let is_new = !seen.contains(&index);
                    seen.extend(is_new.then_some(index));
                    is_new && self.has_corners(self.context.tree(formula), seen)
                }
                Callee::Form(Form::If) => true,
                Callee::Form(Form::At | Form::AsPrinted) => false,
                // The other forms have no rule for their slope, so bounds tell nothing of their corners.
                _ => return false,
            },
            _ => matches!(tree, Expr::Not(_)),
        };
        is_corner || tree.children().iter().any(|child| self.has_corners(child, seen))
    }
}

/// The number with the fewest digits in a stretch, which is the threshold itself if that is a literal.
fn roundest([low, high]: [f64; 2]) -> f64 {
    let centre = if low <= 0.0 && high >= 0.0 { 0.0 } else { middle(low, high) };
    let mut rounded = (0..17).filter_map(|digits| format!("{centre:.digits$e}").parse().ok());
    rounded.find(|x| (low..=high).contains(x)).unwrap_or(centre)
}

impl Curve<'_, '_> {
    /// Break points at the corners, and the area that their exact places leave in doubt. Where
    /// rounding lets a corner move, they are at the ends of its travel.
    pub(super) fn corners(&mut self, limits: [f64; 2]) -> Evaluated<(Vec<f64>, f64)> {
        let [from, to] =
            [limits[0].min(limits[1]), limits[0].max(limits[1])].map(|x| x.clamp(-FAR, FAR));
        let evaluator = &self.evaluator;
        let is_searched = from < to
            && !evaluator.mode.is_bounding
            && evaluator.has_corners(self.f, &mut Vec::new());
        if !is_searched || self.doubt([from, to])?.is_none() {
            return Ok((Vec::new(), 0.0));
        }
        let rough = |f: &mut dyn FnMut(f64) -> f64| {
            quadrature::integrate_with(f, limits[0], limits[1], &[], 0.1)
                .map(|area| area.value.abs())
        };
        let area = solved_or(self.solve_with(true, |_, y| y.value.abs(), rough, ""), 0.0)?;
        let (mut open, mut found, mut error) = (vec![[from, to]], Vec::new(), 0.0);
        for halving in 0..=HALVINGS {
            for [low, high] in std::mem::take(&mut open) {
                let Some(doubt) = self.doubt([low, high])? else { continue };
                // From these places on, a long range is halved in decades.
                let cut = [0.0, 1.0, -1.0].into_iter().find(|&x| low < x && x < high);
                let cut = cut.unwrap_or(middle(low, high));
                if doubt > NEGLIGIBLE * area && low < cut && cut < high && halving < HALVINGS {
                    open.extend([[low, cut], [cut, high]]);
                } else {
                    found.push([low, high]);
                    error += if doubt.is_finite() { doubt } else { 0.0 };
                }
            }
            if open.len() > 2 * MOST_STRETCHES {
                break;
            }
        }
        found.sort_by(|one, other| one[0].total_cmp(&other[0]));
        let runs = found
            .chunk_by(|one, next| one[1] == next[0])
            .map(|run| [run[0][0], run[run.len() - 1][1]]);
        Ok((runs.filter(|run| from < run[0] && run[1] < to).map(roundest).collect(), error))
    }

    /// If a stretch may hold a corner, the most area that it can move.
    fn doubt(&mut self, [low, high]: [f64; 2]) -> Evaluated<Option<f64>> {
        let is_carried = self.evaluator.mode.rounding == Rounding::Carried;
        let mut count = |low, high| {
            let outer = std::mem::take(&mut self.evaluator.scope.corners);
            let bounds = self.over(low, high);
            let corners = std::mem::replace(&mut self.evaluator.scope.corners, outer);
            bounds.map(|bounds| (corners, bounds.value.width()))
        };
        let (corners, rise) = count(low, high)?;
        // What rounding leaves open at single places, no halving will close.
        let mut is_settled = is_carried || corners == 0;
        for x in [low, high, middle(low, high)] {
            is_settled = is_settled && (corners == 0 || count(x, x)?.0 >= corners);
        }
        Ok((!is_settled).then_some(rise * (high - low)))
    }
}
