//! What `analyze` prints.

mod figures;
mod row;
mod tables;

use std::io::{self, Write};

use serde::ser::SerializeMap;

pub(crate) use row::Row;

use self::row::Getter;
use super::json::{self, Json, List, Object, fields};
use super::page::{Figures, Page};
use super::{drag_laws, ranges};
use crate::analysis::block::{Options, Statistics};
use crate::report::format::table::Table;
use crate::wind::Validity;
use crate::wording::{compact, count};

/// Below this rate (Hz), a record holds little of the turbulence.
const SLOWEST_RATE: f64 = 0.1;

pub(crate) struct AnalyzePage {
    pub(crate) rate: f64,
    pub(crate) options: Options,
    pub(crate) is_height_assumed: bool,
    /// The wind was given as components, not as a speed.
    pub(crate) has_components: bool,
    pub(crate) rows: Vec<Row>,
}

impl AnalyzePage {
    fn blocks(&self) -> impl Iterator<Item = &Statistics> {
        self.rows.iter().map(|row| &row.found)
    }

    /// What was done to the samples, or left in them.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        let filled: usize = self.blocks().map(|block| block.filled).sum();
        if filled > 0 {
            let filled = count(filled, "missing sample");
            warnings.push(format!("filled {filled} by straight lines, but not for the moments"));
        }
        let outliers: usize = self.blocks().map(|block| block.outliers).sum();
        if outliers > 0 && !self.options.despike {
            warnings.push(format!(
                "kept {} over six standard deviations from the mean; --despike or --missing removes them",
                count(outliers, "sample")
            ));
        }
        let broken = self.blocks().filter(|block| block.stretches > 1).count();
        if broken > 0 {
            warnings.push(format!(
                "gaps break {}; there spectrum, maxima and eddies are those of the longest \
                 stretch, and --fill SECONDS bridges longer gaps",
                count(broken, "block")
            ));
        }
        warnings
    }
}

impl Object for AnalyzePage {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self => rate);
        fields!(map, self.options => height);
        map.serialize_entry("gust", &self.options.gust_at(self.rate))?;
        map.serialize_entry("remarks", &self.remarks())?;
        map.serialize_entry("blocks", &List(self.rows.iter().map(Json)))
    }
}

impl Page for AnalyzePage {
    const COMMAND: &'static str = "analyze";

    fn tables(&self) -> Vec<(String, Table)> {
        tables::all(&self.rows)
    }

    fn remarks(&self) -> Vec<String> {
        let height = self.options.height;
        let values = |get: Getter| self.blocks().filter_map(get).collect::<Vec<_>>();
        let assumed = if self.is_height_assumed { ", assumed; give --height" } else { "" };
        let mut remarks = vec![format!(
            "Gusts are means over {} s. Predictions are for a height of {height} m{assumed}.",
            compact(self.options.gust_at(self.rate), 6)
        )];
        if self.has_components {
            remarks.push(
                "The direction is where the wind comes from, if V points north and U east."
                    .to_owned(),
            );
        }
        if self.rate < SLOWEST_RATE {
            let remark = "Samples this far apart miss the gusts that the papers describe; for a \
                          table of means, use `gusts` and `profile`.";
            remarks.push(remark.to_owned());
        }
        if self.options.despike {
            let spikes = self.blocks().filter_map(|block| block.spikes).sum();
            remarks.push(format!("Despiking replaced {}.", count(spikes, "value")));
        }
        if let [Row { found: first, .. }, .., Row { found: last, .. }] = &self.rows[..]
            && last.duration < first.duration
        {
            remarks.push(format!("The last block is only {} s long.", compact(last.duration, 6)));
        }
        let mut noted = self.rows.iter().filter_map(|row| Some((row.found.start, row.note()?)));
        if let Some((start, note)) = noted.next() {
            let blocks = count(1 + noted.count(), "block");
            remarks.push(format!("Statistics are lacking in {blocks}; at {start} s, {note}."));
        }
        let speeds = values(|block| block.predicted.intensity.and(block.mean_speed));
        let laws =
            [("POSEIDON's laws", Validity::POSEIDON), ("Davenport's law", Validity::KIYOMIYA)];
        let outside = |(law, range)| ranges::outside(law, range, &speeds, &[height]);
        remarks.extend(laws.into_iter().filter_map(outside));
        remarks.extend(ranges::weak_gusts(&speeds));
        remarks.extend(drag_laws::outside_laws(&values(|block| block.speed_10m)));
        remarks
    }

    fn figures(&self) -> Figures {
        let detailed = |block: &Statistics| {
            Some(figures::of_block(block.start, block.detail.as_ref()?, self.rate))
        };
        let mut figures = figures::of_record(&self.rows);
        figures.extend(self.blocks().find_map(detailed).unwrap_or_default());
        figures
    }

    fn write_csv(&self, file: &mut dyn Write) -> io::Result<()> {
        json::write_rows(file, self.rows.iter().map(Json))
    }
}
