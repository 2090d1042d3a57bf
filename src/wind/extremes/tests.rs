use std::f64::consts::{E, PI, TAU};

use approx::assert_relative_eq;

use super::*;
use crate::error::assert_refused;
use crate::numerics::distribution::{normal_quantile, normal_tail};
use crate::numerics::quadrature::{integrate, integrate_with};
use crate::wind::spectra::{Hino, Model, Site, Spectrum};

/// Unit variance and the autocorrelation `exp(-lag / time)`.
#[derive(Debug)]
struct Markov {
    time: f64,
}

impl Spectrum for Markov {
    fn one_sided(&self, frequency: f64) -> f64 {
        4.0 * self.time / (1.0 + (TAU * frequency * self.time).powi(2))
    }
}

/// A narrow peak at 0.5 Hz.
#[derive(Debug)]
struct Swell {
    declared: bool,
}

impl Spectrum for Swell {
    fn one_sided(&self, frequency: f64) -> f64 {
        (-((frequency - 0.5) / 0.01).powi(2)).exp()
    }

    fn breaks(&self) -> Vec<f64> {
        if self.declared { vec![0.44, 0.56] } else { Vec::new() }
    }
}

#[test]
fn density_integrates_to_the_exceedance() {
    for band_width in [0.0, 0.3, 0.95, 1.0] {
        let maxima = Maxima::new(band_width).unwrap();
        for height in [-12.0, -0.5, 0.0, 1.5] {
            let area = integrate(|x| maxima.density(x), height, 12.0).unwrap().value;
            assert_relative_eq!(maxima.exceedance(height), area, epsilon = 1e-10);
        }
        let mean = integrate(|x| x * maxima.density(x), -12.0, 12.0).unwrap().value;
        assert_relative_eq!(maxima.mean_of_highest(1.0).unwrap(), mean, epsilon = 1e-10);
    }
    // Of the maxima, (1 - √(1 - ε²)) / 2 lie below the mean.
    assert_relative_eq!(Maxima::new(0.6).unwrap().exceedance(0.0), 0.9, epsilon = 1e-15);
}

#[test]
fn highest_tenth_matches_the_rayleigh_and_normal_limits() {
    let tenth = |band_width| Maxima::new(band_width).unwrap().mean_of_highest(10.0).unwrap();
    let least = (2.0 * 10_f64.ln()).sqrt();
    assert_relative_eq!(
        tenth(0.0),
        least + 10.0 * TAU.sqrt() * normal_tail(least),
        epsilon = 1e-10
    );
    let least = normal_quantile(0.9).unwrap();
    assert_relative_eq!(
        tenth(1.0),
        10.0 * (-least * least / 2.0).exp() / TAU.sqrt(),
        epsilon = 1e-9
    );
    assert_relative_eq!(band_width_from_highest(10.0, tenth(0.8)).unwrap(), 0.8, epsilon = 1e-9);
}

#[test]
fn band_width_of_white_noise_is_two_thirds() {
    let flat = Hino::new(1.0, 1e9).unwrap();
    assert_relative_eq!(band_width_of(&flat, 0.0, 2.0).unwrap(), 2.0 / 3.0, epsilon = 1e-10);
    assert_eq!(band_width(2.0, 6.0, 18.0).unwrap(), 0.0);
}

#[test]
fn closed_forms_match_values_worked_by_hand() {
    assert_relative_eq!(gust_factor_from_count(0.2, E.powi(8)).unwrap(), 1.82886, epsilon = 1e-12);
    assert_relative_eq!(expected_largest(2.0).unwrap(), 1.66764, epsilon = 1e-5);
    assert_eq!(measured_gust_factor(30.0, 20.0).unwrap(), 1.5);
    let averaging = Averaging::new(6.0, 2.0).unwrap();
    let expected = (1.0 - 4.0 / (3.0 * PI).powi(2)) * 4.0 / (PI * PI);
    assert_relative_eq!(averaging.filter(0.25), expected, epsilon = 1e-15);
    assert_eq!(averaging.filter(0.0), 0.0);
}

