//! The radiation problem as the least kinetic energy over the flow through the gap.
//!
//! Given the horizontal velocity on the vertical line through the body's side, the flow on either
//! side of that line is a sum of modes, and its energy is a quadratic form. The true velocity
//! makes the total stationary, and its value there is the added mass. The radiated wave adds one
//! imaginary term of rank one, so the damping cannot come out negative.

use std::f64::consts::PI;

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::basis::{self, FLUX, SECOND_MOMENTS};
use super::series::{self, GIVEN_VELOCITIES};
use super::shape::{Impedances, Shape};
use crate::DomainError;

const MOST_FUNCTIONS: usize = 300;

/// Modes times the square of the functions: about a second's work.
const MOST_WORK: f64 = 6e9;

/// Modes times functions: what the sum under the keel holds in memory.
const MOST_TRANSFORMS: f64 = 1.2e7;

pub(super) fn solve(shape: &Shape, tolerance: f64) -> Result<Impedances, DomainError> {
    // The functions crowd towards the corner as the square of their number.
    let finest = shape.draft.min(shape.half_beam).min(1.0);
    let mut functions =
        ((2.0 + 1.8 / finest.sqrt()) * (1e-4 / tolerance).powf(0.19)).max(4.0) as usize;
    let mut error = f64::INFINITY;
    while let Some(modes) = modes_needed(shape, functions, tolerance) {
        let [coarse, fine] = solve_with(shape, functions, modes);
        // The error falls with about the fifth power of the number of functions, but unevenly.
        let gain = (functions as f64 / coarse_size(functions) as f64).powi(3);
        error = relative_change(&coarse, &fine) / (gain - 1.0);
        if error <= tolerance {
            return Ok(fine);
        }
        let growth = (error / tolerance).powf(0.2).clamp(1.1, 2.0);
        functions = (functions + 1).max((1.1 * growth * functions as f64) as usize);
    }
    let cause = format!(
        "the half beam, the draft and the deep-water wavelength are {:.1e}, {:.1e} and {:.1e} \
         times the gap under the keel, which is too far from 1",
        shape.half_beam,
        shape.draft,
        2.0 * PI / shape.deep_wave_number
    );
    Err(if error.is_finite() {
        DomainError::NotConverged { method: "the section solver", error, tolerance, cause }
    } else {
        DomainError::degenerate(format!("the section solver cannot resolve this section: {cause}"))
    })
}

/// The size of the basis that the error is estimated from.
fn coarse_size(functions: usize) -> usize {
    (2 * functions).div_ceil(3)
}

/// How many modes to sum beside and under the body, unless that is more work than is allowed.
fn modes_needed(shape: &Shape, functions: usize, tolerance: f64) -> Option<[usize; 2]> {
    let asymptotic = (basis::order(functions).powi(2) / 4.0).max(12.0);
    // What the tail leaves out falls with about the fourth power of the rate times the draft.
    let reach = (16.0 / tolerance).powf(0.27);
    let at_wall = reach * (1.0 / shape.draft).max((shape.deep_wave_number / shape.draft).sqrt());
    let beside = asymptotic.max(at_wall) * shape.depth() / PI;
    // Beyond this a mode under the keel dies before it reaches the centre line.
    let under = asymptotic.max(-tolerance.ln() / (2.0 * shape.half_beam)) / PI;
    let size = (functions + GIVEN_VELOCITIES) as f64;
    let work = (beside + 2.0 * under) * (size * size + 2000.0);
    (functions <= MOST_FUNCTIONS && work <= MOST_WORK && under * size <= MOST_TRANSFORMS)
        .then(|| [beside, under].map(|modes| modes.ceil() as usize))
}

fn relative_change(coarse: &Impedances, fine: &Impedances) -> f64 {
    let change = |from: Complex64, to: Complex64| {
        let added = (to.re - from.re).abs() / to.re.abs().max(0.1 * to.norm());
        added.max((to.im - from.im).abs() / to.im.abs().max(0.01 * to.norm()))
    };
    // The coupling passes through zero; its error is bounded by those of sway and roll.
    let changes = [(coarse.sway, fine.sway), (coarse.heave, fine.heave), (coarse.roll, fine.roll)]
        .map(|(from, to)| change(from, to));
    if changes.iter().any(|change| change.is_nan()) {
        return f64::INFINITY;
    }
    changes.into_iter().fold(0.0, f64::max)
}

