//! How tightly the paper's own numbers pin each constant.

use std::convert::Infallible;
use std::fmt;

use super::{Dependent, dependents};
use crate::audit::cache::Fingerprint;
use crate::audit::eval::{Change, Context, Stop};
use crate::audit::fixtures::project::{Definition, FormulaId, Variant};
use crate::audit::formula::functions::{Arithmetic, Calculus, Form, Function};
use crate::audit::formula::{Call, Callee, Expr, Literal};
use crate::audit::gate::run::Audit;
use crate::audit::workers;

/// The changes that are tried, in percent. A fixed ladder keeps the reports the same everywhere.
const LADDER: [f64; 16] =
    [0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 30.0, 50.0];

/// A literal of a relation, or a printed value.
#[derive(Debug, Clone)]
pub(crate) struct Pin {
    pub(crate) owner: Definition,
    pub(crate) digits: String,
    /// The least fall, in percent, that a check of the paper's numbers reveals.
    pub(crate) fall: Option<f64>,
    /// The least such rise.
    pub(crate) rise: Option<f64>,
    /// Whether it also feeds an experiment, which the search does not run again.
    pub(crate) feeds_experiment: bool,
}

impl Pin {
    /// The change that is revealed whichever way it goes.
    pub(crate) fn percent(&self) -> Option<f64> {
        Some(self.fall?.max(self.rise?))
    }

    /// Whether the constant could be a tenth off, and the paper's numbers not show it.
    pub(crate) fn is_loose(&self) -> bool {
        self.percent().is_none_or(|percent| percent > 10.0)
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match [self.fall, self.rise] {
            [Some(fall), Some(rise)] => write!(f, "pinned to {}%", fall.max(rise)),
            [Some(fall), None] => write!(f, "pinned only from below, to {fall}%"),
            [None, Some(rise)] => write!(f, "pinned only from above, to {rise}%"),
            [None, None] if self.feeds_experiment => f.write_str(
                "pinned by no formula check; the experiments that use it are not searched",
            ),
            [None, None] => f.write_str("not pinned by any printed number"),
        }
    }
}

struct Constant<'a> {
    owner: Definition,
    formula: FormulaId,
    path: Vec<usize>,
    literal: &'a Literal,
}

/// The pins of the constants in `owners`, as far as the claims of `audit` reveal them.
pub(crate) fn of(context: &Context, audit: &Audit, owners: &[Definition]) -> Vec<Pin> {
    let project = context.project;
    let mut constants = Vec::new();
    for &owner in owners {
        let formula = match owner {
            Definition::Relation(index) => project.relations[index].formula,
            Definition::Value(index) if project.values[index].spec.printed.is_some() => {
                project.values[index].formula
            }
            _ => continue,
        };
        let formula = formula.get(Variant::Corrected);
        let nodes = project[formula].tree.nodes();
        for (path, node) in &nodes {
            let fixes_it = |(call, node): &(Vec<usize>, &Expr)| {
                path.starts_with(call) && path.get(call.len()).is_some_and(|&at| is_fixed(node, at))
            };
            if let Expr::Number(literal) = node
                && literal.printed.value != 0.0
                && !nodes.iter().any(fixes_it)
            {
                constants.push(Constant { owner, formula, path: path.clone(), literal });
            }
        }
    }
    workers::map(&constants, |constant| constant.pin(context, audit))
}

/// Whether the argument at `position` is no measured constant: the ends between which a root or a
/// peak is sought are ours, and a whole number cannot move by a little.
fn is_fixed(node: &Expr, position: usize) -> bool {
    let Expr::Call(Call { callee, .. }) = node else { return false };
    match callee {
        Callee::Form(
            Form::Sum | Form::Calculus(Calculus::Root | Calculus::Peak | Calculus::PeakAt),
        ) => position >= 2,
        Callee::Function(Function { rule: Arithmetic::Limited { whole, .. }, .. }) => {
            *whole == Some(position)
        }
        _ => false,
    }
}

impl Constant<'_> {
    fn moved(&self, context: &Context, percent: f64) -> Change {
        let printed =
            self.literal.printed.moved_to(self.literal.printed.value * (1.0 + percent / 100.0));
        let literal = Expr::Number(Literal { printed, rounded: self.literal.rounded });
        Change::Formula(
            self.formula,
            context.project[self.formula].tree.replaced(&self.path, literal),
        )
    }

    fn pin(&self, context: &Context, audit: &Audit) -> Pin {
        let mut checks = dependents(context, audit, &self.moved(context, 0.0));
        checks.retain(|dependent| {
            let (project, result) = (context.project, &audit.claims[dependent.claim]);
            let is_own = project.claims[result.index].meta.paper == project.meta(self.owner).paper;
            is_own
                && dependent.variant == result.last_run().variant
                && dependent.check.tests_the_paper()
                && dependent.before.comparisons.iter().any(|row| row.agrees)
        });
        let describe = |fingerprint: &mut Fingerprint| {
            fingerprint.formulas(&[Some(self.formula)]);
            fingerprint.add(&self.path);
            for dependent in &checks {
                fingerprint.add(&dependent.variant);
                fingerprint.check(dependent.check);
            }
        };
        let search = || Ok::<_, Infallible>(self.search(context, &checks));
        let Ok((([fall, rise], feeds_experiment), _)) = context.remember(describe, search);
        Pin {
            owner: self.owner,
            digits: self.literal.printed.text.clone(),
            fall,
            rise,
            feeds_experiment,
        }
    }

    /// The least fall and rise that break one of `checks`, and whether an experiment was met.
    fn search(&self, context: &Context, checks: &[Dependent]) -> ([Option<f64>; 2], bool) {
        let mut feeds_experiment = false;
        let least = [-1.0, 1.0].map(|sign| {
            let mut reveals = |dependent: &Dependent, percent: f64| {
                let change = self.moved(context, sign * percent);
                let Some(after) = dependent.rerun(&context.roughly_mutated(&change), &change)
                else {
                    return false;
                };
                feeds_experiment |= matches!(after, Err(Stop::Withheld));
                after.is_ok_and(|after| dependent.is_broken_in(&after))
            };
            // Each check is searched only if it beats the best so far.
            let mut best = LADDER.len();
            for dependent in checks {
                if best > 0 && reveals(dependent, LADDER[best - 1]) {
                    best =
                        LADDER[..best - 1].partition_point(|&percent| !reveals(dependent, percent));
                }
            }
            LADDER.get(best).copied()
        });
        (least, feeds_experiment)
    }
}
