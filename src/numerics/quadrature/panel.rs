//! One panel of an integral: a change of variable and the 21-point Gauss-Kronrod rule.

use std::cmp::Ordering;

use crate::DomainError;

/// Positive nodes on `[-1, 1]`, each with its Kronrod weight and its weight in the 10-point Gauss rule.
const NODES: [(f64, f64, f64); 10] = [
    (0.995_657_163_025_808_1, 0.011_694_638_867_371_874, 0.0),
    (0.973_906_528_517_171_7, 0.032_558_162_307_964_725, 0.066_671_344_308_688_14),
    (0.930_157_491_355_708_2, 0.054_755_896_574_351_995, 0.0),
    (0.865_063_366_688_984_5, 0.075_039_674_810_919_96, 0.149_451_349_150_580_6),
    (0.780_817_726_586_416_9, 0.093_125_454_583_697_6, 0.0),
    (0.679_409_568_299_024_4, 0.109_387_158_802_297_64, 0.219_086_362_515_982_04),
    (0.562_757_134_668_604_7, 0.123_491_976_262_065_84, 0.0),
    (0.433_395_394_129_247_2, 0.134_709_217_311_473_34, 0.269_266_719_309_996_35),
    (0.294_392_862_701_460_2, 0.142_775_938_577_060_09, 0.0),
    (0.148_874_338_981_631_22, 0.147_739_104_901_338_49, 0.295_524_224_714_752_87),
];
const CENTRE_WEIGHT: f64 = 0.149_445_554_002_916_9;

/// The nodes in rising order.
const fn node(index: usize) -> f64 {
    match index {
        ..10 => -NODES[index].0,
        10 => 0.0,
        _ => NODES[20 - index].0,
    }
}

/// Lagrange's weights, which extend the polynomial through the nodes to 1.
const TO_EDGE: [f64; 21] = {
    let (mut weights, mut pair) = ([1.0; 21], 0);
    while pair < 21 * 21 {
        let (own, other) = (pair / 21, pair % 21);
        if own != other {
            weights[own] *= (1.0 - node(other)) / (node(own) - node(other));
        }
        pair += 1;
    }
    weights
};
/// The share of a miss at an edge that counts as error. With it the estimate covers a step anywhere
/// in the panel, and grows by some 5% for a smooth integrand.
const EDGE_WEIGHT: f64 = 0.05;
/// The share that covers a kink, on which the two rules can agree by chance. It would magnify noise
/// too, so it counts in the reported error but does not steer the halving.
const KINK_WEIGHT: f64 = 4.0;

/// A change of variable from `t` in `(0, 1]`. The hard end is at `t = 0`, where floats are dense.
#[derive(Debug, Clone, Copy)]
pub(super) enum Map {
    /// `x = end + reach t²`, which makes an inverse square root at `end` smooth.
    End { end: f64, reach: f64 },
    /// `x = end + reach / t³`, which makes tails in powers of `x^(-1/3)` smooth.
    Tail { end: f64, reach: f64 },
}

impl Map {
    /// The first panels in order from `low` to `high`, of which at most one is infinite.
    pub(super) fn cover(low: f64, high: f64) -> Vec<(Self, f64, f64)> {
        let mut panels = Vec::new();
        for (end, other, direction) in [(low, high, 1.0), (high, low, -1.0)] {
            if end.is_infinite() {
                continue;
            }
            let mut reach = other / 2.0 - end / 2.0;
            if other.is_infinite() {
                reach = direction * 1e6 * end.abs().max(1.0);
                panels.push((Self::Tail { end, reach }, 0.0, 1.0));
            }
            let finest = (1e-2 * end.abs()).max(1e-5);
            let mut t = 1.0;
            while reach.abs() * t * t > finest {
                panels.push((Self::End { end, reach }, t / 4.0, t));
                t /= 4.0;
            }
            panels.push((Self::End { end, reach }, 0.0, t));
            if direction > 0.0 {
                panels.reverse();
            }
        }
        panels
    }

