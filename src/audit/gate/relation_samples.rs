//! A relation across its range: where it is sampled, and whether its library function agrees there.

use serde::{Deserialize, Serialize};

use crate::audit::eval::{Context, Evaluated, Evaluator, Stop, Trace};
use crate::audit::fixtures::project::{Definition, Relation, Variant};
use crate::audit::fixtures::spec::Symbol;
use crate::audit::formula::Expr;
use crate::audit::registry::Inputs;
use crate::input::InputError;

/// Past this many steps, the integrals of a relation are no longer searched for narrow features,
/// unless one was found.
const VERIFIED_STEPS: u64 = 10_000_000;
const POINTS: usize = 200;
/// How many points are tried, in search of those that meet the relation's condition.
const MOST_TRIES: usize = 20_000;
/// The first points stand in the golden, with those at the branches.
const GOLDEN_POINTS: usize = 12;
const MOST_BORDERS: usize = 12;
pub(crate) const TOLERANCE: f64 = 1e-9;
/// A value counts as at least this share of the relation's typical size, so that zeros are stable.
pub(crate) const LEAST_SIZE: f64 = 1e-3;
const PRIMES: [usize; 24] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89];

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub(crate) point: Vec<f64>,
    pub(crate) value: f64,
    /// Why the value is NaN, if the engine failed and not the formula.
    unsolved: Option<String>,
    pub(crate) is_golden: bool,
    pub(crate) branches: u64,
}

/// One variant of a relation, sampled.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct RelationSamples {
    pub(crate) variant: Variant,
    pub(crate) samples: Vec<Sample>,
    pub(crate) trace: Trace,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct RelationResult {
    /// The relation's position in the project.
    pub(crate) index: usize,
    /// As printed, if it has a correction; then in its right form.
    pub(crate) variants: Vec<RelationSamples>,
    /// Where it is not finite, or its library function differs.
    pub(crate) faults: Vec<String>,
}

pub(crate) fn to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The Halton sequence, which spreads evenly however many of its points are taken.
fn radical_inverse(mut number: usize, base: usize) -> f64 {
    let (mut share, mut worth) = (0.0, 1.0);
    while number > 0 {
        worth /= base as f64;
        share += worth * (number % base) as f64;
        number /= base;
    }
    share
}

/// Whether a symbol's range is better seen on a logarithmic scale.
pub(crate) fn spans_decades(symbol: &Symbol) -> bool {
    symbol.range[0] > 0.0 && symbol.range[1] > 50.0 * symbol.range[0]
}

/// A short number at `share` of the way through a symbol's range, on a logarithmic scale if that spans decades.
pub(crate) fn coordinate(symbol: &Symbol, share: f64) -> f64 {
    let [low, high] = symbol.range;
    let value = if spans_decades(symbol) {
        low * libm::pow(high / low, share)
    } else {
        low + (high - low) * share
    };
    if symbol.whole { value.round() } else { to_digits(value, 5).clamp(low, high) }
}

/// The two extreme corners of the range, then points inside it.
fn candidates(relation: &Relation) -> impl Iterator<Item = Vec<f64>> {
    let symbols = &relation.spec.symbols;
    let inside = if symbols.is_empty() { 0 } else { MOST_TRIES };
    let corners = [0, 1].map(|end| symbols.values().map(|symbol| symbol.range[end]).collect());
    corners.into_iter().chain((1..=inside).map(move |number| {
        symbols
            .values()
            .zip(PRIMES)
            .map(|(symbol, base)| coordinate(symbol, radical_inverse(number, base)))
            .collect()
    }))
}

/// A number with all its digits.
pub(crate) fn in_full(value: f64) -> String {
    if value == 0.0 || (1e-4..1e7).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// `V = 17, z = 10`.
pub(crate) fn describe(relation: &Relation, point: &[f64]) -> String {
    let pairs = relation.spec.symbols.keys().zip(point);
    let pairs = pairs.map(|(name, &value)| format!("{name} = {}", in_full(value)));
    pairs.collect::<Vec<_>>().join(", ")
}

/// The first number past a border that lies between `inside` and `outside`.
pub(crate) fn border_between(
    mut inside: f64,
    mut outside: f64,
    mut is_inside: impl FnMut(f64) -> Evaluated<bool>,
) -> Evaluated<f64> {
    let length = (outside - inside).abs();
    for _ in 0..64 {
        let middle = f64::midpoint(inside, outside);
        *if is_inside(middle)? { &mut inside } else { &mut outside } = middle;
    }
    Ok(if outside.abs() < 1e-15 * length { 0.0 } else { outside })
}

pub(crate) struct Sampler<'a> {
    pub(crate) evaluator: Evaluator<'a>,
    pub(crate) relation: &'a Relation,
    pub(crate) index: usize,
    pub(crate) samples: Vec<Sample>,
}

