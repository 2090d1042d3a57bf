//! The gate and its builds as a developer meets them, in processor time, in clones of the checkout.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::process::checkout;

const ROUNDS: usize = 3;
/// A file of the engine, a line of it, and two edits: of a number, and of the code's shape.
const ENGINE: &str = "src/audit/eval/calculus/integral.rs";
const LINE: &str = "const MOST_FEATURES: usize = 64;";
const EDITS: [(&str, &str); 2] = [
    ("a constant of the engine", "const MOST_FEATURES: usize = 65;"),
    (
        "new generic code in it",
        "const MOST_FEATURES: usize = 65;\n#[used] static USED: fn(u8) -> Vec<u8> = |n| (0..n).map(|k| k ^ n).collect();",
    ),
];

/// The processor time (s) of the children that have ended, where Linux tells it.
fn children_time() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/stat").ok()?;
    let ticks = status.rsplit(')').next()?.split_whitespace().skip(13).take(2);
    Some(ticks.map(|ticks| ticks.parse::<f64>().ok()).sum::<Option<f64>>()? / 100.0)
}

/// Runs `cargo xtask` in `folder`, and gives its wall time and its processor time (s).
fn xtask(folder: &Path, arguments: &str) -> io::Result<[f64; 2]> {
    let mut command = Command::new("cargo");
    command.arg("xtask").args(arguments.split(' ')).current_dir(folder);
    command.env_remove("SEAWIND_CACHE").env_remove("CARGO_TARGET_DIR").stdout(Stdio::null());
    let (start, before) = (Instant::now(), children_time());
    let finished = command.output()?;
    if !finished.status.success() {
        return Err(io::Error::other(String::from_utf8_lossy(&finished.stderr)));
    }
    let wall = start.elapsed().as_secs_f64();
    Ok([wall, children_time().zip(before).map_or(wall, |(after, before)| after - before)])
}

fn clone(folder: &Path, revision: &str) -> io::Result<()> {
    let git = |command: &mut Command| match command.status()?.success() {
        true => Ok(()),
        false => Err(io::Error::other(format!("git cannot check out {revision}"))),
    };
    git(Command::new("git").args(["clone", "--quiet"]).arg(checkout()).arg(folder))?;
    git(Command::new("git").args(["checkout", "--quiet", "--detach", revision]).current_dir(folder))
}

fn print(work: &str, [wall, processor]: [f64; 2], baseline: f64, aim: Option<f64>) {
    let ratio = processor / baseline;
    let aim = aim.map_or(String::new(), |aim| {
        format!("{aim} {}", if ratio <= aim { "met" } else { "MISSED" })
    });
    println!("{work:<58}{wall:>8.1}{processor:>11.1}{ratio:>8.3}  {aim}");
}

/// Adds an empty line to each table of a paper, so that all which reads one is computed again.
fn edit_tables(paper: &Path) -> io::Result<()> {
    for entry in fs::read_dir(paper)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "csv") {
            writeln!(fs::File::options().append(true).open(path)?)?;
        }
    }
    Ok(())
}

/// Races the last commit against the revision `baseline`.
pub(crate) fn race(baseline: &str) -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let (ours, theirs) = (&folder.path().join("ours"), &folder.path().join("theirs"));
    clone(ours, "HEAD")?;
    clone(theirs, baseline)?;
    println!(
        "{:<58}{:>8}{:>11}{:>8}  aim",
        format!("\nThe gate against {baseline}"),
        "seconds",
        "processor",
        "ratio"
    );
    let build = xtask(theirs, "list")?;
    print("the baseline's first build", build, build[1], None);
    print("the first build", xtask(ours, "list")?, build[1], Some(1.0));

    let round = |_| {
        let _ = fs::remove_dir_all(ours.join("target/results"));
        Ok([xtask(theirs, "reproduce --check")?, xtask(ours, "reproduce")?])
    };
    let mut rounds = (0..ROUNDS).map(round).collect::<io::Result<Vec<_>>>()?;
    rounds.sort_by(|a, b| (a[1][1] / a[0][1]).total_cmp(&(b[1][1] / b[0][1])));
    let [gate, cold] = rounds[ROUNDS / 2];
    print("the baseline's reproduce", gate, gate[1], None);
    print("reproduce, with nothing remembered", cold, gate[1], Some(0.5));
    print("reproduce, with no edit", xtask(ours, "reproduce")?, gate[1], None);
    for claim in [
        "kiyomiya/motion-peaks",
        "mitsuta/slope-can-be-told",
        "naito/round-trip",
        "poseidon/wind-is-not-gaussian",
        "tanaka/wave-celerity",
    ] {
        let paper = claim.split('/').next().unwrap_or(claim);
        for (command, aim) in [("reproduce".to_owned(), 0.15), (format!("explain {claim}"), 0.05)] {
            edit_tables(&ours.join("fixtures").join(paper))?;
            print(
                &format!("{paper} edited: {command}"),
                xtask(ours, &command)?,
                gate[1],
                Some(aim),
            );
        }
    }

    let source = fs::read_to_string(ours.join(ENGINE))?;
    if !source.contains(LINE) {
        return Err(io::Error::other(format!("{ENGINE} no longer holds `{LINE}`")));
    }
    for (edit, line) in EDITS {
        fs::write(ours.join(ENGINE), source.replace(LINE, line))?;
        print(&format!("a build after {edit}"), xtask(ours, "list")?, build[1], None);
    }
    Ok(())
}
