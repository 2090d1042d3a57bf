use std::f64::consts::{PI, TAU};

use approx::assert_relative_eq;

use super::poseidon::{self, Turbulence};
use super::*;
use crate::error::assert_refused;

/// `Γ(1/2) Γ(1/3) / (2 Γ(5/6))`.
const SHAPE_AREA: f64 = 2.103_273_157_988;

#[test]
fn variances_match_their_closed_forms() {
    let busch = 0.632 * 1.5_f64.powf(-0.6) * 0.6 * PI / (0.6 * PI).sin();
    let beta = |a, b| libm::tgamma(a) * libm::tgamma(b) / libm::tgamma(a + b);
    let froya = 1280.0 * 2_f64.powf(0.75) / 172.0 / 0.468 * beta(1.0 / 0.468, 2.0 / (3.0 * 0.468));
    let spectra: [(&dyn Spectrum, f64); 8] = [
        (&Poseidon::new(3.0, 0.02).unwrap(), 9.0 * 0.4751 * SHAPE_AREA),
        (&Davenport::new(20.0, 0.0025).unwrap(), 6.0),
        (&Hino::new(9.0, 0.02).unwrap(), 9.0 * 0.476 * SHAPE_AREA),
        (&BuschPanofsky::new(9.0, 0.4).unwrap(), 9.0 * busch),
        (&SingerBuschFrizzola::new(9.0, 0.4).unwrap(), 9.0),
        (&Kaimal::new(3.0, 100.0, 20.0).unwrap(), 9.0),
        (&VonKarman::new(3.0, 100.0, 20.0).unwrap(), 36.0 * SHAPE_AREA / 71_f64.sqrt()),
        (&Froya::new(20.0, 10.0).unwrap(), froya),
    ];
    for (spectrum, variance) in spectra {
        assert_relative_eq!(spectrum.variance().unwrap(), variance, max_relative = 1e-9);
    }
}

#[test]
fn peaks_match_their_closed_forms() {
    let davenport = Davenport::new(24.0, 0.0025).unwrap();
    let spectra: [(&dyn Spectrum, f64); 7] = [
        (&Poseidon::new(3.0, 0.02).unwrap(), 0.02),
        (&davenport, 0.02 * 3_f64.sqrt()),
        (&Hino::new(9.0, 0.02).unwrap(), 0.02 * 1.5_f64.sqrt()),
        (&BuschPanofsky::new(9.0, 0.4).unwrap(), 0.4),
        (&SingerBuschFrizzola::new(9.0, 0.4).unwrap(), 0.4),
        (&Kaimal::new(3.0, 100.0, 20.0).unwrap(), 0.05),
        (&VonKarman::new(3.0, 100.0, 20.0).unwrap(), 0.2 * (1.5_f64 / 71.0).sqrt()),
    ];
    for (spectrum, peak) in spectra {
        assert_relative_eq!(spectrum.energy_peak().unwrap(), peak, max_relative = 1e-8);
    }
    assert_relative_eq!(
        davenport.density_peak().unwrap(),
        0.02 * 0.6_f64.sqrt(),
        max_relative = 1e-8
    );
    assert_eq!(Hino::new(9.0, 0.02).unwrap().density_peak().unwrap(), 0.0);
}

#[test]
fn two_sided_density_is_even_and_half_the_one_sided() {
    let hino = Hino::new(2.0, 0.5).unwrap();
    assert_relative_eq!(hino.two_sided(0.0), 0.952);
    assert_eq!(hino.two_sided(-0.3), hino.one_sided(0.3) / 2.0);
}

#[test]
fn band_limited_moment_matches_its_antiderivative() {
    // ∫ x (1 + x²)^(-5/6) dx = 3 (1 + x²)^(1/6).
    let expected = 0.476 * 3.0 * (10_f64.powf(1.0 / 6.0) - 5_f64.powf(1.0 / 6.0));
    let hino = Hino::new(1.0, 1.0).unwrap();
    assert_relative_eq!(hino.moment(1, 2.0, 3.0).unwrap(), expected, max_relative = 1e-11);
    assert!(hino.moment(2, 0.0, f64::INFINITY).is_err());
    assert_refused(hino.moment(0, 2.0, 2.0), "above the lowest");
    assert_refused(hino.moment(0, 2.0, f64::NAN), "above the lowest");
}

#[test]
fn ochi_shin_branches_meet() {
    let spectrum = OchiShin::new(3.0, 40.0, 20.0).unwrap();
    assert_eq!(spectrum.breaks(), [0.0015, 0.05]);
    for join in spectrum.breaks() {
        let (below, above) =
            (spectrum.one_sided(join * 0.999_999), spectrum.one_sided(join * 1.000_001));
        assert_relative_eq!(below, above, max_relative = 0.005);
    }
    assert_relative_eq!(spectrum.one_sided(0.0), 18.0 * 583.0);
    assert_relative_eq!(spectrum.one_sided(0.5), 18.0 * 838.0 / 2_f64.powf(11.5));
}

