//! The lines of a record, parsed in chunks on every core ahead of their consumer.

use std::io::Read;
use std::mem;

use super::fast_path::ParsedChunk;
use super::parser::Parser;
use crate::input::error::InputError;
use crate::input::parallel::queue::JobQueue;
use crate::input::record::samples::Batch;
use crate::input::text::chunks::Chunks;
use crate::input::text::line_reader::{self, Line, MAX_LINE};

/// A chunk and what is parsed from it stay in a core's own cache (bytes).
const CHUNK: usize = 1 << 17;
const MOST_CHUNKS: usize = 32;

pub(crate) struct ParallelRows<R> {
    chunks: Chunks<R>,
    pub(crate) chunk_size: usize,
    /// Each chunk is parsed by a clone of this. With `None`, every row takes the slow path.
    pub(crate) parser: Option<Parser>,
    queue: JobQueue<Result<ParsedChunk, InputError>>,
    current: ParsedChunk,
    /// The number of the current chunk's first line.
    first_line: usize,
}

impl<R: Read> ParallelRows<R> {
    pub(crate) fn new(file: &str, source: R, parser: Option<Parser>) -> Self {
        let (chunks, queue, current) =
            (Chunks::new(file, source), JobQueue::new(), ParsedChunk::default());
        Self { chunks, chunk_size: CHUNK, parser, queue, current, first_line: 1 }
    }

    /// The next line, as text.
    pub(crate) fn next(&mut self) -> Result<Option<Line<'_>>, InputError> {
        if self.current.is_spent() {
            self.advance()?;
        }
        match self.current.take_line(self.first_line) {
            Some(line) if line.text.len() > MAX_LINE => {
                Err(line_reader::too_long(&self.chunks.file, line.number))
            }
            line => Ok(line),
        }
    }

    /// Adds the usual rows that come next to `batch`, until it has `rows` or the chunk ends.
    pub(crate) fn take_usual(&mut self, parser: &mut Parser, batch: &mut Batch, rows: usize) {
        let room = rows.saturating_sub(batch.lines.len());
        self.current.take_usual(self.first_line, room, parser, batch);
    }

    fn advance(&mut self) -> Result<(), InputError> {
        self.first_line += self.current.lines;
        // The spent chunk's memory is used again.
        let mut spare = mem::take(&mut self.current);
        while !self.queue.is_full(MOST_CHUNKS) {
            let mut chunk = mem::take(&mut spare);
            match self.chunks.next(&mut chunk.text, self.chunk_size) {
                Ok(false) => break,
                Ok(true) => {
                    let parser = self.parser.clone();
                    self.queue.push(move || {
                        chunk.parse(parser);
                        Ok(chunk)
                    });
                }
                // Queued, so that an error in an earlier row is reported first.
                Err(error) => self.queue.push(|| Err(error)),
            }
        }
        self.current = self.queue.pop().transpose()?.unwrap_or_default();
        Ok(())
    }
}
