use std::f64::consts::{PI, TAU};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use approx::{assert_abs_diff_eq, assert_relative_eq};

use super::*;
use crate::floater::dynamics::{LoadAhead, Scheme};
use crate::floater::mooring::{Law, Spring};
use crate::floater::section::Radiation;
use crate::floater::{Body, Heading, Hull, Motion, Warning, Water, Windage};
use crate::wind::spectra::{Davenport, Spectrum};
use crate::wind::synthesis::{Bands, Coherence};

/// The side force for a unit of `V |V|`.
const SIDE: f64 = 200.0;

/// Sway is an oscillator of 5,000 t on two springs, at 1 rad/s if each has 2,500 kN/m. The drag
/// and the springs are level with the centre of gravity, so nothing rolls.
fn barge(law: &Law, damping_ratio: f64) -> Floater {
    let body = Body { centre_of_gravity: 4.0, ..Body::new([100.0, 20.0, 6.0], 4.1e6) };
    let across = |x| Spring::new([x, 10.0, 2.0], [0.0, 1.0, 0.0], law.clone()).unwrap();
    let hull = Hull::new(body, Water::new(15.0)).unwrap();
    let mut floater = Floater::new(hull, vec![across(-40.0), across(40.0)]);
    floater.windage =
        Windage { air_density: 1.0, drag: 1.0, drag_level: 0.5, friction: 0.0, vertical_drag: 1.0 };
    floater.radiation = [Some(Radiation::default()); 6];
    floater.radiation[1] = Some(Radiation::new(0.9e6, 0.0));
    floater.coupling = Some(Radiation::default());
    floater.damping_ratios = [damping_ratio; 6];
    floater
}

fn linear() -> Law {
    Law::linear(2.5e6).unwrap()
}

fn gusty(segments: usize, coherence: Coherence) -> Wind {
    let gusts = Gusts::new(Arc::new(Davenport::new(30.0, 0.001).unwrap()));
    Wind::segments(Heading::Y, vec![30.0; segments], Some(Gusts { coherence, ..gusts }))
}

fn simulation(floater: &Floater, wind: &Wind, timing: Timing) -> Simulation {
    Simulation::new(floater, wind, timing).unwrap()
}

#[test]
fn a_ramped_steady_wind_follows_the_closed_form() {
    let timing = Timing { ramp: Some(2.0), ..Timing::new(10.0, 0.005) };
    let steady = simulation(&barge(&linear(), 0.0), &Wind::steady(Heading::Y, 50.0), timing);
    let history = steady.run(0, 0).unwrap();
    for (sample, &sway) in history.motions[1].iter().enumerate() {
        let t = 0.005 * sample as f64;
        let exact = 1.0 - 0.8 * (-t / 2.0).exp() - 0.2 * t.cos() - 0.4 * t.sin();
        assert_abs_diff_eq!(sway, 0.1 * exact, epsilon = 1e-5);
    }
    assert_eq!(history.loads[1][0], SIDE * 2500.0);
    assert_relative_eq!(history.forces[0][900], 2.5e6 * history.motions[1][900]);
    assert_relative_eq!(steady.mean_offset()[1], 0.1, max_relative = 1e-10);
    assert_relative_eq!(steady.resonances()[1].unwrap().period, TAU);
    assert!(steady.is_deterministic() && steady.stationary() == Ok(None));
}

#[test]
fn a_history_s_load_balances_the_inertia_and_the_springs_during_the_ramp() {
    let timing = Timing { ramp: Some(2.0), ..Timing::new(10.0, 0.005) };
    let steady = simulation(&barge(&linear(), 0.0), &Wind::steady(Heading::Y, 50.0), timing);
    let history = steady.history(0, 0).unwrap();
    assert_eq!(history.loads[1][0], 0.0);
    for (sway, &load) in history.motions[1].windows(3).zip(&history.loads[1][1..]) {
        let acceleration = (sway[0] - 2.0 * sway[1] + sway[2]) / 0.005_f64.powi(2);
        assert_abs_diff_eq!(5e6 * (acceleration + sway[1]), load, epsilon = 1e-3 * SIDE * 2500.0);
    }
}