/// The solution on [`coarse_size`] functions and on all of them.
fn solve_with(shape: &Shape, functions: usize, [beside, under]: [usize; 2]) -> [Impedances; 2] {
    let outside = series::energy_beside(shape, functions, beside);
    let [odd_inside, even_inside] = series::energy_under(shape, functions, under);
    let wave = Wave::new(shape, functions);
    let mut odd = wave.border(odd_form(shape, functions, odd_inside + &outside));
    let mut even = wave.border(even_inside + outside);

    // In heave the flux through the gap is what the keel displaces, which fixes function 0.
    let half_beam = shape.half_beam;
    let fixed = -half_beam / FLUX;
    let [first, second] = SECOND_MOMENTS;
    even[(0, 0)] +=
        (half_beam * (2.0 + half_beam * half_beam) / 3.0 + fixed * first) / fixed.powi(2);
    even[(0, 1)] += second / (2.0 * fixed);
    even[(1, 0)] = even[(0, 1)];

    let (sway, roll, centre) = (functions, functions + 1, shape.roll_centre);
    // Elimination takes one function at a time, so the coarse solution is had on the way.
    [0..coarse_size(functions), coarse_size(functions)..functions].map(|range| {
        for function in range {
            eliminate(&mut odd, function, function + 1);
            if function > 0 {
                eliminate(&mut even, function, 0);
            }
        }
        // Roll about another axis is roll about the waterline with some sway.
        let [sway, roll] = [[(sway, 1.0), (roll, 0.0)], [(sway, centre), (roll, 1.0)]];
        Impedances {
            sway: wave.impedance(&odd, &sway, &sway),
            heave: wave.impedance(&even, &[(0, fixed)], &[(0, fixed)]),
            roll: wave.impedance(&odd, &roll, &roll),
            coupling: wave.impedance(&odd, &sway, &roll),
        }
    })
}

/// Adds the uniform mode under the keel, and the potential `y (s² - y²/3) / 2` that meets the
/// keel's own motion in roll.
fn odd_form(shape: &Shape, functions: usize, mut form: DMatrix<f64>) -> DMatrix<f64> {
    let (b, draft) = (shape.half_beam, shape.draft);
    let (sway, roll) = (functions, functions + 1);
    let fluxes = [(0, FLUX), (sway, 1.0), (roll, draft - 1.0 / 6.0 + b * b / 2.0)];
    for (row, first) in fluxes {
        for (column, second) in fluxes {
            form[(row, column)] += b * first * second;
        }
    }
    let uniform = b * (1.0 - b * b) / 6.0;
    let against_potential = [
        (0, b * (SECOND_MOMENTS[0] - b * b * FLUX / 3.0) / 2.0),
        (1, b * SECOND_MOMENTS[1] / 2.0),
        (sway, uniform),
        (roll, draft * uniform),
    ];
    for (index, work) in against_potential {
        form[(index, roll)] += work;
        form[(roll, index)] += work;
    }
    form[(roll, roll)] += 5.0 * b.powi(3) / 18.0 - 7.0 * b.powi(5) / 60.0 - b / 20.0;
    form
}

/// Makes the form stationary in the unknown `pivot`. Rows and columns before `first` are spent.
fn eliminate(form: &mut DMatrix<f64>, pivot: usize, first: usize) {
    let size = form.nrows();
    let along = form.column(pivot).into_owned();
    for column in (first..size).filter(|&column| column != pivot) {
        let factor = along[column] / along[pivot];
        form.view_range_mut(first.., column).axpy(-factor, &along.rows_range(first..), 1.0);
    }
}

/// The radiated wave.
struct Wave {
    /// Each velocity against the wave's vertical profile, `cosh(k s) / cosh(k h)`.
    transforms: Vec<f64>,
    /// `1 / (k × norm)`.
    weight: f64,
}

impl Wave {
    fn new(shape: &Shape, functions: usize) -> Self {
        let (k, depth) = (shape.wave_number(), shape.depth());
        let surface = 1.0 + (-2.0 * k * depth).exp();
        let mut transforms = vec![0.0; functions];
        basis::scaled_cosh_transforms(k, &mut transforms);
        let decay = 2.0 * (-k * shape.draft).exp() / surface;
        transforms.iter_mut().for_each(|transform| *transform *= decay);
        let roll = (-k * (depth + 1.0)).exp_m1() * (-k * shape.draft).exp_m1() / (surface * k * k);
        transforms.extend([(k * depth).tanh() / k, roll]);
        Self { transforms, weight: 1.0 / (k * shape.wave_norm(k)) }
    }

    /// The form with the wave's transforms as a last row and column, to be eliminated with it.
    fn border(&self, form: DMatrix<f64>) -> DMatrix<f64> {
        let last = form.nrows();
        let mut bordered = form.resize(last + 1, last + 1, 0.0);
        for (index, &transform) in self.transforms.iter().enumerate() {
            bordered[(index, last)] = transform;
            bordered[(last, index)] = transform;
        }
        bordered
    }

    /// Both halves' impedance between two motions, each a sum of the velocities left in `form`.
    fn impedance(
        &self,
        form: &DMatrix<f64>,
        first: &[(usize, f64)],
        second: &[(usize, f64)],
    ) -> Complex64 {
        let last = form.nrows() - 1;
        let against = |motion: &[(usize, f64)], column: usize| -> f64 {
            motion.iter().map(|&(row, share)| share * form[(row, column)]).sum()
        };
        let local: f64 = second.iter().map(|&(column, share)| share * against(first, column)).sum();
        // Sherman and Morrison's formula for the imaginary term.
        let radiated = Complex64::new(-form[(last, last)], -1.0 / self.weight).inv();
        2.0 * (local + radiated * against(first, last) * against(second, last))
    }
}
