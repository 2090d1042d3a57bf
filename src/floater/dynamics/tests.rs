use std::f64::consts::{PI, TAU};

use approx::{assert_abs_diff_eq, assert_relative_eq};

use super::*;
use crate::numerics::random::Stream;

const TEXTBOOK: Scheme = Scheme::Wilson { theta: 1.4, load: LoadAhead::Extrapolated };

fn wilson(theta: f64) -> Scheme {
    Scheme::Wilson { theta, load: LoadAhead::LookedUp }
}

fn unit_period() -> LinearSystem {
    LinearSystem::oscillator(1.0, 0.0, TAU * TAU).unwrap()
}

#[test]
fn two_masses_under_a_step_load_follow_the_worked_example() {
    let matrix = |entries: [f64; 4]| DMatrix::from_row_slice(2, 2, &entries);
    let system = LinearSystem::new(
        matrix([2.0, 0.0, 0.0, 1.0]),
        matrix([0.0; 4]),
        matrix([6.0, -2.0, -2.0, 4.0]),
    )
    .unwrap();
    let loads = DMatrix::from_fn(13, 2, |_, degree| 10.0 * degree as f64);
    let moved =
        Integrator::new(&system, TEXTBOOK, 0.28).unwrap().run(&Start::at_rest(2), &loads).unwrap();
    assert_abs_diff_eq!(moved[(1, 0)], 0.006047, epsilon = 5e-7);
    for (found, expected) in
        [(moved[(1, 1)], 0.3663), (moved[(12, 0)], 1.5415), (moved[(12, 1)], 2.2862)]
    {
        assert_abs_diff_eq!(found, expected, epsilon = 5e-5);
    }
    let frequencies = system.natural_frequencies().unwrap();
    assert_relative_eq!(
        frequencies[..],
        [2_f64.sqrt() / TAU, 5_f64.sqrt() / TAU][..],
        max_relative = 1e-14
    );
}

#[test]
fn a_free_mass_under_a_rising_force_is_exact_with_either_load() {
    let free = LinearSystem::oscillator(1.0, 0.0, 0.0).unwrap();
    for (scheme, steps) in [(TEXTBOOK, 1), (wilson(1.4), 1), (wilson(1.4), 8), (wilson(2.0), 8)] {
        let loads = DMatrix::from_fn(steps + 1, 1, |sample, _| sample as f64 / steps as f64);
        let integrator = Integrator::new(&free, scheme, 1.0 / steps as f64).unwrap();
        let moved = integrator.run(&Start::at_rest(1), &loads).unwrap();
        assert_relative_eq!(moved[steps], 1.0 / 6.0, max_relative = 1e-15);
    }
}

#[test]
fn the_first_acceleration_is_solved_for() {
    let step = 1e-5;
    let integrator = Integrator::new(&unit_period(), Scheme::default(), step).unwrap();
    let moved = integrator.run(&Start::displaced(vec![1.0]), &DMatrix::zeros(2, 1)).unwrap();
    assert_abs_diff_eq!(2.0 * (moved[1] - 1.0) / (step * step), -39.478, epsilon = 5e-4);
}

#[test]
fn the_tuned_step_equals_the_plain_one_at_every_size() {
    let mut random = Stream::new(1);
    for size in 1..=8 {
        let mut matrix = |scale: f64| {
            let root = DMatrix::from_fn(size, size, |_, _| random.normal());
            let skew = DMatrix::from_fn(size, size, |_, _| 0.01 * random.normal());
            (&root * root.transpose() + skew + DMatrix::identity(size, size)) * scale
        };
        let system = LinearSystem::new(matrix(1.0), matrix(0.2), matrix(9.0)).unwrap();
        let loads = DMatrix::from_fn(200, size, |_, _| random.normal());
        let start = Start { displacement: vec![0.3; size], velocity: vec![-0.5; size] };
        for scheme in [TEXTBOOK, wilson(1.4), wilson(1.0), Scheme::Newmark] {
            let tuned =
                Integrator::new(&system, scheme, 0.05).unwrap().run(&start, &loads).unwrap();
            let plain = plain::run(&system, scheme, 0.05, &start, &loads).unwrap();
            assert_abs_diff_eq!(tuned.as_slice(), plain.as_slice(), epsilon = 1e-11);
        }
    }
}

