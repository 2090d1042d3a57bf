//! The files that `--out` writes. They replace only what an earlier run wrote, as it wrote it.
//!
//! A CSV file has no room for a mark, so the folder keeps a list of our files with their checksums.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::draft::{Draft, Fill};
use super::files::{self, unwritable};
use crate::input::InputError;
use crate::report::format::figure::Chart;
use crate::report::format::text::markdown;

const LIST: &str = ".seawind-files";
const LIST_HEADING: &str = "# Written by seawind, which may replace them: name, bytes, CRC-32.\n";
/// Reports of the first release have no list, and are recognised by one of these phrases. Later
/// pages are worded differently, so one that has lost its list is never replaced.
const MARKS_WITHOUT_LIST: [&str; 4] = [
    "\nEvery row is in [",
    "\nThe figures' numbers are in [coefficients.csv]",
    "[history.csv](history.csv) every sample of the first run.\n",
    "id,place,kind,change,caught_by\n",
];

/// Files that are put in a folder together, or not at all.
pub(crate) struct Folder<'a> {
    path: &'a Path,
    drafts: Vec<(String, Draft)>,
}

impl<'a> Folder<'a> {
    pub(crate) fn new(path: &'a Path) -> Self {
        Self { path, drafts: Vec::new() }
    }

    pub(crate) fn add(&mut self, name: &str, contents: impl AsRef<[u8]>) -> Result<(), InputError> {
        self.add_with(name, Box::new(|file| file.write_all(contents.as_ref())))
    }

    /// Adds a chart as SVG, and gives the Markdown that shows it.
    pub(crate) fn add_figure(&mut self, name: &str, chart: &Chart) -> Result<String, InputError> {
        self.add(name, chart.svg())?;
        Ok(format!("\n![{}]({name})\n", markdown(&chart.title)))
    }

    /// As [`add`](Self::add), for contents too large to hold in memory.
    pub(crate) fn add_with(&mut self, name: &str, fill: Fill) -> Result<(), InputError> {
        let path = self.path.join(name);
        let draft = files::target(&path).and_then(|target| Draft::write(target, fill));
        self.drafts.push((name.to_owned(), draft.map_err(|error| unwritable(&path, &error))?));
        Ok(())
    }

    /// Adds the page that links the other files, writes them all, and gives that page's path.
    pub(crate) fn write_with_page(
        mut self,
        name: &str,
        page: String,
    ) -> Result<PathBuf, InputError> {
        self.add(name, page)?;
        let path = self.path.join(name);
        self.write().map(|()| path)
    }

    /// Puts the files in place, unless one would replace someone's work.
    pub(crate) fn write(self) -> Result<(), InputError> {
        let (mut listed, mut replaced) = (self.read_list()?, Vec::new());
        let adopted = self.written_without_list(&listed)?;
        for (name, draft) in &self.drafts {
            let path = self.path.join(name);
            let new = draft.contents().and_then(|contents| entry(name, contents));
            let new = new.map_err(|error| unwritable(&path, &error))?;
            listed.insert(new.clone());
            if let Some(old) = existing(&path)? {
                let is_ours =
                    |old: &String| listed.contains(old) || adopted.contains(&name.as_str());
                let old = entry(name, old).ok().filter(is_ours).ok_or_else(|| foreign(&path))?;
                listed.insert(old);
            }
            let is_outdated = |line: &&String| **line != new && is_entry_of(line, name);
            replaced.extend(listed.iter().filter(is_outdated).cloned());
        }
        // Meanwhile the list has both the old files and the new, so a killed run does not block the next.
        write_list(self.path, &listed)?;
        for (name, draft) in self.drafts {
            draft.put_in_place().map_err(|error| unwritable(&self.path.join(name), &error))?;
        }
        listed.retain(|line| !replaced.contains(line));
        write_list(self.path, &listed)
    }

    /// The names among the drafts whose files belong to a report that no list has.
    fn written_without_list(&self, listed: &BTreeSet<String>) -> Result<Vec<&str>, InputError> {
        let names = self.drafts.iter().map(|(name, _)| name.as_str());
        let unlisted = names.filter(|name| !listed.iter().any(|line| is_entry_of(line, name)));
        let mut adopted = Vec::new();
        for page in unlisted.clone() {
            let text = existing(&self.path.join(page))?.map(first_text).unwrap_or_default();
            if MARKS_WITHOUT_LIST.iter().any(|mark| text.contains(mark)) {
                let is_linked = |name: &&str| *name == page || text.contains(&format!("]({name})"));
                adopted.extend(unlisted.clone().filter(is_linked));
            }
        }
        Ok(adopted)
    }

    fn read_list(&self) -> Result<BTreeSet<String>, InputError> {
        let path = self.path.join(LIST);
        let Some(file) = existing(&path)? else { return Ok(BTreeSet::new()) };
        let text = first_text(file);
        let entries = text.strip_prefix(LIST_HEADING).ok_or_else(|| foreign(&path))?;
        Ok(entries.lines().map(str::to_owned).collect())
    }
}

/// The first MiB of a file, with plain line ends. It is empty if it cannot be read.
fn first_text(file: File) -> String {
    let mut bytes = Vec::new();
    let length = file.take(1 << 20).read_to_end(&mut bytes).unwrap_or(0);
    String::from_utf8_lossy(&bytes[..length]).replace('\r', "")
}

fn is_entry_of(line: &str, name: &str) -> bool {
    line.split('\t').next() == Some(name)
}

fn write_list(folder: &Path, entries: &BTreeSet<String>) -> Result<(), InputError> {
    let lines: String = entries.iter().map(|entry| format!("{entry}\n")).collect();
    files::write(&folder.join(LIST), LIST_HEADING.to_owned() + &lines)
}

/// The plain file at `path`, if anything is there. Opening a pipe would wait for ever.
fn existing(path: &Path) -> Result<Option<File>, InputError> {
    match fs::metadata(path) {
        Ok(about) if about.is_file() => File::open(path).map(Some).map_err(|_| foreign(path)),
        Ok(_) => Err(foreign(path)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(unwritable(path, &error)),
    }
}

/// A file's line in the list.
fn entry(name: &str, mut contents: impl Read) -> io::Result<String> {
    let (mut checksum, mut buffer, mut length) = (crc32fast::Hasher::new(), vec![0; 1 << 16], 0);
    while let count @ 1.. = contents.read(&mut buffer)? {
        checksum.update(&buffer[..count]);
        length += count as u64;
    }
    Ok(format!("{name}\t{length}\t{:08x}", checksum.finalize()))
}

fn foreign(path: &Path) -> InputError {
    let problem = "is not as seawind wrote it, and the report would replace it";
    InputError::of_path(path, problem, "move or delete it, or give --out another folder")
}