    /// Whether `x` rises with `t`.
    fn rises(self) -> bool {
        match self {
            Self::End { reach, .. } => reach > 0.0,
            Self::Tail { reach, .. } => reach < 0.0,
        }
    }

    /// The area that a step would add between the limit and the first two `nodes`, which have these
    /// `terms`. The limit itself may be singular, so `f` is tried just inside it.
    fn beside_limit(self, f: &mut dyn FnMut(f64) -> f64, nodes: [f64; 2], terms: &[f64]) -> f64 {
        let Self::End { end, reach } = self else { return 0.0 };
        let [first, second] = [0, 1].map(|index| terms[index] / self.at(nodes[index]).1);
        let gap = (self.at(nodes[0]).0 - end).abs();
        let offset = (1e-13 * end.abs()).max(1e-9 * gap).copysign(reach);
        if 2.0 * offset.abs() >= gap {
            return 0.0;
        }
        let near = f(end + offset);
        let step = finite_or_zero((near - first).abs() - (first - second).abs());
        // Past a step the integrand is level again, whereas a singularity goes on rising.
        let is_step =
            step > 1e-12 * first.abs() && (f(end + 2.0 * offset) - near).abs() < 0.01 * step;
        if is_step { step * gap } else { 0.0 }
    }

    /// `x` and `|dx/dt|`.
    fn at(self, t: f64) -> (f64, f64) {
        match self {
            Self::End { end, reach } => {
                let inside = if reach > 0.0 { end.next_up() } else { end.next_down() };
                let x = end + reach * t * t;
                let x = if x == end { inside } else { x };
                // The slope at the rounded x, so that rounding beside a singularity cancels.
                (x, 2.0 * (x - end).abs().sqrt() * reach.abs().sqrt())
            }
            Self::Tail { end, reach } => {
                let offset = reach / (t * t * t);
                (end + offset, 3.0 * offset.abs() / t)
            }
        }
    }
}

/// An edge may be a singularity or 0 / 0, and then tells nothing.
fn finite_or_zero(miss: f64) -> f64 {
    if miss.is_finite() { miss } else { 0.0 }
}

/// A stretch of `t` with its share of the integral. Panels are ordered by their error.
#[derive(Debug)]
pub(super) struct Panel {
    map: Map,
    start: f64,
    end: f64,
    /// The integrand in `t` at the centre.
    centre: f64,
    /// The same at the start and the end; NaN where it was not tried.
    edges: [f64; 2],
    /// What the polynomial through the nodes gives there.
    predicted: [f64; 2],
    pub(super) value: f64,
    pub(super) error: f64,
    /// The error that is reported, which allows for a kink in any panel.
    pub(super) bound: f64,
    /// The integral of the absolute value.
    pub(super) magnitude: f64,
    /// `|x f|` at the centre, with which the rounding of `x` weighs on the value.
    pub(super) leverage: f64,
}

impl Panel {
    pub(super) fn new(
        f: &mut dyn FnMut(f64) -> f64,
        map: Map,
        start: f64,
        end: f64,
    ) -> Result<Self, DomainError> {
        let (centre, half) = (start.midpoint(end), (end - start) / 2.0);
        let mut terms = [0.0; 21];
        let mut term = |index: usize| {
            let (x, slope) = map.at(centre + half * node(index));
            let value = f(x);
            let term = value * (slope * half);
            terms[index] = value * slope;
            if term.is_finite() {
                Ok(term)
            } else {
                Err(DomainError::degenerate(format!("the integrand is {value:e} at {x:e}")))
            }
        };
        let mut value = CENTRE_WEIGHT * term(10)?;
        let (mut coarse, mut magnitude) = (0.0, value.abs());
        for (index, (_, kronrod, gauss)) in NODES.into_iter().enumerate() {
            let (left, right) = (term(index)?, term(20 - index)?);
            value += kronrod * (left + right);
            coarse += gauss * (left + right);
            magnitude += kronrod * (left.abs() + right.abs());
        }
        let mut predicted = [0.0; 2];
        for (index, weight) in TO_EDGE.iter().enumerate() {
            predicted[0] += weight * terms[20 - index];
            predicted[1] += weight * terms[index];
        }
        let mut error = (value - coarse).abs();
        if start == 0.0 {
            error += map.beside_limit(f, [0, 1].map(|index| centre + half * node(index)), &terms);
        }
        let ((x, slope), centre, edges) = (map.at(centre), terms[10], [f64::NAN; 2]);
        let (bound, leverage) = (error, (x * centre / slope).abs());
        Ok(Self {
            map,
            start,
            end,
            centre,
            edges,
            predicted,
            value,
            error,
            bound,
            magnitude,
            leverage,
        })
    }

