//! Finding the copy of each paper in a folder, by its hash.

use std::fs;
use std::path::{Path, PathBuf};

use crate::audit::fixtures::line_ranges::Lines;
use crate::audit::fixtures::project::Paper;
use crate::audit::gate::run::{Failure, FailureKind};
use crate::audit::hash::sha256;
use crate::input::passage::{Passage, decimal_mark};
use crate::input::{Decimal, InputError, decode};

const MAX_COPY_BYTES: u64 = 16 << 20;
const MAX_FILES: usize = 10_000;

/// The text of a paper.
#[derive(Debug)]
pub(crate) struct PaperText {
    pub(crate) file: String,
    lines: Vec<String>,
    decimal: Decimal,
}

impl PaperText {
    pub(super) fn new(file: String, text: &str) -> Self {
        Self { file, lines: text.lines().map(str::to_owned).collect(), decimal: decimal_mark(text) }
    }

    /// Each of `lines` with its number, or why the copy does not have them.
    pub(crate) fn excerpt(&self, lines: &Lines) -> Result<Vec<(usize, &str)>, String> {
        let line = |&number: &usize| match self.lines.get(number - 1) {
            Some(line) => Ok((number, line.as_str())),
            None => {
                Err(format!("{} has no line {number}: it ends at {}", self.file, self.lines.len()))
            }
        };
        lines.0.iter().map(line).collect()
    }

    pub(super) fn passage(&self, lines: &Lines) -> Result<Passage, String> {
        Ok(Passage::new(self.excerpt(lines)?.into_iter(), self.decimal))
    }
}

/// The files directly in the folder that `--sources` names.
#[derive(Debug)]
pub(crate) struct Copies {
    folder: String,
    files: Vec<PathBuf>,
}

/// The text if the file has the `wanted` hash, and else what it has instead.
fn read(path: &Path, wanted: &str) -> Result<Result<PaperText, InputError>, String> {
    let file = path.display().to_string();
    if fs::metadata(path).is_ok_and(|about| about.len() > MAX_COPY_BYTES) {
        return Err(format!("{file} is above the limit of {MAX_COPY_BYTES} bytes"));
    }
    let bytes = fs::read(path).map_err(|error| format!("{file} cannot be read: {error}"))?;
    let (hash, text) = (sha256(&[&bytes]), decode(&file, &bytes));
    // A copy in another encoding or with other line ends has the same numbers on the same lines.
    if hash == wanted || text.as_ref().is_ok_and(|text| sha256(&[text.as_bytes()]) == wanted) {
        return Ok(text.map(|text| PaperText::new(file, &text)));
    }
    Err(format!("{file} has the hash {hash}"))
}

impl Copies {
    pub(crate) fn open(path: &Path) -> Result<Self, InputError> {
        let remedy = "give --sources the folder that holds the papers' texts";
        let refuse = |problem: String| InputError::of_path(path, &problem, remedy);
        let entries = fs::read_dir(path)
            .and_then(|entries| entries.take(MAX_FILES + 1).collect::<Result<Vec<_>, _>>())
            .map_err(|error| refuse(format!("cannot be read as a folder: {error}")))?;
        if entries.len() > MAX_FILES {
            return Err(refuse(format!("has more than the limit of {MAX_FILES} files")));
        }
        let mut files: Vec<PathBuf> =
            entries.iter().map(fs::DirEntry::path).filter(|path| path.is_file()).collect();
        files.sort();
        Ok(Self { folder: path.display().to_string(), files })
    }

    /// The paper's copy, or the failure that it is not here. A copy that is no text is bad input.
    pub(crate) fn of(&self, paper: &Paper) -> Result<Result<PaperText, Failure>, InputError> {
        let wanted = paper.spec.sha256.as_deref().unwrap_or("").to_lowercase();
        let is_namesake = |path: &&PathBuf| {
            path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case(&paper.id))
        };
        let (namesakes, others): (Vec<_>, Vec<_>) = self.files.iter().partition(is_namesake);
        let mut details = Vec::new();
        for path in namesakes.iter().chain(&others) {
            match read(path, &wanted) {
                Ok(text) => return text.map(Ok),
                Err(instead) => details.push(instead),
            }
        }
        if !namesakes.is_empty() {
            details.truncate(namesakes.len());
        }
        let problem = match namesakes.first() {
            _ if wanted.is_empty() => {
                "`paper` has no `sha256`, by which its copy is found".to_owned()
            }
            Some(_) => format!("its copy has another hash than {wanted}"),
            None => {
                format!("its copy is missing: no file in {} has the hash {wanted}", self.folder)
            }
        };
        let (id, file) = (paper.id.clone(), format!("{:?}", paper.place.key("sha256")));
        Ok(Err(Failure { id, kind: FailureKind::MissingCopy, file, problem, details }))
    }
}
