//! Rows that come newest first, turned round in bounded memory.

use std::io::{self, Read, Seek, SeekFrom, Write};

use tempfile::SpooledTempFile;

use crate::input::record::samples::Batch;

/// A stack of batches, which moves to a temporary file once it is large.
pub(crate) struct Reversal {
    store: SpooledTempFile,
    /// Where each batch starts, and its length (bytes).
    batches: Vec<(u64, usize)>,
    width: usize,
}

impl Reversal {
    /// For rows of `width` values and a time.
    pub(crate) fn new(width: usize) -> Self {
        Self { store: SpooledTempFile::new(8 << 20), batches: Vec::new(), width }
    }

    pub(crate) fn push(&mut self, batch: &Batch) -> io::Result<()> {
        let mut bytes = Vec::new();
        let rows = batch.lines.iter().zip(&batch.times).zip(batch.values.chunks(self.width));
        for ((&line, time), values) in rows.rev() {
            bytes.extend((line as u64).to_ne_bytes());
            bytes.extend(time.to_ne_bytes());
            bytes.extend(values.iter().flat_map(|value| value.to_ne_bytes()));
        }
        self.batches.push((self.store.stream_position()?, bytes.len()));
        self.store.write_all(&bytes)
    }

    /// Replaces `batch` by the last one pushed, last row first; false if none is left.
    pub(crate) fn pop(&mut self, batch: &mut Batch) -> io::Result<bool> {
        *batch = Batch::default();
        let Some((start, length)) = self.batches.pop() else { return Ok(false) };
        let mut bytes = vec![0; length];
        self.store.seek(SeekFrom::Start(start))?;
        self.store.read_exact(&mut bytes)?;
        for row in bytes.as_chunks::<8>().0.chunks(self.width + 2) {
            batch.lines.push(u64::from_ne_bytes(row[0]) as usize);
            batch.times.push(i64::from_ne_bytes(row[1]));
            batch.values.extend(row[2..].iter().map(|&word| f64::from_ne_bytes(word)));
        }
        Ok(true)
    }
}