    /// Both rules are blind beyond their outermost nodes, so the nodes must also predict the
    /// integrand's `height` at the start (`side` 0) or the end (1).
    fn hold_to(&mut self, side: usize, height: f64) {
        let half = (self.end - self.start) / 2.0;
        let miss = half * finite_or_zero((height - self.predicted[side]).abs());
        self.edges[side] = height;
        self.error += miss * EDGE_WEIGHT;
        self.bound += miss * KINK_WEIGHT;
    }

    /// Tries `f` at the edge that it shares with the panel `below`, unless both predict the same.
    pub(super) fn join(&mut self, below: &mut Self, f: &mut dyn FnMut(f64) -> f64) {
        let sides = [usize::from(!self.map.rises()), usize::from(below.map.rises())];
        let (x, slope) = self.map.at([self.start, self.end][sides[0]]);
        let (_, slope_below) = below.map.at([below.start, below.end][sides[1]]);
        let own = self.predicted[sides[0]] / slope;
        if (own - below.predicted[sides[1]] / slope_below).abs() > 1e-11 * own.abs() {
            let y = f(x);
            self.hold_to(sides[0], y * slope);
            below.hold_to(sides[1], y * slope_below);
        }
    }

    /// The places at which the integrand was evaluated.
    pub(super) fn nodes(self) -> impl Iterator<Item = f64> {
        let (centre, half) = (self.start.midpoint(self.end), (self.end - self.start) / 2.0);
        (0..21).map(move |index| self.map.at(centre + half * node(index)).0)
    }

    pub(super) fn can_be_halved(&self) -> bool {
        // A tail is followed to about 1e44. Farther out an integrand's own powers overflow, and a
        // divergent tail would seem to end.
        let narrowest: f64 = match self.map {
            Map::End { .. } => 1e-100,
            Map::Tail { .. } => 1e-10,
        };
        self.end - self.start > narrowest.max(8.0 * f64::EPSILON * self.end)
    }

    pub(super) fn halves(&self, f: &mut dyn FnMut(f64) -> f64) -> Result<[Self; 2], DomainError> {
        let middle = self.start.midpoint(self.end);
        let mut halves = [
            Self::new(f, self.map, self.start, middle)?,
            Self::new(f, self.map, middle, self.end)?,
        ];
        for (side, half) in halves.iter_mut().enumerate() {
            half.hold_to(side, self.edges[side]);
            half.hold_to(1 - side, self.centre);
        }
        Ok(halves)
    }

    /// Where the panel lies, in the caller's variable.
    pub(super) fn position(&self) -> f64 {
        self.map.at(self.start.midpoint(self.end)).0
    }
}

impl Ord for Panel {
    fn cmp(&self, other: &Self) -> Ordering {
        self.error.total_cmp(&other.error)
    }
}

impl PartialOrd for Panel {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Panel {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Panel {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rules_are_exact_to_their_degrees() {
        for power in (0..=30).step_by(2) {
            let exact = 2.0 / f64::from(power + 1);
            let kronrod: f64 =
                NODES.iter().map(|(x, weight, _)| 2.0 * weight * x.powi(power)).sum();
            let gauss: f64 = NODES.iter().map(|(x, _, weight)| 2.0 * weight * x.powi(power)).sum();
            assert!((kronrod + CENTRE_WEIGHT * 0.0_f64.powi(power) - exact).abs() < 1e-15);
            assert_eq!((gauss - exact).abs() < 1e-15, power < 20);
        }
    }
}
