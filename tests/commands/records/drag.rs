//! `drag`, on tables whose drag is known.

use serde_json::Value;

use super::{Desk, assert_near};

const AT_10_M: &str = "drag record.csv --speed U --height 10";

fn first_bin(desk: &Desk, line: &str) -> Value {
    desk.json(line)["bins"][0].take()
}

#[test]
fn a_logarithmic_profile_gives_one_drag_from_any_height() {
    // With u* = 0.4 m/s the speed is ln(z/z₀); 0.096 and 0.128 have the size 0.16.
    let desk = Desk::with_rows("U,z,below,us,uw,vw,along", 9, |n| {
        let z = 3.0 + 4.0 * n;
        format!("{},{z},{},0.4,-0.096,0.128,-0.16", (z / 2e-4).ln(), z - 2.0)
    });
    for flags in [
        "--friction us --height-column z",
        "--stress uw,vw --height-column z",
        "--stress along --height-column below --height-offset 2",
    ] {
        let bin = first_bin(&desk, &format!("drag record.csv --speed U {flags}"));
        assert_eq!(
            (&bin["from"], &bin["to"], &bin["rows"]),
            (&10.0.into(), &12.0.into(), &9.into())
        );
        let speed = 5e4_f64.ln();
        assert_near(&bin["drag_coefficient"], (0.4 / speed).powi(2), 1e-15);
        assert_near(&bin["laws"]["Geernaert"], (0.577 + 0.0847 * speed) * 1e-3, 1e-15);
    }
}

#[test]
fn a_spike_leaves_the_median_and_unusable_rows_are_counted() {
    let desk = Desk::with(
        "U,uw,dir\n10,-0.09,200\n10,-0.16,200\n10,-25,200\n10,0.1,200\n,-0.1,200\n0,-0.1,200\n10,-1,20\n",
    );
    let line = format!("{AT_10_M} --stress uw --where dir>=165");
    assert_near(&first_bin(&desk, &line)["drag_coefficient"], 0.0016, 1e-15);
    let causes =
        ["Used 3 rows", "2 rows missing or incomplete", "1 row with no downward", "1 row calm"];
    desk.run(&format!("{line} --out out")).expect(0, &causes).expect(0, &["has no times"]);
    assert!(desk.path("out/drag-coefficient.svg").exists());
    desk.run(&format!("{line} --min-speed 11")).expect(2, &["no row gives a drag", "4 rows calm"]);
}

#[test]
fn the_interval_comes_from_days_and_not_from_rows() {
    // Four days, each with a drag of its own.
    let desk = Desk::with_rows("time,U,us", 96, |n| {
        let day = (n / 24.0).floor();
        format!("2020-01-0{}T{:02}:00,10,{}", day + 1.0, n % 24.0, 0.3 + 0.05 * day + 1e-4 * n)
    });
    let bin = |flags: &str| first_bin(&desk, &format!("{AT_10_M} --friction us{flags}"));
    let (days, rows, one) = (bin(""), bin(" --time none"), bin(" --period 1e6"));
    assert_eq!((&days["periods"], &rows["periods"]), (&4.into(), &96.into()));
    assert_near(&days["low"], 0.03_f64.powi(2), 1e-15);
    assert!(rows["low"].as_f64().unwrap() > 0.035_f64.powi(2));
    assert!(one["low"].is_null() && one["drag_coefficient"] == days["drag_coefficient"]);
}

#[test]
fn heat_from_the_sea_lowers_the_neutral_drag() {
    // At 15 °C this flux makes z/L = -1, where COARE's ψ is 1.11.
    let desk = Desk::with("U,us,up,down,none\n6,0.2,0.058766,-0.0058766,0\n");
    let line = |flux: &str| format!("{AT_10_M} --friction us --heat-flux {flux}");
    let plain = (0.2_f64 / 6.0).powi(2);
    let unstable = first_bin(&desk, &line("up"));
    assert_near(&unstable["speed_10m"], 6.0 + 0.5 * 1.11, 5e-3);
    assert_near(&unstable["uncorrected_drag_coefficient"], plain, 1e-15);
    assert_near(&first_bin(&desk, &line("none"))["drag_coefficient"], plain, 1e-15);
    desk.run(&line("up")).expect(0, &["drag by -16."]);
    desk.run(&line("down")).expect(0, &["drag by +9."]);
}

#[test]
fn units_of_speed_leave_the_stress_alone_and_other_units_are_refused() {
    let desk = Desk::with("U,uw,tau (N/m2),H (W/m2)\n36,-0.16,0.2,50\n");
    let bin = first_bin(&desk, &format!("{AT_10_M} --stress uw --unit km/h"));
    assert_near(&bin["drag_coefficient"], 0.0016, 1e-15);
    desk.run(&format!("{AT_10_M} --stress tau")).expect(2, &["N/m2", "density"]);
    desk.run(&format!("{AT_10_M} --stress uw --heat-flux H")).expect(2, &["W/m2", "density"]);
}

#[test]
fn the_flags_must_name_one_flux_and_one_height() {
    let desk = Desk::with("U,a\n10,0.4\n");
    desk.run(AT_10_M).expect(2, &["--friction", "--stress"]);
    desk.run(&format!("{AT_10_M} --friction a --stress a")).expect(2, &["cannot be used with"]);
    desk.run(&format!("{AT_10_M} --stress a,a,a")).expect(2, &["one column or two"]);
    desk.run(&format!("{AT_10_M} --stress a")).expect(2, &["u'w' is negative"]);
    desk.run("drag record.csv --speed U --friction a").expect(2, &["--height"]);
}

#[test]
fn a_law_that_is_too_low_at_sea_is_pointed_out() {
    let analyze = |speed: u32| {
        let flags = format!("--spectrum davenport --speed {speed} --duration 600 --step 1");
        Desk::with_synthetic(&flags).run("analyze record.csv --columns u --height 10").stdout
    };
    assert!(
        analyze(24).contains("seawind's docs/laws.md") && !analyze(15).contains("docs/laws.md")
    );
    let drag = Desk::with("U,us\n11,0.4\n").run(&format!("{AT_10_M} --friction us"));
    drag.expect(0, &["unsafe side: POSEIDON above 10 m/s. ", "seawind's docs/laws.md"]);
    Desk::with("").run("eval poseidon/drag_law U_a=15").expect(0, &["warning", "docs/laws.md"]);
}
