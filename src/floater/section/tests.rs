use approx::assert_relative_eq;
use proptest::prelude::*;

use super::*;

fn pairs(found: &Coefficients) -> [Radiation; 4] {
    [found.sway, found.heave, found.roll, found.coupling]
}

/// The largest gap in sway, heave and roll, measured as [`Method::Galerkin`] promises.
fn gap(found: &Coefficients, best: &Coefficients, period: f64) -> f64 {
    let gaps = pairs(found).into_iter().zip(pairs(best)).take(3).map(|(found, best)| {
        let size = best.added_mass.hypot(best.damping * period / TAU);
        let added = (found.added_mass - best.added_mass) / best.added_mass.abs().max(0.1 * size);
        let damping = (found.damping - best.damping) / best.damping.max(0.01 * size * TAU / period);
        added.abs().max(damping.abs())
    });
    gaps.fold(0.0, f64::max)
}

/// Values on which matched eigenfunctions and finite elements, run apart from this code, agree.
#[test]
fn three_sections_match_their_finite_element_values() {
    #[rustfmt::skip]
    let references = [
        (20.0, 3.2, 5.0, 0.0,
         [(12793.0, 33850.0), (150_029.0, 62632.0), (2.1508e6, 3.6746e5), (15677.0, -111_527.0)]),
        (100.0, 4.8, 17.0, 5.2,
         [(70638.0, 30848.0), (6.4365e6, 3.3142e6), (2.2844e9, 6.3865e8), (-4.8193e6, -4.4386e6)]),
        (750.0, 4.7, 18.0, 0.0,
         [(34628.0, 33748.0), (2.3793e9, 1.8761e8), (2.3189e13, 2.9000e12), (1.8045e7, -3.1284e8)]),
    ];
    for (beam, draft, period, centre, expected) in references {
        let section = Section::new(beam, draft, 20.0).with_roll_centre(centre);
        let found = section.coefficients(period).unwrap();
        for (found, (added_mass, damping)) in pairs(&found).into_iter().zip(expected) {
            assert_relative_eq!(found.added_mass, added_mass, max_relative = 1.5e-4);
            assert_relative_eq!(found.damping, damping, max_relative = 1.5e-4);
        }
    }
}

#[test]
fn extrapolated_eigenfunctions_reach_the_galerkin_values() {
    // With the modes in exact proportion to the gap, their error falls as the square of their number.
    let section = Section::new(12.0, 5.0, 20.0).with_roll_centre(3.0);
    let by = |method| pairs(&section.coefficients_by(7.0, method).unwrap());
    let [coarse, fine] = [60, 120].map(|terms| by(Method::Eigenfunctions { terms }));
    let galerkin = by(Method::Galerkin { tolerance: 1e-7 });
    for index in 0..4 {
        let limit = |of: fn(&Radiation) -> f64| (4.0 * of(&fine[index]) - of(&coarse[index])) / 3.0;
        assert_relative_eq!(
            galerkin[index].added_mass,
            limit(|r| r.added_mass),
            max_relative = 2e-5
        );
        assert_relative_eq!(galerkin[index].damping, limit(|r| r.damping), max_relative = 2e-5);
    }
}

#[test]
fn pressure_on_the_hull_is_symmetric_and_pays_for_the_radiated_energy() {
    let shape = Shape { half_beam: 0.6, draft: 0.25, deep_wave_number: 1.7, roll_centre: -0.5 };
    let (plain, checks) = eigenfunctions::solve(&shape, 100).unwrap();
    assert!((plain.coupling - checks.reverse_coupling).norm() < 1e-5 * plain.coupling.norm());
    let tuned = galerkin::solve(&shape, 1e-6).unwrap();
    for found in [plain, tuned] {
        for (impedance, radiated) in
            [found.sway, found.heave, found.roll].iter().zip(checks.radiated)
        {
            assert_relative_eq!(impedance.im, radiated, max_relative = 5e-4);
        }
        // Sway and roll radiate one and the same wave.
        let both = found.sway.im * found.roll.im;
        assert_relative_eq!(found.coupling.im.powi(2), both, max_relative = 1e-5);
    }
}

