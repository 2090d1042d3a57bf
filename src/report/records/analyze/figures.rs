//! What `analyze` draws: all the blocks against speed, and one of them closely.

use super::row::{Getter, Row};
use crate::analysis::Band;
use crate::analysis::average::mean;
use crate::analysis::block::Detail;
use crate::report::format::figure::{Axis, Chart, Mark, Series};
use crate::report::records::page::{self, Figures};
use crate::report::records::{drag_laws, ranges};
use crate::signal::Moments;
use crate::signal::normality::gram_charlier;
use crate::sorting::sort_by;
use crate::wording::compact;

/// The histogram's bars, and their width in standard deviations.
const BARS: usize = 32;
const BAR_WIDTH: f64 = 0.25;
/// The number of time bins in which a history is drawn.
const SPANS: usize = 600;

pub(super) fn of_record(rows: &[Row]) -> Figures {
    let blocks = || page::thinned(rows).map(|row| &row.found);
    let pairs = |x: Getter, y: Getter| -> Vec<(f64, f64)> {
        blocks().filter_map(|block| x(block).zip(y(block))).collect()
    };
    let against_speed = |quantity: &str, measured: Getter, laws: &[(&str, Getter)]| {
        let mut series =
            vec![Series::new("measured", Mark::Points, pairs(|b| b.mean_speed, measured))];
        for &(name, predicted) in laws {
            // A short last block would put a kink in the line.
            let whole = blocks().filter(|block| block.duration == rows[0].found.duration);
            let mut points: Vec<_> = whole.filter_map(|b| b.mean_speed.zip(predicted(b))).collect();
            sort_by(&mut points, |a, b| a.0.total_cmp(&b.0));
            series.push(Series::new(name, Mark::Line, points));
        }
        let title = format!("Each block's {quantity} against its speed");
        Chart { title, x: Axis::linear("mean speed (m/s)"), y: Axis::linear(quantity), series }
    };
    let mut figures = Vec::new();
    if rows.len() > 1 {
        let hours: Getter = |block| Some(block.start / 3600.0);
        let gusts = pairs(hours, |block| Some(block.mean_speed? * block.gust_factor?));
        let history = Chart {
            title: "Mean speed and greatest gust of each block".to_owned(),
            x: Axis::linear("time (h)"),
            y: Axis::linear("speed (m/s)"),
            series: vec![
                Series::new("mean", Mark::Points, pairs(hours, |block| block.mean_speed)),
                Series::new("gust", Mark::Points, gusts),
            ],
        };
        let laws: [(&str, Getter); 2] = [
            ("POSEIDON", |b| b.predicted.intensity),
            ("Davenport", |b| b.predicted.davenport_intensity),
        ];
        let gust_law: (&str, Getter) = ("POSEIDON", |block| block.predicted.gust_factor);
        figures.extend([
            ("blocks", history),
            ("intensity", against_speed("intensity", |block| block.intensity, &laws)),
            ("gust-factor", against_speed("gust factor", |block| block.gust_factor, &[gust_law])),
        ]);
    }
    let drags = pairs(|block| block.speed_10m, |block| block.drag_coefficient);
    figures.extend((!drags.is_empty()).then(|| ("drag", drag_laws::chart("measured", drags))));
    figures
}

/// Figures of the block that begins at `start` (s).
pub(super) fn of_block(start: f64, detail: &Detail, rate: f64) -> Figures {
    let speeds = &detail.speeds;
    let mut figures = vec![("history", history(speeds, rate)), ("spectrum", spectrum(detail))];
    figures.extend(
        Moments::of(speeds).ok().map(|moments| ("distribution", distribution(speeds, &moments))),
    );
    for (_, chart) in &mut figures {
        chart.title += &format!(", block at {} s", compact(start, 9));
    }
    figures
}

fn history(speeds: &[f64], rate: f64) -> Chart {
    let length = speeds.len().div_ceil(SPANS);
    let spans = || speeds.chunks(length).map(|span| span.iter().copied());
    let time = |span: usize| (span * length) as f64 / rate;
    let means = || spans().filter_map(mean).enumerate().map(|(n, mean)| (time(n), mean));
    let extents = spans().filter_map(ranges::extent).map(|[low, high]| (low, high));
    let label = format!("mean over {} s", compact(length as f64 / rate, 3));
    Chart {
        title: "Along-wind speed".to_owned(),
        x: Axis::linear("time (s)"),
        y: Axis::linear("speed (m/s)"),
        series: vec![
            Series::new("least to greatest", Mark::Band, means()).with_spans(extents),
            Series::new(label, Mark::Line, means()).with_colour(0),
        ],
    }
}

fn spectrum(detail: &Detail) -> Chart {
    let measured = detail.bands.iter().map(|band| (band.frequency, band.frequency * band.density));
    let mut series = vec![Series::new("measured", Mark::Points, measured)];
    for (rank, fit) in detail.models.iter().enumerate() {
        let Some(model) = detail.site.and_then(|site| fit.model.at(&site).ok()) else { continue };
        let curve = |level: f64| -> Vec<(f64, f64)> {
            let point = |&Band { frequency: f, .. }: &Band| (f, level * f * model.one_sided(f));
            detail.bands.iter().map(point).collect()
        };
        series.push(if rank == 0 {
            let label = format!("{} × {}", fit.model.name(), compact(fit.level, 3));
            Series::new(label, Mark::Line, curve(fit.level))
        } else {
            Series::new(fit.model.name(), Mark::Dashed, curve(1.0))
        });
    }
    Chart {
        title: "Spectrum, with the best shape scaled to it".to_owned(),
        x: Axis::log("frequency (Hz)"),
        y: Axis::log("frequency × density (m²/s²)"),
        series,
    }
}

fn distribution(speeds: &[f64], moments: &Moments) -> Chart {
    let (mut counts, edge) = ([0.0; BARS], -BAR_WIDTH * BARS as f64 / 2.0);
    for speed in speeds {
        let bar = ((speed - moments.mean) / moments.std_dev() - edge) / BAR_WIDTH;
        if (0.0..BARS as f64).contains(&bar) {
            counts[bar as usize] += 1.0 / (BAR_WIDTH * speeds.len() as f64);
        }
    }
    let bars = (0..BARS).map(|bar| (edge + (bar as f64 + 0.5) * BAR_WIDTH, counts[bar]));
    let curve = |skewness: f64| {
        let places = (0..=4 * BARS).map(move |step| edge + step as f64 * BAR_WIDTH / 4.0);
        places.filter_map(move |z| Some((z, gram_charlier(z, skewness).ok()?)))
    };
    Chart {
        title: "Distribution of the speed".to_owned(),
        x: Axis::linear("standard deviations from the mean"),
        y: Axis::linear("probability density"),
        series: vec![
            Series::new("measured", Mark::Bars, bars),
            Series::new("Gaussian", Mark::Dashed, curve(0.0)),
            Series::new("Gram-Charlier", Mark::Line, curve(moments.skewness)),
        ],
    }
}
