//! What `coherence` prints and draws.

use std::f64::consts::PI;
use std::io::{self, Write};

use indexmap::IndexMap;
use serde::ser::SerializeMap;

use super::json::{self, Json, List, Object, fields};
use super::page::{self, Figures, Page, cell};
use super::ranges;
use crate::analysis::coherence::{Coherence, LawFit, Naito, Options};
use crate::input::record::StretchInfo;
use crate::report::format::figure::{Axis, Chart, Mark, Series};
use crate::report::format::table::Table;
use crate::signal::{CrossSpectrum, Decay};
use crate::wind::Validity;
use crate::wording::compact;

pub(crate) struct CoherencePage<'a> {
    pub(crate) record: &'a StretchInfo,
    pub(crate) options: Options,
    pub(crate) found: Coherence,
}

impl CoherencePage<'_> {
    fn fitted(&self) -> Option<&Decay> {
        self.found.decay.as_ref().ok()
    }

    fn row(&self, line: usize) -> IndexMap<&'static str, f64> {
        let Coherence { estimate, coherence_limits, phase_limits, .. } = &self.found;
        let (phase_low, phase_high) = page::span(phase_limits[line]);
        IndexMap::from([
            ("frequency", estimate.frequency[line]),
            ("coherence", estimate.coherence[line]),
            ("coherence_low", coherence_limits[line].low),
            ("coherence_high", coherence_limits[line].high),
            ("phase", estimate.phase[line]),
            ("phase_low", phase_low),
            ("phase_high", phase_high),
        ])
    }

    fn coherence_chart(&self) -> Chart {
        let Coherence { estimate, coherence_limits: limits, noise_floor, naito, .. } = &self.found;
        let CrossSpectrum { frequency, coherence, .. } = estimate;
        let lines = page::drawn_frequencies(frequency.len());
        let points = || lines.iter().map(|&line| (frequency[line], coherence[line]));
        let spans = lines.iter().map(|&line| (limits[line].low, limits[line].high));
        let floor = points().map(|(frequency, _)| (frequency, *noise_floor));
        let mut series = vec![
            Series::new("95% limits", Mark::Band, points()).with_spans(spans).with_colour(0),
            Series::new("measured", Mark::Line, points()).with_colour(0),
            Series::new("95% of chance", Mark::Dashed, floor).with_colour(3),
        ];
        let fitted = self.fitted().map(|fit| fit.coherence_decay);
        let published = naito.map(|naito| naito.decay.predicted_slope);
        series.extend(curves(points(), fitted, published, |decay| (-decay).exp()));
        Chart {
            title: "Squared coherence".to_owned(),
            x: Axis::log("frequency (Hz)"),
            y: Axis { from: Some(0.0), to: Some(1.0), ..Axis::linear("squared coherence") },
            series,
        }
    }

    /// The phase means nothing once the coherence is gone, so the figure ends soon after the fit.
    fn phase_chart(&self) -> Chart {
        let Coherence { estimate, phase_limits, noise_floor, naito, .. } = &self.found;
        let CrossSpectrum { frequency, coherence, phase, .. } = estimate;
        let mut estimates = frequency.iter().zip(coherence).skip(10);
        let lost = estimates.find(|(_, coherence)| *coherence < noise_floor).map(|(f, _)| *f);
        let fitted_up_to = self.fitted().map(|fit| fit.highest_frequency);
        let highest = fitted_up_to.or(lost).map_or(f64::INFINITY, |end| 1.5 * end);
        let mut lines = page::drawn_frequencies(frequency.len());
        lines.retain(|&line| frequency[line] <= highest);
        let points = || lines.iter().map(|&line| (frequency[line], phase[line]));
        let spans = lines.iter().map(|&line| page::span(phase_limits[line]));
        let mut series =
            vec![Series::new("measured, 95% limits", Mark::Points, points()).with_spans(spans)];
        let fitted = self.fitted().map(|fit| fit.phase_slope);
        let published = naito.map(|naito| naito.phase.predicted_slope);
        series.extend(curves(points(), fitted, published, |phase| phase));
        Chart {
            title: "Phase, positive where the second column lags".to_owned(),
            x: Axis::linear("frequency (Hz)"),
            y: Axis { from: Some(-PI), to: Some(PI), ..Axis::linear("phase (rad)") },
            series,
        }
    }
}

/// The fitted law and Naito's at the frequencies of the `measured` points. Each is a `shape` of its
/// slope times the frequency.
fn curves(
    measured: impl Iterator<Item = (f64, f64)> + Clone,
    fitted: Option<f64>,
    published: Option<f64>,
    shape: fn(f64) -> f64,
) -> impl Iterator<Item = Series> {
    let points = |slope: f64| measured.clone().map(move |(f, _)| (f, shape(slope * f)));
    let fitted =
        fitted.map(|slope| Series::new("fitted", Mark::Line, points(slope)).with_colour(1));
    let published =
        published.map(|slope| Series::new("Naito", Mark::Dashed, points(slope)).with_colour(2));
    fitted.into_iter().chain(published)
}

