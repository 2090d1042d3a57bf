//! The error of every reader.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// Bad input: where it is, what is wrong with it, and what to do.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct InputError {
    /// The file, as the user named it.
    pub file: String,
    /// The line, from 1, unless the error is of the whole file.
    pub line: Option<usize>,
    /// What is wrong.
    pub problem: String,
    /// What mends it.
    pub remedy: String,
}

impl InputError {
    pub(crate) fn new(
        file: impl Into<String>,
        line: impl Into<Option<usize>>,
        problem: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Self {
        Self {
            file: file.into(),
            line: line.into(),
            problem: problem.into(),
            remedy: remedy.into(),
        }
    }

    /// An error of a whole file or folder.
    pub(crate) fn of_path(path: &Path, problem: &str, remedy: &str) -> Self {
        Self::new(path.display().to_string(), None, problem, remedy)
    }

    pub(crate) fn unreadable(file: &str, error: &std::io::Error) -> Self {
        let remedy = match error.kind() {
            std::io::ErrorKind::InvalidData => "fetch it again, or unpack it yourself",
            _ => "check that the path names a file that you may read",
        };
        Self::new(file, None, format!("cannot be read: {error}"), remedy)
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file)?;
        if let Some(line) = self.line {
            write!(f, ":{line}")?;
        }
        write!(f, ": {}\n  remedy: {}", self.problem, self.remedy)
    }
}

pub(super) fn open(path: &Path) -> Result<File, InputError> {
    File::open(path).map_err(|error| InputError::unreadable(&path.display().to_string(), &error))
}

/// The next bytes of `source`, up to `limit` of them.
pub(super) fn read_up_to(
    file: &str,
    source: &mut dyn Read,
    limit: usize,
) -> Result<Vec<u8>, InputError> {
    let mut bytes = Vec::with_capacity(limit.min(1 << 17));
    let read = source.take(limit as u64).read_to_end(&mut bytes);
    read.map(|_| bytes).map_err(|error| InputError::unreadable(file, &error))
}

pub(super) fn quoted_list<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    texts.map(quoted).collect::<Vec<_>>().join(", ")
}

/// A user's text in backticks, cut short so that it cannot flood a message.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}
