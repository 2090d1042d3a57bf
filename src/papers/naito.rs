//! Naito's relations, bound to the library, and his estimators on synthetic pairs.

use std::f64::consts::TAU;

use super::ensemble::runs;
use super::ensemble::table_of_runs;
use crate::audit::{Failure, Inputs, Output, Registry};
use crate::numerics::fourier::Complex64;
use crate::numerics::random::Stream;
use crate::signal::correlation::CrossCorrelation;
use crate::signal::{Moments, Welch, Window, cross};
use crate::wind::coherence::{self, Component, Pair, SimilarityLaw};
use crate::wind::spectra::Poseidon;
use crate::wind::synthesis::{Grid, Synthesizer};

const VERTICAL: &str = "src/wind/coherence/vertical.rs";
const CROSS: &str = "src/signal/cross/mod.rs";

pub(super) fn register(registry: &mut Registry) {
    bind_estimators(registry);
    bind_laws(registry);
    registry.experiment("naito/bursts", file!(), bursts);
    registry.experiment("naito/round-trip", file!(), round_trip);
}

fn bind_estimators(registry: &mut Registry) {
    let measured = |x: &Inputs| Ok::<_, Failure>(Complex64::new(x.number("Co")?, x.number("Q")?));
    let powers = |x: &Inputs| Ok::<_, Failure>([x.number("P_A")?, x.number("P_B")?]);
    let rebuilt = move |x: &Inputs| {
        Ok::<_, Failure>(cross::density(powers(x)?, x.number("coh")?, x.number("phi")?)?)
    };
    registry.bind("naito/coherence", CROSS, move |x| {
        Ok(cross::squared_coherence(measured(x)?, powers(x)?))
    });
    registry.bind("naito/phase", CROSS, move |x| Ok(cross::phase(measured(x)?)));
    registry.bind("naito/cospectrum", CROSS, move |x| Ok(rebuilt(x)?.re));
    registry.bind("naito/quadrature", CROSS, move |x| Ok(rebuilt(x)?.im));
}

fn bind_laws(registry: &mut Registry) {
    registry.bind("naito/davenport", "src/wind/coherence/lateral.rs", |x| {
        let reduced =
            coherence::reduced_frequency(x.number("n")?, x.number("l3")?, x.number("u_bar")?)?;
        Ok(coherence::davenport_squared(x.number("k")?, reduced)?)
    });
    registry.bind("naito/correlation", VERTICAL, |x| {
        let decay = component(x)?.correlation_decay();
        Ok(coherence::correlation(decay, x.number("z1")?, x.number("z2")?)?)
    });
    registry.bind("naito/similarity_slope", VERTICAL, |x| Ok(law(x)?.slope(pair(x)?)));
    registry.bind("naito/similarity", VERTICAL, |x| Ok(law(x)?.at(pair(x)?, x.number("n")?)?));
    registry.bind("naito/integral_scale", VERTICAL, |x| {
        Ok(law(x)?.integral_scale(x.number("z")?, x.number("f")?)?)
    });
    for (name, fixed) in [("wind", None), ("temperature", Some(Component::Temperature))] {
        let which = move |x: &Inputs| fixed.map_or_else(|| component(x), Ok);
        registry.bind(&format!("naito/{name}_coherence"), VERTICAL, move |x| {
            Ok(which(x)?.decay().squared_coherence(pair(x)?, x.number("n")?)?)
        });
        registry.bind(&format!("naito/{name}_phase"), VERTICAL, move |x| {
            Ok(which(x)?.phase().at(pair(x)?, x.number("n")?)?)
        });
        registry.bind(&format!("naito/{name}_scale"), VERTICAL, move |x| {
            Ok(which(x)?.integral_scale(x.number("z")?, x.number("f")?)?)
        });
    }
}

fn component(inputs: &Inputs) -> Result<Component, Failure> {
    let by_index =
        [Component::Temperature, Component::Along, Component::Across, Component::Vertical];
    Ok(*by_index.get(inputs.count("i")?).ok_or("`i` must be from 0 to 3")?)
}

fn law(inputs: &Inputs) -> Result<SimilarityLaw, Failure> {
    Ok(SimilarityLaw { constant: inputs.number("A")?, exponent: inputs.number("p")? })
}

fn pair(inputs: &Inputs) -> Result<Pair, Failure> {
    Ok(Pair::new(inputs.number("l3")?, inputs.number("z")?, inputs.number("u_bar")?)?)
}

