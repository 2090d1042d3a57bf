//! A record read whole.

use std::path::{Path, PathBuf};

use super::joined::RecordRows;
use super::notes::Notes;
use super::options::{Column, ReadOptions};
use super::progress::Progress;
use super::series::EvenSeries;
use super::stretch::{StretchInfo, longest_stretch};
use crate::DomainError;
use crate::analysis::longest::Sink;
use crate::input::error::InputError;

/// The most samples of a record that is read whole, and the most values over all its columns.
const MAX_SAMPLES: usize = 1 << 25;
const MAX_VALUES: usize = 1 << 26;

/// Columns of a record over an unbroken stretch of time.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// Samples a second (Hz).
    pub rate: f64,
    /// The columns asked for, all finite and of one length. Speeds are in m/s.
    pub columns: Vec<Vec<f64>>,
    /// How many of those samples were filled in by straight lines.
    pub filled: usize,
    /// How many measured samples lie outside the stretch.
    pub dropped: usize,
    /// What was decided on the way.
    pub notes: Notes,
}

impl Record {
    /// Reads `columns`, each a name or a number from 1, of a text, gzip, zip or xlsx file; `-` is standard
    /// input. `rate` (Hz) is needed only if the file has no times.
    ///
    /// Gaps of up to one second, or two samples, are filled. If longer ones remain, the longest
    /// stretch between them is returned, with a warning in [`notes`](Self::notes).
    ///
    /// # Errors
    /// [`InputError`], with line and remedy, if the file is unreadable, ambiguous or damaged, or
    /// lacks a column.
    pub fn read(
        path: impl AsRef<Path>,
        columns: &[&str],
        rate: Option<f64>,
    ) -> Result<Self, InputError> {
        let columns: Vec<Column> = columns.iter().map(|name| Column::any(name)).collect();
        Self::read_with(path, &columns, &ReadOptions { rate, ..ReadOptions::default() }, |_| ())
    }

    /// As [`read`](Self::read), with `options` for what the file leaves open. `progress` is called
    /// each time that more of the file has been read.
    ///
    /// # Errors
    /// As [`read`](Self::read), and if an option is none of the values that its field allows.
    ///
    /// ```
    /// use seawind::input::{Column, ReadOptions, Record};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("mast.csv");
    /// std::fs::write(&path, "time;u\n0;36,0\n1;ERR\n2;43,2\n")?;
    /// let mut options = ReadOptions::default();
    /// options.unit = Some("km/h".to_owned());
    /// options.missing = vec!["ERR".to_owned()];
    /// let record = Record::read_with(&path, &[Column::speed("u")], &options, |progress| {
    ///     eprintln!("{} of {:?} bytes", progress.bytes_read, progress.total_bytes);
    /// })?;
    /// approx::assert_relative_eq!(record.columns[0][..], [10.0, 11.0, 12.0], epsilon = 1e-12);
    /// assert_eq!((record.rate, record.filled), (1.0, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read_with(
        path: impl AsRef<Path>,
        columns: &[Column],
        options: &ReadOptions,
        progress: impl FnMut(Progress),
    ) -> Result<Self, InputError> {
        Self::read_files(&[path], columns, options, progress)
    }

    /// As [`read_with`](Self::read_with), from several files that make one record. They are read in
    /// the order of their times, and rows that two of them share count once.
    ///
    /// # Errors
    /// As [`read_with`](Self::read_with), and if the files give their times or units in unlike ways.
    pub fn read_files(
        paths: &[impl AsRef<Path>],
        columns: &[Column],
        options: &ReadOptions,
        progress: impl FnMut(Progress),
    ) -> Result<Self, InputError> {
        let paths: Vec<PathBuf> = paths.iter().map(|path| path.as_ref().to_owned()).collect();
        let rows = RecordRows::open(&paths, columns, options, Box::new(progress))?;
        let (series, empty) =
            (EvenSeries::new(rows, options.rate)?, vec![Vec::new(); columns.len()]);
        let (InMemory(columns), StretchInfo { rate, filled, dropped, notes, .. }) =
            longest_stretch(series, options.fill, move || InMemory(empty.clone()))?;
        Ok(Self { rate, columns, filled, dropped, notes })
    }
}

struct InMemory(Vec<Vec<f64>>);

impl Sink for InMemory {
    fn add(&mut self, columns: &[&[f64]]) -> Result<(), DomainError> {
        let limit = MAX_SAMPLES.min(MAX_VALUES / columns.len());
        if self.0[0].len() + columns[0].len() > limit {
            let problem = format!("it has more than the limit of {limit} samples");
            return Err(DomainError::degenerate(problem));
        }
        self.0.iter_mut().zip(columns).for_each(|(held, piece)| held.extend_from_slice(piece));
        Ok(())
    }
}
