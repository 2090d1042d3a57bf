//! Measuring one block.

use super::options::Options;
use super::samples::Block;
use super::statistics::{Detail, Statistics};
use super::{prediction, preparation};
use crate::DomainError;
use crate::analysis::average::mean;
use crate::analysis::bands::{self, Bands};
use crate::analysis::gaps::{self, Stretch};
use crate::signal::cleaning::SPIKE_THRESHOLD;
use crate::signal::normality::{self, SkewnessTest};
use crate::signal::{Moments, correlation, peaks};
use crate::wind::profile::LogLaw;
use crate::wind::spectra::Site;
use crate::wind::{REFERENCE_HEIGHT, drag};

/// The level of both skewness tests, as in the POSEIDON paper.
const SIGNIFICANCE: f64 = 0.05;

/// The statistics of a `block` sampled at `rate` (Hz). Components are turned into the mean wind.
///
/// Samples that are too few, constant or not finite are no error, so that one bad block does not
/// end a long record. They give what statistics they can, and [`Statistics::failure`] says why the
/// rest are lacking.
///
/// # Errors
/// [`DomainError`] unless rate and height are positive, the gust is half a sample or more, the
/// longest gap to fill is not negative, and the parts of the block fit together as [`Block`] says.
pub fn analyze(block: Block, rate: f64, options: &Options) -> Result<Statistics, DomainError> {
    options.check(rate)?;
    let steps = block.checked_steps()?;
    let mut found = Statistics {
        start: block.start as f64 / rate,
        duration: steps as f64 / rate,
        samples: block.u.len(),
        missing: steps - block.u.len() as u64,
        ..Statistics::default()
    };
    found.failure = measure(block, rate, options, &mut found).err();
    found.predicted = prediction::predict(&found, options.height, options.gust_at(rate));
    Ok(found)
}

/// Fills in `found`, up to the first statistic that the samples cannot give.
fn measure(
    mut block: Block,
    rate: f64,
    options: &Options,
    found: &mut Statistics,
) -> Result<(), DomainError> {
    let speeds = preparation::along_wind(&mut block, rate, options, found)?;
    // A block that is constant has no higher moments, but still has a mean.
    found.mean_speed = mean(speeds.iter().copied());
    let moments = Moments::of(&speeds)?;
    measure_distribution(&speeds, &moments, found);

    let stretches = gaps::stretches(speeds, &block.gaps, gaps::fill_limit(options.fill, rate));
    found.stretches = stretches.len();
    found.filled = stretches.iter().map(|stretch| stretch.filled).sum();
    let gust = options.gust_at(rate);
    let gust_factor = gust_factor(&stretches, rate, gust, moments.mean);
    let longest = gaps::longest(stretches).samples;
    measure_sequence(&longest, rate, &moments, found);
    measure_spectrum(longest, rate, moments.mean, options, found);

    if moments.mean <= 0.0 {
        return Err(DomainError::degenerate("the mean is not positive, so this is no speed"));
    }
    found.intensity = Some(moments.std_dev() / moments.mean);
    found.gust_factor = gust_factor;
    if let Some(friction_velocity) = found.friction_velocity
        && let Ok(law) = log_law(friction_velocity, moments.mean, options.height)
    {
        found.speed_10m = law.speed(REFERENCE_HEIGHT).ok();
        found.drag_coefficient = law.drag(REFERENCE_HEIGHT).ok();
    }
    if gust_factor.is_none() {
        let cause = format!("no unbroken stretch holds a gust of {gust} s");
        return Err(DomainError::degenerate(cause));
    }
    Ok(())
}

/// The statistics that do not depend on the order of the samples.
fn measure_distribution(speeds: &[f64], moments: &Moments, found: &mut Statistics) {
    found.mean_speed = Some(moments.mean);
    found.std_dev = Some(moments.std_dev());
    found.skewness = Some(moments.skewness);
    found.kurtosis = Some(moments.kurtosis);
    found.skewness_limit = normality::skewness_limit(moments.count, SIGNIFICANCE).ok();
    found.gaussian_rejected = found.skewness_limit.map(|limit| moments.skewness.abs() > limit);
    let reach = SPIKE_THRESHOLD * moments.std_dev();
    found.outliers = speeds.iter().filter(|speed| (*speed - moments.mean).abs() > reach).count();
}

/// The statistics that do, from an unbroken stretch.
fn measure_sequence(speeds: &[f64], rate: f64, moments: &Moments, found: &mut Statistics) {
    let Ok(correlation) = correlation::at_every_lag(speeds) else { return };
    let is_whole = found.stretches == 1 && found.filled == 0;
    let own = if is_whole { Ok(*moments) } else { Moments::of(speeds) };
    let test =
        |own: Moments| SkewnessTest::with_correlation(own.skewness, &correlation, SIGNIFICANCE);
    if let Ok(test) = own.and_then(test) {
        found.skewness_limit_autocorrelated = Some(test.limit);
        found.gaussian_rejected_autocorrelated = Some(test.rejects());
    }
    let maxima = peaks::maxima(speeds).unwrap_or_default();
    let highest = |n| peaks::mean_of_highest(&maxima, n).ok().map(|mean| mean / moments.std_dev());
    (found.highest_third, found.highest_tenth) = (highest(3.0), highest(10.0));
    found.counted_bandwidth = peaks::bandwidth_with(speeds, maxima.len()).ok();
    if let Ok(size) = correlation::eddy_size_from(&correlation, rate, moments.mean) {
        found.eddy_size = Some(size.integral_length);
        found.panofsky_eddy_size = Some(size.panofsky_length);
    }
}

fn measure_spectrum(
    speeds: Vec<f64>,
    rate: f64,
    mean_speed: f64,
    options: &Options,
    found: &mut Statistics,
) {
    let Some(estimate) = bands::finest_spectrum(&speeds, rate) else { return };
    let bands = Bands::of(&estimate);
    let site = Site::measured(mean_speed, options.height).ok();
    let models = site.map_or(Vec::new(), |site| bands.fits(&bands::along_wind_models(), &site));
    found.bandwidth = estimate.bandwidth().ok();
    found.peak_frequency = bands.peak();
    found.best_spectrum = models.first().copied();
    if options.keep_detail {
        found.detail =
            Some(Box::new(Detail { speeds, bands: bands.means().collect(), site, models }));
    }
}

/// The greatest gust of any stretch, over the mean speed of the whole block.
fn gust_factor(stretches: &[Stretch], rate: f64, gust: f64, mean_speed: f64) -> Option<f64> {
    let of_stretch = |Stretch { samples: speeds, .. }: &Stretch| {
        let over_own_mean = peaks::gust_factor(speeds, rate, gust).ok()?;
        Some(over_own_mean * mean(speeds.iter().copied())? / mean_speed)
    };
    stretches.iter().filter_map(of_stretch).reduce(f64::max)
}

/// The neutral profile with this friction velocity that has `speed` at `height`.
fn log_law(friction_velocity: f64, speed: f64, height: f64) -> Result<LogLaw, DomainError> {
    let drag = drag::from_friction_velocity(friction_velocity, speed)?;
    LogLaw::new(friction_velocity, drag::roughness_length(height, drag)?)
}
