//! What the papers predict for a block.

use super::gust_table;
use super::statistics::{Prediction, Statistics};
use crate::wind::drag::Law;
use crate::wind::extremes::Maxima;
use crate::wind::intensity;
use crate::wind::spectra::{Poseidon, Site, Spectrum, poseidon_at};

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
    let gust_factor =
        |spectrum| gust_table::gust_factor(spectrum, speed, found.duration, gust).ok();
    let model = poseidon_at(&site).ok();
    let variance = model.and_then(|model| model.variance().ok());
    let measured = found.std_dev.zip(found.peak_frequency);
    let davenport = intensity::davenport_variance(site.speed_10m, site.drag).ok();
    Prediction {
        intensity: variance.map(|variance| variance.sqrt() / speed),
        davenport_intensity: davenport.map(|variance| variance.sqrt() / speed),
        gust_factor: model.and_then(gust_factor),
        gust_factor_from_spectrum: measured
            .and_then(|(std_dev, peak)| gust_factor(Poseidon::new(std_dev, peak).ok()?)),
        // The integral time scale is S(0) / 4σ².
        eddy_size: model
            .zip(variance)
            .map(|(m, variance)| speed * m.one_sided(0.0) / (4.0 * variance)),
        peak_frequency: model.and_then(|model| model.energy_peak().ok()),
        drag_coefficient: found.speed_10m.and_then(|speed| Law::Poseidon.at_10m(speed).ok()),
        ..from_maxima
    }
}