fn synthesizer(inputs: &Inputs, samples: usize) -> Result<Synthesizer, Failure> {
    let spectrum = Poseidon::new(1.0, inputs.number("peak")?)?;
    Ok(Synthesizer::new(&spectrum, Grid::new(inputs.number("step")?, samples)?)?.gaussian())
}

/// Bursts without a mean, each between silences of its own length. A segment of twice that length
/// then holds one whole burst, and eq. 5 is exact.
fn bursts(inputs: &Inputs) -> Result<Output, Failure> {
    let (length, rate) = (inputs.count("samples")?, inputs.number("step")?.recip());
    let (synthesizer, mut stream) = (synthesizer(inputs, length)?, Stream::new(inputs.seed(0)));
    let (mut a, mut b) = (vec![0.0; length], vec![0.0; length]);
    for _ in 0..inputs.count("bursts")? {
        let burst =
            synthesizer.pair(inputs.number("decay")?, inputs.number("slope")?, &mut stream)?;
        for (record, burst) in [&mut a, &mut b].into_iter().zip(burst) {
            record.extend(burst);
            record.resize(record.len() + length, 0.0);
        }
    }
    let cross = Welch::new(2 * length).window(Window::Rectangular).cross_spectrum(&a, &b, rate)?;
    let correlation = CrossCorrelation::of(&a, &b, rate, 3)?;
    let plain: Vec<_> = (1..length).map(|bin| plain_coherency(&a, &b, 2 * length, bin)).collect();
    // The bursts have no power at zero or at the Nyquist frequency.
    let inner = |values: &[f64]| values[1..length].to_vec();
    let spectra = [
        ("n", inner(&cross.frequency)),
        ("P_A", inner(&cross.spectra[0].density)),
        ("P_B", inner(&cross.spectra[1].density)),
        ("Co", inner(&cross.cospectrum)),
        ("Q", inner(&cross.quadrature)),
        ("coh", inner(&cross.coherence)),
        ("phi", inner(&cross.phase)),
        ("plain_coherence", plain.iter().map(Complex64::norm_sqr).collect()),
        ("plain_phase", plain.iter().map(|coherency| coherency.arg()).collect()),
    ];
    Ok(Output::new()
        .number("spacing", cross.frequency[1])
        .number("sigma_A", Moments::of(&a[length..])?.std_dev())
        .number("sigma_B", Moments::of(&b[length..])?.std_dev())
        .table("spectra", spectra)
        .table("lags", [("tau", correlation.lag), ("R", correlation.coefficient)]))
}

/// The left side of eq. 2 by the defining sums, with no fast transform.
fn plain_coherency(a: &[f64], b: &[f64], segment: usize, bin: usize) -> Complex64 {
    let amplitudes = |record: &[f64]| -> Vec<Complex64> {
        let term =
            |(j, x): (usize, &f64)| x * Complex64::cis(-TAU * (j * bin) as f64 / segment as f64);
        record.chunks_exact(segment).map(|part| part.iter().enumerate().map(term).sum()).collect()
    };
    let (a, b) = (amplitudes(a), amplitudes(b));
    let product = |a: &[Complex64], b: &[Complex64]| -> Complex64 {
        a.iter().zip(b).map(|(a, b)| a * b.conj()).sum()
    };
    product(&a, &b) / (product(&a, &a).re * product(&b, &b).re).sqrt()
}

/// Makes pairs with the given decay and phase slope, and fits both back.
fn round_trip(inputs: &Inputs) -> Result<Output, Failure> {
    const LAGS: usize = 8;
    let rate = inputs.number("step")?.recip();
    let synthesizer = synthesizer(inputs, (inputs.number("duration")? * rate).round() as usize)?;
    let (decay, slope) = (inputs.number("decay")?, inputs.number("slope")?);
    let welch = Welch::new(inputs.count("segment")?);
    let runs = runs(inputs, |stream| {
        let [upper, lower] = synthesizer.pair(decay, slope, stream)?;
        let fit = welch.cross_spectrum(&upper, &lower, rate)?.fit_decay()?;
        let lag = CrossCorrelation::of(&upper, &lower, rate, LAGS)?.peak_lag;
        Ok([fit.coherence_decay, fit.phase_slope, lag])
    })?;
    table_of_runs(["alpha", "c", "lag"], &runs)
}
