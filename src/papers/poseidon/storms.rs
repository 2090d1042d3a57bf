//! The paper's analysis of the moments, repeated on whole storms that are known to be Gaussian.

use std::f64::consts::TAU;

use super::hours::{HOUR, SEED, spectrum};
use crate::DomainError;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::error::{non_negative, positive};
use crate::numerics::fourier::{Complex64, RealFft};
use crate::numerics::random::Stream;
use crate::papers::ensemble::table_of_runs;
use crate::signal::Moments;
use crate::signal::normality::skewness_limit;
use crate::wind::spectra::{Poseidon, Spectrum};
use crate::wind::synthesis::Grid;

pub(super) fn register(registry: &mut Registry) {
    registry.experiment("poseidon/storms", file!(), storms);
}

/// The spectrum of every `stride`th value of a record at 1 Hz, with an optional second peak.
#[derive(Debug)]
struct StormSpectrum {
    gusts: Poseidon,
    hump: Option<Hump>,
    stride: usize,
}

/// A peak in the shape of a normal density, of `variance` (m²/s²) about `frequency` (Hz).
#[derive(Debug)]
struct Hump {
    variance: f64,
    frequency: f64,
    width: f64,
}

impl Hump {
    fn from_inputs(inputs: &Inputs) -> Result<Self, Failure> {
        let std_dev = inputs.number("intensity")? * inputs.number("speed")?;
        let share = non_negative("`hump_variance`", inputs.number("hump_variance")?)?;
        Ok(Self {
            variance: share * std_dev.powi(2),
            frequency: positive("`hump_frequency`", inputs.number("hump_frequency")?)?,
            width: positive("`hump_width`", inputs.number("hump_width")?)?,
        })
    }

    fn density(&self, frequency: f64) -> f64 {
        let distance = (frequency - self.frequency) / self.width;
        self.variance * (-distance * distance / 2.0).exp() / (self.width * TAU.sqrt())
    }
}

impl Spectrum for StormSpectrum {
    fn one_sided(&self, frequency: f64) -> f64 {
        // What lies above the Nyquist frequency of the thinned record folds back below it.
        let density = |fold| {
            let alias = frequency + fold as f64 / self.stride as f64;
            let alias = (alias - alias.round()).abs();
            self.gusts.one_sided(alias) + self.hump.as_ref().map_or(0.0, |hump| hump.density(alias))
        };
        (0..self.stride).map(density).sum()
    }
}

/// Makes Gaussian storms, as the library's synthesizer does but in the same buffers each time.
struct StormSource {
    amplitudes: Vec<f64>,
    fft: RealFft,
    bins: Vec<Complex64>,
    record: Vec<f64>,
}

impl StormSource {
    fn new(spectrum: &dyn Spectrum, step: f64, samples: usize) -> Result<Self, DomainError> {
        let (bands, fft) = (Grid::new(step, samples)?.bands(), RealFft::new(samples)?);
        // A bin and its conjugate, with a unit normal in each part, give a variance of 4 a².
        let amplitude = |frequency| (spectrum.one_sided(frequency) * bands.width()).sqrt() / 2.0;
        let (bins, record) = (vec![Complex64::ZERO; fft.bins()], vec![0.0; samples]);
        Ok(Self { amplitudes: bands.frequencies().map(amplitude).collect(), fft, bins, record })
    }

    /// The gusts (m/s) of a storm that draws all its numbers from `stream`.
    fn draw(&mut self, stream: Stream) -> Result<&[f64], DomainError> {
        let mut normal = stream.into_quick_normals();
        self.bins.fill(Complex64::ZERO);
        for (bin, amplitude) in self.bins[1..].iter_mut().zip(&self.amplitudes) {
            *bin = Complex64::new(normal(), normal()) * amplitude;
        }
        self.fft.inverse(&mut self.bins, &mut self.record)?;
        Ok(&self.record)
    }
}

/// The skewness and kurtosis (eqs. B.1, B.2) of each window of `2 * half` gusts, `half` apart.
///
/// Each half's sums of powers serve both its windows, so a sample is read once. The gusts have no
/// large mean, so moments about zero lose no digits.
fn window_moments(gusts: &[f64], half: usize) -> Vec<[f64; 2]> {
    let powers = |part: &[f64]| {
        part.iter().fold([0.0; 4], |[first, second, third, fourth], &x| {
            let square = x * x;
            [first + x, second + square, third + square * x, fourth + square * square]
        })
    };
    let halves: Vec<[f64; 4]> = gusts.chunks_exact(half).map(powers).collect();
    let window = |[early, late]: &[[f64; 4]; 2]| {
        let [mean, second, third, fourth]: [f64; 4] =
            std::array::from_fn(|power| (early[power] + late[power]) / (2 * half) as f64);
        let square = mean * mean;
        let mu_2 = second - square;
        let mu_3 = third - 3.0 * mean * second + 2.0 * mean * square;
        let mu_4 = fourth - 4.0 * mean * third + 6.0 * square * second - 3.0 * square * square;
        [mu_3 / (mu_2 * mu_2.sqrt()), mu_4 / (mu_2 * mu_2)]
    };
    halves.array_windows().map(window).collect()
}

