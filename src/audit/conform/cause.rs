//! The usual reasons why a program differs. One is named only if it explains every point.

use super::factor::{FACTORS, Factor};
use super::trial::Trial;
use crate::audit::eval::{Change, Context, Precision};
use crate::audit::fixtures::project::Variant;
use crate::audit::formula::functions::{Arithmetic, Form};
use crate::audit::formula::{Callee, Expr};
use crate::audit::numbers::interval::Interval;
use crate::numerics::quantile;
use crate::sorting::sort_by;

/// The most branches that are tried as the one that the program took.
const MOST_BRANCHES: usize = 32;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Cause {
    /// It follows the formula without its corrections.
    AsPrinted,
    /// It differs only where it gives NaN or infinity.
    NotFinite,
    /// It would agree, had it printed more than this many digits.
    FewDigits(usize),
    SinglePrecision,
    /// It follows one branch everywhere.
    BranchThroughout,
    /// Where it differs it follows another branch, and that only exactly on a join.
    SideOfJoin,
    /// Where it differs it follows another branch.
    MovedJoin,
    Factor(Factor),
    /// It is the formula at a multiple of one input, times a factor.
    ScaledInput {
        axis: usize,
        input: Factor,
        result: Option<Factor>,
    },
    /// It differs in one branch only, perhaps by a factor.
    OneBranch(Option<Factor>),
}

/// A program's answers, judged at some precision.
struct Diagnosis<'a> {
    trial: &'a Trial<'a>,
    precision: Precision,
    /// Each answer, widened by the rounding of its printed digits.
    answers: Vec<Interval>,
    expected: Vec<Interval>,
    differing: Vec<usize>,
}

/// The cause of a mismatch. A bug may come on top of single precision or too few printed digits, so
/// a second pass allows for those.
pub(super) fn find(trial: &Trial, got: &[f64], has_corrections: bool) -> Option<Cause> {
    let exact = got.iter().copied().map(Interval::exact).collect();
    let strict = Diagnosis::new(trial, trial.precision, exact);
    strict.cause(has_corrections).or_else(|| {
        let (digits, printed) = as_rounded(got);
        if Diagnosis::new(trial, trial.precision, printed.clone()).differing.is_empty() {
            return Some(Cause::FewDigits(digits));
        }
        let lenient = Diagnosis::new(trial, Precision::Single, printed);
        if lenient.differing.is_empty() {
            return Some(Cause::SinglePrecision);
        }
        lenient.cause(has_corrections).or(lenient.only_branch().map(|_| Cause::OneBranch(None)))
    })
}

/// The most digits that an answer has, and each answer ± half of its last digit. This covers both a
/// fixed number of digits and a fixed number of decimals.
fn as_rounded(got: &[f64]) -> (usize, Vec<Interval>) {
    let shape = |value: f64| {
        let text = format!("{:e}", value.abs());
        let (digits, power) = text.split_once('e').filter(|_| value != 0.0)?;
        Some((digits.replace('.', "").len() as i32, power.parse::<i32>().ok()?))
    };
    let shapes = || got.iter().filter_map(|&value| shape(value));
    let digits = shapes().map(|(digits, _)| digits).max().unwrap_or(0);
    let finest = shapes().map(|(digits, power)| power + 1 - digits).min().unwrap_or(0);
    let rounded = |&value: &f64| {
        let last = shape(value).map_or(finest, |(_, power)| finest.max(power + 1 - digits));
        // Answers such as 0 and 1 throughout are not rounded, but wrong.
        Interval::exact(value).give_or_take(if digits < 3 { 0.0 } else { 0.5 * 10_f64.powi(last) })
    };
    (digits as usize, got.iter().map(rounded).collect())
}

/// Whether an answer is `factor` times what is allowed. One that is not finite matches another.
fn matches(answer: Interval, allowed: Interval, factor: f64) -> bool {
    answer.meets(allowed * Interval::exact(factor))
        || !(answer.value.is_finite() || allowed.value.is_finite())
}

impl<'a> Diagnosis<'a> {
    fn new(trial: &'a Trial<'a>, precision: Precision, answers: Vec<Interval>) -> Self {
        let mut reference = trial.reference(trial.context, Variant::Corrected, precision);
        let expected = trial.points.iter().map(|point| {
            let other = (precision != trial.precision)
                .then(|| reference.around(&point.inputs, point.expected.value).ok());
            other.flatten().unwrap_or(point.expected)
        });
        let expected: Vec<Interval> = expected.collect();
        let differing = (0..answers.len()).filter(|&at| !answers[at].meets(expected[at])).collect();
        Self { trial, precision, answers, expected, differing }
    }

    fn cause(&self, has_corrections: bool) -> Option<Cause> {
        let all: Vec<usize> = (0..self.answers.len()).collect();
        let factor = |among: &[usize]| self.factor(among, |at| self.expected[at]);
        if has_corrections && self.follows(self.trial.context, Variant::AsPrinted) {
            return Some(Cause::AsPrinted);
        }
        if self.differing.iter().all(|&at| !self.answers[at].value.is_finite()) {
            return Some(Cause::NotFinite);
        }
        (self.other_branch())
            .or_else(|| factor(&all).map(Cause::Factor))
            .or_else(|| Some(Cause::OneBranch(Some(factor(&self.only_branch()?)?))))
            .or_else(|| self.scaled_input(&all))
    }

