use std::fs;

use approx::assert_relative_eq;

use super::{barge, number, read, simulate};
use crate::support::{Run, checkout, command, seawind, shared_data};

const GUSTY: (&str, &str) = ("speed: 20", "speed: 20, segments: 3, gusts: {spectrum: hino}");

#[test]
fn a_steady_wind_from_either_side_is_shared_by_the_springs() {
    for (direction, sign) in [("direction: y", 1.0), ("direction: -y", -1.0)] {
        let found = simulate(&barge(&[("direction: y", direction)]), &["--json"]).json();
        assert_eq!(found["seeds"], 1);
        assert_relative_eq!(number(&found, "/loads/sway/mean/mean"), sign * 120_050.0);
        let force = number(&found, "/springs/1/force/max/mean");
        assert_relative_eq!(force, sign * 60_025.0, max_relative = 1e-8);
        assert!(found["resonances"]["surge"].is_null());
    }
}

#[test]
fn the_example_runs_without_a_warning_and_meets_its_spectral_answer() {
    let arguments = ["simulate", "examples/pontoon.yaml", "--seeds", "40", "--json"];
    let run = seawind(&checkout(""), &arguments);
    let found = run.json();
    assert_eq!(run.stderr, "");
    for motion in ["sway", "roll", "yaw"] {
        let in_time = number(&found, &format!("/motions/{motion}/std_dev/mean"));
        let spectral = number(&found, &format!("/spectral_std_dev/motions/{motion}"));
        assert_relative_eq!(in_time, spectral, max_relative = 0.05);
    }
}

#[test]
fn the_example_s_fender_takes_load_off_the_dolphins() {
    let (folder, plain) =
        (barge(&[]), fs::read_to_string(checkout("examples/pontoon.yaml")).unwrap());
    let fendered = plain.replace("\n  # - ", "\n  - ").replace("\n  #   ", "\n    ");
    let [plain, fendered] = [plain, fendered].map(|case| {
        fs::write(folder.path().join("case.yaml"), case).unwrap();
        simulate(&folder, &["--seeds", "2", "--json"]).json()
    });
    let dolphin = "/springs/1/force/max/mean";
    assert!(number(&fendered, dolphin) < 0.95 * number(&plain, dolphin));
    assert_eq!(number(&fendered, "/springs/4/force/min/mean"), 0.0);
}

#[test]
fn results_depend_on_the_seed_and_not_on_the_threads() {
    let folder = barge(&[GUSTY]);
    let [one, four, other] = [("1", "1"), ("4", "1"), ("4", "2")].map(|(threads, seed)| {
        let flags = ["simulate", "case.yaml", "--seeds", "9", "--seed", seed, "--json"];
        Run::of(command(folder.path()).env("RAYON_NUM_THREADS", threads).args(flags)).json()
    });
    assert_eq!(one, four);
    assert_ne!(one["motions"], other["motions"]);
}

#[test]
fn newmark_and_both_forms_of_wilson_agree() {
    let peaks = ["wilson", "wilson-extrapolated", "newmark"].map(|method| {
        let run = format!("duration: 100, step: 0.02, method: {method}");
        let folder = barge(&[GUSTY, ("duration: 200", &run)]);
        number(&simulate(&folder, &["--seeds", "1", "--json"]).json(), "/motions/sway/max/mean")
    });
    for other in &peaks[1..] {
        assert_ne!(peaks[0], *other);
        assert_relative_eq!(peaks[0], other, max_relative = 2e-3);
    }
}

#[test]
fn the_report_has_figures_and_numbers_and_keeps_names_as_text() {
    let folder = barge(&[GUSTY, ("{at:", "{name: '=<b>x</b>', at:")]);
    simulate(&folder, &["--seeds", "5", "--out", "out"])
        .expect(0, &["natural period", "±", "report.md"]);
    let page = read(&folder, "out/report.md");
    for figure in ["motion", "spectrum", "motion-peaks", "force", "force-peaks"] {
        assert!(page.contains(&format!("({figure}.svg)")));
        assert!(!read(&folder, &format!("out/{figure}.svg")).contains("<b>"));
    }
    let history = read(&folder, "out/history.csv");
    assert!(!page.contains("<b>") && !history.contains(",="));
    assert_eq!((history.lines().count(), read(&folder, "out/runs.csv").lines().count()), (2001, 6));
}

