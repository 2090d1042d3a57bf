//! What the papers predict for a block.

use super::statistics::{Prediction, Statistics};
use crate::DomainError;
use crate::wind::drag::Law;
use crate::wind::extremes::{self, Averaging, Maxima};
use crate::wind::intensity;
use crate::wind::spectra::{Model, Poseidon, Site, Spectrum};

/// For an instrument at `height` (m), and gusts of `gust` seconds.
pub(super) fn predict(found: &Statistics, height: f64, gust: f64) -> Prediction {
    let maxima = found.bandwidth.and_then(|bandwidth| Maxima::new(bandwidth).ok());
    let highest = |n| maxima.as_ref().and_then(|maxima| maxima.mean_of_highest(n).ok());
    let from_maxima = Prediction {
        highest_third: highest(3.0),
        highest_tenth: highest(10.0),
        ..Prediction::default()
    };
    let Some(speed) = found.mean_speed else { return from_maxima };
    let Ok(site) = Site::measured(speed, height) else { return from_maxima };
    let gust_factor = |spectrum: &dyn Spectrum| -> Result<f64, DomainError> {
        extremes::gust_factor(spectrum, speed, Averaging::new(found.duration, gust)?)
    };
    let model = Model::Poseidon.at(&site).ok();
    let model = model.as_deref();
    let variance = model.and_then(|model| model.variance().ok());
    let measured = found.std_dev.zip(found.peak_frequency);
    let davenport = intensity::davenport_variance(site.speed_10m, site.drag).ok();
    Prediction {
        intensity: variance.map(|variance| variance.sqrt() / speed),
        davenport_intensity: davenport.map(|variance| variance.sqrt() / speed),
        gust_factor: model.and_then(|model| gust_factor(model).ok()),
        gust_factor_from_spectrum: measured
            .and_then(|(std_dev, peak)| gust_factor(&Poseidon::new(std_dev, peak).ok()?).ok()),
        // The integral time scale is S(0) / 4σ².
        eddy_size: model
            .zip(variance)
            .map(|(m, variance)| speed * m.one_sided(0.0) / (4.0 * variance)),
        peak_frequency: model.and_then(|model| model.energy_peak().ok()),
        drag_coefficient: found.speed_10m.and_then(|speed| Law::Poseidon.at_10m(speed).ok()),
        ..from_maxima
    }
}
