//! One sheet of numbers under a header, as an xlsx workbook. Unlike CSV, it opens alike in every locale.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipWriter};

use super::text::xml;

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const TYPES: &str = "application/vnd.openxmlformats";

/// A, B, ... Z, AA, and so on.
fn column_name(column: usize) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    (column / 26).checked_sub(1).map(column_name).unwrap_or_default() + &letter.to_string()
}

/// A row from what follows each cell's address. Rows count from 1.
fn row(number: usize, cells: impl Iterator<Item = String>) -> String {
    let cell = |(column, rest)| format!(r#"<c r="{}{number}"{rest}</c>"#, column_name(column));
    format!(r#"<row r="{number}">{}</row>"#, cells.enumerate().map(cell).collect::<String>())
}

fn link(kind: &str, target: &str) -> String {
    format!(
        r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
    )
}

pub(crate) fn bytes<'a>(
    header: impl Iterator<Item = &'a String>,
    rows: impl Iterator<Item = &'a [f64]>,
) -> io::Result<Vec<u8>> {
    let names = header.map(|name| format!(r#" t="inlineStr"><is><t>{}</t></is>"#, xml(name)));
    let mut data = row(1, names);
    for (number, values) in (2..).zip(rows) {
        data += &row(number, values.iter().map(|value| format!("><v>{value}</v>")));
    }
    let types = format!(
        r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="{TYPES}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="{TYPES}-officedocument.spreadsheetml.sheet.main+xml"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="{TYPES}-officedocument.spreadsheetml.worksheet+xml"/></Types>"#
    );
    let main = format!(r#"xmlns="{SCHEMAS}/spreadsheetml/2006/main""#);
    let book = format!(
        r#"<workbook {main} xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"><sheets><sheet name="points" sheetId="1" r:id="rId1"/></sheets></workbook>"#
    );
    let sheet = format!("<worksheet {main}><sheetData>{data}</sheetData></worksheet>");
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Stored)
        .last_modified_time(DateTime::default());
    for (name, part) in [
        ("[Content_Types].xml", types),
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", book),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", sheet),
    ] {
        archive.start_file(name, options)?;
        write!(archive, r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>{part}"#)?;
    }
    Ok(archive.finish()?.into_inner())
}
