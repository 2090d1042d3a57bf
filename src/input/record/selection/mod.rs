//! Which rows make the record, and in which order.
//!
//! `filter` applies each `condition` of `--where`, `keys` detects several series in one table,
//! `overlap` drops repeated rows, and `reversal` turns a newest-first file round.

pub(crate) mod condition;
pub(crate) mod filter;
pub(crate) mod keys;
pub(crate) mod overlap;
pub(crate) mod reversal;
