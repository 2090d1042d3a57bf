//! Results kept from one run to the next. The cache saves time, and changes no output.

mod fingerprint;
mod folder;

pub(crate) use fingerprint::{Fingerprint, Numbering};
pub(crate) use folder::Cache;