#[test]
fn peak_laws_match_values_worked_by_hand() {
    // U Cd^(3/2) / I³ = 10 × 6.4e-5 / 8e-3.
    let turbulence = Turbulence::new(10.0, 0.2, 0.0016).unwrap();
    for (computed, expected) in [
        (turbulence.platform_corner(), 0.00176),
        (turbulence.platform_peak(), 0.00216),
        (turbulence.corner(20.0).unwrap(), 0.001718),
        (turbulence.peak(20.0).unwrap(), 0.002104),
        (poseidon::fitted_peak(10.0, 0.2).unwrap(), 0.0019125),
        (poseidon::shape_area(), SHAPE_AREA),
        (poseidon::inertial_one_sided(27.0, 8.0).unwrap(), 4.5 / 32.0),
        (inertial_two_sided(3.0, 9.0, 8.0).unwrap(), 0.675 / 32.0),
    ] {
        assert_relative_eq!(computed, expected, max_relative = 1e-12);
    }
}

#[test]
fn exact_corner_gives_kolmogorovs_tail() {
    let corner = Turbulence::new(10.0, 0.2, 0.0016).unwrap().exact_corner(20.0).unwrap();
    let tail = 4.0 / SHAPE_AREA / corner * (3.0 / corner).powf(-5.0 / 3.0);
    let wave_number = poseidon::wave_number(3.0, 10.0).unwrap();
    let kolmogorov = poseidon::inertial_one_sided(0.008, wave_number).unwrap() * TAU / 10.0;
    assert_relative_eq!(tail, kolmogorov, max_relative = 1e-11);
}

#[test]
fn models_take_their_stated_defaults() {
    let site = Site { shear_exponent: 0.5, stability_factor: 3.0, ..Site::new(20.0, 90.0) };
    let sigma = 6_f64.sqrt();
    let aloft = 20.0 * 1.95_f64.sqrt();
    let poseidon_sigma = 5.0 * (0.0317 * aloft.powf(0.63)).sqrt();
    let expected: [&dyn Spectrum; 9] = [
        &Poseidon::new(poseidon_sigma, 0.526 * 60.0 / (125.0 * 90.0)).unwrap(),
        &Davenport::new(20.0, 0.0025).unwrap(),
        &Hino::new(6.0, 0.2338 * 81.0).unwrap(),
        &OchiShin::new(1.0, 90.0, 60.0).unwrap(),
        &Kaimal::new(sigma, 340.2, 60.0).unwrap(),
        &VonKarman::new(sigma, 147.0, 60.0).unwrap(),
        &Froya::new(20.0, 90.0).unwrap(),
        &BuschPanofsky::new(1.5, 0.2).unwrap(),
        &SingerBuschFrizzola::new(1.5, 0.2).unwrap(),
    ];
    for (model, expected) in Model::ALL.iter().zip(expected) {
        let density = model.at(&site).unwrap().one_sided(0.07);
        assert_relative_eq!(density, expected.one_sided(0.07), max_relative = 1e-12);
    }
    assert_relative_eq!(Site::measured(30.0, 1280.0).unwrap().speed_10m, 15.0, epsilon = 1e-12);
}

#[test]
fn froya_scales_with_height() {
    let (low, high) = (Froya::new(20.0, 10.0).unwrap(), Froya::new(20.0, 80.0).unwrap());
    assert_relative_eq!(
        high.one_sided(0.1),
        8_f64.powf(0.45) * low.one_sided(0.4),
        epsilon = 1e-12
    );
}

#[test]
fn models_parse_from_their_names() {
    for model in Model::ALL {
        assert_eq!(model.to_string().parse(), Ok(*model));
        assert_eq!(model.is_vertical(), model.name().contains("busch"));
        assert_refused(model.at(&Site::new(0.0, 10.0)), "mean speed (m/s) is 0");
        assert_refused(model.at(&Site::new(10.0, -1.0)), "height (m) is -1");
    }
    assert_eq!("von Kármán".parse(), Ok(Model::VonKarman));
    assert_eq!(["NPD", "Frøya"].map(str::parse), [Ok(Model::Froya), Ok(Model::Froya)]);
    assert_refused("jonswap".parse::<Model>(), "use poseidon, davenport");
    assert!(
        !Model::Hino.validity().covers_speed(50.0) && Model::Froya.validity().covers_speed(50.0)
    );
}
