//! What the reports of a simulation are made from.

use crate::floater::Motion;
use crate::floater::response::{Ensemble, Simulation, Stationary};
use crate::input::case::Case;

/// A case and all that came of it.
pub(crate) struct Outcome {
    pub(crate) case: Case,
    /// The wind, in words.
    pub(crate) wind: String,
    pub(crate) simulation: Simulation,
    pub(crate) ensemble: Ensemble,
    pub(crate) stationary: Option<Stationary>,
    pub(crate) warnings: Vec<String>,
}

/// A quantity that the runs record.
pub(super) struct Channel {
    pub(super) name: String,
    pub(super) unit: &'static str,
    /// Its place in [`Channels::iter`](crate::floater::response::Channels::iter).
    pub(super) index: usize,
    /// Its standard deviation from the spectrum.
    pub(super) stationary: Option<f64>,
}

impl Outcome {
    /// The quantities that are not zero throughout.
    pub(super) fn channels(&self) -> Vec<Channel> {
        let loads = Motion::ALL.map(|motion| {
            let (load, unit) =
                if motion.is_rotation() { ("moment", "N·m") } else { ("force", "N") };
            let stationary = self.stationary.map(|found| found.loads[motion.index()]);
            (format!("wind {load} in {motion}"), unit, stationary)
        });
        let motions = Motion::ALL.map(|motion| {
            let stationary = self.stationary.map(|found| found.motions[motion.index()]);
            (motion.to_string(), if motion.is_rotation() { "rad" } else { "m" }, stationary)
        });
        let springs = [("deflection", "m"), ("force", "N")].into_iter().flat_map(|(what, unit)| {
            self.case.spring_names.iter().map(move |name| (format!("{name}: {what}"), unit, None))
        });
        let all = loads.into_iter().chain(motions).chain(springs).enumerate();
        all.zip(self.ensemble.spread.iter())
            .filter(|(_, spread)| spread.min.mean != 0.0 || spread.max.mean != 0.0)
            .map(|((index, (name, unit, stationary)), _)| Channel { name, unit, index, stationary })
            .collect()
    }
}
