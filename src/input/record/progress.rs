//! Telling the caller how much of a file has been read.

use std::io::{self, Read};

/// How much of a file has been read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The bytes read so far.
    pub bytes_read: u64,
    /// The file's length in bytes. A pipe has none.
    pub total_bytes: Option<u64>,
}

pub(super) type Callback<'a> = Box<dyn FnMut(Progress) + 'a>;

/// Bytes that report each read.
pub(super) struct Reporting<'a, R> {
    bytes: R,
    progress: Progress,
    callback: Callback<'a>,
}

impl<'a, R> Reporting<'a, R> {
    pub(super) fn new(bytes: R, total_bytes: Option<u64>, callback: Callback<'a>) -> Self {
        Self { bytes, progress: Progress { bytes_read: 0, total_bytes }, callback }
    }
}

impl<R: Read> Read for Reporting<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.bytes.read(buffer)?;
        self.progress.bytes_read += length as u64;
        (self.callback)(self.progress);
        Ok(length)
    }
}
