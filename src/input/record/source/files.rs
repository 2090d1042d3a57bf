//! The files of one record, opened in the order of their times.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::input::error::InputError;
use crate::input::record::options::{Column, ReadOptions};
use crate::input::record::progress::{Callback, Progress};
use crate::input::record::rows::reader::FileRows;
use crate::input::record::samples::Batch;
use crate::sorting::sort_by_key;

pub(crate) struct Files<'a> {
    /// Those not yet opened.
    waiting: VecDeque<PathBuf>,
    /// Whether the times gave the order, and not the user.
    pub(crate) are_sorted: bool,
    wanted: Vec<Column>,
    options: ReadOptions,
    /// The bytes of the files that have been opened, and of all.
    progress: Progress,
    callback: Rc<RefCell<Callback<'a>>>,
}

impl<'a> Files<'a> {
    pub(crate) fn new(
        paths: &[PathBuf],
        wanted: &[Column],
        options: &ReadOptions,
        callback: Callback<'a>,
    ) -> Result<Self, InputError> {
        let total_bytes: Option<u64> = paths.iter().map(|path| length(path)).sum();
        // A pipe cannot be opened twice.
        let can_sort = paths.len() > 1 && total_bytes.is_some();
        let sorted = if can_sort { by_time(paths, wanted, options)? } else { None };
        Ok(Self {
            are_sorted: sorted.is_some(),
            waiting: sorted.unwrap_or_else(|| paths.to_vec()).into(),
            wanted: wanted.to_vec(),
            options: options.clone(),
            progress: Progress { bytes_read: 0, total_bytes },
            callback: Rc::new(RefCell::new(callback)),
        })
    }

    pub(crate) fn open_next(&mut self) -> Result<Option<FileRows<'a>>, InputError> {
        let Some(path) = self.waiting.pop_front() else { return Ok(None) };
        let (before, callback) = (self.progress, Rc::clone(&self.callback));
        self.progress.bytes_read += length(&path).unwrap_or(0);
        let report = move |now: Progress| {
            let bytes_read = before.bytes_read + now.bytes_read;
            callback.borrow_mut()(Progress { bytes_read, ..before });
        };
        FileRows::open(&path, &self.wanted, &self.options, Box::new(report)).map(Some)
    }
}

fn length(path: &Path) -> Option<u64> {
    let about = path.metadata().ok().filter(|about| about.is_file() && path != Path::new("-"))?;
    Some(about.len())
}

/// `paths` by their first times, in the direction that their rows run; `None` unless all tell it.
fn by_time(
    paths: &[PathBuf],
    wanted: &[Column],
    options: &ReadOptions,
) -> Result<Option<Vec<PathBuf>>, InputError> {
    let (mut starts, mut batch, mut is_newest_first) = (Vec::new(), Batch::default(), false);
    for path in paths {
        let mut rows = FileRows::open(path, wanted, options, Box::new(|_| ()))?;
        // The conditions may leave a file no row, and then its place does not matter.
        let start = match (rows.fill(&mut batch)?, &rows.parser.timeline) {
            (false, _) => Some(0),
            (_, timeline) => timeline.as_ref().and_then(|it| it.absolute(batch.times[0])),
        };
        let Some(start) = start else { return Ok(None) };
        is_newest_first |= batch.is_newest_first();
        starts.push((start, path.clone()));
    }
    sort_by_key(&mut starts, |&(start, _)| if is_newest_first { -start } else { start });
    Ok(Some(starts.into_iter().map(|(_, path)| path).collect()))
}
