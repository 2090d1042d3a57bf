//! A folder of results, each in a file that is named for all that it depends on.
//!
//! Every failure here is taken as a miss, so a damaged, read-only or shared folder costs only time.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};
use std::time::SystemTime;

use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use crate::audit::hash::sha256;
use crate::sorting;

const MOST_BYTES: u64 = 512 << 20;
/// A file takes at least one block of the disk.
const BLOCK_BYTES: u64 = 4096;
/// The only files that are ever removed end so.
const SUFFIX: &str = ".seawind-cache";

/// What every result depends on: this very program, and the arithmetic of the machine.
static PROGRAM: LazyLock<Option<[u8; 32]>> = LazyLock::new(|| {
    // On Linux this is the running program, even if a new build has taken its name.
    let bytes = fs::read("/proc/self/exe").or_else(|_| fs::read(std::env::current_exe()?)).ok()?;
    let probe = |step: i32| {
        let x = std::hint::black_box(0.37 * f64::from(step));
        [x.exp(), x.ln(), x.sin(), x.cos(), x.powf(1.7), x.tanh(), x.hypot(0.3)]
    };
    let machine = format!("{:?} {:?}", pulp::Arch::new(), (1..200).map(probe).collect::<Vec<_>>());
    Some(Sha256::new().chain_update(bytes).chain_update(machine).finalize().into())
});

#[derive(Debug)]
pub(crate) struct Cache {
    folder: PathBuf,
    /// If false, results are computed afresh, and only written.
    pub(crate) reads: bool,
    pub(crate) program: OnceLock<Option<[u8; 32]>>,
    pub(crate) most_bytes: u64,
    /// How many more bytes may be written before old files are removed.
    room: Mutex<u64>,
    /// How many results were not found.
    pub(crate) misses: AtomicU64,
}

impl Cache {
    pub(crate) fn new(folder: PathBuf) -> Self {
        let (program, room, misses) = Default::default();
        Self { folder, reads: true, program, most_bytes: MOST_BYTES, room, misses }
    }

    /// What `work` gives, unless a result is known for this `description` of all that it depends on.
    /// Errors are not kept.
    pub(crate) fn remember<T: Serialize + DeserializeOwned, E>(
        &self,
        description: &str,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        let Some(name) = self.name_for(description) else { return work() };
        let bytes = self.reads.then(|| self.read(&name).ok()).flatten();
        if let Some(known) = bytes.and_then(|bytes| postcard::from_bytes(&bytes).ok()) {
            return Ok(known);
        }
        self.misses.fetch_add(1, Ordering::Relaxed);
        let result = work()?;
        if let Ok(bytes) = postcard::to_allocvec(&result) {
            let _ = self.write(&name, &bytes);
        }
        Ok(result)
    }

    fn name_for(&self, description: &str) -> Option<String> {
        let program = (*self.program.get_or_init(|| *PROGRAM))?;
        Some(sha256(&[&program, description.as_bytes()]) + SUFFIX)
    }

    fn read(&self, name: &str) -> io::Result<Vec<u8>> {
        let path = self.folder.join(name);
        let entry = fs::symlink_metadata(&path)?;
        if !entry.is_file() || entry.len() > self.share() {
            return Err(io::ErrorKind::InvalidData.into());
        }
        let (mut file, mut stated, mut bytes) = (File::open(path)?, [0; 4], Vec::new());
        file.read_exact(&mut stated)?;
        file.read_to_end(&mut bytes)?;
        if stated != checksum(name, &bytes) {
            return Err(io::ErrorKind::InvalidData.into());
        }
        // What was used last is removed last.
        let _ = file.set_modified(SystemTime::now());
        Ok(bytes)
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.make_room((bytes.len() as u64 + 4).next_multiple_of(BLOCK_BYTES))?;
        let mut draft = tempfile::Builder::new().suffix(SUFFIX).tempfile_in(&self.folder)?;
        draft.write_all(&checksum(name, bytes))?;
        draft.write_all(bytes)?;
        Ok(draft.persist(self.folder.join(name)).map(drop)?)
    }

    /// The most that one file may hold, and that is written between two clean-ups.
    fn share(&self) -> u64 {
        self.most_bytes / 8
    }

    fn make_room(&self, bytes: u64) -> io::Result<()> {
        if bytes > self.share() {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let mut room = self.room.lock().unwrap_or_else(PoisonError::into_inner);
        if *room < bytes {
            self.remove_oldest()?;
            *room = self.share();
        }
        *room -= bytes;
        Ok(())
    }

    fn remove_oldest(&self) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        let own = fs::read_dir(&self.folder)?.filter_map(|entry| {
            let entry =
                entry.ok().filter(|it| it.file_name().to_string_lossy().ends_with(SUFFIX))?;
            let about = entry.metadata().ok()?;
            Some((about.modified().ok()?, about.len().next_multiple_of(BLOCK_BYTES), entry.path()))
        });
        let mut files: Vec<_> = own.collect();
        sorting::sort_by_key(&mut files, |&(used, ..)| used);
        let mut kept = self.share();
        for (_, bytes, path) in files.into_iter().rev() {
            kept += bytes;
            if kept > self.most_bytes {
                let _ = fs::remove_file(path);
            }
        }
        Ok(())
    }
}

/// It covers the name too, so that no file passes for another.
fn checksum(name: &str, bytes: &[u8]) -> [u8; 4] {
    let mut sum = crc32fast::Hasher::new();
    sum.update(name.as_bytes());
    sum.update(bytes);
    sum.finalize().to_le_bytes()
}
