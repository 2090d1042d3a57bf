use super::{barge, simulate};

/// Each row is a text of the case, what replaces it, and words of the message.
#[track_caller]
fn expect(code: i32, rows: &[(&str, &str, &[&str])]) {
    for (old, new, words) in rows {
        let folder = barge(&[(old, new)]);
        simulate(&folder, &["--seeds", "2", "--out", "out"]).expect(code, words);
        assert_eq!(folder.path().join("out").exists(), code == 0);
    }
}

#[test]
fn a_faulty_file_is_refused_at_its_line() {
    expect(
        2,
        &[
            ("format: 1", "format: 2", &["case.yaml:1", "format 2"]),
            ("depth: 15", "dept: 15", &["case.yaml:2", "`depth`"]),
            ("draft: 2", "draft: 2, mass: 4e6", &["case.yaml:3", "not both"]),
            ("1e6", "-1e6", &["case.yaml:5", "stiffness"]),
            ("1e6", "1e6 N/m", &["case.yaml:5", "plain number"]),
            ("count: 2,", "", &["case.yaml:5", "`count`"]),
            ("count: 2", "count: 1001", &["case.yaml:5", "limit of 1000"]),
            ("speed: 20", "speed: .nan", &["case.yaml:6"]),
            ("20}", "20, gusts: {spectrum: jonswap}}", &["case.yaml:6", "davenport"]),
            ("20}", "20, gusts: {spectrum: busch-panofsky}}", &["case.yaml:6", "horizontal"]),
            ("20}", "20, last_speed: 25}", &["case.yaml:6", "segments"]),
            ("duration: 200", "duration: 1e9", &["case.yaml:7", "4000000"]),
            ("200}", "200, stop: -1}", &["case.yaml:7", "wind stops"]),
            ("20}", "20, gusts: {spectrum: hino, height_share: 50}}", &["case.yaml:6", "share"]),
            (
                "20}",
                "20, gusts: {spectrum: hino, height: 2, height_share: 1}}",
                &["case.yaml:6", "both"],
            ),
            ("run:", "windage: {drag_level: 2}\nrun:", &["case.yaml:7", "freeboard"]),
            ("200}", "200, theta: 0.5}", &["case.yaml:7", "theta is 0.5"]),
            ("run:", "windage: {air_density: 0.12}\nrun:", &["case.yaml:7", "from 0.5 to 2"]),
            ("run:", "damping_ratio: {sway: -1}\nrun:", &["case.yaml:7", "damping ratio is -1"]),
        ],
    );
}

#[test]
fn a_case_with_no_answer_is_refused_with_value_threshold_and_cause() {
    let stiff =
        "curve: [[0.02, 2e4], [0.03, 1e9]]}\nwind: {direction: y, speed: 20}\nrun: {ramp: 5,";
    expect(
        2,
        &[
            ("depth: 15", "depth: 2", &["draft (m) is 2", "depth of 2 m", "seabed"]),
            ("draft: 2", "draft: 2, centre_of_gravity: 18", &["is 18", "17.6667 m", "capsizes"]),
            ("direction: y", "direction: x", &["drives surge", "add a spring"]),
            ("[0, 1, 0],", "[0, -1, 0], one_sided: true,", &["sway", "wrong way"]),
            ("200}", "200, step: 5, theta: 1}", &["theta is 1", "1.366", "grow"]),
            (
                "stiffness: 1e6}\nwind: {direction: y, speed: 20}\nrun: {",
                stiff,
                &["did not converge", "shorten"],
            ),
        ],
    );
}

#[test]
fn a_doubtful_case_runs_with_a_warning() {
    expect(
        0,
        &[
            ("200}", "200, step: 1}", &["warning: the step of 1 s is above", "shortest"]),
            ("200}", "200, theta: 1.2}", &["warning: theta is 1.2, below 1.366"]),
            ("length: 100", "length: 30", &["warning: the length is 1.50 times the beam"]),
            ("1e6", "1e4", &["five of the longest", "still growing"]),
        ],
    );
}
