//! What `--out` writes.

use std::fs;

use super::Desk;

const WIND: &str = "--spectrum hino --speed 15 --duration 600 --step 0.5 --points 2 --spacing 3";

#[test]
fn each_command_writes_a_page_whose_figures_and_csv_exist() {
    let desk = Desk::with_synthetic(WIND);
    for (command, flags, first_key) in [
        ("analyze", "record.csv --columns u1 --block 200", "start"),
        ("spectrum", "record.csv --column u1", "frequency"),
        ("coherence", "record.csv --columns u1,u2 --heights 10,13", "frequency"),
        ("profile", "record.csv --at u1=10 --at u2=13", "row"),
        (
            "gusts",
            "record.csv --mean u1 --peak u2 --height 10 --block 600 --gust 3 --model hino",
            "from",
        ),
        ("synth", WIND, "time"),
    ] {
        desk.run(&format!("{command} {flags} --out report")).expect(0, &[]);
        let read = |name: &str| fs::read_to_string(desk.path("report").join(name)).unwrap();
        let page = read(&format!("{command}.md"));
        let figures: Vec<&str> = page.lines().filter(|line| line.starts_with("![")).collect();
        assert!(!figures.is_empty(), "{page}");
        for figure in figures {
            let drawing = read(figure.rsplit_once('(').unwrap().1.trim_end_matches(')'));
            assert!(drawing.contains("</svg>") && !drawing.contains("NaN"), "{figure}");
        }
        let table = read(&format!("{command}.csv"));
        assert!(
            table.starts_with(&format!("{first_key},")) && table.lines().count() > 2,
            "{command}"
        );
    }
}

#[test]
fn a_name_from_the_file_stays_text() {
    let desk = Desk::with_rows("<b>[x](y)</b>,n", 50, |n| format!("{},{n}", 9.0 + (n * n).sin()));
    desk.run("analyze record.csv --columns 1 --rate 1 --out .").expect(0, &[]);
    let page = fs::read_to_string(desk.path("analyze.md")).unwrap();
    assert!(page.contains(r"&lt;b&gt;\[x\](y)") && !page.contains("<b>"), "{page}");
}

#[test]
fn a_report_never_replaces_the_record() {
    let (desk, record) = (Desk::with(""), "a,b\n8.5,9.5\n");
    fs::write(desk.path("profile.csv"), record).unwrap();
    desk.run("profile profile.csv --at a=5 --at b=10 --out .").expect(2, &["would replace"]);
    assert_eq!(fs::read_to_string(desk.path("profile.csv")).unwrap(), record);
}

#[test]
fn a_report_replaces_its_own_files_and_no_others() {
    let desk = Desk::with_synthetic(WIND);
    let run = |flags: &str| desk.run(&format!("spectrum record.csv --column u1 --out out {flags}"));
    let read = |name: &str| fs::read_to_string(desk.path("out").join(name)).unwrap();
    fs::create_dir(desk.path("out")).unwrap();
    for name in ["spectrum.csv", "spectrum.md", "spectrum-energy.svg", ".seawind-files"] {
        fs::write(desk.path("out").join(name), "mine").unwrap();
        run("--segment 64").expect(2, &[name, "would replace"]);
        assert_eq!((&*read(name), fs::read_dir(desk.path("out")).unwrap().count()), ("mine", 1));
        fs::remove_file(desk.path("out").join(name)).unwrap();
    }
    run("--segment 64").expect(0, &[]);
    desk.run("analyze record.csv --columns u1 --out out").expect(0, &[]);
    run("--segment 32").expect(0, &[]);
    assert_eq!(read("spectrum.csv").lines().count(), 18);

    let edited = read("spectrum.md") + "My conclusions.\n";
    fs::write(desk.path("out/spectrum.md"), &edited).unwrap();
    run("--segment 64").expect(2, &["spectrum.md", "would replace"]);
    assert_eq!((read("spectrum.md"), read("spectrum.csv").lines().count()), (edited, 18));
    fs::remove_file(desk.path("out/.seawind-files")).unwrap();
    run("--segment 32").expect(2, &["spectrum.md", "would replace"]);
}

#[test]
fn a_report_of_the_first_release_is_replaced_with_the_files_that_it_links() {
    let desk = Desk::with_synthetic(WIND);
    let case = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/pontoon.yaml");
    fs::copy(case, desk.path("case.yaml")).unwrap();
    // Each page is cut down from what commit df0ecd8 wrote.
    for (command, page, text, linked, other) in [
        (
            "spectrum record.csv --column u1",
            "spectrum.md",
            "# Spectrum\n\nEvery row is in [spectrum.csv](spectrum.csv).\n",
            "spectrum.csv",
            "spectrum-energy.svg",
        ),
        (
            "section --beam 20 --draft 3.2 --depth 20 --period 5",
            "report.md",
            "# A section\n\nThe figures' numbers are in [coefficients.csv](coefficients.csv), per metre and in SI.\n",
            "coefficients.csv",
            "roll.svg",
        ),
        (
            "simulate case.yaml --seeds 2",
            "report.md",
            "[runs.csv](runs.csv) has each run's statistics, and [history.csv](history.csv) every sample of the first run.\n",
            "history.csv",
            "motion.svg",
        ),
    ] {
        let (out, run) = (desk.path("out"), || desk.run(&format!("{command} --out out")));
        fs::create_dir(&out).unwrap();
        for (name, contents) in [(page, text), (linked, "old"), (other, "mine")] {
            fs::write(out.join(name), contents).unwrap();
        }
        run().expect(2, &[other, "would replace"]);
        assert_eq!(fs::read_to_string(out.join(linked)).unwrap(), "old");
        fs::remove_file(out.join(other)).unwrap();
        run().expect(0, &[]);
        assert_ne!(fs::read_to_string(out.join(linked)).unwrap(), "old");
        fs::remove_dir_all(out).unwrap();
    }
}
