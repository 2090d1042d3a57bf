//! Hashes as text, for a paper's copy and for the names in the cache.

use sha2::{Digest, Sha256};

/// The SHA-256 of the `parts` in a row, in hexadecimal.
pub(super) fn sha256(parts: &[&[u8]]) -> String {
    let hash = parts.iter().fold(Sha256::new(), |hash, part| hash.chain_update(part)).finalize();
    hash.iter().map(|byte| format!("{byte:02x}")).collect()
}
