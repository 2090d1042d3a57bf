//! Which rows make the record, and in which order.

pub(crate) mod condition;
pub(crate) mod filter;
pub(crate) mod keys;
pub(crate) mod overlap;
pub(crate) mod reversal;
