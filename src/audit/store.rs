//! The files of a project: in a folder, or built into the program.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::input::InputError;

const MAX_FILE_BYTES: u64 = 16 << 20;
/// A golden has a line for every comparison of its claim. `bless` writes none that is larger (bytes).
pub(crate) const MAX_GOLDEN_BYTES: u64 = 128 << 20;

/// Paths are relative to the root, with `/` between their parts.
#[derive(Debug, Clone)]
pub(crate) enum Store {
    Folder(PathBuf),
    Memory(BTreeMap<String, Cow<'static, [u8]>>),
}

/// `relative` as seen from `folder`, unless it leaves the root.
pub(crate) fn join(folder: &str, relative: &str) -> Option<String> {
    if relative.starts_with(['/', '\\']) || relative.contains(':') {
        return None;
    }
    let mut parts: Vec<&str> = folder.split('/').collect();
    for part in relative.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}

impl Store {
    /// The file's bytes, or `None` if it does not exist.
    pub(crate) fn read(&self, path: &str) -> Result<Option<Cow<'static, [u8]>>, InputError> {
        match self {
            Self::Memory(files) => Ok(files.get(path).cloned()),
            Self::Folder(root) => match read_inside(root, path) {
                Ok(bytes) => Ok(Some(bytes.into())),
                Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
                Err(error) => Err(InputError::unreadable(path, &error)),
            },
        }
    }

    /// The paths of the files under `folder`, to `depth` levels, in order. Hidden ones are left out.
    pub(crate) fn files(&self, folder: &str, depth: usize) -> Result<Vec<String>, InputError> {
        let mut found = Vec::new();
        match self {
            Self::Memory(files) => {
                let is_under = |path: &&String| {
                    let rest = path.strip_prefix(folder).and_then(|rest| rest.strip_prefix('/'));
                    rest.is_some_and(|rest| rest.split('/').count() <= depth)
                };
                found.extend(files.keys().filter(is_under).cloned());
            }
            Self::Folder(root) => walk(root, folder, depth, &mut found)
                .map_err(|error| InputError::unreadable(folder, &error))?,
        }
        found.sort();
        Ok(found)
    }
}

fn read_inside(root: &Path, path: &str) -> io::Result<Vec<u8>> {
    let real = root.join(path).canonicalize()?;
    if !real.starts_with(root.canonicalize()?) {
        return Err(io::Error::other("it is a link that leaves the project's root"));
    }
    let kind = fs::metadata(&real)?;
    if !kind.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    let limit = if path.starts_with("golden/") { MAX_GOLDEN_BYTES } else { MAX_FILE_BYTES };
    if kind.len() > limit {
        return Err(io::Error::other(format!("it is above the limit of {limit} bytes")));
    }
    let mut bytes = Vec::new();
    fs::File::open(real)?.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn walk(root: &Path, folder: &str, depth: usize, found: &mut Vec<String>) -> io::Result<()> {
    if depth == 0 || !root.join(folder).is_dir() {
        return Ok(());
    }
    for entry in fs::read_dir(root.join(folder))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let path = if folder.is_empty() { name.clone() } else { format!("{folder}/{name}") };
        if name.starts_with('.') {
            continue;
        } else if entry.path().is_dir() {
            walk(root, &path, depth - 1, found)?;
        } else {
            found.push(path);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::join;

    #[test]
    fn a_path_may_climb_to_the_root_and_no_further() {
        assert_eq!(join("fixtures/a", "../../data/./t.csv").unwrap(), "data/t.csv");
        assert_eq!(join("fixtures/a", "cases\\one.yaml").unwrap(), "fixtures/a/cases/one.yaml");
        for outside in ["../../../t.csv", "/t.csv", "C:\\t.csv", "x/../../../../t.csv"] {
            assert_eq!(join("fixtures/a", outside), None, "{outside}");
        }
    }
}
