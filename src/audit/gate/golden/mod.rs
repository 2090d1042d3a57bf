//! Goldens: the accepted results of each claim and relation, and how far a fresh one has drifted.

mod drift;
mod snapshot;

pub(crate) use snapshot::{Golden, Unreadable};
