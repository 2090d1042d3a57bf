//! The page on the laws at sea: today's reference for the drag, and predicted gust factors.

use crate::DomainError;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::wind::drag::Law;
use crate::wind::extremes::{Averaging, gust_factor};
use crate::wind::spectra::{Model, Site};

pub(super) fn register(registry: &mut Registry) {
    registry
        .bind("sea/coare", "src/wind/drag/coare.rs", |x| Ok(Law::Coare.at_10m(x.number("U10")?)?));
    registry.experiment("sea/gust-factors", file!(), gust_factors);
}

/// What `seawind gusts` predicts with each spectrum, from 4 to 26 m/s at the anemometer.
fn gust_factors(inputs: &Inputs) -> Result<Output, Failure> {
    let averaging = Averaging::new(inputs.number("record")?, inputs.number("gust")?)?;
    let height = inputs.number("height")?;
    let speeds: Vec<f64> = (8..=52).map(|halves| f64::from(halves) / 2.0).collect();
    let mut columns = vec![("speed", speeds.clone())];
    for model in [Model::Poseidon, Model::Davenport, Model::Hino, Model::Froya] {
        let factor = |&speed: &f64| {
            gust_factor(&*model.at(&Site::measured(speed, height)?)?, speed, averaging)
        };
        columns
            .push((model.name(), speeds.iter().map(factor).collect::<Result<_, DomainError>>()?));
    }
    Ok(Output::new().table("factors", columns))
}
