//! The products of two records' transforms, summed over segments.

use crate::numerics::fourier::Complex64;
use crate::numerics::vector::vectorised;
use crate::signal::segments::Segments;

/// `|A|²`, `|B|²`, and the real and imaginary parts of `A B*` at one frequency.
#[derive(Clone, Default)]
pub(super) struct Products {
    pub(super) power_a: f64,
    pub(super) power_b: f64,
    pub(super) co: f64,
    pub(super) quad: f64,
}

pub(super) struct Sums {
    pub(super) segments: Segments,
    pub(super) totals: Vec<Products>,
}

impl Sums {
    pub(super) fn new(segments: Segments) -> Self {
        Self { totals: vec![Products::default(); segments.window.len() / 2 + 1], segments }
    }

    /// Adds every whole segment of `a` and `b`, and says how many that was.
    pub(super) fn add(&mut self, a: &[f64], b: &[f64]) -> usize {
        let segments = &mut self.segments;
        let count = segments.fitting(a.len());
        if count == 0 {
            return 0;
        }
        segments.count += count;
        // The records share a transform, in which the round-off of a far larger one would swamp the other.
        let scale = Some(magnitude(a) / magnitude(b)).filter(|s| s.is_normal()).unwrap_or(1.0);
        let mut sums = vec![Products::default(); self.totals.len()];
        vectorised(
            #[inline(always)]
            || {
                for index in 0..count {
                    let bins =
                        segments.transform([segments.of(a, index), segments.of(b, index)], scale);
                    add_products(&mut sums[0], bins[0], bins[0]);
                    for ((sums, bin), mirror) in
                        sums[1..].iter_mut().zip(&bins[1..]).zip(bins.iter().rev())
                    {
                        add_products(sums, *bin, *mirror);
                    }
                }
            },
        );
        for (total, sums) in self.totals.iter_mut().zip(sums) {
            total.power_a += sums.power_a / 4.0;
            total.power_b += sums.power_b / (4.0 * scale * scale);
            total.co += sums.co / (4.0 * scale);
            total.quad += sums.quad / (4.0 * scale);
        }
        count
    }
}

/// Separates `2A` and `2B` from `Z = A + iB` at a frequency and at its negative.
#[inline(always)]
fn add_products(sums: &mut Products, bin: Complex64, mirror: Complex64) {
    let (a, b) = (bin + mirror.conj(), Complex64::new(bin.im + mirror.im, mirror.re - bin.re));
    let cross = a * b.conj();
    sums.power_a += a.norm_sqr();
    sums.power_b += b.norm_sqr();
    sums.co += cross.re;
    sums.quad += cross.im;
}

/// A rough size of the fluctuations of a record, from a few hundred of its samples if they vary.
fn magnitude(samples: &[f64]) -> f64 {
    let reach =
        |step| samples.iter().step_by(step).fold(0.0, |far, x| (x - samples[0]).abs().max(far));
    match reach(samples.len().div_ceil(512)) {
        0.0 => reach(1),
        reach => reach,
    }
}
