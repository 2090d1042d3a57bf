//! Points out to a file and results back from one, for a tool that cannot sit in a pipe.

use std::fs::File;
use std::io::{Read, Write};

use super::Laws;

fn kato(speed: f64) -> f64 {
    if speed < 17.0 { 0.1 / speed.powf(1.58) } else { 0.065e-3 * speed }
}

fn speeds(laws: &Laws) -> Vec<f64> {
    laws.conform("kato --points points.csv").expect(0, &["under the heading K_d"]);
    laws.read("points.csv").lines().skip(1).map(|line| line.parse().unwrap()).collect()
}

fn table(header: &str, speeds: &[f64], row: impl Fn(f64, f64) -> String) -> String {
    speeds.iter().fold(header.to_owned(), |text, &speed| text + &row(speed, kato(speed)))
}

#[test]
fn results_are_read_however_they_were_saved() {
    let laws = Laws::new();
    let speeds = speeds(&laws);
    let plain = table("V,K_d\n", &speeds, |v, k| format!("{v},{k}\n"));
    let german =
        table("\u{feff}V;mine\r\n", &speeds, |v, k| format!("{v};{k:E}\r\n").replace('.', ","));
    let wide = table("Drag\n\nK_d\tnote\tV\n", &speeds, |v, k| format!("{k}\tok\t{v}\n"));
    let bare = table("", &speeds, |_, k| format!("{k}\r\n"));
    let utf16 = bare.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in
        [plain.into_bytes(), german.into_bytes(), wide.into_bytes(), bare.into_bytes(), utf16]
    {
        laws.write("results.csv", bytes);
        laws.conform("kato --results results.csv").expect(0, &["agrees"]);
    }
    laws.write("results.csv", table("V,K_d\n", &speeds, |v, k| format!("{v},{}\n", 2.0 * k)));
    laws.conform("kato --results results.csv").expect(1, &["constant factor of 2"]);
}

#[test]
fn results_that_do_not_fit_the_points_are_refused_with_their_line() {
    let laws = Laws::new();
    let speeds = speeds(&laws);
    let reversed: Vec<f64> = speeds.iter().rev().copied().collect();
    let row = |v, k| format!("{v},{k}\n");
    let first_is = |cell| {
        table("V,K_d\n", &speeds, |v, k| if v == 2.0 { format!("2,{cell}\n") } else { row(v, k) })
    };
    for (text, code, words) in [
        (table("V,K_d\n", &reversed, row), 2, "conform.csv:2: V is `25`, but this point has 2"),
        (table("V,K_d\n", &speeds[1..], row), 2, "rows for"),
        (table("V,a,b\n", &speeds, |v, k| format!("{v},{k},{k}\n")), 2, "several columns"),
        (laws.read("points.csv"), 2, "no column of results"),
        (table("V,K_d\n", &speeds, |v, _| format!("{v},\n")), 2, ":2: the result is empty"),
        (table("V,K_d\n", &speeds, |v, _| format!("{v}\n")), 2, "no column of results"),
        (first_is(""), 2, "conform.csv:2: the result is empty"),
        (first_is("high"), 2, "`high` is not a number"),
        (first_is("#DIV/0!"), 1, "got NaN"),
        ("1\n".repeat(3 << 20), 2, "above the limit"),
    ] {
        laws.write("conform.csv", text);
        laws.conform("kato --results conform.csv").expect(code, &[words]);
    }
    laws.conform("kato --results conform.csv --out .").expect(2, &["would be replaced"]);
}

#[test]
fn a_workbook_of_points_comes_back_with_a_column_of_formulas() {
    let laws = Laws::new();
    laws.conform("kato --points points.xlsx").expect(0, &[]);
    laws.conform("kato --results points.xlsx").expect(2, &["points.xlsx:2: the result is empty"]);
    let mut points = zip::ZipArchive::new(File::open(laws.path("points.xlsx")).unwrap()).unwrap();
    let mut results = zip::ZipWriter::new(File::create(laws.path("results.xlsx")).unwrap());
    for index in 0..points.len() {
        let (mut part, mut text) = (points.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        let name = part.enclosed_name().unwrap().to_str().unwrap().replace('\\', "/");
        if name.ends_with("sheet1.xml") {
            for (row, speed) in (2..).zip(speeds(&laws)) {
                let cell = format!(r#"<c r="A{row}"><v>{speed}</v></c>"#);
                let result =
                    format!(r#"<c r="B{row}"><f>kato(A{row})</f><v>{}</v></c>"#, kato(speed));
                text = text.replace(&cell, &(cell.clone() + &result));
            }
        }
        results.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        results.write_all(text.as_bytes()).unwrap();
    }
    results.finish().unwrap();
    laws.conform("kato --results results.xlsx --sheet points").expect(0, &["agrees"]);
}
