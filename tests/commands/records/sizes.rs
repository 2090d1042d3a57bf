//! Long records: any number of threads, and the limits on what is held.

use super::Desk;
use crate::support::{self, Run};

#[test]
fn any_number_of_threads_gives_the_same_output() {
    let wind = "--spectrum kaimal --speed 12 --duration 6000 --step 0.1 --points 2 --spacing 3";
    let desk = Desk::with_synthetic(wind);
    for line in [
        "analyze record.csv --columns u1,u2 --block 200 --json --out .",
        "coherence record.csv --columns u1,u2 --segment 64 --json --out .",
    ] {
        let on = |threads: &str| {
            let mut command = support::command(&desk.path(""));
            let run = Run::of(command.args(line.split(' ')).env("RAYON_NUM_THREADS", threads));
            run.expect(0, &[]);
            (run.stdout, run.stderr, std::fs::read(desk.path(".seawind-files")).unwrap())
        };
        let on_one = on("1");
        assert!(on("2") == on_one && on("7") == on_one, "{line}");
    }
}

#[test]
fn what_would_not_fit_in_memory_is_refused() {
    // Ten rows at 1 Hz, then a gap of a day, 200 times over.
    let time = |n: f64| n + (n / 10.0).floor() * 86_400.0;
    let desk = Desk::with_rows("time,u", 2000, |n| format!("{},{}", time(n), 9.0 + n.sin()));
    for (line, words) in [
        ("analyze record.csv --columns u --fill 90000", "limit of 10000000 samples"),
        ("spectrum record.csv --column u --fill 90000 --method burg", "10000000 samples"),
        ("spectrum record.csv --column u --segment 4194305", "limit of 4194304"),
        ("spectrum record.csv --column u --method tukey --lags 2097153", "limit of 2097152"),
        ("synth --spectrum hino --speed 9 --step 1 --duration 60000000", "limit of 1800 MB"),
        ("synth --spectrum hino --speed 9 --step 1 --duration 16777213", "limit of 1800 MB"),
    ] {
        desk.run(line).expect(2, &[words]);
    }
}
