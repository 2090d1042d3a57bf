//! Files that are not text, known by their first bytes, and how to turn each into text.

use crate::input::error::InputError;

const CAMPBELL: (&str, &str) = (
    "a Campbell Scientific binary table",
    "convert it to TOA5 with CardConvert, which comes with LoggerNet and PC400",
);
const UNPACK: &str = "unpack it first; a record can be piped in, with `-` as the file";
const EXPORT: &str = "export the columns that you need as CSV";

const SIGNATURES: &[(&[u8], (&str, &str))] = &[
    (b"\"TOB1\"", CAMPBELL),
    (b"\"TOB2\"", CAMPBELL),
    (b"\"TOB3\"", CAMPBELL),
    (GZIP, ("compressed with gzip", UNPACK)),
    (b"\xfd7zXZ", ("compressed with xz", UNPACK)),
    (b"\x28\xb5\x2f\xfd", ("compressed with zstd", UNPACK)),
    (b"BZh91AY", ("compressed with bzip2", UNPACK)),
    (b"7z\xbc\xaf", ("a 7-Zip archive", UNPACK)),
    (ZIP, ("a workbook or a zip archive", "save the sheet as CSV, or unpack the archive")),
    (b"\xd0\xcf\x11\xe0", ("an old or encrypted Excel workbook", "save the sheet as CSV or xlsx")),
    (b"CDF\x01", ("a NetCDF file", EXPORT)),
    (b"CDF\x02", ("a NetCDF file", EXPORT)),
    (b"\x89HDF", ("an HDF5 or NetCDF-4 file", EXPORT)),
    (b"MATLAB 5.0", ("a MATLAB file", EXPORT)),
    (b"MATLAB 7.3", ("a MATLAB file", EXPORT)),
    (b"TDSm", ("a LabVIEW TDMS file", EXPORT)),
    (b"PAR1\x15", ("a Parquet file", EXPORT)),
    (b"\x93NUMPY", ("a NumPy array", EXPORT)),
    (b"SQLite format", ("an SQLite database", EXPORT)),
    (b"%PDF-", ("a PDF document", "save the table as CSV")),
    (b"\xff\xfe\0\0", ("UTF-32 text", "save it as UTF-8")),
    (b"\0\0\xfe\xff", ("UTF-32 text", "save it as UTF-8")),
];

pub(crate) const GZIP: &[u8] = b"\x1f\x8b";
/// How a zip archive, and so an xlsx workbook, begins.
pub(crate) const ZIP: &[u8] = b"PK\x03\x04";

/// The error for a file whose first bytes are those of a known binary format.
pub(crate) fn known(file: &str, head: &[u8]) -> Option<InputError> {
    let (_, (what, remedy)) = SIGNATURES.iter().find(|(start, _)| head.starts_with(start))?;
    Some(InputError::new(file, None, format!("is {what}, not text that can be read"), *remedy))
}

/// The error for any other file that is full of control bytes.
pub(crate) fn unknown(file: &str, head: &[u8]) -> Option<InputError> {
    // A logger that loses power pads its file with zeros, which does not make the file binary.
    let text = &head[..head.iter().rposition(|&byte| byte != 0).map_or(head.len(), |end| end + 1)];
    let start = &text[..text.len().min(1024)];
    // Serial instruments frame each line of text with the bytes 2 and 3.
    let controls =
        start.iter().filter(|byte| matches!(byte, 0 | 1 | 4..=8 | 14..=25 | 28..=31)).count();
    (controls * 50 > start.len()).then(|| {
        InputError::new(
            file,
            None,
            "is a binary file, not text",
            "export it as text with the logger's own software (SymphoniePRO for NRG's .rld, \
             CardConvert for Campbell's cards)",
        )
    })
}