#[test]
fn deep_water_and_long_periods_meet_their_limits() {
    // Short waves see the side as a bottomless wavemaker: each side radiates ρ g² × 2 / ω³.
    let short = Section::new(20.0, 12.0, 1000.0).coefficients(2.0).unwrap();
    let angular = TAU / 2.0;
    let wavemaker = 4.0 * 1025.0 * GRAVITY * GRAVITY / angular.powi(3);
    assert_relative_eq!(short.sway.damping, wavemaker, max_relative = 1e-4);
    assert!(short.heave.damping >= 0.0 && short.heave.damping < 1e-3);

    // In long waves heave is a source of strength `beam`, which drives a wave of speed √(g h).
    let long = Section::new(20.0, 3.2, 100.0).coefficients(200.0).unwrap();
    let source = 1025.0 * GRAVITY * 20.0 * 20.0 / (2.0 * (GRAVITY * 100.0).sqrt());
    assert_relative_eq!(long.heave.damping, source, max_relative = 5e-3);
}

#[test]
fn a_half_square_at_high_frequency_has_half_the_added_mass_of_a_square() {
    // The square of side 2a in open fluid has 4.754 ρ a², by conformal mapping.
    let found = Section::new(2.0, 1.0, 1e9).coefficients(0.02).unwrap();
    assert_relative_eq!(found.heave.added_mass, 1025.0 * 4.754 / 2.0, max_relative = 5e-4);
}

#[test]
fn a_seabed_too_far_to_matter_may_be_brought_closer() {
    let section = Section::new(2.0, 2.0, 1e9);
    let near = section.coefficients_by(2.5, Method::Galerkin { tolerance: 1e-3 }).unwrap();
    assert!(gap(&near, &section.coefficients(2.5).unwrap(), 2.5) < 1e-3);
}

#[test]
fn impossible_sections_are_refused_with_the_cause() {
    let refusal = |section: Section, period| section.coefficients(period).unwrap_err().to_string();
    assert!(refusal(Section::new(20.0, 20.0, 20.0), 5.0).contains("seabed"));
    assert!(refusal(Section::new(-1.0, 2.0, 20.0), 5.0).contains("beam"));
    assert!(refusal(Section::new(20.0, 2.0, 20.0), f64::NAN).contains("period"));
    assert!(refusal(Section::new(20.0, 20.0 - 1e-9, 20.0), 5.0).contains("gap under the keel"));
    assert!(refusal(Section::new(1e-3, 1e-3, 1e5), 1e3).contains("gap under the keel"));
    let too_many = Method::Eigenfunctions { terms: usize::MAX };
    assert!(Section::new(20.0, 2.0, 20.0).coefficients_by(5.0, too_many).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(120)
    })]

    #[test]
    fn the_default_is_within_twice_its_estimate_and_damping_is_never_negative(
        log_beam in 0.0..3.0_f64,
        draft in 0.4..19.5_f64,
        log_period in 0.0..2.5_f64,
        centre in -10.0..10.0_f64,
    ) {
        let section = Section::new(10_f64.powf(log_beam), draft, 20.0).with_roll_centre(centre);
        let period = 10_f64.powf(log_period);
        let found = section.coefficients(period).unwrap();
        let best = section.coefficients_by(period, Method::Galerkin { tolerance: 1e-6 }).unwrap();
        prop_assert!(gap(&found, &best, period) < 2e-4, "{}", gap(&found, &best, period));
        prop_assert!(pairs(&found)[..3].iter().all(|pair| pair.damping >= 0.0));
    }
}

#[test]
fn added_mass_is_in_proportion_to_the_water_s_density() {
    let section = |density| Section::new(20.0, 3.2, 20.0).with_density(density);
    let [light, heavy] = [500.0, 1000.0].map(|density| section(density).coefficients(5.0).unwrap());
    assert_relative_eq!(heavy.sway.added_mass, 2.0 * light.sway.added_mass);
}