impl Object for CoherencePage<'_> {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let (found, fitted) = (&self.found, self.fitted());
        self.record.entries(map)?;
        fields!(map, found => segment);
        fields!(map, found.estimate => segments);
        fields!(map, found => noise_floor);
        map.serialize_entry("coherence_decay", &fitted.map(|fit| fit.coherence_decay))?;
        map.serialize_entry("phase_slope", &fitted.map(|fit| fit.phase_slope))?;
        map.serialize_entry("fitted_up_to", &fitted.map(|fit| fit.highest_frequency))?;
        map.serialize_entry("naito", &found.naito.map(Json))?;
        map.serialize_entry("remarks", &self.remarks())?;
        fields!(map, found.estimate => frequency, coherence);
        let limits = || found.coherence_limits.iter();
        map.serialize_entry("coherence_low", &List(limits().map(|ends| ends.low)))?;
        map.serialize_entry("coherence_high", &List(limits().map(|ends| ends.high)))?;
        fields!(map, found.estimate => phase);
        let limits = || found.phase_limits.iter();
        map.serialize_entry("phase_low", &List(limits().map(|ends| ends.map(|ends| ends.low))))?;
        map.serialize_entry("phase_high", &List(limits().map(|ends| ends.map(|ends| ends.high))))
    }
}

impl Object for Naito {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self => mean_speed);
        map.serialize_entry("decay", &Json(self.decay))?;
        map.serialize_entry("phase", &Json(self.phase))
    }
}

impl Object for LawFit {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self => constant, published_constant, exponent, predicted_slope);
        Ok(())
    }
}

impl Page for CoherencePage<'_> {
    const COMMAND: &'static str = "coherence";

    fn tables(&self) -> Vec<(String, Table)> {
        let Coherence { segment, estimate, noise_floor, naito, .. } = &self.found;
        let mut values = Table::new([
            "frequency (Hz)",
            "squared coherence",
            "95% low",
            "95% high",
            "phase (rad)",
            "95% low",
            "95% high",
        ]);
        let lines = page::shown_frequencies(estimate.frequency.len());
        lines.iter().for_each(|&line| values.row(self.row(line).into_values().map(cell)));
        let mut laws = Table::new(["quantity", "measured", "Naito"]);
        let mut law = |name: &str, measured, published| {
            laws.row([name.to_owned(), cell(measured), cell(published)])
        };
        let (decay, phase) = (naito.map(|naito| naito.decay), naito.map(|naito| naito.phase));
        let fitted = self.fitted();
        let slope = |law: Option<LawFit>| law.map(|law| law.predicted_slope);
        law("decay of exp(-a f), a (s)", fitted.map(|fit| fit.coherence_decay), slope(decay));
        law("slope of the phase (rad s)", fitted.map(|fit| fit.phase_slope), slope(phase));
        for (name, found) in [("decay constant A", decay), ("phase constant B", phase)] {
            if let Some(LawFit { constant, published_constant, exponent, .. }) = found {
                law(&format!("{name}, exponent {exponent}"), constant, Some(published_constant));
            }
        }
        let title = format!(
            "{} segments of {segment}; chance alone gives a coherence up to {}",
            estimate.segments,
            cell(*noise_floor)
        );
        let title = page::heading(&title, lines.len(), estimate.frequency.len());
        vec![(title, values), ("Decay with frequency".to_owned(), laws)]
    }

    fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if let Err(error) = &self.found.decay {
            remarks.push(format!("No decay is fitted: {error}."));
        }
        let Some(heights) = self.options.heights else { return remarks };
        let Some(Naito { mean_speed, .. }) = self.found.naito else {
            let remark = "Naito's laws are not shown, as the columns' means are not those of a \
                          wind along them; give the wind's with --speed.";
            remarks.push(remark.to_owned());
            return remarks;
        };
        remarks.push(format!(
            "Naito's laws are for {} m/s. One pair of heights cannot fix their exponents, so the \
             constants are fitted with his; B is positive where the lower point lags.",
            compact(mean_speed, 4)
        ));
        remarks.extend(ranges::outside("Naito's laws", Validity::NAITO, &[mean_speed], &heights));
        remarks
    }

    fn figures(&self) -> Figures {
        vec![("squared", self.coherence_chart()), ("phase", self.phase_chart())]
    }

    fn write_csv(&self, file: &mut dyn Write) -> io::Result<()> {
        json::write_rows(file, (0..self.found.estimate.frequency.len()).map(|line| self.row(line)))
    }
}
