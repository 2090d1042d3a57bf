//! Measured drag among the published laws.

use super::ranges::{extent, outside};
use crate::report::format::figure::{Axis, Chart, Mark, Series};
use crate::wind::drag::Law;

/// Sentences on the drag laws whose range the `speeds` at 10 m leave, or that are unsafe at them.
pub(super) fn outside_laws(speeds: &[f64]) -> impl Iterator<Item = String> {
    let name = |law: &Law| format!("the drag law of {}", law.name());
    let ranges =
        Law::ALL.iter().filter_map(move |law| outside(&name(law), law.validity(), speeds, &[]));
    ranges.chain(too_low(speeds))
}

fn too_low(speeds: &[f64]) -> Option<String> {
    let [_, fastest] = extent(speeds.iter().copied())?;
    let phrase = |law: &Law| {
        let from = law.too_low_above().filter(|&from| fastest > from)?;
        Some(format!("{} above {from} m/s", law.name()))
    };
    let laws = Law::ALL.iter().filter_map(phrase).collect::<Vec<_>>().join(", ");
    (!laws.is_empty()).then(|| {
        format!(
            "These laws gave less drag than a tower at sea measured, which is the unsafe side: \
             {laws}. For which law to use, see seawind's docs/laws.md."
        )
    })
}

/// Measured pairs of speed and drag coefficient at 10 m, among the published laws.
pub(super) fn chart(label: &str, measured: Vec<(f64, f64)>) -> Chart {
    let [low, high] = extent(measured.iter().map(|&(speed, _)| speed)).unwrap_or([10.0; 2]);
    let (low, high) = (low.clamp(2.0, 5.0), high.max(15.0));
    let speeds = || (0..=60).map(|step| low + (high - low) * f64::from(step) / 60.0);
    let curve = |law: &Law| {
        let points = speeds().filter_map(|speed| Some((speed, law.at_10m(speed).ok()?)));
        Series::new(law.name(), Mark::Line, points)
    };
    // A profile that hardly rises has a drag of next to nothing, which would squash the rest.
    let is_clipped =
        extent(measured.iter().map(|&(_, drag)| drag)).is_some_and(|[low, _]| low < 1e-5);
    let points = Series::new(label, Mark::Points, measured);
    Chart {
        title: "Drag coefficient at 10 m".to_owned(),
        x: Axis::linear("mean speed at 10 m (m/s)"),
        y: Axis { from: is_clipped.then_some(1e-5), ..Axis::log("drag coefficient") },
        series: [points].into_iter().chain(Law::ALL.iter().map(curve)).collect(),
    }
}
