//! `profile` and `gusts`, which read tables of means.

use super::{Desk, assert_near};

const LEVELS: &str = "profile record.csv --at a=5 --at b=10 --at c=20";

#[test]
fn a_logarithmic_profile_gives_back_its_constants_and_a_holed_row_stays() {
    let [a, b, c] = [5.0, 10.0, 20.0].map(|z: f64| (z / 2e-4).ln());
    let desk = Desk::with(format!("a,b,c\n{a},{b},{c}\n30,,50\n{a},{b},{c}\n"));
    let profile = desk.json(LEVELS);
    assert_eq!(profile["rows_used"], 2);
    assert_near(&profile["friction_velocity"], 0.4, 1e-12);
    assert_near(&profile["roughness_length"], 2e-4, 1e-14);
    assert_near(&profile["drag_coefficient"], (0.4 / b).powi(2), 1e-14);
    assert_near(&profile["shear_exponent"], (c / a).ln() / 4_f64.ln(), 1e-12);
    let rows = profile["rows"].as_array().unwrap();
    assert_eq!(
        rows.iter().map(|row| row["complete"] == true).collect::<Vec<_>>(),
        [true, false, true]
    );
    assert_eq!(rows[1]["note"], "missing at 10 m");
}

#[test]
fn a_falling_profile_has_an_exponent_and_no_roughness() {
    let profile = Desk::with("a,b,c\n8,4,2\n").json(LEVELS);
    assert_near(&profile["shear_exponent"], -1.0, 1e-12);
    assert!(profile["roughness_length"].is_null() && profile["rows"][0]["note"].is_string());
}

#[test]
fn a_profile_needs_two_heights_and_a_whole_row() {
    let desk = Desk::with("a,b,c\n8.5,,9.5\n,9.5,9.5\n");
    desk.run("profile record.csv --at a=5 --at b=5").expect(2, &["two different heights"]);
    desk.run("profile record.csv --at a --at b=5").expect(2, &["COLUMN=HEIGHT"]);
    desk.run("profile record.csv --at a=0 --at b=5").expect(2, &["positive"]);
    desk.run(LEVELS).expect(2, &["no row has a speed at every height"]);
}

#[test]
fn gust_factors_are_averaged_binned_and_predicted() {
    use seawind::wind::extremes::{Averaging, gust_factor};
    use seawind::wind::spectra::Davenport;

    let desk = Desk::with("mean,peak\n10,12\n10,14\n20,32\n0,1\n5,9\n12,MM\n15,14\n");
    let line = "gusts record.csv --mean mean --peak peak --height 10 --block 600 --gust 3";
    let gusts = desk.json(&format!("{line} --min-speed 10 --model davenport"));
    assert_eq!(gusts["rows_used"], 3);
    assert_near(&gusts["mean_gust_factor"], 1.4, 1e-12);
    assert_near(&gusts["bins"][0]["mean_gust_factor"], 1.3, 1e-12);
    assert_near(&gusts["bins"][0]["std_dev"], 0.1, 1e-12);
    let averaging = Averaging::new(600.0, 3.0).unwrap();
    let at =
        |speed| gust_factor(&Davenport::new(speed, 0.0025).unwrap(), speed, averaging).unwrap();
    assert_near(&gusts["predicted_gust_factor"], (2.0 * at(10.0) + at(20.0)) / 3.0, 1e-9);
    desk.run(line).expect(0, &["1 row with a peak below the mean", "Outside the measured range"]);
    desk.run(&format!("{line} --min-speed 30")).expect(2, &["6 rows calm or below --min-speed"]);
}

#[test]
fn a_peak_over_several_rows_takes_their_mean_and_minds_gaps() {
    // The row of 01:10 is absent, so the peak of 01:20 lacks one of its three.
    let mut rows = [
        "00:00,8,",
        "00:10,10,",
        "00:20,12,15",
        "00:30,20,",
        "00:40,20,",
        "00:50,20,26",
        "01:00,5,",
        "01:20,5,30",
    ]
    .map(|row| format!("2020-01-01T{row}\n"));
    let line =
        "gusts record.csv --mean mean --peak peak --height 10 --gust 3 --peak-rows 3 --block";
    for _order in ["oldest first", "newest first"] {
        let desk = Desk::with(format!("time,mean,peak\n{}", rows.concat()));
        let gusts = desk.json(&format!("{line} 600"));
        assert_eq!(gusts["rows_used"], 2);
        assert_near(&gusts["mean_gust_factor"], 1.4, 1e-12);
        desk.run(&format!("{line} 600")).expect(0, &["in 1800 s", "1 row without a mean"]);
        desk.run(&format!("{line} 1800")).expect(2, &["from one row to the next"]);
        rows.reverse();
    }
}
