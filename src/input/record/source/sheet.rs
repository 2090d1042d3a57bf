//! One sheet of an xlsx workbook as lines of tab-separated text, a line for each row.

use std::io::{self, BufWriter, Cursor, Read, Seek, Write};

use calamine::{DataRef, Reader, Xlsx, XlsxError};
use tempfile::SpooledTempFile;

use super::archive::MAX_TEXT;
use crate::input::error::{InputError, quoted, quoted_list};
use crate::input::text::cells::{self, MAX_COLUMNS};
use crate::wording::one_line;

type Workbook = Xlsx<Cursor<Vec<u8>>>;

/// The name and the text of the sheet asked for, or else of the only one that holds numbers.
pub(in crate::input) fn as_text(
    file: &str,
    bytes: Vec<u8>,
    asked: Option<&str>,
) -> Result<(String, SpooledTempFile), InputError> {
    let damaged = |error: XlsxError| {
        let problem = format!("is a zip archive, but cannot be read as an xlsx workbook: {error}");
        InputError::new(file, None, problem, "unpack it, or save the sheet as xlsx or CSV")
    };
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = book.sheet_names();
    let fitting: Vec<&String> = match asked {
        Some(asked) => {
            let by_number = || names.get(asked.parse::<usize>().ok()?.checked_sub(1)?);
            let by_name = names.iter().find(|name| cells::folded(name) == cells::folded(asked));
            by_name.or_else(by_number).into_iter().collect()
        }
        None if names.len() == 1 => names.iter().collect(),
        None => names.iter().filter(|name| holds_numbers(&mut book, name)).collect(),
    };
    let [name] = fitting[..] else {
        let problem = format!("has the sheets {}", quoted_list(names.iter().map(String::as_str)));
        return Err(InputError::new(file, None, problem, "choose one of them with --sheet"));
    };
    Ok((quoted(name), unpack(&mut book, name).map_err(damaged)?))
}

fn holds_numbers(book: &mut Workbook, name: &str) -> bool {
    let Ok(mut reader) = book.worksheet_cells_reader(name) else { return false };
    let cells = std::iter::from_fn(|| reader.next_cell().ok().flatten());
    let is_number = |value: &DataRef| matches!(value, DataRef::Float(_) | DataRef::Int(_));
    cells.filter(|cell| is_number(cell.get_value())).nth(1).is_some()
}

fn unpack(book: &mut Workbook, name: &str) -> Result<SpooledTempFile, XlsxError> {
    let mut reader = book.worksheet_cells_reader(name)?;
    let mut text = BufWriter::new(SpooledTempFile::new(16 << 20));
    let (mut at, mut written) = ((0, 0), 0);
    while let Some(cell) = reader.next_cell()? {
        let ((row, column), value) = (cell.get_position(), spelled(cell.get_value()));
        if value.is_empty() {
            continue;
        }
        let breaks = row.saturating_sub(at.0);
        let tabs = column.saturating_sub(if breaks > 0 { 0 } else { at.1 });
        written += u64::from(breaks) + u64::from(tabs) + value.len() as u64;
        if (row, column) < at || column as usize >= MAX_COLUMNS || written > MAX_TEXT {
            return Err(XlsxError::Io(io::Error::other(format!(
                "row {row} is out of order, or beyond {MAX_COLUMNS} columns or {MAX_TEXT} bytes"
            ))));
        }
        io::copy(&mut io::repeat(b'\n').take(breaks.into()), &mut text)?;
        (0..tabs).try_for_each(|_| text.write_all(b"\t"))?;
        text.write_all(value.as_bytes())?;
        at = (row, column);
    }
    text.write_all(b"\n")?;
    let mut text = text.into_inner().map_err(io::IntoInnerError::into_error)?;
    text.rewind()?;
    Ok(text)
}

fn spelled(value: &DataRef) -> String {
    let plain = |text: &str| one_line(text).replace('"', "'");
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::Error(_) => "#N/A".to_owned(),
        DataRef::SharedString(text) => plain(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            plain(text)
        }
        DataRef::DateTime(time) if time.is_duration() => format!("{:.3}", time.as_f64() * 86_400.0),
        DataRef::DateTime(time) if !(0.0..3e6).contains(&time.as_f64()) => "#N/A".to_owned(),
        // A clock that is filled down past midnight counts on into January 1900.
        DataRef::DateTime(time) if time.as_f64() < 61.0 => {
            let millis = (time.as_f64() * 86_400_000.0).round() as u64 % 86_400_000;
            let (hour, minute, second) =
                (millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
            format!("{hour:02}:{minute:02}:{second:02}.{:03}", millis % 1000)
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{milli:03}")
        }
    }
}
