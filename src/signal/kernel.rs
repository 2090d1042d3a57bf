//! The inner loops, in a form that the compiler turns into vector code.
//!
//! Sums run in a fixed number of lanes without fused multiplication, so they have the same bits
//! whichever instructions the processor offers.

use crate::DomainError;
use crate::numerics::fourier::{Complex64, RealFft};
use crate::numerics::vector::vectorised;

const LANES: usize = 16;
/// Samples that stay in the first-level cache while every lag passes over them.
const BLOCK: usize = 1024;
/// Beyond this many lags, transforms are cheaper than products.
const DIRECT_LAGS: usize = 192;

#[inline(always)]
pub(super) fn sum(values: &[f64]) -> f64 {
    let (chunks, rest) = values.as_chunks::<LANES>();
    let mut lanes = [0.0; LANES];
    for chunk in chunks {
        for lane in 0..LANES {
            lanes[lane] += chunk[lane];
        }
    }
    total(&lanes) + rest.iter().sum::<f64>()
}

/// `Σ a[i] b[i]`, as far as the shorter goes.
#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let (a, rest_a) = a[..length].as_chunks::<LANES>();
    let (b, rest_b) = b[..length].as_chunks::<LANES>();
    let mut lanes = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..LANES {
            lanes[lane] += a[lane] * b[lane];
        }
    }
    total(&lanes) + rest_a.iter().zip(rest_b).map(|(a, b)| a * b).sum::<f64>()
}

/// Kept out of line, or the compiler shapes the callers' loops around this sum.
#[inline(never)]
fn total(lanes: &[f64; LANES]) -> f64 {
    lanes.iter().sum()
}

/// `Σ a[i] b[i + lag]` for each lag from 0 to `lags`, which is less than the records' one length.
pub(super) fn lagged_products(a: &[f64], b: &[f64], lags: usize) -> Result<Vec<f64>, DomainError> {
    if lags > DIRECT_LAGS {
        return by_transform(a, b, lags);
    }
    let mut products = vec![0.0; lags + 1];
    vectorised(
        #[inline(always)]
        || {
            for (index, block) in a.chunks(BLOCK).enumerate() {
                for (lag, product) in products.iter_mut().enumerate() {
                    *product += dot(block, b.get(index * BLOCK + lag..).unwrap_or_default());
                }
            }
        },
    );
    Ok(products)
}

fn by_transform(a: &[f64], b: &[f64], lags: usize) -> Result<Vec<f64>, DomainError> {
    // The padding keeps the end of one record from meeting the start of the other.
    let length = quick_length(a.len() + lags);
    let mut fft = RealFft::new(length)?;
    let mut samples = vec![0.0; length];
    let mut transform = |record: &[f64]| {
        let mut bins = vec![Complex64::ZERO; fft.bins()];
        samples.fill(0.0);
        samples[..record.len()].copy_from_slice(record);
        fft.forward(&mut samples, &mut bins).map(|()| bins)
    };
    let mut bins = transform(a)?;
    if std::ptr::eq(a, b) {
        bins.iter_mut().for_each(|bin| *bin = bin.norm_sqr().into());
    } else {
        bins.iter_mut().zip(transform(b)?).for_each(|(bin, other)| *bin = bin.conj() * other);
    }
    fft.inverse(&mut bins, &mut samples)?;
    drop((fft, bins));
    Ok(samples[..=lags].iter().map(|product| product / length as f64).collect())
}

/// An even length of `least` or more with small factors only. The next power of two could take
/// nearly twice the time and memory.
fn quick_length(least: usize) -> usize {
    let lengths = [1, 3, 5, 9].map(|odd| odd * least.div_ceil(odd).next_power_of_two().max(2));
    lengths.into_iter().fold(usize::MAX, usize::min)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::testing::{assert_close, white};

    #[test]
    fn both_routes_match_the_defining_sum() {
        for (length, lags) in [(5, 4), (1030, 20), (2500, 3), (500, 499), (400, 200)] {
            let (a, b) = (white(1, length), white(2, length));
            for other in [&a, &b] {
                let product = |lag: usize| a.iter().zip(&other[lag..]).map(|(a, b)| a * b).sum();
                let plain: Vec<f64> = (0..=lags).map(product).collect();
                assert_close(&lagged_products(&a, other, lags).unwrap(), &plain, 1e-10);
            }
        }
    }

    #[test]
    fn the_sum_takes_whole_lanes_and_the_rest() {
        assert_eq!(sum(&(1..=100).map(f64::from).collect::<Vec<_>>()), 5050.0);
    }
}
