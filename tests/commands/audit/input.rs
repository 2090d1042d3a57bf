//! Faulty fixtures are refused and change nothing; tables saved another way give the same result.

use super::{Copy, GOLDEN, PROFILE, TABLE, files};

#[test]
fn bad_input_names_its_file_and_line_and_leaves_everything_untouched() {
    let copy = Copy::with_reports();
    for (file, old, new, words) in [
        (PROFILE, "title: Surface stress", "titel: Surface stress", "write `title`"),
        (PROFILE, "rule: digits", "rule: digit", "unknown word `digit`"),
        (PROFILE, "A * ln(z / Z0)", "A * ln(z / Zo)", "unknown symbol or column `Zo`"),
        (PROFILE, "printed: Kd,", "printed: Cd,", "unknown symbol or column `Cd`"),
        (PROFILE, "id: ranges", "id: case-count", "duplicate claim id"),
        (PROFILE, "title: Surface stress", "source: eq. 3", "source"),
        (PROFILE, "A * ln(z / Z0)", "A * ln(z / Z0", "malformed formula"),
        (PROFILE, "range: [0.5, 20]", "range: [0.5, .inf]", "finite"),
        (PROFILE, "format: 1", "format: 2", "install a later seawind"),
        (TABLE, "0.00220", "NaN", "not a finite number"),
        (TABLE, "V01001", "V01000", "duplicate key `V01000`"),
        (
            "fixtures/tanaka/01-measurements.yaml",
            "file: table-1.csv",
            "file: table-2.csv",
            "table-2.csv is missing",
        ),
    ] {
        let original = copy.read(file);
        let line = copy.edit(file, old, new);
        let before = files(copy.root());
        for command in ["reproduce", "bless"] {
            copy.run(&[command]).expect(2, &[&format!("{file}:{line}: "), words, "remedy: "]);
        }
        assert_eq!(files(copy.root()), before, "{new}");
        copy.write(file, original);
    }
}

#[test]
fn a_golden_of_a_later_format_is_not_overwritten() {
    let copy = Copy::new();
    copy.edit(GOLDEN, "\"format\":1", "\"format\":2");
    copy.run(&["bless"]).expect(2, &[GOLDEN, "later seawind"]);
}

#[test]
fn a_table_saved_by_a_spreadsheet_gives_the_same_reports() {
    let copy = Copy::with_reports();
    let clean = copy.read(TABLE);
    let european = clean.replace(',', ";").replace('.', ",").replace('\n', "\r\n");
    let utf16 = format!("\u{feff}{}", clean.replace(',', "\t"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    // "表1 風速" in Shift_JIS, as a title above the header.
    let shift_jis = [b"\x95\x5c1 \x95\x97\x91\xac\r\n\r\n", clean.as_bytes()].concat();
    for variant in [format!("\u{feff}{european}").into_bytes(), utf16, shift_jis] {
        copy.write(TABLE, variant);
        copy.run(&["reproduce", "--check"]).expect(0, &["up to date"]);
    }
}
