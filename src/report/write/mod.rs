//! Writing files and folders atomically.

mod draft;
pub(crate) mod files;
pub(crate) mod folder;
pub(crate) mod publish;
