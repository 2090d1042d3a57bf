//! From what was measured to the wind along its mean direction.

use super::options::Options;
use super::samples::{Block, Platform};
use super::statistics::Statistics;
use crate::DomainError;
use crate::analysis::average::mean;
use crate::analysis::gaps::{self, Gap};
use crate::numerics::regression;
use crate::signal::cleaning::{self, SPIKE_THRESHOLD};
use crate::signal::direction::{self, MeanWind};
use crate::signal::platform::{self, Motion};

/// The speed along the mean wind at each measured sample. Spikes, direction and trend go in `found`.
pub(super) fn along_wind(
    block: &mut Block,
    rate: f64,
    options: &Options,
    found: &mut Statistics,
) -> Result<Vec<f64>, DomainError> {
    let (mut u, mut v, mut w) = (std::mem::take(&mut block.u), block.v.take(), block.w.take());
    let gaps = &block.gaps;
    if options.despike {
        let components = [&mut u].into_iter().chain(&mut v).chain(&mut w);
        let spikes = components.map(|component| cleaning::despike(component, SPIKE_THRESHOLD));
        found.spikes = Some(spikes.sum::<Result<_, _>>()?);
    }
    if let (Some(platform), Some(v), Some(w)) = (block.platform.take(), &mut v, &mut w) {
        found.motion_removed = Some(remove_motion([&mut u, v, w], &platform, gaps, rate)?);
    }
    if let Some(mut angles) = block.direction.take() {
        angles.retain(|angle| !angle.is_nan());
        found.direction = direction::mean_direction(&angles).ok();
    }
    let Some(v) = v else {
        found.trend = options.detrend.then(|| detrend(&mut u, gaps, rate)).transpose()?;
        return Ok(u);
    };
    found.mean_horizontal_speed = mean(u.iter().zip(&v).map(|(u, v)| (u * u + v * v).sqrt()));
    let mut wind = MeanWind::of(&u, &v, w.as_deref())?;
    // The yaw is anticlockwise from east, to where the wind goes; a bearing is clockwise from north,
    // to where it comes from.
    found.direction = Some((270.0 - wind.yaw.to_degrees()).rem_euclid(360.0));
    if options.detrend {
        found.trend = Some(detrend(&mut wind.along, gaps, rate)?);
        for component in [&mut wind.across].into_iter().chain(&mut wind.vertical) {
            detrend(component, gaps, rate)?;
        }
    }
    found.friction_velocity = wind.friction_velocity();
    Ok(wind.along)
}

/// Removes the slope (m/s²) and returns it. The mean stays.
fn detrend(samples: &mut [f64], gaps: &[Gap], rate: f64) -> Result<f64, DomainError> {
    if gaps.is_empty() {
        return cleaning::detrend(samples, rate);
    }
    let times: Vec<f64> = gaps::steps(samples.len(), gaps).map(|step| step as f64 / rate).collect();
    let slope = regression::line(&times, samples)?.parameters[1].value;
    let middle = mean(times.iter().copied()).unwrap_or(0.0);
    samples.iter_mut().zip(times).for_each(|(sample, time)| *sample -= slope * (time - middle));
    Ok(slope)
}

/// Turns three components into fixed axes. Returns the root mean square of the change (m/s).
fn remove_motion(
    mut components: [&mut [f64]; 3],
    platform: &Platform,
    gaps: &[Gap],
    rate: f64,
) -> Result<f64, DomainError> {
    let Platform { lever, surge, sway, heave, roll, pitch, yaw } = platform;
    let pose = |sample: usize| {
        let value = |series: &Option<Vec<f64>>| series.as_ref().map_or(0.0, |all| all[sample]);
        let radians = |series| value(series).to_radians();
        [value(surge), value(sway), value(heave), radians(roll), radians(pitch), radians(yaw)]
    };
    let samples = components[0].len();
    let (mut from, mut squares) = (0, 0.0);
    // Velocities are differences, which may not reach across a gap.
    for to in gaps.iter().map(|gap| gap.after).chain([samples]) {
        let poses: Vec<[f64; 6]> = match to - from {
            0 => continue,
            // A lone sample shows no velocity, so the platform is taken as still.
            1 => vec![pose(from); 2],
            _ => (from..to).map(pose).collect(),
        };
        for (sample, motion) in (from..to).zip(&Motion::from_positions(&poses, rate)?) {
            let observed = components.each_ref().map(|component| component[sample]);
            let wind = platform::rigid_body_wind(observed, *lever, motion)?;
            for (component, value) in components.iter_mut().zip(wind) {
                squares += (value - component[sample]).powi(2);
                component[sample] = value;
            }
        }
        from = to;
    }
    Ok((squares / samples as f64).sqrt())
}
