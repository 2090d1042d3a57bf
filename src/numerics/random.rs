//! Seeded random numbers that are the same on every platform.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};

/// A reproducible stream of random numbers.
///
/// ```
/// use seawind::numerics::random::Stream;
/// assert_eq!(Stream::new(7).normal(), Stream::new(7).normal());
/// assert_ne!(Stream::substream(7, 0).uniform(), Stream::substream(7, 1).uniform());
/// ```
#[derive(Debug)]
pub struct Stream {
    generator: ChaCha8Rng,
    spare_normal: Option<f64>,
}

impl Clone for Stream {
    fn clone(&self) -> Self {
        let generator = ChaCha8Rng::deserialize_state(&self.generator.serialize_state());
        Self { generator, spare_normal: self.spare_normal }
    }
}

impl Stream {
    /// The stream of `seed`; the same as its sub-stream 0.
    pub fn new(seed: u64) -> Self {
        Self::substream(seed, 0)
    }

    /// One of the independent streams of `seed`. Giving each run of an ensemble its own makes the
    /// result independent of the number of threads.
    pub fn substream(seed: u64, index: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(index);
        Self { generator, spare_normal: None }
    }

    /// A draw from the uniform distribution on `[0, 1)`.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        // The top 53 bits, which are all that an f64 holds exactly.
        (self.generator.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// A draw from the standard normal distribution, by Marsaglia's polar method.
    #[inline]
    pub fn normal(&mut self) -> f64 {
        if let Some(spare) = self.spare_normal.take() {
            return spare;
        }
        let mut point = [[0.0; 2]];
        self.fill_disc(&mut point, -1.0);
        let [first, second] = to_normals(point[0]);
        self.spare_normal = Some(second);
        first
    }

    /// The next `count` draws of [`Self::normal`], which come faster together.
    pub(crate) fn normals(&mut self, count: usize) -> Vec<f64> {
        let mut normals = Vec::with_capacity(count + 1);
        normals.extend(self.spare_normal.take());
        let spare = normals.len();
        normals.resize(spare + count.saturating_sub(spare).next_multiple_of(2), 0.0);
        for pairs in normals[spare..].as_chunks_mut().0.chunks_mut(512) {
            self.fill_disc(pairs, -1.0);
            pairs.iter_mut().for_each(|pair| *pair = to_normals(*pair));
        }
        self.spare_normal = normals.drain(count..).next();
        normals
    }

    /// Standard normal draws that cost far less than those of [`Self::normal`], whose values must stay as
    /// they are. They are by the ziggurat method, from a quicker generator that this stream seeds.
    #[cfg(feature = "harness")]
    pub(crate) fn into_quick_normals(mut self) -> impl FnMut() -> f64 {
        let mut generator = rand::rngs::Xoshiro256PlusPlus::from_rng(&mut self.generator);
        move || rand_distr::Distribution::sample(&rand_distr::StandardNormal, &mut generator)
    }

    /// Uniform points of the unit disc, without its centre, whose second coordinate is at least
    /// `floor`: -1 for the whole disc, and 0 for its upper half.
    #[inline]
    pub(crate) fn fill_disc(&mut self, points: &mut [[f64; 2]], floor: f64) {
        let mut filled = 0;
        while let Some(point) = points.get_mut(filled) {
            let (x, y) = (2.0 * self.uniform() - 1.0, (1.0 - floor) * self.uniform() + floor);
            let square = x * x + y * y;
            // The next point overwrites one that is rejected. A branch here is mispredicted often.
            *point = [x, y];
            filled += usize::from(square > 0.0) & usize::from(square < 1.0);
        }
    }
}

#[inline]
fn to_normals([x, y]: [f64; 2]) -> [f64; 2] {
    let square = x * x + y * y;
    // libm's logarithm has the same bits everywhere; the platform's need not.
    let scale = (-2.0 * libm::log(square) / square).sqrt();
    [x * scale, y * scale]
}

#[cfg(test)]
mod tests {
    use super::*;

    const DRAWS: usize = 200_000;

    /// Holds the mean of `draw` within four standard errors of `mean`.
    fn assert_mean(mut draw: impl FnMut() -> f64, mean: f64, variance: f64) {
        let found = (0..DRAWS).map(|_| draw()).sum::<f64>() / DRAWS as f64;
        assert!((found - mean).abs() < 4.0 * (variance / DRAWS as f64).sqrt(), "{found}");
    }

    #[test]
    fn draws_have_the_moments_of_their_distributions() {
        let mut stream = Stream::new(1);
        assert_mean(|| stream.uniform(), 0.5, 1.0 / 12.0);
        assert_mean(|| stream.normal(), 0.0, 1.0);
        assert_mean(|| stream.normal().powi(2), 1.0, 2.0);
        assert_mean(|| stream.normal().powi(4), 3.0, 96.0);
        assert_mean(|| stream.normal() * stream.normal(), 0.0, 1.0);
    }

    #[test]
    fn normals_drawn_together_are_those_drawn_singly() {
        let (mut together, mut singly) = (Stream::new(1), Stream::new(1));
        for count in [3, 0, 1, 1, 2, 1500, 7, 4] {
            let expected: Vec<f64> = (0..count).map(|_| singly.normal()).collect();
            assert_eq!(together.normals(count), expected);
        }
    }

    #[test]
    fn a_clone_goes_on_from_where_its_stream_stands() {
        let mut stream = Stream::substream(1, 2);
        for count in [0, 1, 40, 77] {
            stream.normals(count);
            assert_eq!(stream.clone().normals(99), stream.normals(99));
        }
    }

    #[test]
    fn substreams_are_uncorrelated() {
        let (mut first, mut second) = (Stream::substream(1, 0), Stream::substream(1, 1));
        assert_mean(|| first.normal() * second.normal(), 0.0, 1.0);
    }
}
