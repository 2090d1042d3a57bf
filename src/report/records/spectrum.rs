//! What `spectrum` prints and draws.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::ser::SerializeMap;

use super::json::{self, Json, List, Object, fields};
use super::page::{self, Figures, Page, cell};
use super::ranges;
use crate::analysis::spectrum::{Method, ModelSpectrum, Options, Spectrum};
use crate::input::record::StretchInfo;
use crate::report::format::figure::{Axis, Chart, Mark, Series};
use crate::report::format::table::Table;
use crate::signal::Estimate;
use crate::wording::compact;

pub(crate) struct SpectrumPage<'a> {
    pub(crate) record: &'a StretchInfo,
    pub(crate) options: Options,
    pub(crate) found: Spectrum,
}

impl SpectrumPage<'_> {
    fn method(&self) -> String {
        let used = |setting: Option<usize>| setting.unwrap_or_default();
        match self.found.method {
            Method::Welch { segment, .. } => format!("Welch, segments of {}", used(segment)),
            Method::Tukey { lags } => format!("Tukey, {} lags", used(lags)),
            Method::BlackmanTukey { lags } => format!("Blackman-Tukey, {} lags", used(lags)),
            Method::Burg { order, .. } => format!("Burg, order {}", used(order)),
        }
    }

    /// The density, times the frequency if `weighted`.
    fn chart(&self, weighted: bool) -> Chart {
        let Spectrum { estimate: Estimate { frequency, density, .. }, limits, models, .. } =
            &self.found;
        let lines = page::drawn_frequencies(frequency.len());
        let weight = |line: usize| if weighted { frequency[line] } else { 1.0 };
        let points = |values: &[f64]| -> Vec<(f64, f64)> {
            lines.iter().map(|&line| (frequency[line], values[line] * weight(line))).collect()
        };
        let spans = lines.iter().map(|&line| {
            let (low, high) = page::span(limits[line]);
            (low * weight(line), high * weight(line))
        });
        let mut series = vec![
            Series::new("95% limits", Mark::Band, points(density)).with_spans(spans).with_colour(0),
            Series::new("measured", Mark::Line, points(density)).with_colour(0),
        ];
        series.extend(models.iter().zip(1..).map(|(model, colour)| {
            Series::new(model.fit.model.name(), Mark::Dashed, points(&model.density))
                .with_colour(colour)
        }));
        let y =
            if weighted { "frequency × density (m²/s²)" } else { "density (m²/s² per Hz)" };
        let title = format!("One-sided spectrum ({})", self.method());
        Chart { title, x: Axis::log("frequency (Hz)"), y: Axis::log(y), series }
    }
}

impl Object for SpectrumPage<'_> {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let Spectrum { estimate, limits, models, .. } = &self.found;
        map.serialize_entry("method", &self.method())?;
        self.record.entries(map)?;
        fields!(map, estimate => variance);
        fields!(map, self.found => peak_frequency);
        map.serialize_entry("remarks", &self.remarks())?;
        fields!(map, estimate => frequency, density);
        map.serialize_entry("low", &List(limits.iter().map(|ends| ends.map(|ends| ends.low))))?;
        map.serialize_entry("high", &List(limits.iter().map(|ends| ends.map(|ends| ends.high))))?;
        fields!(map, estimate => degrees_of_freedom);
        map.serialize_entry("models", &List(models.iter().map(Json)))
    }
}

impl Object for ModelSpectrum {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        map.serialize_entry("name", self.fit.model.name())?;
        fields!(map, self.fit => level, misfit);
        fields!(map, self => density);
        Ok(())
    }
}

impl Page for SpectrumPage<'_> {
    const COMMAND: &'static str = "spectrum";

    fn tables(&self) -> Vec<(String, Table)> {
        let Spectrum { estimate, limits, peak_frequency, models, .. } = &self.found;
        let mut summary = Table::new(["samples", "rate (Hz)", "variance", "peak of f S (Hz)"]);
        let (samples, rate) = (self.record.samples.to_string(), cell(self.record.rate));
        summary.row([samples, rate, cell(estimate.variance), cell(*peak_frequency)]);
        let best = models.first();
        let names = ["frequency (Hz)", "density (per Hz)", "95% low", "95% high"];
        let mut densities =
            Table::new(names.into_iter().chain(best.map(|best| best.fit.model.name())));
        let lines = page::shown_frequencies(estimate.frequency.len());
        for &line in &lines {
            let (low, high) = page::span(limits[line]);
            let own = [estimate.frequency[line], estimate.density[line], low, high];
            densities.row(own.into_iter().chain(best.map(|best| best.density[line])).map(cell));
        }
        let title = page::heading("One-sided density", lines.len(), estimate.frequency.len());
        let mut tables = vec![(self.method(), summary), (title, densities)];
        let mut fits = Table::new(["model", "level", "misfit"]);
        for ModelSpectrum { fit, .. } in models {
            fits.row([fit.model.name().to_owned(), cell(fit.level), cell(fit.misfit)]);
        }
        tables.extend(best.map(|_| ("Model spectra, the best shape first".to_owned(), fits)));
        tables
    }

    fn remarks(&self) -> Vec<String> {
        let (models, height) = (&self.found.models, self.options.height);
        let Some(speed) = self.found.speed else {
            let remark = "No model is shown, as the column's mean is not that of a wind along it; \
                          give the wind's with --speed.";
            return vec![remark.to_owned()];
        };
        if models.is_empty() {
            let remark = "No model is shown, as there are too few frequencies to compare.";
            return vec![remark.to_owned()];
        }
        let mut remarks = vec![format!(
            "The models are for {} m/s at {height} m (--speed, --height). Level is measured over \
             model; misfit is the scatter of its logarithm.",
            compact(speed, 4),
        )];
        for ModelSpectrum { fit, .. } in models {
            remarks.extend(ranges::outside_model(fit.model, &[speed], &[height]));
        }
        remarks
    }

    fn figures(&self) -> Figures {
        vec![("density", self.chart(false)), ("energy", self.chart(true))]
    }

    fn write_csv(&self, file: &mut dyn Write) -> io::Result<()> {
        let Spectrum { estimate, limits, models, .. } = &self.found;
        let row = |line: usize| -> IndexMap<&str, f64> {
            let (low, high) = page::span(limits[line]);
            let own = [
                ("frequency", estimate.frequency[line]),
                ("density", estimate.density[line]),
                ("low", low),
                ("high", high),
                ("degrees_of_freedom", estimate.degrees_of_freedom[line]),
            ];
            let models = models.iter().map(|model| (model.fit.model.name(), model.density[line]));
            own.into_iter().chain(models).collect()
        };
        json::write_rows(file, (0..estimate.frequency.len()).map(row))
    }
}
