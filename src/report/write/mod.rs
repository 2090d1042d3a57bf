//! Writing atomically: single `files`, the `folder` of `--out`, and an audit's reports (`publish`).

mod draft;
pub(crate) mod files;
pub(crate) mod folder;
pub(crate) mod publish;
