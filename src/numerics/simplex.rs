//! Small linear programmes, by the simplex method with bounded variables.

const TINY: f64 = 1e-11;

/// `coefficients · x ≤ limit`, where the limit is not negative, so that `x = 0` is feasible.
pub(crate) struct Inequality {
    pub(crate) coefficients: Vec<f64>,
    pub(crate) limit: f64,
}

/// A variable of the tableau. One that is flipped stands for its distance from its upper bound.
#[derive(Clone, Copy)]
struct Variable {
    /// `None` for a slack.
    index: Option<usize>,
    upper: f64,
    is_flipped: bool,
}

/// The `x` from zero to `upper` that maximises `gains · x`. `None` if the method cycles.
pub(crate) fn maximise(
    mut gains: Vec<f64>,
    mut rows: Vec<Inequality>,
    upper: &[f64],
) -> Option<Vec<f64>> {
    let variable = |index, upper| Variable { index, upper, is_flipped: false };
    let mut free: Vec<_> =
        upper.iter().enumerate().map(|(at, &upper)| variable(Some(at), upper)).collect();
    let mut basic = vec![variable(None, f64::INFINITY); rows.len()];
    for _ in 0..20 * (rows.len() + free.len()) {
        let steepest = (0..gains.len()).max_by(|&a, &b| gains[a].total_cmp(&gains[b]));
        let Some(column) = steepest.filter(|&column| gains[column] > TINY) else {
            let mut x = vec![0.0; upper.len()];
            let values = free
                .iter()
                .map(|own| (own, 0.0))
                .chain(basic.iter().zip(rows.iter().map(|row| row.limit)));
            for (own, value) in values {
                own.index
                    .into_iter()
                    .for_each(|at| x[at] = if own.is_flipped { own.upper - value } else { value });
            }
            return Some(x);
        };
        // How far the entering variable can rise before it, or a basic one, meets a bound.
        let (mut room, mut leaving) = (free[column].upper, None);
        for (at, row) in rows.iter().enumerate() {
            let rate = row.coefficients[column];
            let own = if rate > 0.0 { row.limit } else { basic[at].upper - row.limit } / rate.abs();
            if rate.abs() > TINY && own < room {
                (room, leaving) = (own, Some(at));
            }
        }
        let Some(at) = leaving else {
            for row in &mut rows {
                row.limit -= row.coefficients[column] * room;
                row.coefficients[column] *= -1.0;
            }
            gains[column] *= -1.0;
            free[column].is_flipped ^= true;
            continue;
        };
        if rows[at].coefficients[column] < 0.0 {
            rows[at].limit = basic[at].upper - rows[at].limit;
            rows[at].coefficients.iter_mut().for_each(|own| *own *= -1.0);
            basic[at].is_flipped ^= true;
        }
        pivot(&mut rows, &mut gains, at, column);
        std::mem::swap(&mut free[column], &mut basic[at]);
    }
    None
}

fn pivot(rows: &mut [Inequality], gains: &mut [f64], at: usize, column: usize) {
    let Inequality { coefficients, limit } = &mut rows[at];
    let rate = std::mem::replace(&mut coefficients[column], 1.0);
    coefficients.iter_mut().for_each(|own| *own /= rate);
    *limit /= rate;
    let (leading, limit) = (coefficients.clone(), *limit);
    let eliminate = |coefficients: &mut [f64]| {
        let share = std::mem::take(&mut coefficients[column]);
        if share != 0.0 {
            coefficients.iter_mut().zip(&leading).for_each(|(own, lead)| *own -= share * lead);
        }
        share
    };
    eliminate(gains);
    for (_, row) in rows.iter_mut().enumerate().filter(|&(other, _)| other != at) {
        row.limit -= eliminate(&mut row.coefficients) * limit;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::random::Stream;

    #[test]
    fn the_answer_is_feasible_and_no_point_of_a_grid_beats_it() {
        let mut stream = Stream::new(1);
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        for _ in 0..200 {
            let (gains, upper) = (stream.normals(3), [1.0, 2.0, 0.5]);
            let rows: Vec<_> = (0..4).map(|_| (stream.normals(3), stream.uniform())).collect();
            let is_feasible =
                |x: &[f64]| rows.iter().all(|(row, limit)| dot(row, x) <= limit + 1e-9);
            let stated = rows
                .iter()
                .cloned()
                .map(|(coefficients, limit)| Inequality { coefficients, limit });
            let best = maximise(gains.clone(), stated.collect(), &upper).unwrap();
            assert!(
                is_feasible(&best)
                    && best.iter().zip(upper).all(|(x, upper)| (-1e-9..=upper + 1e-9).contains(x))
            );
            for point in 0..11 * 11 * 11 {
                let x = [0, 1, 2].map(|axis| {
                    upper[axis] * f64::from(point / 11_u32.pow(axis as u32) % 11) / 10.0
                });
                assert!(!is_feasible(&x) || dot(&gains, &x) <= dot(&gains, &best) + 1e-9);
            }
        }
    }
}