#[test]
fn once_the_wind_stops_the_body_swings_about_its_unloaded_place() {
    let timing = Timing { stop: Some(2.0), ..Timing::new(10.0, 0.001) };
    let steady = simulation(&barge(&linear(), 0.0), &Wind::steady(Heading::Y, 50.0), timing);
    let history = steady.run(0, 0).unwrap();
    for (sample, &sway) in history.motions[1].iter().enumerate() {
        let since = (0.001 * sample as f64 - 2.0).max(0.0);
        assert_abs_diff_eq!(sway, 0.1 * since.cos(), epsilon = 1e-4);
    }
    assert_eq!(history.loads[1][1999..=2000], [SIDE * 2500.0, 0.0]);
    let load = steady.ensemble(0, 1, || ()).unwrap().runs[0].loads[1];
    assert_relative_eq!(load.mean, 0.2 * SIDE * 2500.0, max_relative = 1e-12);
}

#[test]
fn an_uneven_wind_holds_fenders_at_their_lever_rule_forces() {
    let fender = Law::piecewise(&[[0.01, 5e4], [0.5, 5e5]]).unwrap().one_sided();
    let wind = Wind::segments(Heading::Y, vec![20.0, 40.0], None);
    let found = simulation(&barge(&fender, 0.1), &wind, Timing::new(20.0, 0.1));
    let run = &found.ensemble(0, 1, || ()).unwrap().runs[0];
    // 40 kN and 160 kN act 25 m either side of the middle.
    assert_relative_eq!(run.loads[5].mean, 3e6, max_relative = 1e-12);
    for (force, expected) in run.forces.iter().zip([62_500.0, 137_500.0]) {
        assert_relative_eq!([force.min, force.max][..], [expected; 2][..], max_relative = 1e-8);
    }
}

#[test]
fn a_lone_soft_spring_holds_its_load_watched_or_not() {
    let soft = Law::piecewise(&[[0.01, 5e4], [0.5, 5.4e5]]).unwrap();
    let mut floater = barge(&linear(), 0.1);
    floater.springs = vec![Spring::new([0.0, 10.0, 2.0], [0.0, 1.0, 0.0], soft).unwrap()];
    let found = simulation(&floater, &Wind::steady(Heading::Y, 30.0), Timing::new(20.0, 0.1));
    // 180 kN is 130 kN past the knee, where the slope is 1,000 kN/m.
    for found in [found.clone(), found.recording_only(&[])] {
        assert_relative_eq!(found.run(0, 0).unwrap().motions[1][199], 0.14, max_relative = 1e-8);
    }
}

#[test]
fn a_spring_pushed_past_its_knee_swings_back_at_its_steepest_slope() {
    let law = Law::piecewise(&[[0.02, 1e5], [1.02, 1.1e6]]).unwrap();
    let floater = barge(&law.with_unloading(&[[1.0, 1e5]]).unwrap(), 0.0);
    let sudden = Timing { ramp: Some(0.01), ..Timing::new(15.0, 0.005) };
    let found = simulation(&floater, &Wind::steady(Heading::Y, 50.0), sudden);
    let late = Summary::of(&found.run(0, 0).unwrap().motions[1][1600..]);
    // The work of 250 kN on each spring equals the area under its curve at the first peak.
    let past_knee = 0.15 + 0.0305_f64.sqrt();
    let amplitude = (1e5 + 1e6 * past_knee - 2.5e5) / 5e6;
    assert_relative_eq!(late.max, 0.02 + past_knee, max_relative = 1e-3);
    assert_relative_eq!(late.max - late.min, 2.0 * amplitude, max_relative = 1e-2);
}