impl Sampler<'_> {
    pub(crate) fn sample(&mut self, point: &[f64]) -> Evaluated<Sample> {
        self.evaluator.outcome.branches = 0;
        let at = |evaluator: &mut Evaluator| evaluator.relation_at(self.index, point);
        let found = if self.evaluator.steps.all < VERIFIED_STEPS {
            at(&mut self.evaluator)
        } else {
            self.evaluator.without_range_notes(at)
        };
        let (value, unsolved) = match found {
            Err(Stop::Unsolved(cause)) => (f64::NAN, Some(cause)),
            other => (other?, None),
        };
        Ok(Sample {
            point: point.to_vec(),
            value,
            unsolved,
            is_golden: false,
            branches: self.evaluator.outcome.branches,
        })
    }

    pub(crate) fn admits(&mut self, point: &[f64]) -> Evaluated<bool> {
        let mut symbols = self.relation.spec.symbols.values().zip(point);
        Ok(symbols.all(|(symbol, value)| (symbol.range[0]..=symbol.range[1]).contains(value))
            && self.evaluator.is_valid_at(self.index, point)?)
    }

    pub(crate) fn add(&mut self, point: &[f64], is_golden: bool) -> Evaluated<()> {
        if let Some(known) = self.samples.iter_mut().find(|sample| sample.point == point) {
            known.is_golden |= is_golden;
        } else if self.admits(point)? {
            let sample = self.sample(point)?;
            self.samples.push(Sample { is_golden, ..sample });
        }
        Ok(())
    }

    pub(crate) fn spread(&mut self) -> Evaluated<()> {
        for point in candidates(self.relation) {
            match self.samples.len() {
                POINTS => break,
                count => self.add(&point, count < GOLDEN_POINTS)?,
            }
        }
        Ok(())
    }

    /// Looks just beside each of the formula's own numbers, for a branch too narrow to have been met.
    pub(crate) fn probe_literals(&mut self, tree: &Expr) -> Evaluated<()> {
        let literals = tree.nodes().into_iter().filter_map(|(_, node)| match node {
            Expr::Number(literal) => Some(literal.printed.value),
            _ => None,
        });
        let beside = [1.0, 1.0 - 1e-5, 1.0 + 1e-5, -1.0 + 1e-5, -1.0 - 1e-5];
        let places: Vec<f64> = literals.flat_map(|value| beside.map(|side| value * side)).collect();
        let branching = self.samples.iter().filter(|sample| sample.branches != 0);
        let starts: Vec<_> = branching.take(3).map(|sample| sample.point.clone()).collect();
        for start in starts {
            for (axis, symbol) in self.relation.spec.symbols.values().enumerate() {
                let mut point = start.clone();
                for &place in &places {
                    point[axis] = if symbol.whole { place.round() } else { to_digits(place, 7) };
                    if !self.admits(&point)? {
                        continue;
                    }
                    let sample = self.sample(&point)?;
                    if self.samples.iter().all(|known| known.branches != sample.branches) {
                        self.samples.push(sample);
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds points on, and on both sides of, the borders between each two sets of branches.
    fn probe_borders(&mut self) -> Evaluated<()> {
        let mut regions: Vec<Sample> = Vec::new();
        for sample in &mut self.samples {
            if regions.len() < MOST_BORDERS
                && regions.iter().all(|region| region.branches != sample.branches)
            {
                sample.is_golden = true;
                regions.push(sample.clone());
            }
        }
        for from in &regions {
            for to in regions.iter().filter(|to| to.branches != from.branches) {
                self.probe_way(from, &to.point)?;
            }
        }
        Ok(())
    }

    /// Walks from one point to another, a symbol at a time, and probes the first border on the way.
    fn probe_way(&mut self, from: &Sample, to: &[f64]) -> Evaluated<()> {
        let mut point = from.point.clone();
        for (axis, symbol) in self.relation.spec.symbols.values().enumerate() {
            let (inside, outside) = (point[axis], to[axis]);
            point[axis] = outside;
            if self.sample(&point)?.branches == from.branches {
                continue;
            }
            let length = (outside - inside).abs();
            let border = border_between(inside, outside, |middle| {
                point[axis] = middle;
                Ok(self.sample(&point)?.branches == from.branches)
            })?;
            let border = to_digits(border, 7);
            let (border, step) = if symbol.whole {
                (border.round(), 1.0)
            } else {
                (border, 1e-5 * if border == 0.0 { length } else { border })
            };
            for side in [-1.0, 0.0, 1.0] {
                point[axis] = to_digits(border + side * step, 7);
                self.add(&point, true)?;
            }
            break;
        }
        Ok(())
    }
}

impl RelationSamples {
    fn new(context: &Context, index: usize, variant: Variant) -> Result<Self, InputError> {
        let relation = &context.project.relations[index];
        let place = &relation.meta.place;
        let mut sampler = Sampler {
            evaluator: Evaluator::new(context, variant, place),
            relation,
            index,
            samples: Vec::new(),
        };
        sampler
            .spread()
            .and_then(|()| sampler.probe_literals(context.tree(relation.formula.get(variant))))
            .and_then(|()| sampler.probe_borders())
            .map_err(|stop| stop.into_error(place))?;
        if sampler.samples.is_empty() {
            return Err(place.key("valid").error(
                "`valid` holds nowhere in the symbols' ranges",
                "widen it, or narrow the ranges",
            ));
        }
        Ok(Self { variant, samples: sampler.samples, trace: sampler.evaluator.trace })
    }

    /// The typical size of the relation's values.
    pub(crate) fn scale(&self) -> f64 {
        typical_size(&self.samples)
    }
}

pub(crate) fn typical_size(samples: &[Sample]) -> f64 {
    let sizes = samples.iter().map(|sample| sample.value.abs()).filter(|size| size.is_normal());
    crate::numerics::quantile(&sizes.collect::<Vec<_>>(), 0.5).unwrap_or(0.0)
}

/// Whether two values of a relation whose typical size is `scale` are the same.
pub(crate) fn is_same(one: f64, other: f64, scale: f64) -> bool {
    let gap = (one - other).abs();
    gap.is_finite() && gap <= TOLERANCE * one.abs().max(other.abs()).max(LEAST_SIZE * scale)
}

impl RelationResult {
    pub(crate) fn new(context: &Context, index: usize) -> Result<Self, InputError> {
        let (mut result, numbering) = context.remember(
            |fingerprint| fingerprint.definition(Definition::Relation(index)),
            || Self::sample(context, index),
        )?;
        result.variants.iter_mut().for_each(|samples| samples.trace.renumber(&numbering));
        Ok(Self { index, ..result })
    }

    fn sample(context: &Context, index: usize) -> Result<Self, InputError> {
        let relation = &context.project.relations[index];
        let variants = relation
            .formula
            .corrected
            .map(|_| Variant::AsPrinted)
            .into_iter()
            .chain([Variant::Corrected]);
        let variants = variants
            .map(|variant| RelationSamples::new(context, index, variant))
            .collect::<Result<Vec<_>, _>>()?;
        let mut result = Self { index, variants, faults: Vec::new() };
        let library = relation.code.as_ref().and(context.registry.bindings.get(&relation.meta.id));
        let scale = result.right_form().scale();
        let fault = |sample: &Sample| {
            let (at, value) = (describe(relation, &sample.point), sample.value);
            if let Some(cause) = &sample.unsolved {
                return Some(format!("at {at} the formula could not be worked out: {cause}"));
            }
            if !value.is_finite() {
                return Some(format!("at {at} the formula gives {value}, inside its range"));
            }
            let numbers =
                relation.spec.symbols.keys().cloned().zip(sample.point.iter().copied()).collect();
            match library?.call(&Inputs { numbers, ..Inputs::default() }) {
                Ok(other) if is_same(value, other, scale) => None,
                Ok(other) => {
                    Some(format!("at {at} the formula gives {value:e}, the library {other:e}"))
                }
                Err(cause) => Some(format!(
                    "at {at} the formula gives {value:e}, the library an error: {cause}"
                )),
            }
        };
        result.faults = result.right_form().samples.iter().filter_map(fault).collect();
        Ok(result)
    }

    pub(crate) fn right_form(&self) -> &RelationSamples {
        &self.variants[self.variants.len() - 1]
    }
}
