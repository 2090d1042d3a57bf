//! What `synth` prints and draws.

use std::io::{self, Write};

use serde::ser::SerializeMap;

use super::json::{Object, fields};
use super::page::{self, Figures, Page, cell};
use super::ranges;
use crate::analysis::synth::{Options, Wind};
use crate::report::format::figure::{Axis, Chart, Mark, Series};
use crate::report::format::table::Table;
use crate::signal::Moments;

pub(crate) struct SynthPage<'a> {
    pub(crate) options: &'a Options,
    pub(crate) wind: &'a Wind,
    /// Told from time to time how many rows of the CSV are written, and when all are.
    pub(crate) progress: &'a dyn Fn(usize),
}

impl SynthPage<'_> {
    /// Each point's series under its name.
    fn columns(&self) -> impl Iterator<Item = (String, &[f64])> {
        let is_alone = self.wind.series.len() == 1;
        let name = move |point| if is_alone { "u".to_owned() } else { format!("u{point}") };
        (1..).map(name).zip(self.wind.series.iter().map(Vec::as_slice))
    }
}

impl Object for SynthPage<'_> {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        map.serialize_entry("spectrum", self.options.spectrum.name())?;
        fields!(map, self.options => seed);
        map.serialize_entry("remarks", &self.remarks())?;
        fields!(map, self.wind => time);
        self.columns().try_for_each(|(name, values)| map.serialize_entry(&name, values))
    }
}

impl Page for SynthPage<'_> {
    const COMMAND: &'static str = "synth";

    fn tables(&self) -> Vec<(String, Table)> {
        let mut table = Table::new(["column", "mean (m/s)", "std dev", "least", "greatest"]);
        for (name, values) in self.columns().take(page::SHOWN_ROWS) {
            let moments = Moments::of(values).ok();
            let [least, greatest] = ranges::extent(values.iter().copied()).unwrap_or([f64::NAN; 2]);
            let (mean, std_dev) = (moments.map(|m| m.mean), moments.map(|m| m.std_dev()));
            table.row([name, cell(mean), cell(std_dev), cell(least), cell(greatest)]);
        }
        let title = format!("{} samples from seed {}", self.wind.time.len(), self.options.seed);
        vec![(page::heading(&title, page::SHOWN_ROWS, self.wind.series.len()), table)]
    }

    fn remarks(&self) -> Vec<String> {
        let Wind { heights, mean_speeds, variance, spectrum_variance, .. } = self.wind;
        let mut remarks = vec![format!(
            "The record holds {:.1}% of the spectrum's variance; the rest is slower than its \
             duration or faster than two steps.",
            100.0 * variance / spectrum_variance
        )];
        remarks.extend(ranges::outside_model(self.options.spectrum, mean_speeds, heights));
        remarks
    }

    fn figures(&self) -> Figures {
        let line = |(name, values): (String, &[f64])| {
            let points =
                page::thinned(&self.wind.time).copied().zip(page::thinned(values).copied());
            Series::new(name, Mark::Line, points)
        };
        let chart = Chart {
            title: format!("Synthetic wind, {} spectrum", self.options.spectrum.name()),
            x: Axis::linear("time (s)"),
            y: Axis::linear("speed (m/s)"),
            series: self.columns().take(3).map(line).collect(),
        };
        vec![("history", chart)]
    }

    fn write_csv(&self, file: &mut dyn Write) -> io::Result<()> {
        write!(file, "time")?;
        self.columns().try_for_each(|(name, _)| write!(file, ",{name}"))?;
        for (sample, time) in self.wind.time.iter().enumerate() {
            write!(file, "\n{time}")?;
            self.wind.series.iter().try_for_each(|values| write!(file, ",{}", values[sample]))?;
            if sample > 0 && sample % 65_536 == 0 {
                (self.progress)(sample);
            }
        }
        (self.progress)(self.wind.time.len());
        writeln!(file)
    }
}