#[test]
fn faint_gusts_on_an_uneven_wind_keep_its_force_and_moment() {
    let faint = Gusts::new(Arc::new(Davenport::new(1.0, 0.001).unwrap()));
    let wind = Wind::segments(Heading::Y, vec![20.0, 40.0], Some(faint));
    let found = simulation(&barge(&linear(), 0.1), &wind, Timing::new(20.0, 0.1));
    let loads = found.run(0, 0).unwrap().loads.map(|series| Summary::of(&series).mean);
    assert_relative_eq!([loads[1], loads[5]][..], [2e5, 3e6][..], max_relative = 1e-3);
}

#[test]
fn a_run_s_summary_is_that_of_its_history_after_the_discard() {
    let soft = Law::piecewise(&[[0.03, 7.5e4], [0.1, 1e5]]).unwrap();
    for law in [linear(), soft.with_unloading(&[[0.1, 8e4]]).unwrap()] {
        let timing = Timing { discard: 10.0, ..Timing::new(40.0, 0.1) };
        let found = simulation(&barge(&law, 0.05), &gusty(3, Coherence::Independent), timing);
        let (history, ensemble) = (found.run(7, 1).unwrap(), found.ensemble(7, 2, || ()).unwrap());
        assert_eq!(history.iter().count(), 16);
        for ((series, run), spread) in
            history.iter().zip(ensemble.runs[1].iter()).zip(ensemble.spread.iter())
        {
            let greatest = series[100..].iter().copied().fold(f64::MIN, f64::max);
            assert_relative_eq!(run.max, greatest, max_relative = 1e-12);
            let mean = series[100..].iter().sum::<f64>() / 300.0;
            assert_abs_diff_eq!(run.mean, mean, epsilon = 1e-12 * run.peak());
            let from_middle = (run.min - spread.min.mean).abs();
            assert_abs_diff_eq!(from_middle, spread.min.std_dev, epsilon = 1e-12 * run.peak());
        }
    }
}

#[test]
fn an_ensemble_is_the_same_on_any_number_of_threads() {
    let wind = gusty(2, Coherence::Independent);
    let found = simulation(&barge(&linear(), 0.1), &wind, Timing::new(4.0, 0.1));
    assert!(!found.is_deterministic());
    let finished = AtomicUsize::new(0);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| found.ensemble(5, 600, || _ = finished.fetch_add(1, Ordering::Relaxed)))
    });
    assert_eq!((&one, finished.into_inner()), (&three, 1200));
    let runs = one.unwrap().runs;
    assert!(runs[0] != runs[512] && runs[0] != found.ensemble(6, 1, || ()).unwrap().runs[0]);
    assert!(found.ensemble(5, 0, || ()).is_err() && found.ensemble(5, 625_001, || ()).is_err());
}

#[test]
fn variance_in_time_meets_that_over_frequency() {
    // The real barge, whose sway and roll are coupled by the water and by its springs.
    let hull = barge(&linear(), 0.0).hull;
    let low = |x| Spring::new([x, 10.0, -1.0], [0.0, 1.0, 0.0], linear()).unwrap();
    let floater = Floater::new(hull, vec![low(-45.0), low(30.0)]);
    let wind = gusty(4, Coherence::Lateral { decay: 7.0, speed: 30.0 });
    let found = simulation(&floater, &wind, Timing { discard: 20.0, ..Timing::new(819.2, 0.1) });
    let (spread, exact) = (found.ensemble(1, 40, || ()).unwrap().spread, found.stationary());
    let exact = exact.unwrap().unwrap();
    for index in [1, 3, 5] {
        let pairs = [(spread.motions, exact.motions), (spread.loads, exact.loads)];
        for (in_time, over_frequency) in pairs {
            assert_relative_eq!(
                in_time[index].std_dev.mean,
                over_frequency[index],
                max_relative = 0.03
            );
        }
    }
}

#[derive(Debug)]
struct White;

