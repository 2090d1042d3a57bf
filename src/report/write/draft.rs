//! A file that has no name until it is whole, so that a run killed meanwhile leaves nothing.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

/// Only a named file can be renamed over another, so for an instant it has a name with this prefix.
const SCRATCH_PREFIX: &str = ".seawind-partial-";

/// Writes a file's contents. It is boxed so that the code around it is compiled once.
pub(super) type Fill<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

pub(crate) struct Draft {
    file: File,
    /// Where it is to go, with no link on the way.
    path: PathBuf,
}

impl Draft {
    /// Makes the folder of `path` if need be.
    pub(super) fn write(path: PathBuf, fill: Fill) -> io::Result<Self> {
        let folder = path.parent().unwrap_or(&path);
        fs::create_dir_all(folder)?;
        let file = nameless::create(folder).or_else(|_| tempfile::tempfile_in(folder))?;
        let mut buffer = BufWriter::with_capacity(1 << 16, file);
        fill(&mut buffer)?;
        Ok(Self { file: buffer.into_inner()?, path })
    }

    pub(crate) fn contents(&self) -> io::Result<impl Read> {
        (&self.file).rewind().map(|()| &self.file)
    }

    /// Replaces whatever is at its path, in one step.
    pub(crate) fn put_in_place(self) -> io::Result<()> {
        let folder = self.path.parent().unwrap_or(&self.path);
        let mut names = tempfile::Builder::new();
        names.prefix(SCRATCH_PREFIX);
        let scratch = match names.make_in(folder, |name| nameless::link(&self.file, name)) {
            Ok(linked) => linked.into_temp_path(),
            Err(_) => {
                let mut copy = names.make_in(folder, |name| File::create_new(name))?;
                io::copy(&mut self.contents()?, copy.as_file_mut())?;
                copy.into_temp_path()
            }
        };
        scratch.persist(&self.path).map_err(|failure| failure.error)
    }
}

/// Linux can give a name to an open file that has none. Elsewhere the draft is copied.
#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    use super::{File, Path, io};

    pub(crate) fn create(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        Ok(open(folder, flags, Mode::from_raw_mode(0o666))?.into())
    }

    pub(crate) fn link(file: &File, name: &Path) -> io::Result<()> {
        let open_file = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(linkat(CWD, open_file, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use super::{File, Path, io};

    pub(crate) fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(crate) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn the_folder_shows_nothing_until_the_file_is_whole() {
        let folder = tempfile::tempdir().unwrap();
        let (path, plain) = (folder.path().join("page.md"), folder.path().join("plain"));
        let entries = || fs::read_dir(folder.path()).unwrap().count();
        let fill = |file: &mut dyn Write| {
            file.write_all(&[7; 200_000])?;
            assert_eq!(entries(), 0);
            Ok(())
        };
        let draft = Draft::write(path.clone(), Box::new(fill));
        draft.unwrap().put_in_place().unwrap();
        assert_eq!((entries(), fs::read(&path).unwrap()), (1, vec![7; 200_000]));
        let usual = File::create(plain).unwrap().metadata().unwrap().permissions();
        assert_eq!(fs::metadata(path).unwrap().permissions(), usual);
    }

    #[test]
    fn a_draft_that_cannot_be_linked_is_copied() {
        let folder = tempfile::tempdir().unwrap();
        let (mut file, path) = (tempfile::tempfile().unwrap(), folder.path().join("page.md"));
        file.write_all(b"whole").unwrap();
        Draft { file, path: path.clone() }.put_in_place().unwrap();
        assert_eq!(fs::read_to_string(path).unwrap(), "whole");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