#[test]
fn every_scheme_is_of_second_order_on_a_forced_damped_oscillator() {
    // With this force the displacement is sin² t.
    let system = LinearSystem::oscillator(2.0, 0.7, 5.0).unwrap();
    let force = |t: f64| 4.0 * (2.0 * t).cos() + 0.7 * (2.0 * t).sin() + 5.0 * t.sin().powi(2);
    for scheme in [TEXTBOOK, wilson(1.4), Scheme::Newmark] {
        let [coarse, fine] = [400, 800].map(|steps| {
            let step = 4.0 / steps as f64;
            let loads = DMatrix::from_fn(steps + 1, 1, |sample, _| force(sample as f64 * step));
            let moved =
                Integrator::new(&system, scheme, step).unwrap().run(&Start::at_rest(1), &loads);
            moved.unwrap()[steps] - 4_f64.sin().powi(2)
        });
        assert_relative_eq!(coarse / fine, 4.0, max_relative = 0.03);
    }
}

#[test]
fn the_stability_limit_is_where_the_amplification_passes_one() {
    let radius = |theta, step| {
        let matrix =
            Integrator::unchecked(&unit_period(), wilson(theta), step).unwrap().amplification();
        matrix.complex_eigenvalues().iter().map(|value| value.norm()).fold(0.0, f64::max)
    };
    for theta in [1.1, 1.25, 1.36] {
        let limit = wilson(theta).stability_limit().unwrap();
        assert!(radius(theta, 0.999 * limit) < 1.0 && radius(theta, 1.001 * limit) > 1.0);
    }
    assert_relative_eq!(wilson(1.0).stability_limit().unwrap(), 3_f64.sqrt() / PI);
    assert_relative_eq!(STABLE_THETA, (1.0 + 3_f64.sqrt()) / 2.0);
    assert!(wilson(1.37).stability_limit().is_none() && radius(1.37, 1e3) < 1.0);
}

#[test]
fn a_response_that_would_grow_is_refused() {
    let unstable = Integrator::new(&unit_period(), wilson(1.0), 0.6).unwrap_err().to_string();
    assert!(
        unstable.contains("theta is 1")
            && unstable.contains("1.366")
            && unstable.contains("5.513e-1 s")
    );
    assert!(Integrator::new(&unit_period(), wilson(0.9), 0.01).is_err());

    let repelled = LinearSystem::oscillator(1.0, 0.0, -100.0).unwrap();
    let integrator = Integrator::new(&repelled, Scheme::default(), 0.1).unwrap();
    let overflow = integrator.run(&Start::displaced(vec![1.0]), &DMatrix::zeros(2000, 1));
    assert!(overflow.unwrap_err().to_string().contains("overflowed"));
}

#[test]
fn mismatched_or_missing_input_is_refused() {
    assert!(LinearSystem::oscillator(0.0, 0.0, 1.0).unwrap_err().to_string().contains("singular"));
    let integrator = Integrator::new(&unit_period(), Scheme::default(), 0.1).unwrap();
    let refusal =
        |size, loads| integrator.run(&Start::at_rest(size), &loads).unwrap_err().to_string();
    assert!(refusal(2, DMatrix::zeros(5, 1)).contains("the start is for 2"));
    assert!(refusal(1, DMatrix::zeros(5, 3)).contains("the load is for 3"));
    assert!(refusal(1, DMatrix::zeros(0, 1)).contains("at least 1"));
    assert!(refusal(1, DMatrix::from_vec(3, 1, vec![0.0, f64::NAN, 0.0])).contains("sample 2"));
}