impl Spectrum for White {
    fn one_sided(&self, _: f64) -> f64 {
        0.5
    }
}

#[test]
fn white_gusts_give_the_textbook_variance_and_segments_divide_it() {
    let bands = Some(Bands::new([0.0, 40.0], 100, 0.5).unwrap());
    let gusts = Gusts { bands, ..Gusts::new(Arc::new(White)) };
    let wind = Wind::segments(Heading::Y, vec![10.0; 4], Some(gusts));
    let found = simulation(&barge(&linear(), 0.1), &wind, Timing::new(1.0, 0.01));
    let density = (2.0 * SIDE * 10.0).powi(2) * 0.5 / 4.0;
    let exact = found.stationary().unwrap().unwrap();
    assert_relative_eq!(exact.loads[1].powi(2), 40.0 * density, max_relative = 1e-9);
    assert_relative_eq!(exact.motions[1].powi(2), density / (4.0 * 1e6 * 5e6), max_relative = 1e-6);
    let at_resonance = found.densities(1.0 / TAU).unwrap()[1];
    assert_relative_eq!(at_resonance, density / 1e12, max_relative = 1e-9);
}

#[test]
fn a_record_is_joined_by_straight_lines_and_must_cover_the_run() {
    let floater = barge(&linear(), 0.1);
    let wind = Wind::recorded(Heading::Y, vec![10.0, 20.0, -20.0], 1.0);
    let loads = &simulation(&floater, &wind, Timing::new(3.0, 0.5)).run(0, 0).unwrap().loads[1];
    assert_eq!(loads[..], [100.0, 225.0, 400.0, 0.0, -400.0, -400.0].map(|q| SIDE * q));
    let refusal =
        |wind: &Wind, timing| Simulation::new(&floater, wind, timing).unwrap_err().to_string();
    let too_long = refusal(&wind, Timing::new(4.0, 0.5));
    assert!(too_long.contains("is 4,") && too_long.contains("record's 3 s"), "{too_long}");
    assert!(refusal(&wind, Timing::new(8.0, 2.0)).contains("gusts would be skipped"));
    let gap = Wind::recorded(Heading::Y, vec![10.0, f64::NAN], 1.0);
    assert!(refusal(&gap, Timing::new(1.0, 0.1)).contains("sample 2"));
    assert!(refusal(&Wind::steady(Heading::Y, 3000.0), Timing::new(1.0, 0.1)).contains("150"));
    assert!(refusal(&Wind::steady(Heading::X, 30.0), Timing::new(1.0, 0.1)).contains("surge"));
}

#[test]
fn each_doubt_about_the_clock_has_its_threshold() {
    let doubts = |damping, timing| {
        simulation(&barge(&linear(), damping), &Wind::steady(Heading::Y, 9.0), timing).warnings()
    };
    // Roll is the fastest motion.
    let period = barge(&linear(), 0.1).resonance(Motion::Roll).unwrap().unwrap().period;
    assert_eq!(doubts(0.1, Timing::new(10.1 * PI, 0.049 * period)), []);
    assert!(matches!(
        doubts(0.1, Timing::new(9.9 * PI, 0.051 * period))[..],
        [Warning::CoarseStep { .. }, Warning::ShortRun { .. }]
    ));
    let [Warning::LightDamping { motion: Motion::Sway, decay_time, .. }] =
        doubts(0.01, Timing::new(90.0, 0.1))[..]
    else {
        panic!("sway decays in 100 s");
    };
    assert_relative_eq!(decay_time, 100.0, max_relative = 1e-9);
    let scheme = Scheme::Wilson { theta: 1.0, load: LoadAhead::LookedUp };
    let [Warning::ConditionallyStable { longest_step, .. }] =
        doubts(0.1, Timing { scheme, ..Timing::new(90.0, 0.1) })[..]
    else {
        panic!("theta is below the limit");
    };
    assert_relative_eq!(longest_step, period * 3_f64.sqrt() / PI, max_relative = 1e-9);
}