    /// Whether the answers match this variant. Where it is undefined, any answer is accepted.
    fn follows(&self, context: &Context, variant: Variant) -> bool {
        let mut reference = self.trial.reference(context, variant, self.precision);
        let mut explains_some = false;
        let never_differs = self.trial.points.iter().enumerate().all(|(at, point)| {
            let allowed = reference.at(&point.inputs);
            let is_match = matches(self.answers[at], allowed, 1.0);
            explains_some |= is_match && self.differing.contains(&at);
            is_match || allowed.value.is_nan()
        });
        never_differs && explains_some
    }

    /// The points of the branch that holds every difference, if there is another.
    fn only_branch(&self) -> Option<Vec<usize>> {
        let points = &self.trial.points;
        let is_same = |&at: &usize| points[at].branches == points[self.differing[0]].branches;
        let branch: Vec<usize> = (0..points.len()).filter(is_same).collect();
        (branch.len() < points.len() && self.differing.iter().all(is_same)).then_some(branch)
    }

    /// The one factor between the answers and what is `allowed`, at all these points.
    fn factor(
        &self,
        among: &[usize],
        mut allowed: impl FnMut(usize) -> Interval,
    ) -> Option<Factor> {
        // The largest answers have the most digits.
        let mut largest = among.to_vec();
        let size = |at: usize| self.answers[at].value.abs();
        sort_by(&mut largest, |&a, &b| size(b).total_cmp(&size(a)));
        let ratios = largest.iter().take(3).map(|&at| self.answers[at].value / allowed(at).value);
        let ratios: Vec<f64> = ratios.filter(|ratio| ratio.is_normal()).collect();
        let factor = quantile(&ratios, 0.5).ok()?;
        // Constant answers would fit some factor by chance.
        let varies = among.iter().any(|&at| self.answers[at] != self.answers[among[0]]);
        (varies && largest.iter().all(|&at| matches(self.answers[at], allowed(at), factor)))
            .then_some(Factor(factor))
    }

    fn scaled_input(&self, all: &[usize]) -> Option<Cause> {
        let trial = self.trial;
        let mut reference = trial.reference(trial.context, Variant::Corrected, self.precision);
        let symbols = trial.relation.spec.symbols.values().enumerate();
        let axes = symbols.filter(|(_, symbol)| !symbol.whole).map(|(axis, _)| axis);
        let scales = FACTORS.iter().flat_map(|&(scale, _)| [scale, 1.0 / scale]);
        let mut trials = axes.flat_map(|axis| scales.clone().map(move |scale| (axis, scale)));
        trials.find_map(|(axis, scale)| {
            let result = self.factor(all, |at| {
                let mut inputs = trial.points[at].inputs.clone();
                inputs[axis] *= scale;
                reference.at(&inputs)
            })?;
            let result = Some(result).filter(|result| (result.0 - 1.0).abs() > 1e-4);
            // Far out, a formula is a power law, which fits any scale. So the factor must be known.
            let is_usual = result.is_none_or(|result| result.known_as().is_some());
            is_usual.then_some(Cause::ScaledInput { axis, input: Factor(scale), result })
        })
    }

    /// Tries each branch of each `if`, `min` and `max` in the place of the whole choice.
    fn other_branch(&self) -> Option<Cause> {
        let trial = self.trial;
        let changes = trial.trace.formulas.iter().flat_map(|&formula| {
            let tree = trial.context.tree(formula);
            tree.nodes().into_iter().flat_map(move |(path, node)| {
                let only =
                    move |arm: &Expr| Change::Formula(formula, tree.replaced(&path, arm.clone()));
                branches(node).into_iter().map(only)
            })
        });
        let changes: Vec<Change> = changes.take(MOST_BRANCHES).collect();
        let contexts: Vec<Context> = changes.iter().map(|it| trial.context.choosing(it)).collect();
        let reference = |context| trial.reference(context, Variant::Corrected, self.precision);
        let mut references: Vec<_> = contexts.iter().map(reference).collect();
        let is_explained = self.differing.iter().all(|&at| {
            let inputs = &trial.points[at].inputs;
            references.iter_mut().any(|branch| self.answers[at].meets(branch.at(inputs)))
        });
        is_explained.then(|| {
            if self.differing.iter().all(|&at| trial.points[at].is_on_join) {
                Cause::SideOfJoin
            } else if contexts.iter().any(|context| self.follows(context, Variant::Corrected)) {
                Cause::BranchThroughout
            } else {
                Cause::MovedJoin
            }
        })
    }
}

fn branches(node: &Expr) -> Vec<&Expr> {
    let Expr::Call(call) = node else { return Vec::new() };
    match call.callee {
        Callee::Form(Form::If) => call.arguments.chunks(2).filter_map(<[Expr]>::last).collect(),
        Callee::Function(function) if matches!(function.rule, Arithmetic::Many(_)) => {
            call.arguments.iter().collect()
        }
        _ => Vec::new(),
    }
}
