//! Writing files so that a run killed at any point leaves each one whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::draft::{Draft, Fill};
use crate::input::InputError;

/// A longer chain of links is taken for a circle.
const MAX_LINKS: usize = 40;
/// The names of streams that are already open, behind which there may be a plain file.
const STREAMS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];

/// Replaces `path` by `contents` in one step, making its folder if need be. A link stays, and
/// its target is replaced.
pub(crate) fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), InputError> {
    write_with(path, |file| file.write_all(contents.as_ref()))
}

/// As [`write`], for contents that are made as they are written.
pub(crate) fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), InputError> {
    replace(path, Box::new(fill)).map_err(|error| unwritable(path, &error))
}

pub(crate) fn unwritable(path: &Path, error: &io::Error) -> InputError {
    let problem = format!("cannot be written: {error}");
    InputError::of_path(path, &problem, "choose a folder that you can write to")
}

/// Refuses a file of a project that is, or lies under, a link that leads out of `root`.
pub(crate) fn require_inside(root: &Path, path: &Path) -> Result<(), InputError> {
    let Ok(root) = root.canonicalize() else { return Ok(()) };
    // Links that cannot be followed cannot be written through either.
    let leaves = |part: &&Path| target(part).is_ok_and(|real| !real.starts_with(&root));
    let Some(link) = path.ancestors().take_while(leaves).last() else { return Ok(()) };
    let problem = "is, or lies under, a link that leaves the project's root";
    Err(InputError::of_path(link, problem, "remove the link; reports go elsewhere with --out"))
}

/// Where `path` leads through every link, even if nothing is there yet.
pub(crate) fn target(path: &Path) -> io::Result<PathBuf> {
    follow(&std::path::absolute(path)?, &mut 0)
}

fn follow(path: &Path, links: &mut usize) -> io::Result<PathBuf> {
    let (missing, folder) = match (path.canonicalize(), path.parent()) {
        (Err(missing), Some(folder)) => (missing, follow(folder, links)?),
        (real, _) => return real,
    };
    let Some(name) = path.file_name() else {
        return Ok(folder.parent().unwrap_or(&folder).to_owned());
    };
    let Ok(next) = fs::read_link(folder.join(name)) else { return Ok(folder.join(name)) };
    *links += 1;
    if *links > MAX_LINKS { Err(missing) } else { follow(&folder.join(next), links) }
}

pub(crate) fn remove(path: &Path) -> Result<(), InputError> {
    fs::remove_file(path).map_err(|error| {
        let problem = format!("cannot be removed: {error}");
        InputError::of_path(path, &problem, "check the folder's permissions")
    })
}

fn replace(path: &Path, fill: Fill) -> io::Result<()> {
    // A rename would put a plain file in the place of a device or a pipe such as /dev/stdout.
    if fs::metadata(path).is_ok_and(|target| !target.is_file() && !target.is_dir()) {
        return fill(&mut fs::OpenOptions::new().write(true).open(path)?);
    }
    if STREAMS.iter().any(|stream| path.starts_with(stream)) {
        return fill(&mut fs::OpenOptions::new().append(true).open(path)?);
    }
    Draft::write(target(path)?, fill)?.put_in_place()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("page.md");
        write(&path, "old").unwrap();
        let failed = write_with(&path, |file| {
            file.write_all(b"half")?;
            Err(io::Error::other("disk full"))
        });
        assert!(failed.unwrap_err().problem.contains("disk full"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