#[test]
fn a_large_or_growing_motion_is_flagged() {
    let doubts = |floater: &Floater, wind| {
        simulation(floater, &wind, Timing::new(100.0, 0.1)).ensemble(0, 1, || ()).unwrap().warnings
    };
    // The waterplane's 20.1 MN/m lets a lift of 40.2 MN raise the body by its draft.
    let mut floater = barge(&linear(), 0.1);
    floater.windage.vertical_drag = 100.0;
    assert_eq!(doubts(&floater, Wind::steady(Heading::Z, 20.0)), []);
    let lifted = doubts(&floater, Wind::steady(Heading::Z, 20.1));
    assert!(lifted[0].to_string().contains("above 2.00e0 m, where the bottom comes out"));

    let slack = barge(&Law::linear(1e3).unwrap(), 0.1);
    assert_eq!(doubts(&slack, Wind::steady(Heading::Y, 14.1)), []);
    assert!(doubts(&slack, Wind::steady(Heading::Y, 14.2))[0].to_string().contains("own size"));

    // The springs yield at 200 kN, which the wind passes late in the run.
    let yielding = barge(&Law::piecewise(&[[0.04, 1e5], [1.0, 1e5]]).unwrap(), 0.1);
    let rising = |last: f64| Wind::recorded(Heading::Y, vec![10.0, 20.0, 20.0, last, last], 20.0);
    assert_eq!(doubts(&yielding, rising(30.0)), []);
    let given_way = doubts(&yielding, rising(35.0));
    assert!(matches!(given_way[..], [Warning::Growing { motion: Motion::Sway, .. }]));
}

#[cfg(feature = "harness")]
#[test]
fn runs_in_lanes_are_the_runs_made_one_at_a_time() {
    let floater = barge(&linear(), 0.05);
    let banded = |segments: usize, speed: f64, place: f64| {
        let gusts = Gusts::new(Arc::new(Davenport::new(speed, 0.001).unwrap()));
        let bands = Some(Bands::new([0.1, 2.1], 20, place).unwrap());
        Wind::segments(Heading::Y, vec![30.0; segments], Some(Gusts { bands, ..gusts }))
    };
    let winds = [
        gusty(1, Coherence::Independent),
        gusty(3, Coherence::Lateral { decay: 7.0, speed: 30.0 }),
        banded(1, 30.0, 0.0),
        banded(1, 20.0, 0.0),
        banded(3, 30.0, 0.0),
        banded(3, 30.0, 0.5),
    ];
    let plain = Timing::new(35.0, 0.1);
    let extrapolating = Scheme::Wilson { theta: 1.4, load: LoadAhead::Extrapolated };
    let timings = [
        plain,
        Timing { ramp: Some(2.0), discard: 5.0, stop: Some(30.0), ..plain },
        Timing { scheme: extrapolating, ..plain },
        Timing { scheme: Scheme::Newmark, duration: 31.0, ..plain },
    ];
    // One store for all, so that a wind which is wrongly taken for another shows.
    let shared = SharedWinds::default();
    for (wind, seed) in winds.iter().flat_map(|wind| [(wind, 1), (wind, 2)]) {
        for timing in timings {
            let simulation = simulation(&floater, wind, timing);
            let expected = simulation.ensemble(seed, 19, || ()).unwrap().runs;
            let found = shared.run(&[&simulation], seed, 19).unwrap().remove(0);
            assert_eq!(found.len(), 19);
            let pairs =
                found.iter().zip(&expected).flat_map(|(one, other)| one.iter().zip(other.iter()));
            for (found, expected) in pairs {
                let parts = |of: &Summary| [of.mean, of.std_dev, of.min, of.max];
                assert_abs_diff_eq!(
                    parts(found)[..],
                    parts(expected)[..],
                    epsilon = 1e-10 * expected.peak()
                );
            }
        }
    }
}
