//! The case files are in SI; these hold them to the paper's tables, and to the first readings.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;

use approx::assert_relative_eq;

use super::common::TONNE_FORCE;
use super::readings::{place_cosines, set_height, set_level, set_taper};
use super::strips::normalised;
use crate::floater::response::Summary;
use crate::floater::{Heading, Motion};
use crate::input::case::Case;

type Row = HashMap<String, String>;

fn fixture(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "fixtures", "kiyomiya", name].iter().collect()
}

fn table(name: &str) -> Vec<Row> {
    csv::Reader::from_path(fixture(name)).unwrap().deserialize().map(Result::unwrap).collect()
}

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

fn cases() -> impl Iterator<Item = (Row, Case)> {
    table("table-7-2.csv").into_iter().map(|row| {
        let name = format!("cases/case-{}.yaml", row["case"]);
        (row, Case::parse(&name, &fs::read(fixture(&name)).unwrap()).unwrap())
    })
}

#[test]
fn each_case_has_the_body_springs_and_wind_of_tables_7_1_and_7_2() {
    let bodies = table("table-7-1.csv");
    for (row, case) in cases() {
        let printed = bodies.iter().find(|body| body["body"] == row["body"]).unwrap();
        let body = case.floater.hull.body();
        let sizes = ["length", "beam", "height", "weight"].map(|size| number(printed, size));
        assert_eq!([body.length, body.beam, body.height, body.mass], sizes);
        for (axis, name) in [(0, "x"), (1, "y")] {
            let springs = case.floater.springs.iter().filter(|s| s.direction()[axis] != 0.0);
            assert_eq!(springs.clone().count() as f64, number(printed, &format!("{name}_springs")));
            let Ok(factor) = row["spring_factor"].parse::<f64>() else { continue };
            let stiffness = factor * number(printed, &format!("{name}_stiffness")) * TONNE_FORCE;
            for spring in springs {
                assert_relative_eq!(
                    spring.law().stiffness().unwrap(),
                    stiffness,
                    max_relative = 1e-7
                );
            }
        }
        let wind = &case.wind;
        let heading = [("x", Heading::X), ("y", Heading::Y), ("z", Heading::Z)];
        assert!(heading.contains(&(&row["direction"], wind.heading)));
        assert_eq!(wind.model.unwrap().name(), row["spectrum"].replace("measured", "davenport"));
        assert_eq!(wind.means.len() as f64, number(&row, "segments"));
        assert_eq!(wind.means.first() == wind.means.last(), row["profile"] == "uniform");
    }
}

#[test]
fn given_coefficients_are_those_of_table_7_3() {
    let entries = table("table-7-3.csv");
    for (row, case) in cases() {
        let has_own_springs = row["spring_factor"] != "1";
        assert_eq!(case.floater.radiation == [None; 6], has_own_springs);
        for (motion, given) in Motion::ALL.into_iter().zip(case.floater.radiation) {
            let Some(given) = given else { continue };
            let is_entry =
                |entry: &&Row| entry["body"] == row["body"] && entry["motion"] == motion.name();
            let entry = entries.iter().find(is_entry).unwrap();
            let correction = if motion == Motion::Heave { 10.0 } else { 1.0 };
            let printed = ["added_mass", "damping"].map(|part| correction * number(entry, part));
            let found = normalised(&case.floater.hull, motion, given, number(entry, "period"));
            assert_relative_eq!(found[..], printed[..], max_relative = 1e-4);
        }
    }
}

/// The peaks of every load and motion in the first run.
fn peaks(case: &Case) -> Vec<f64> {
    let runs = case.simulation().unwrap().ensemble(1, 1, || ()).unwrap().runs;
    runs[0].loads.iter().chain(&runs[0].motions).map(Summary::peak).collect()
}

#[test]
fn the_case_files_hold_the_first_reading_of_each_choice() {
    for (row, case) in cases() {
        let hull = &case.floater.hull;
        let centre = if row["body"] == "small" { 8.0 } else { 0.5 * hull.body().height };
        assert_eq!([hull.water().density, hull.body().centre_of_gravity], [1030.0, centre]);
        assert_eq!((case.timing.ramp, case.timing.discard), (Some(10.0), 0.0));
        let mut read = case.clone();
        set_level(&mut read, 0.5).unwrap();
        set_height(&mut read, 15.0).unwrap();
        place_cosines(&mut read, 0.0).unwrap();
        set_taper(&mut read.wind.means, 6.0);
        // The files round the level of the springs to four digits.
        assert_relative_eq!(peaks(&read)[..], peaks(&case)[..], max_relative = 2e-3);
    }
}

#[test]
fn another_reading_runs_as_the_case_file_that_states_it() {
    let text = fs::read_to_string(fixture("cases/case-13.yaml")).unwrap();
    let freeboard: f64 = 20.0 - 2e8 / (1030.0 * 400.0 * 100.0);
    let stated = text
        .replace("height: 15", "height_share: 0.5")
        .replace("from: 0.01, to: 2.5", "from: 0.015, to: 2.505")
        .replace("7.573", &(0.75 * freeboard).to_string())
        .replace("drag: 1.2,", "drag: 1.2, drag_level: 0.75,");
    let [mut read, stated] = [text, stated].map(|text| Case::parse("", text.as_bytes()).unwrap());
    set_height(&mut read, freeboard / 2.0).unwrap();
    place_cosines(&mut read, 0.5).unwrap();
    set_level(&mut read, 0.75).unwrap();
    assert_relative_eq!(peaks(&read)[..], peaks(&stated)[..], max_relative = 1e-8);
}

#[test]
fn a_taper_keeps_the_middle_speed_and_leaves_an_even_wind_alone() {
    let (mut tapered, mut even) = ([50.0, 48.5, 47.0, 45.5, 44.0], [50.0; 3]);
    set_taper(&mut tapered, 4.8);
    set_taper(&mut even, 4.8);
    assert_relative_eq!(tapered[..], [49.4, 48.2, 47.0, 45.8, 44.6][..], max_relative = 1e-14);
    assert_eq!(even, [50.0; 3]);
}