#[test]
fn filtered_moments_match_the_time_domain_answer_for_a_markov_wind() {
    let (time, record, gust): (f64, f64, f64) = (20.0, 600.0, 3.0);
    // Averaging over a window turns a covariance into a second difference of its double integral.
    let second = |lag: f64| time * time * (-lag / time).exp() + time * lag;
    let fourth = |lag: f64| {
        time.powi(4) * (-lag / time).exp() + time * lag.powi(3) / 6.0 + time.powi(3) * lag
    };
    let once = |f: &dyn Fn(f64) -> f64| 2.0 * (f(gust) - f(0.0)) / (gust * gust);
    let twice = |f: &dyn Fn(f64) -> f64| {
        let ends = f(record + gust) + f(record - gust) - 2.0 * f(record);
        2.0 * (ends - 2.0 * f(gust) + 2.0 * f(0.0)) / (gust * record).powi(2)
    };
    let variance = once(&second) - twice(&fourth);
    let slope_variance = twice(&second) - once(&|lag| (-lag / time).exp());
    let count = (slope_variance / variance).sqrt() / TAU * record;

    let averaging = Averaging::new(record, gust).unwrap();
    let gusts = Gusts::new(&Markov { time }, averaging).unwrap();
    assert_relative_eq!(gusts.std_dev, variance.sqrt(), max_relative = 1e-10);
    assert_relative_eq!(gusts.count, count, max_relative = 1e-10);
    let expected = gust_factor_from_count(variance.sqrt() / 8.0, count).unwrap();
    assert_relative_eq!(
        gust_factor(&Markov { time }, 8.0, averaging).unwrap(),
        expected,
        epsilon = 1e-10
    );
}

#[test]
fn every_model_converges_from_sonic_gusts_to_minute_means() {
    for model in Model::ALL {
        let spectrum = model.at(&Site::new(25.0, 10.0)).unwrap();
        let factor =
            |gust| gust_factor(&*spectrum, 25.0, Averaging::new(3600.0, gust).unwrap()).unwrap();
        assert!(factor(0.05) > factor(60.0), "{model}");
    }
}

#[test]
fn a_narrow_peak_is_right_or_refused() {
    let averaging = Averaging::new(600.0, 31.0).unwrap();
    assert_refused(Gusts::new(&Swell { declared: false }, averaging), "narrow peak");
    let swell = Swell { declared: true };
    let direct = integrate_with(|f| swell.one_sided(f) * averaging.filter(f), 0.4, 0.6, &[], 1e-11);
    let gusts = Gusts::new(&swell, averaging).unwrap();
    assert_relative_eq!(gusts.std_dev.powi(2), direct.unwrap().value, max_relative = 1e-9);
}

#[test]
fn bad_input_names_its_cause() {
    let wind = Markov { time: 20.0 };
    assert_refused(Maxima::new(1.01), "band-width is 1.01");
    assert_refused(Maxima::new(f64::NAN), "band-width is NaN");
    assert_refused(Maxima::new(0.5).unwrap().mean_of_highest(0.5), "highest 1/n");
    assert_refused(band_width(1.0, 2.0, 1.0), "at most 1");
    assert_refused(band_width_of(&wind, 0.0, f64::INFINITY), "cut-off");
    assert_refused(band_width_from_highest(3.0, 2.1), "mean of the highest");
    assert_refused(Averaging::new(3.0, 3.0), "shorter than the record");
    assert_refused(Averaging::new(600.0, 0.0), "gust's duration");
    assert_refused(
        gust_factor(&wind, 10.0, Averaging::new(10.0, 3.0).unwrap()),
        "number of maxima",
    );
    assert_refused(gust_factor(&wind, 0.0, Averaging::new(600.0, 3.0).unwrap()), "mean speed");
}