#[test]
fn two_damped_modes_of_one_period_can_hide_a_swing_that_hardly_decays() {
    // Moving together, the masses leave the damper between them idle.
    let damping = DMatrix::from_row_slice(2, 2, &[1.02, -1.0, -1.0, 1.02]);
    let unit = DMatrix::identity(2, 2);
    let system = LinearSystem::new(unit.clone(), damping, unit * 9.0).unwrap();
    assert_relative_eq!(system.slowest_decay().unwrap().rate, 0.01, max_relative = 1e-9);
    assert!(LinearSystem::oscillator(1.0, 5.0, 1.0).unwrap().slowest_decay().is_none());
}

/// A spring of force `x³`, whose linear part in the stiffness matrix is `slope`.
struct Cubic {
    slope: f64,
}

impl NonlinearForce for Cubic {
    fn add_force(&self, displacement: &[f64], force: &mut [f64]) {
        force[0] += self.slope * displacement[0] - displacement[0].powi(3);
    }

    fn accept(&mut self, _: &[f64]) {}
}

#[test]
fn a_cubic_spring_swings_with_its_elliptic_period() {
    // Four times the complete elliptic integral at m = 1/2.
    let period = 4.0 * 1.854_074_677_301_372;
    let swing = |slope: f64, scheme, steps: usize| {
        let system = LinearSystem::oscillator(1.0, 0.0, slope).unwrap();
        let integrator = Integrator::new(&system, scheme, 0.75 * period / steps as f64).unwrap();
        let (loads, mut moved) = (vec![0.0; steps + 1], vec![0.0; steps + 1]);
        let start = Start::displaced(vec![1.0]);
        integrator
            .run_into(&start, &loads, Some(&mut Cubic { slope }), &mut moved)
            .map(|()| moved[steps])
    };
    for scheme in [Scheme::default(), Scheme::Newmark] {
        assert_abs_diff_eq!(swing(3.0, scheme, 2000).unwrap(), 0.0, epsilon = 1e-5);
        // The split between the matrix and the iteration does not show in the answer.
        assert_abs_diff_eq!(
            swing(3.0, scheme, 50).unwrap(),
            swing(40.0, scheme, 50).unwrap(),
            epsilon = 1e-9
        );
    }
    let stalled = swing(1e6, Scheme::default(), 50).unwrap_err().to_string();
    assert!(stalled.contains("did not converge") && stalled.contains("shorten"));
}

#[test]
fn white_noise_gives_the_textbook_variance() {
    let system = LinearSystem::oscillator(3.0, 0.5, 20.0).unwrap();
    let variances = system.variances(&[1.0], |_| 8.0, [0.0, f64::INFINITY]).unwrap();
    approx::assert_relative_eq!(variances[0], 8.0 / (4.0 * 0.5 * 20.0), max_relative = 1e-8);
}

#[test]
fn an_empty_or_reversed_band_has_no_variance() {
    let system = LinearSystem::oscillator(3.0, 0.5, 20.0).unwrap();
    for band in [[2.0, 2.0], [2.0, 1.0]] {
        let refusal = system.variances(&[1.0], |_| 8.0, band).unwrap_err().to_string();
        assert!(refusal.contains("the width of the band"), "{refusal}");
    }
}

#[test]
fn the_slowest_decay_names_the_mass_that_swings() {
    let diagonal = |values: [f64; 3]| DMatrix::from_diagonal(&values.to_vec().into());
    let (mass, stiffness) = (diagonal([1.0; 3]), diagonal([9.0, 1.0, 4.0]));
    let system = LinearSystem::new(mass, diagonal([0.5, 0.5, 0.1]), stiffness).unwrap();
    let decay = system.slowest_decay().unwrap();
    assert_eq!(decay.dominant, 2);
    assert_abs_diff_eq!(decay.rate, 0.05, epsilon = 1e-12);
}
