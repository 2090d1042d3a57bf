//! The paper's skewness test on records that are known to be Gaussian.

use super::hours::{HOUR, SEED, each_hour};
use crate::DomainError;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::numerics::random::Stream;
use crate::papers::ensemble::table_of_runs;
use crate::signal::Moments;
use crate::signal::normality::{SkewnessTest, skewness_limit};

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("poseidon/independent-samples", file!(), independent_samples);
    registry.experiment("poseidon/hours", file!(), hours);
}

fn independent_samples(inputs: &Inputs) -> Result<Output, Failure> {
    let (samples, mut stream) = (inputs.count("samples")?, Stream::new(inputs.seed(SEED)));
    let run = |_| {
        let moments = Moments::of(&stream.normals(samples))?;
        Ok([moments.skewness, moments.kurtosis])
    };
    let runs = (0..inputs.count("records")?).map(run).collect::<Result<Vec<_>, DomainError>>()?;
    table_of_runs(["skewness", "kurtosis"], &runs)
}

fn hours(inputs: &Inputs) -> Result<Output, Failure> {
    let significance = inputs.number("significance")?;
    let limit = skewness_limit(HOUR, significance)?;
    let runs = each_hour(inputs, 1, 0.5, |hour| {
        let test = SkewnessTest::autocorrelated(hour, significance)?;
        Ok([test.skewness, f64::from(test.skewness.abs() > limit), f64::from(test.rejects())])
    })?;
    table_of_runs(["skewness", "rejected", "rejected_with_memory"], &runs)
}
