//! Where a program is asked: the gate's points, the ends of the range, and both sides of each join.

use std::cmp::Ordering;

use crate::audit::eval::{Context, Evaluated, Evaluator, Precision, Trace};
use crate::audit::fixtures::project::Variant;
use crate::audit::gate::relation_samples::{
    Sample, Sampler, border_between, coordinate, to_digits,
};
use crate::sorting::sort_by;

pub(crate) const MOST_JOINS: usize = 256;
/// Every corner of the range is a point, up to this many symbols.
const MOST_CORNER_SYMBOLS: usize = 6;
/// Steps along a symbol. A prime, so that no step lands one ulp from a round number.
const STEPS: u32 = 47;
/// Relative distances from a join at which to probe. A moved jump shows at the nearest. A moved
/// kink shows best just inside the move, so there are several.
const JOIN_OFFSETS: [f64; 8] = [1e-5, 3e-5, 1e-4, 3e-4, 6e-4, 9e-4, 3e-3, 1e-2];

pub(super) struct Points {
    /// In the order of their inputs.
    pub(super) samples: Vec<Sample>,
    /// Each symbol is swept through this point.
    pub(super) centre: Vec<f64>,
    /// The points that lie exactly on a join.
    pub(super) on_joins: Vec<Vec<f64>>,
    /// Whether there are more joins than were probed.
    pub(super) is_cut: bool,
    pub(super) trace: Trace,
}

struct Search<'a> {
    sampler: Sampler<'a>,
    on_joins: Vec<Vec<f64>>,
    joins: usize,
}

fn moved(point: &[f64], axis: usize, place: f64) -> Vec<f64> {
    let mut point = point.to_vec();
    point[axis] = place;
    point
}

/// Whether two points differ in no symbol but one.
pub(super) fn is_in_line(one: &[f64], other: &[f64], axis: usize) -> bool {
    moved(one, axis, other[axis]) == other
}

impl Points {
    pub(super) fn new(context: &Context, index: usize) -> Evaluated<Self> {
        let relation = &context.project.relations[index];
        let evaluator = Evaluator::new(context, Variant::Corrected, &relation.meta.place)
            .for_program(Precision::Double);
        let mut sampler = Sampler { evaluator, relation, index, samples: Vec::new() };
        sampler.spread()?;
        // The first two samples are corners, where terms often vanish, so sweeps start elsewhere.
        let corners = sampler.samples.len().min(2);
        sampler.samples.rotate_left(corners);
        for formula in sampler.evaluator.trace.formulas.clone() {
            sampler.probe_literals(context.tree(formula))?;
        }
        let centre = sampler.samples.first().map(|first| first.point.clone()).unwrap_or_default();
        let mut search = Search { sampler, on_joins: Vec::new(), joins: 0 };
        search.add_corners()?;
        search.sweep_regions(&centre)?;
        let Search { sampler: Sampler { mut samples, evaluator, .. }, on_joins, joins } = search;
        sort_by(&mut samples, |a, b| a.point.partial_cmp(&b.point).unwrap_or(Ordering::Equal));
        Ok(Self { samples, centre, on_joins, is_cut: joins > MOST_JOINS, trace: evaluator.trace })
    }
}

impl Search<'_> {
    fn add_corners(&mut self) -> Evaluated<()> {
        let symbols = &self.sampler.relation.spec.symbols;
        for corner in 0..1_usize << symbols.len().min(MOST_CORNER_SYMBOLS) {
            let end = |axis: usize| (corner >> (axis % MOST_CORNER_SYMBOLS)) & 1;
            let ends = symbols.values().enumerate().map(|(axis, symbol)| symbol.range[end(axis)]);
            self.sampler.add(&ends.collect::<Vec<_>>(), false)?;
        }
        Ok(())
    }

    /// Sweeps every symbol through a point of each set of branches, those found on the way included.
    fn sweep_regions(&mut self, centre: &[f64]) -> Evaluated<()> {
        let (mut regions, mut lines) = (Vec::new(), Vec::new());
        while let Some(start) =
            self.sampler.samples.iter().find(|sample| !regions.contains(&sample.branches)).cloned()
        {
            regions.push(start.branches);
            for axis in 0..start.point.len() {
                let line = (axis, moved(&start.point, axis, 0.0));
                if !lines.contains(&line) && self.joins <= MOST_JOINS {
                    self.sweep(&start.point, axis, start.point == centre)?;
                    lines.push(line);
                }
            }
        }
        Ok(())
    }

    /// The branches taken at a point, or `None` where the relation is not valid.
    fn region(&mut self, point: &[f64]) -> Evaluated<Option<u64>> {
        let is_valid = self.sampler.admits(point)?;
        is_valid.then(|| Ok(self.sampler.sample(point)?.branches)).transpose()
    }

    /// Adds the ends of a line and its joins; if it `is_drawn`, every step too.
    fn sweep(&mut self, start: &[f64], axis: usize, is_drawn: bool) -> Evaluated<()> {
        let symbol = &self.sampler.relation.spec.symbols[axis];
        let inner = (1..STEPS).map(|step| coordinate(symbol, f64::from(step) / f64::from(STEPS)));
        let zero = 0.0_f64.clamp(symbol.range[0], symbol.range[1]);
        let mut places: Vec<f64> = inner.chain(symbol.range).chain([zero]).collect();
        for &place in places.iter().filter(|place| is_drawn || symbol.range.contains(place)) {
            self.sampler.add(&moved(start, axis, place), false)?;
        }
        let known = self.sampler.samples.iter().filter(|it| is_in_line(start, &it.point, axis));
        places.extend(known.map(|sample| sample.point[axis]));
        places.sort_by(f64::total_cmp);
        places.dedup();
        let (mut from, mut region) = (places[0], self.region(&moved(start, axis, places[0]))?);
        for &to in &places[1..] {
            let next = self.region(&moved(start, axis, to))?;
            while from < to && region != next && self.joins <= MOST_JOINS {
                let snap = |place: f64| if symbol.whole { place.round() } else { place };
                let border = border_between(from, to, |middle| {
                    Ok(self.region(&moved(start, axis, snap(middle)))? == region)
                })?;
                from = self.probe_join(start, axis, snap(border))?.max(from.next_up()).min(to);
                region = self.region(&moved(start, axis, from))?;
            }
            (from, region) = (to, next);
        }
        Ok(())
    }

    /// Adds points on both sides of a join, and gives a place just past it.
    fn probe_join(&mut self, start: &[f64], axis: usize, border: f64) -> Evaluated<f64> {
        self.joins += 1;
        let symbol = &self.sampler.relation.spec.symbols[axis];
        if symbol.whole {
            self.sampler.add(&moved(start, axis, border - 1.0), false)?;
            self.sampler.add(&moved(start, axis, border), false)?;
            return Ok(border);
        }
        let length = symbol.range[1] - symbol.range[0];
        let size = if border == 0.0 { length } else { border.abs().min(length) };
        // Only a join at a number of few digits can be hit exactly, which tells `<` from `<=`.
        let short = to_digits(border, 7);
        if short == to_digits(border, 13) {
            self.sampler.add(&moved(start, axis, short), false)?;
            self.on_joins.push(moved(start, axis, short));
        }
        for step in JOIN_OFFSETS.into_iter().flat_map(|offset| [-offset * size, offset * size]) {
            let digits = 3 + (border / step).abs().max(1.0).log10().round() as usize;
            self.sampler.add(&moved(start, axis, to_digits(border + step, digits)), false)?;
        }
        Ok(border + 0.1 * JOIN_OFFSETS[0] * size)
    }
}
