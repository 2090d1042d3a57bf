//! The text within a gzip file or a zip archive, such as LI-COR's `.ghg`.

use std::io::{self, Cursor, ErrorKind, Read, Seek};

use flate2::read::MultiGzDecoder;
use tempfile::SpooledTempFile;
use zip::ZipArchive;

use crate::input::error::{InputError, quoted, quoted_list, read_up_to};

/// The largest workbook or archive that is read (bytes).
const MAX_ARCHIVE: u64 = 256 << 20;
/// The most text that a file or a sheet may unpack to (bytes).
pub(crate) const MAX_TEXT: u64 = 1 << 30;
const TABLES: [&str; 6] = [".data", ".csv", ".tsv", ".txt", ".dat", ".sta"];
/// Words in the names of an archive's files that are not the record.
const COMPANIONS: [&str; 4] = ["biomet", "metadat", "readme", "__macosx"];

/// Unpacked bytes, which fail past a limit.
struct Limited<R> {
    bytes: R,
    format: &'static str,
    limit: u64,
    read: u64,
}

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let damaged = |text: String| io::Error::new(ErrorKind::InvalidData, text);
        let length = self.bytes.read(buffer).map_err(|error| match error.kind() {
            ErrorKind::Interrupted => error,
            _ => damaged(format!("its {} data are damaged or cut off ({error})", self.format)),
        })?;
        self.read += length as u64;
        if self.read > self.limit {
            let problem = format!("it unpacks to more than the limit of {} bytes", self.limit);
            return Err(damaged(problem));
        }
        Ok(length)
    }
}

pub(crate) fn gunzip(bytes: impl Read) -> impl Read {
    Limited { bytes: MultiGzDecoder::new(bytes), format: "gzip", limit: MAX_TEXT, read: 0 }
}

pub(crate) enum Archive {
    /// The whole of what is, or may be, a workbook.
    Workbook(Vec<u8>),
    /// The name and the bytes of the file within.
    Member(String, SpooledTempFile),
}

/// Opens a zip archive at the file `asked`, or else at its only table.
pub(crate) fn unzip(
    file: &str,
    source: &mut dyn Read,
    asked: Option<&str>,
) -> Result<Archive, InputError> {
    let unreadable = |error: io::Error| InputError::unreadable(file, &error);
    let bytes = read_up_to(file, source, MAX_ARCHIVE as usize + 1)?;
    if bytes.len() as u64 > MAX_ARCHIVE {
        let problem = format!("is a workbook or an archive above the limit of {MAX_ARCHIVE} bytes");
        return Err(InputError::new(file, None, problem, "unpack it, or save the sheet as CSV"));
    }
    let Ok(mut archive) = ZipArchive::new(Cursor::new(&bytes[..])) else {
        return Ok(Archive::Workbook(bytes));
    };
    let members = archive.len();
    let name_of = |index| Some((index, archive.by_index_raw(index).ok()?.name().ok()?.to_string()));
    let names: Vec<(usize, String)> = (0..members).filter_map(name_of).collect();
    if names.iter().any(|(_, name)| name.starts_with("xl/") || name == "mimetype") {
        // Sheets are read as a stream, but their shared strings and styles are held whole.
        let streamed = ["xl/worksheets/", "xl/charts/", "xl/pivotCache/", "xl/calcChain"];
        let held = names.iter().filter(|(_, name)| {
            [".xml", ".rels"].iter().any(|end| name.ends_with(end))
                && !streamed.iter().any(|start| name.starts_with(start))
        });
        let sizes = held.filter_map(|(index, _)| Some(archive.by_index_raw(*index).ok()?.size()));
        if sizes.fold(0, u64::saturating_add) > MAX_ARCHIVE {
            let problem = format!("has strings and styles above the limit of {MAX_ARCHIVE} bytes");
            return Err(InputError::new(file, None, problem, "save the sheet as CSV"));
        }
        return Ok(Archive::Workbook(bytes));
    }
    let fits = |(_, name): &&(usize, String)| {
        let lower = name.to_lowercase();
        match asked {
            Some(asked) => name == asked,
            None => {
                names.len() == 1
                    || (TABLES.iter().any(|end| lower.ends_with(end))
                        && !COMPANIONS.iter().any(|word| lower.contains(word)))
            }
        }
    };
    let mut fitting: Vec<&(usize, String)> = names.iter().filter(fits).collect();
    // Folders beside a record hold its instrument's settings.
    if fitting.iter().any(|(_, name)| !name.contains('/')) {
        fitting.retain(|(_, name)| !name.contains('/'));
    }
    let [(index, name)] = fitting[..] else {
        let listed = quoted_list(names.iter().take(20).map(|(_, name)| name.as_str()));
        let problem = format!("is a zip archive of {listed}");
        return Err(InputError::new(file, None, problem, "choose one with --sheet, or unpack it"));
    };
    let damaged = |error| unreadable(io::Error::new(ErrorKind::InvalidData, error));
    let member = archive.by_index(*index).map_err(damaged)?;
    let mut text = SpooledTempFile::new(16 << 20);
    let mut member = Limited { bytes: member, format: "zip", limit: MAX_TEXT, read: 0 };
    io::copy(&mut member, &mut text).and_then(|_| text.rewind()).map_err(unreadable)?;
    Ok(Archive::Member(quoted(name), text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_workbook_whose_strings_would_not_fit_is_refused() {
        let mut book = zip::ZipWriter::new(Cursor::new(Vec::new()));
        book.start_file("xl/sharedStrings.xml", zip::write::SimpleFileOptions::default()).unwrap();
        let mut bytes = book.finish().unwrap().into_inner();
        assert!(unzip("f", &mut &bytes[..], None).is_ok());
        // The directory's entry gives the unpacked size at its 24th byte.
        let entry = memchr::memmem::find(&bytes, b"PK\x01\x02").unwrap();
        bytes[entry + 24..][..4].copy_from_slice(&(1_u32 << 30).to_le_bytes());
        assert!(
            unzip("f", &mut &bytes[..], None).is_err_and(|error| error.problem.contains("strings"))
        );
    }

    #[test]
    fn unpacking_stops_at_its_limit() {
        let mut endless =
            Limited { bytes: io::repeat(b'1'), format: "gzip", limit: 100_000, read: 0 };
        let error = io::copy(&mut endless, &mut io::sink()).unwrap_err();
        assert!(error.to_string().contains("limit of 100000 bytes"));
    }
}
