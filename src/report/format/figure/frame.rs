//! The frame that holds the data, and what of a line is seen in it.

/// The canvas has whole-number coordinates, so it is drawn this many times larger than it is shown.
pub(super) const ZOOM: i32 = 4;
pub(super) const WIDTH: i32 = 720 * ZOOM;
pub(super) const LEFT: i32 = 80 * ZOOM;
pub(super) const RIGHT: i32 = 696 * ZOOM;
pub(super) const TOP: i32 = 40 * ZOOM;
pub(super) const BOTTOM: i32 = 380 * ZOOM;

/// Across and down, as plotters takes a point.
pub(super) type Pixel = (i32, i32);
/// A position as fractions of the two axes.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) x: f64,
    pub(super) y: f64,
}

pub(super) fn is_on_axis(fraction: f64) -> bool {
    (-1e-9..=1.0 + 1e-9).contains(&fraction)
}

/// The nearest pixel inside the frame.
pub(super) fn pixel(Position { x, y }: Position) -> Pixel {
    (pixel_x(x), pixel_y(y))
}

pub(super) fn pixel_x(fraction: f64) -> i32 {
    LEFT + along(fraction, RIGHT - LEFT)
}

pub(super) fn pixel_y(fraction: f64) -> i32 {
    BOTTOM - along(fraction, BOTTOM - TOP)
}

/// Ties round one way, whatever the last bit of the data.
fn along(fraction: f64, length: i32) -> i32 {
    (fraction.clamp(0.0, 1.0) * f64::from(length) + 0.500_013).floor() as i32
}

/// The stretches of a line that lie inside the frame.
pub(super) fn visible_runs(positions: &[Position]) -> Vec<Vec<Pixel>> {
    let mut runs: Vec<Vec<Pixel>> = Vec::new();
    for (start, end) in positions.array_windows().filter_map(|&[from, to]| clip(from, to)) {
        match runs.last_mut() {
            Some(run) if run.last() == Some(&pixel(start)) => run.push(pixel(end)),
            _ => runs.push(vec![pixel(start), pixel(end)]),
        }
    }
    runs.into_iter().map(thin).collect()
}

/// The part of a segment inside the frame, after Liang and Barsky.
fn clip(a: Position, b: Position) -> Option<(Position, Position)> {
    if ![a.x, a.y, b.x, b.y].iter().all(|v| v.is_finite()) {
        return None;
    }
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for (start, change) in [(a.x, b.x - a.x), (a.y, b.y - a.y)] {
        let (first, second) = ((-1e-9 - start) / change, (1.0 + 1e-9 - start) / change);
        enter = enter.max(first.min(second));
        leave = leave.min(first.max(second));
    }
    let at = |t: f64| Position { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
    (enter <= leave).then(|| (at(enter), at(leave)))
}

/// Keeps the ends and extremes of each shown pixel's column, so that a long record makes a small file.
pub(super) fn thin(path: Vec<Pixel>) -> Vec<Pixel> {
    let mut kept = Vec::new();
    for column in path.chunk_by(|(x, _), (next_x, _)| x / ZOOM == next_x / ZOOM) {
        let height = |index: &usize| column[*index].1;
        let (top, bottom) =
            ((0..column.len()).min_by_key(height), (0..column.len()).max_by_key(height));
        let mut picks = [0, top.unwrap_or(0), bottom.unwrap_or(0), column.len() - 1];
        picks.sort_unstable();
        kept.extend(picks.map(|index| column[index]));
    }
    kept.dedup();
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_segment_is_cut_where_it_leaves_the_frame() {
        let runs = visible_runs(
            &[(0.0, 0.0), (1.0, 2.0), (f64::NAN, 0.5), (0.5, 0.5)].map(|(x, y)| Position { x, y }),
        );
        assert_eq!(runs, [vec![(LEFT, BOTTOM), ((LEFT + RIGHT) / 2, TOP)]]);
    }
}
