use approx::assert_relative_eq;

use super::*;
use crate::error::assert_refused;
use crate::wind::profile::LogLaw;

#[test]
fn conversions_match_values_worked_by_hand() {
    let roughness = 10.0 * (-8.0_f64).exp();
    for (computed, expected) in [
        (from_roughness(10.0, roughness), 0.0025),
        (roughness_length(10.0, 0.0025), roughness),
        (from_friction_velocity(0.6, 12.0), 0.0025),
        (from_slope(1.5, 12.0), 0.0025),
        (friction_velocity(0.0025, 12.0), 0.6),
        (stress(1.25, 0.0025, 12.0), 0.45),
        (charnock_roughness(0.02, 0.5), 0.005 / 9.80665),
        (charnock_number(0.001, 0.5), 0.0392266),
    ] {
        assert_relative_eq!(computed.unwrap(), expected, max_relative = 1e-14);
    }
}

#[test]
fn laws_match_values_worked_by_hand() {
    for (computed, expected) in [
        (poseidon(10.0), 1.352257e-3),
        (kato(10.0), 2.630268e-3),
        (kato(17.0), 1.105e-3),
        (honda_mitsuyasu(8.0), 1.0864e-3),
        (honda_mitsuyasu(20.0), 1.833e-3),
        (geernaert(10.0), 1.424e-3),
        (Law::HondaMitsuyasu.at_10m(5.0), 1.159e-3),
        (Law::Geernaert.at_10m(20.0), 2.271e-3),
    ] {
        assert_relative_eq!(computed.unwrap(), expected, max_relative = 1e-6);
    }
}

#[test]
fn charnock_drag_implies_his_roughness() {
    for speed in [0.5, 10.0, 60.0] {
        let drag = Law::Charnock.at_10m(speed).unwrap();
        let number = charnock_number(roughness_length(10.0, drag).unwrap(), drag.sqrt() * speed);
        assert_relative_eq!(number.unwrap(), 0.011, max_relative = 1e-12);
        assert!(drag < 0.01, "the other root is not physical");
    }
}

#[test]
fn coare_drag_implies_its_roughness_on_both_sides_of_the_cap() {
    // Viscosity at 15 °C, and gravity at 45°.
    let (viscosity, gravity) = (1.45857532e-5, 9.80619905);
    for (speed, charnock) in [(1.0, -0.0033), (10.0, 0.012), (19.0, 0.0273), (50.0, 0.0273)] {
        let drag = Law::Coare.at_10m(speed).unwrap();
        let friction = drag.sqrt() * speed;
        let expected = charnock * friction * friction / gravity + 0.11 * viscosity / friction;
        assert_relative_eq!(roughness_length(10.0, drag).unwrap(), expected, max_relative = 1e-7);
    }
    assert_refused(Law::Coare.at_10m(120.0), "COARE's profile can reach");
}

#[test]
fn laws_brought_to_10_m_keep_their_profile() {
    for aloft in [1.0, 12.0, 30.0] {
        for (law, drag) in [(Law::Poseidon, poseidon(aloft)), (Law::Kato, kato(aloft))] {
            let drag = drag.unwrap();
            let roughness = roughness_length(19.5, drag).unwrap();
            let profile = LogLaw::new(drag.sqrt() * aloft, roughness).unwrap();
            let at_10m = law.at_10m(profile.speed(10.0).unwrap()).unwrap();
            assert_relative_eq!(at_10m, profile.drag(10.0).unwrap(), max_relative = 1e-12);
        }
    }
}

#[test]
fn laws_have_names_and_ranges() {
    let covering = Law::ALL.iter().filter(|law| law.validity().covers_speed(22.0));
    let names: Vec<_> = covering.map(|law| law.name()).collect();
    assert_eq!(names, ["Kato", "Honda-Mitsuyasu", "Geernaert", "Charnock", "COARE 3.5"]);
}

#[test]
fn bad_input_names_its_cause() {
    for law in Law::ALL {
        assert_refused(law.at_10m(0.0), "mean speed (m/s) is 0");
    }
    assert_refused(from_roughness(0.1, 0.1), "above the roughness length");
    assert_refused(charnock(0.011, 10.0, 180.0), "low enough");
}

#[test]
fn katos_range_spans_its_join_and_says_that_it_is_assumed() {
    let range = Law::Kato.validity();
    assert!(range.covers_speed(16.0) && range.covers_speed(18.0));
    assert!(range.basis.contains("assumed, around the join"), "{}", range.basis);
}
