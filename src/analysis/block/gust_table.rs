//! The gust factor of POSEIDON's spectrum, without its integrals for every block.
//!
//! For one length of block and of gust, the integrals are smooth in the logarithm of the peak
//! frequency. They are cached at Chebyshev nodes in each unit interval of it, and interpolated.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::DomainError;
use crate::error::positive;
use crate::wind::extremes::{self, Averaging, Gusts};
use crate::wind::spectra::Poseidon;

/// Enough to interpolate within the 1e-8 of the integrals themselves.
const POINTS: usize = 10;
/// The cache is cleared when it has this many intervals.
const MAX_PIECES: usize = 1024;

/// The gusts of a wind of unit standard deviation at each point, unless an integral failed.
type Piece = [OnceLock<Option<Gusts>>; POINTS];

/// Keyed by the block's length, the gust's, and the start of the interval. The values depend only
/// on the key, so no result depends on the order of threads.
static PIECES: Mutex<BTreeMap<[u64; 3], Arc<Piece>>> = Mutex::new(BTreeMap::new());

/// As [`extremes::gust_factor`], for gusts of `gust` seconds in a block of `duration`.
pub(super) fn gust_factor(
    spectrum: Poseidon,
    speed: f64,
    duration: f64,
    gust: f64,
) -> Result<f64, DomainError> {
    let (averaging, (std_dev, peak)) = (Averaging::new(duration, gust)?, spectrum.parameters());
    let (place, start) = (peak.ln(), peak.ln().floor());
    let piece = piece([duration, gust, start].map(f64::to_bits));
    // The barycentric formula, for the logarithms of the gusts' size and number.
    let (mut size, mut count, mut total) = (0.0, 0.0, 0.0);
    for (index, known) in piece.iter().enumerate() {
        let angle = PI * (index as f64 + 0.5) / POINTS as f64;
        let point = start + 0.5 + 0.5 * angle.cos();
        let integrate = || Gusts::new(&Poseidon::new(1.0, point.exp()).ok()?, averaging).ok();
        let Some(gusts) = known.get_or_init(integrate).filter(|_| place != point) else {
            return extremes::gust_factor(&spectrum, speed, averaging);
        };
        let weight = (-1.0_f64).powi(index as i32) * angle.sin() / (place - point);
        size += weight * gusts.std_dev.ln();
        count += weight * gusts.count.ln();
        total += weight;
    }
    let intensity = std_dev * (size / total).exp() / positive("mean speed (m/s)", speed)?;
    extremes::gust_factor_from_count(intensity, (count / total).exp())
}

fn piece(key: [u64; 3]) -> Arc<Piece> {
    let mut pieces = PIECES.lock().unwrap_or_else(PoisonError::into_inner);
    if pieces.len() == MAX_PIECES {
        pieces.clear();
    }
    Arc::clone(pieces.entry(key).or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_integrals() {
        for (duration, gust) in [(600.0, 3.0), (60.0, 0.1), (86_400.0, 1.0), (10.0, 3.0)] {
            for step in 0..25 {
                let spectrum = Poseidon::new(1.7, 1e-4 * 1.6_f64.powi(step)).unwrap();
                let averaging = Averaging::new(duration, gust).unwrap();
                let direct = extremes::gust_factor(&spectrum, 12.0, averaging).ok();
                let found = gust_factor(spectrum, 12.0, duration, gust).ok();
                let gap = found.zip(direct).map_or(0.0, |(a, b)| (a - 1.0) / (b - 1.0) - 1.0);
                assert!(found.is_some() == direct.is_some() && gap.abs() < 1e-8, "{gap} at {step}");
            }
        }
    }
}
