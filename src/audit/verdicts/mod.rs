//! From a claim's checks to its verdict.

mod choices;
pub(crate) mod claim_result;
pub(crate) mod diagnosis;
pub(crate) mod errata;
pub(crate) mod hints;
pub(crate) mod judge;
pub(crate) mod rules;
pub(crate) mod verdict;