fn storms(inputs: &Inputs) -> Result<Output, Failure> {
    let windows = inputs.count("windows")?;
    let stride = if inputs.has("stride") { inputs.count("stride")? } else { 1 };
    if !(HOUR / 2).is_multiple_of(stride) {
        return Err(format!("`stride` is {stride}, which does not divide half an hour").into());
    }
    let half = HOUR / 2 / stride;
    let limit = skewness_limit(HOUR, inputs.number("significance")?)?;
    let hump = inputs.has("hump_variance").then(|| Hump::from_inputs(inputs)).transpose()?;
    let spectrum = StormSpectrum { gusts: spectrum(inputs)?, hump, stride };
    // The spare hour keeps the last window from wrapping round to the first.
    let samples = (windows + 3) * half;
    let mut source = StormSource::new(&spectrum, stride as f64, samples)?;

    let storm = |index: usize| {
        let gusts = source.draw(Stream::substream(inputs.seed(SEED), index as u64))?;
        let hours = window_moments(&gusts[..(windows + 1) * half], half);
        let among =
            |moment: usize| Moments::of(&hours.iter().map(|hour| hour[moment]).collect::<Vec<_>>());
        let (skewness, kurtosis) = (among(0)?, among(1)?);
        let rejected = hours.iter().filter(|[skewness, _]| skewness.abs() > limit).count();
        Ok([rejected as f64, skewness.mean, skewness.std_dev(), kurtosis.mean, kurtosis.std_dev()])
    };
    let runs = (0..inputs.count("storms")?).map(storm).collect::<Result<Vec<_>, DomainError>>()?;
    let names = ["rejected", "mean_skewness", "sd_skewness", "mean_kurtosis", "sd_kurtosis"];
    table_of_runs(names, &runs)
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    fn gusts() -> Poseidon {
        Poseidon::new(2.0, 0.0033).unwrap()
    }

    #[test]
    fn thinning_keeps_the_variance_and_a_hump_adds_its_own() {
        let hump = Some(Hump { variance: 1.5, frequency: 0.1, width: 0.01 });
        let thinned = StormSpectrum { gusts: gusts(), hump, stride: 6 };
        assert_relative_eq!(
            thinned.moment(0, 0.0, 1.0 / 12.0).unwrap(),
            gusts().moment(0, 0.0, 0.5).unwrap() + 1.5,
            epsilon = 1e-8
        );
    }

    #[test]
    fn storms_have_the_variance_of_their_spectrum_and_the_kurtosis_of_a_gaussian() {
        const STORMS: u64 = 4000;
        let mut source = StormSource::new(&gusts(), 1.0, 600).unwrap();
        let first = |index| source.draw(Stream::substream(1, index)).unwrap()[0];
        let found = Moments::of(&(0..STORMS).map(first).collect::<Vec<_>>()).unwrap();
        let variance: f64 = (1..300).map(|k| gusts().one_sided(f64::from(k) / 600.0) / 600.0).sum();
        // Each bound is four standard errors.
        let error = |of_one: f64| 4.0 * (of_one / STORMS as f64).sqrt();
        assert_relative_eq!(found.std_dev().powi(2), variance, max_relative = error(2.0));
        assert_relative_eq!(found.kurtosis, 3.0, epsilon = error(24.0));
    }

    #[test]
    fn windows_have_the_moments_of_the_two_pass_estimator() {
        let mut source = StormSource::new(&gusts(), 1.0, 1000).unwrap();
        let record = source.draw(Stream::new(1)).unwrap();
        let windows = window_moments(record, 100);
        assert_eq!(windows.len(), 9);
        for ([skewness, kurtosis], part) in
            windows.into_iter().zip(record.windows(200).step_by(100))
        {
            let expected = Moments::of(part).unwrap();
            assert_relative_eq!(skewness, expected.skewness, epsilon = 1e-10);
            assert_relative_eq!(kurtosis, expected.kurtosis, epsilon = 1e-10);
        }
    }
}
