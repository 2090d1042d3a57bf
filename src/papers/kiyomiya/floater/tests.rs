//! The case files are in SI; these hold them to the paper's tables.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;

use approx::assert_relative_eq;

use super::common::TONNE_FORCE;
use super::strips::normalised;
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
        let name = format!("cases/case-{:0>2}.yaml", row["case"]);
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