#[test]
fn the_history_has_the_load_that_acts_from_the_ramp_to_the_stop() {
    let folder = barge(&[("duration: 200", "duration: 200, ramp: 10, stop: 150")]);
    simulate(&folder, &["--out", "out"]).expect(0, &["stops at 150 s", "before the ramp"]);
    let history = read(&folder, "out/history.csv");
    assert!(history.starts_with("time (s),wind force in sway (N),"));
    for line in history.lines().skip(1) {
        let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let share = if cells[0] < 149.95 { 1.0 - (-cells[0] / 10.0).exp() } else { 0.0 };
        assert_relative_eq!(cells[1], share * 120_050.0, max_relative = 1e-6);
    }
}

#[test]
fn a_share_of_the_freeboard_sets_the_height_of_the_spectrum() {
    let [share, same, other] = ["height_share: 0.5", "height: 2", "height: 4"].map(|height| {
        let folder = barge(&[GUSTY, ("hino", &format!("hino, {height}"))]);
        number(&simulate(&folder, &["--seeds", "1", "--json"]).json(), "/loads/sway/max/mean")
    });
    assert_relative_eq!(share, same, max_relative = 1e-12);
    assert!((share / other - 1.0).abs() > 1e-9);
}

#[test]
fn a_record_drives_the_body_in_its_own_units() {
    let folder = barge(&[(", speed: 20", "")]);
    simulate(&folder, &[]).expect(2, &["case.yaml:6", "no `speed`", "--record"]);
    let rows: String = (0..600).map(|i| format!("{},72\n", f64::from(i) / 2.0)).collect();
    fs::write(folder.path().join("wind.csv"), format!("time (s),u (km/h)\n{rows}")).unwrap();
    let found = simulate(&folder, &["--record", "wind.csv", "--column", "2", "--json"]).json();
    assert_relative_eq!(number(&found, "/duration"), 300.0);
    assert_relative_eq!(
        number(&found, "/springs/0/force/mean/mean"),
        60_025.0,
        max_relative = 1e-8
    );

    fs::write(folder.path().join("slow.csv"), "u\n20\n21\n19\n22\n").unwrap();
    simulate(&folder, &["--record", "slow.csv", "--column", "u", "--rate", "0.01"])
        .expect(0, &["every 100 s", "lacks the gusts"]);
}

#[test]
#[ignore = "reads a field record that is kept beside the checkout"]
fn a_logger_file_drives_the_body_at_its_own_rate() {
    let record = shared_data("sonic-toa5.dat");
    let flags = ["--record", record.to_str().unwrap(), "--column", "Ux", "--json"];
    let found = simulate(&barge(&[]), &flags).json();
    assert_relative_eq!(number(&found, "/step"), 0.05, max_relative = 1e-6);
    // Reversed flow makes the mean of V |V| a little less than that of V².
    let square = 1.008542_f64.powi(2) + 0.857790_f64.powi(2);
    let share = number(&found, "/loads/sway/mean/mean") / (120_050.0 / 400.0 * square);
    assert!((0.9..1.0).contains(&share), "{share}");
}

#[test]
fn the_help_ends_with_a_case_that_runs() {
    let folder = tempfile::tempdir().unwrap();
    let help = seawind(folder.path(), &["simulate", "--help"]).stdout;
    fs::write(folder.path().join("case.yaml"), &help[help.find("\n# ").unwrap()..]).unwrap();
    seawind(folder.path(), &["simulate", "case.yaml", "--seeds", "2"]).expect(0, &["dolphin"]);
}
