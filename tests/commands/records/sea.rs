//! The statistics in `fixtures/sea`, and COARE, against the files that others published.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use approx::assert_relative_eq;
use seawind::wind::drag::{self, Coare, Law};
use seawind::wind::stability::profile_correction;
use serde_json::Value;

use super::assert_near;
use crate::support::{checkout, seawind, shared_data};

/// Runs a command as the fixtures' README writes it.
fn run(command: &str) -> Value {
    let words = command.split(' ').skip(1).map(|word| word.trim_matches('\''));
    seawind(&shared_data("sea"), &words.chain(["--json"]).collect::<Vec<_>>()).json()
}

fn cell(bin: &Value, column: &str) -> String {
    let key = match column {
        "U10" => "speed_10m",
        "Cd" => "drag_coefficient",
        "Cd_low" => "low",
        "Cd_high" => "high",
        "Cd_uncorrected" => "uncorrected_drag_coefficient",
        "U" => "mean_speed",
        "G" => "mean_gust_factor",
        "G_sd" => "std_dev",
        exact => return bin[exact].as_f64().unwrap().to_string(),
    };
    bin[key].as_f64().map_or(String::new(), |value| format!("{value:.4e}"))
}

/// The rows of a CSV file of plain numbers, by the names of its columns.
fn rows(path: &Path) -> Vec<BTreeMap<String, f64>> {
    let text = fs::read_to_string(path).unwrap();
    let names = || text.lines().next().unwrap().split(',').map(str::to_owned);
    let row = |line: &str| names().zip(line.split(',').map(|cell| cell.parse().unwrap())).collect();
    text.lines().skip(1).map(row).collect()
}

#[test]
fn the_speeds_above_which_laws_are_too_low_are_those_of_the_tower() {
    let table = fs::read_to_string(checkout("fixtures/sea/tower.csv")).unwrap();
    let numbers = |line: &str| line.split(',').map(|cell| cell.parse().unwrap()).collect();
    let bins: Vec<Vec<f64>> =
        table.lines().filter_map(|line| line.strip_prefix("level 2,")).map(numbers).collect();
    assert!(table.starts_with("run,from,to,rows,periods,U10,Cd,") && bins.len() > 5);
    for (law, bin) in Law::ALL.iter().flat_map(|law| bins.iter().map(move |bin| (law, bin))) {
        let (speed, measured) = (bin[4], bin[5]);
        let ratio = law.at_10m(speed).unwrap() / measured;
        let is_too_low = law.too_low_above().is_some_and(|from| speed > from);
        assert!(if is_too_low { ratio < 0.95 } else { ratio > 0.9 }, "{law:?} at {speed}: {ratio}");
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn the_commands_in_the_readme_remake_the_tables() {
    let read = |name: &str| fs::read_to_string(checkout("fixtures/sea").join(name)).unwrap();
    let (readme, mut stale) = (read("README.md"), Vec::new());
    for table in ["tower.csv", "buoy.csv", "station.csv"] {
        let committed = read(table);
        let header = committed.lines().next().unwrap();
        let mut remade = format!("{header}\n");
        for line in readme.lines().filter_map(|line| line.strip_prefix(&format!("| {table} | "))) {
            let (name, command) = line.trim_end_matches("` |").split_once(" | `").unwrap();
            for bin in run(command)["bins"].as_array().unwrap() {
                let cells: Vec<_> = header.split(',').skip(1).map(|key| cell(bin, key)).collect();
                remade += &format!("{name},{}\n", cells.join(","));
            }
        }
        if remade != committed {
            let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(table);
            fs::write(&path, remade).unwrap();
            stale.push(path);
        }
    }
    assert!(
        stale.is_empty(),
        "these differ; if they are right, copy them to fixtures/sea: {stale:?}"
    );
}

#[test]
#[ignore = "reads ../shared/data"]
fn the_ratios_of_fino1_are_cheynets() {
    let (ours, his) =
        (rows(&checkout("fixtures/sea/fino1.csv")), rows(&shared_data("sea/fino1.csv")));
    assert_eq!(ours.len(), his.len());
    for (ours, his) in ours.iter().zip(his) {
        ours.iter().for_each(|(name, value)| assert_eq!(*value, his[name], "{name}"));
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn tower_and_buoy_match_a_separate_calculation() {
    // In Python, by way of each row's roughness length, and by looking up each hour's six times.
    let tower = run("seawind drag asit.csv --speed U2 --stress uw2,vw2 --height-column z2 \
                     --where dir>=165 --where dir<=345");
    assert_eq!(tower["rows_used"], 5637);
    for (bin, periods, drag) in [(2, 44, 0.992643842), (5, 35, 1.364637046), (8, 3, 2.036053975)] {
        assert_eq!(tower["bins"][bin]["periods"], periods);
        assert_near(&tower["bins"][bin]["drag_coefficient"], drag * 1e-3, 1e-12);
    }
    let buoy = run("seawind gusts ndbc-46002-cwind.txt --mean WSPD --peak GST --height 5 \
                    --block 600 --peak-rows 6 --gust 5 --min-speed 4 --model davenport");
    assert_eq!(buoy["rows_used"], 4051);
    assert_near(&buoy["mean_gust_factor"], 1.3799907856, 1e-9);
}

#[test]
#[ignore = "reads ../shared/data"]
fn coare_matches_noaas_output() {
    let reference = rows(&shared_data("sea/coare35.csv"));
    assert_eq!(reference.len(), 116);
    for row in reference {
        let mut coare = Coare::default();
        (coare.temperature, coare.latitude) = (row["t"], row["lat"]);
        let expected = row["Cdn_10"] / 1000.0;
        let speed = row["u"] * (row["Cd"] / expected).sqrt();
        let roughness = coare.roughness(row["usr"], speed).unwrap();
        assert_relative_eq!(
            drag::from_roughness(10.0, roughness).unwrap(),
            expected,
            max_relative = 1e-6
        );
        // NOAA's friction velocity includes convective gusts, which matter in light wind.
        if speed > 5.0 {
            assert_relative_eq!(coare.drag(speed).unwrap(), expected, max_relative = 5e-3);
        }
    }
}

#[test]
#[ignore = "reads ../shared/data"]
fn the_correction_for_unstable_air_matches_noaas_output() {
    let reference = rows(&shared_data("sea/coare36.csv"));
    assert_eq!(reference.len(), 2165);
    for row in reference {
        let speed = row["u"].hypot(row["gust"]);
        let expected = (row["zu"] / row["zo"]).ln() - 0.4 * speed / row["usr"];
        // NOAA's code writes a third as 0.3333.
        let found = profile_correction(row["zu"] / row["L"]).unwrap();
        assert_relative_eq!(found, expected, max_relative = 2e-4);
    }
}
