//! From a path to a stream of UTF-8 text whose first lines have been seen.

use std::fs::Metadata;
use std::io::{self, Cursor, Read};
use std::path::Path;

use encoding_rs::UTF_8;
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::archive::{self, Archive};
use super::sheet;
use crate::input::error::{InputError, open, read_up_to};
use crate::input::record::options::ReadOptions;
use crate::input::record::progress::{Callback, Reporting};
use crate::input::text::layout::SampleLine;
use crate::input::text::line_reader::{Lines, MAX_LINE, MAX_WRAPPED_CELL};
use crate::input::text::{binary, encoding};

/// How many lines show the layout. A title block must end within the first half of them.
const SAMPLE_LINES: usize = 1000;
/// How many bytes show the format and the encoding.
const HEAD: usize = 1 << 16;

pub(crate) struct Source<'a> {
    /// The file as messages name it.
    pub(crate) file: String,
    /// The encoding, or the sheet of a workbook.
    pub(crate) medium: String,
    pub(crate) is_workbook: bool,
    /// The first lines that are not blank.
    pub(crate) sample: Vec<SampleLine>,
    /// The whole text, from its start.
    pub(crate) text: Box<dyn Read + 'a>,
}

impl<'a> Source<'a> {
    pub(crate) fn open(
        path: &Path,
        options: &ReadOptions,
        progress: Callback<'a>,
    ) -> Result<Self, InputError> {
        if path == Path::new("-") {
            let bytes = Reporting::new(io::stdin(), None, progress);
            return Self::new("standard input", Box::new(bytes), options);
        }
        let (file, opened) = (path.display().to_string(), open(path)?);
        let length = opened.metadata().ok().filter(Metadata::is_file).map(|about| about.len());
        Self::new(&file, Box::new(Reporting::new(opened, length, progress)), options)
    }

    pub(crate) fn new(
        file: &str,
        mut bytes: Box<dyn Read + 'a>,
        options: &ReadOptions,
    ) -> Result<Self, InputError> {
        options.check(file)?;
        let (mut head, mut wrapping) = (read_up_to(file, &mut bytes, HEAD)?, String::new());
        if head.starts_with(binary::GZIP) {
            bytes = Box::new(archive::gunzip(Cursor::new(head).chain(bytes)));
            (head, wrapping) = (read_up_to(file, &mut bytes, HEAD)?, " under gzip".to_owned());
        }
        let (asked, mut workbook) = (options.sheet.as_deref(), None);
        if head.starts_with(binary::ZIP) {
            match archive::unzip(file, &mut Cursor::new(&head).chain(&mut bytes), asked)? {
                Archive::Workbook(whole) => workbook = Some(whole),
                Archive::Member(name, member) => {
                    bytes = Box::new(member);
                    head = read_up_to(file, &mut bytes, HEAD)?;
                    wrapping = format!(" in {name} of a zip archive");
                }
            }
        }
        let is_workbook = workbook.is_some();
        let (medium, mut text): (String, Box<dyn Read + 'a>) = if let Some(whole) = workbook {
            let (name, text) = sheet::as_text(file, whole, asked)?;
            (format!("sheet {name} of a workbook"), Box::new(text))
        } else {
            let given = options.encoding.as_deref().and_then(ReadOptions::encoding_named);
            let found = given.map_or_else(|| encoding::detect(file, &head), Ok)?;
            let whole = Cursor::new(head).chain(bytes);
            let mut decoder = DecodeReaderBytesBuilder::new();
            decoder.encoding((found != UTF_8).then_some(found)).utf8_passthru(true).strip_bom(true);
            (format!("{} text{wrapping}", found.name()), Box::new(decoder.build(whole)))
        };
        let (sample, head) = first_lines(file, &mut text)?;
        let text = Box::new(Cursor::new(head).chain(text));
        Ok(Self { file: file.to_owned(), medium, is_workbook, sample, text })
    }
}

/// The first lines, and the bytes that were read to find them.
fn first_lines(file: &str, text: &mut dyn Read) -> Result<(Vec<SampleLine>, Vec<u8>), InputError> {
    let (mut head, mut wanted) = (Vec::new(), 2 * HEAD);
    loop {
        head.extend(read_up_to(file, text, wanted - head.len())?);
        let (mut lines, mut sample) = (Lines::new(file, &head), Vec::new());
        let is_whole_file = head.len() < wanted;
        while sample.len() < SAMPLE_LINES
            && let Some(line) = lines.next()?
        {
            if line.ended || is_whole_file {
                sample.extend(SampleLine::new(line.number, line.text));
            }
        }
        // Close to the end of what is read, a line break may yet prove to be inside a quoted cell.
        if is_whole_file || lines.unread.len() > MAX_WRAPPED_CELL || wanted >= 2 * MAX_LINE {
            return Ok((sample, head));
        }
        wanted *= 2;
    }
}
