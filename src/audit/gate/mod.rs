//! What fails a run: verdicts, drift from the goldens, library functions and coverage.

pub(crate) mod coverage;
pub(crate) mod golden;
pub(crate) mod relation_samples;
pub(crate) mod run;
