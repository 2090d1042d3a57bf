//! Records in several files, in archives, and with rows that come twice.

use std::fs;
use std::io::{Cursor, Write};
use std::ops::Range;

use flate2::write::GzEncoder;
use zip::write::SimpleFileOptions;

use super::{Desk, assert_near};

const GUSTS: &str = "--mean u --peak top --height 10 --block 600 --gust 3";

/// Hourly rows from the last day of January, in which `top` is half as much again as `u`.
fn part(hours: Range<u32>) -> String {
    let row = |n: u32| {
        let (date, speed) = (["01-31", "02-01"][n as usize / 24], f64::from(4 + n % 7));
        format!("2024-{date} {}:00,{speed},{}\n", n % 24, 1.5 * speed)
    };
    "time,u,top\n".to_owned() + &hours.map(row).collect::<String>()
}

fn zipped(members: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn files_in_any_order_and_packing_give_the_whole_records_results() {
    let desk = Desk::with(part(0..42));
    let mut gzip = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(part(10..30).as_bytes()).unwrap();
    let gzip = gzip.finish().unwrap();
    let ghg =
        zipped(&[("c.metadata", "[Site]"), ("c-biomet.data", "1"), ("c.data", &part(26..42))]);
    for (name, bytes) in [
        ("a.csv", part(0..14).as_bytes()),
        ("b.gz", &gzip),
        ("c.ghg", &ghg),
        ("cut.gz", &gzip[..60]),
    ] {
        fs::write(desk.path(name), bytes).unwrap();
    }
    for (command, flags) in [
        ("analyze", "--columns u"),
        ("spectrum", "--column u --segment 8"),
        ("coherence", "--columns u,top --segment 8"),
        ("profile", "--at u=10 --at top=40"),
        ("gusts", GUSTS),
    ] {
        let joined = desk.run(&format!("{command} c.ghg a.csv b.gz {flags} --json"));
        let joined = joined.expect(0, &["8 repeated rows, the first on line 2 of b.gz"]).json();
        assert_eq!(joined, desk.json(&format!("{command} record.csv {flags}")), "{command}");
    }
    assert_near(
        &desk.json("analyze b.gz c.ghg a.csv --columns u")["blocks"][0]["mean_speed"],
        7.0,
        1e-12,
    );
    desk.run("analyze cut.gz --columns u").expect(2, &["cut.gz", "cut off"]);
}

#[test]
fn files_that_disagree_are_refused_by_name() {
    let desk = Desk::with(part(0..14));
    for (text, words) in [
        (part(12..20).replace("13:00,10,", "13:00,11,"), ["b.csv:3", "comes twice"]),
        (part(14..20).replace(",u,", ",u (kn),"), ["b.csv", "--unit"]),
        ("u\n1.5\n2.5\n".to_owned(), ["b.csv", "its times"]),
    ] {
        fs::write(desk.path("b.csv"), text).unwrap();
        desk.run("analyze record.csv b.csv --columns u").expect(2, &words);
    }
}

#[test]
fn an_archive_of_several_tables_needs_one_chosen() {
    let desk = Desk::with(zipped(&[("a.csv", &part(0..7)), ("b.csv", &part(0..14))]));
    desk.run("analyze record.csv --columns u").expect(2, &["`a.csv`, `b.csv`", "--sheet"]);
    assert_eq!(
        desk.json("analyze record.csv --columns u --sheet b.csv")["blocks"][0]["samples"],
        14
    );
}

#[test]
fn a_table_of_means_counts_each_row_once_and_tells_of_a_clash() {
    let desk = Desk::with(part(0..14) + &part(8..20).replace("9:00,6,9\n", "9:00,8,12\n"));
    let run = desk.run(&format!("gusts record.csv {GUSTS} --json"));
    assert_eq!(
        run.expect(0, &["5 repeated rows", "kept 1 row on line 18"]).json()["rows_used"],
        21
    );
}

#[test]
fn a_workbooks_clock_runs_past_midnight() {
    let xml = |tag: &str, inner: &str| {
        format!(
            "<{tag} xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\">{inner}</{tag}>"
        )
    };
    let row = |n: u32| {
        let (line, time) = (n + 1, f64::from(20 + n) / 24.0);
        format!(
            r#"<row r="{line}"><c r="A{line}" s="1"><v>{time}</v></c><c r="B{line}"><v>{line}</v></c></row>"#
        )
    };
    let link = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        xml("Relationships", &format!(r#"<Relationship Id="r1" Type="{kind}" Target="{target}"/>"#))
    };
    let desk = Desk::with(zipped(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/a.xml")),
        ("xl/workbook.xml", &xml("workbook", r#"<sheets><sheet name="a" r:id="r1"/></sheets>"#)),
        (
            "xl/styles.xml",
            &xml("styleSheet", r#"<cellXfs><xf numFmtId="0"/><xf numFmtId="20"/></cellXfs>"#),
        ),
        (
            "xl/worksheets/a.xml",
            &xml("worksheet", &xml("sheetData", &(0..9).map(row).collect::<String>())),
        ),
    ]));
    let block = &desk.json("analyze record.csv --columns 2")["blocks"][0];
    assert_eq!([&block["samples"], &block["missing"]], [9, 0]);
    assert_near(&block["duration"], 9.0 * 3600.0, 1e-9);
}
