//! Writing files and folders atomically.

pub(crate) mod draft;
pub(crate) mod files;
pub(crate) mod folder;
pub(crate) mod publish;
