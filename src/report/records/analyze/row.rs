//! One block as a row of the JSON and the CSV.

use serde::ser::SerializeMap;

use crate::analysis::block::{Prediction, Statistics};
use crate::report::records::json::{Json, Object, fields};

/// Picks one statistic of a block.
pub(super) type Getter = fn(&Statistics) -> Option<f64>;

/// A block's statistics, and its place in the file.
pub(crate) struct Row {
    /// The time of its start as text, if the file has times.
    pub(crate) time: Option<String>,
    pub(crate) found: Statistics,
}

impl Row {
    /// Why statistics are lacking.
    pub(crate) fn note(&self) -> Option<String> {
        let Statistics { failure, mean_speed, std_dev, .. } = &self.found;
        let is_no_speed = std_dev.is_some() && mean_speed.is_some_and(|mean| mean <= 0.0);
        let remedy = if is_no_speed { "; give both components in --columns" } else { "" };
        failure.as_ref().map(|failure| format!("{failure}{remedy}"))
    }
}

impl Object for Row {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let (found, best) = (&self.found, self.found.best_spectrum);
        fields!(map, found => start);
        fields!(map, self => time);
        fields!(map, found =>
            duration, samples, missing, filled, stretches, mean_speed, mean_horizontal_speed,
            direction, std_dev, intensity, skewness, kurtosis, skewness_limit,
            skewness_limit_autocorrelated, gaussian_rejected, gaussian_rejected_autocorrelated,
            gust_factor, bandwidth, counted_bandwidth, highest_third, highest_tenth, eddy_size,
            panofsky_eddy_size, peak_frequency,
        );
        map.serialize_entry("best_spectrum", &best.map(|fit| fit.model.name()))?;
        map.serialize_entry("spectrum_level", &best.map(|fit| fit.level))?;
        map.serialize_entry("spectrum_misfit", &best.map(|fit| fit.misfit))?;
        fields!(map, found =>
            friction_velocity, speed_10m, drag_coefficient, spikes, trend, motion_removed,
        );
        map.serialize_entry("predicted", &Json(&found.predicted))?;
        map.serialize_entry("note", &self.note())
    }
}

impl Object for Prediction {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self =>
            intensity, davenport_intensity, gust_factor, gust_factor_from_spectrum, highest_third,
            highest_tenth, eddy_size, peak_frequency, drag_coefficient,
        );
        Ok(())
    }
}
