//! The part of the range in which a program differs.

use super::trial::Point;

/// With one symbol, up to this many separate ranges are reported.
const MOST_STRETCHES: usize = 4;

/// The least and the greatest value of one symbol.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Span {
    pub(crate) axis: usize,
    pub(crate) from: f64,
    pub(crate) to: f64,
}

fn span(points: &[Point], chosen: &[usize], axis: usize) -> Span {
    let places = || chosen.iter().map(|&at| points[at].inputs[axis]);
    let from = places().fold(f64::INFINITY, f64::min);
    Span { axis, from, to: places().fold(f64::NEG_INFINITY, f64::max) }
}

/// Bounding boxes of the `chosen` points. Each names only the symbols that exclude other points, so
/// one without spans is the whole range.
pub(super) fn around(points: &[Point], chosen: &[usize]) -> Vec<Vec<Span>> {
    let Some(&first) = chosen.first() else { return Vec::new() };
    let symbols = points[first].inputs.len();
    let mut groups: Vec<&[usize]> = chosen.chunk_by(|&one, &next| one + 1 == next).collect();
    if symbols > 1 || groups.len() > MOST_STRETCHES {
        groups = vec![chosen];
    }
    let held = |spans: &[Span]| {
        let holds = |point: &&Point| {
            spans.iter().all(|span| (span.from..=span.to).contains(&point.inputs[span.axis]))
        };
        points.iter().filter(holds).count()
    };
    let least_box = |group: &[usize]| {
        let mut spans: Vec<Span> = (0..symbols).map(|axis| span(points, group, axis)).collect();
        let inside = held(&spans);
        for axis in (0..symbols).rev() {
            let others: Vec<Span> =
                spans.iter().copied().filter(|span| span.axis != axis).collect();
            if held(&others) == inside {
                spans = others;
            }
        }
        spans
    };
    groups.into_iter().map(least_box).collect()
}
