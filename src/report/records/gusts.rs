//! What `gusts` prints and draws.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::ser::SerializeMap;

use super::json::{self, Json, List, Object, fields};
use super::page::{self, Figures, Page, cell};
use super::ranges;
use crate::analysis::gusts::{Bin, GustFactors, LeftOut, Options, Prediction};
use crate::report::format::figure::{Axis, Chart, Mark, Series};
use crate::report::format::table::Table;
use crate::wind::spectra::Model;
use crate::wording::{compact, count};

pub(crate) struct GustsPage {
    pub(crate) options: Options,
    pub(crate) found: GustFactors,
}

/// The rows that were not used, and why; empty if there are none.
pub(crate) fn left_out(rows: LeftOut) -> String {
    page::rows_by_cause(&[
        (rows.incomplete, "without a mean or a peak"),
        (rows.too_slow, "calm or below --min-speed"),
        (rows.peak_below_mean, "with a peak below the mean"),
    ])
}

/// Each model's gust factor by its name. A model that was asked for twice is shown once.
fn predicted(bin: &Bin) -> IndexMap<&'static str, Option<f64>> {
    bin.predicted.iter().map(|by| (by.model.name(), by.gust_factor)).collect()
}

impl Object for GustsPage {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let GustFactors { all, bins, .. } = &self.found;
        map.serialize_entry("rows_used", &all.rows)?;
        fields!(map, all => mean_gust_factor);
        let by_first_model = all.predicted.first().and_then(|by| by.gust_factor);
        map.serialize_entry("predicted_gust_factor", &by_first_model)?;
        map.serialize_entry("all", &Json(all))?;
        map.serialize_entry("remarks", &self.remarks())?;
        map.serialize_entry("bins", &List(bins.iter().map(Json)))
    }
}

impl Object for Bin {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self => from, to, rows, mean_speed, mean_gust_factor, std_dev);
        map.serialize_entry("predicted", &predicted(self))
    }
}

impl Page for GustsPage {
    const COMMAND: &'static str = "gusts";

    fn tables(&self) -> Vec<(String, Table)> {
        let names = ["speed (m/s)", "rows", "mean speed", "measured", "std dev"];
        let mut table = Table::new(names.into_iter().chain(predicted(&self.found.all).into_keys()));
        let range = |bin: &Bin| format!("{} to {}", compact(bin.from, 6), compact(bin.to, 6));
        let bins = self.found.bins.iter().take(page::SHOWN_ROWS).map(|bin| (range(bin), bin));
        for (name, bin) in bins.chain([("all".to_owned(), &self.found.all)]) {
            let measured = [bin.mean_speed, bin.mean_gust_factor, bin.std_dev].map(cell);
            let predicted = predicted(bin).into_values().map(cell);
            table.row([name, bin.rows.to_string()].into_iter().chain(measured).chain(predicted));
        }
        let title = "Gust factor, measured and predicted";
        vec![(page::heading(title, page::SHOWN_ROWS, self.found.bins.len()), table)]
    }

    fn remarks(&self) -> Vec<String> {
        let (Options { gust, block, height, .. }, all) = (&self.options, &self.found.all);
        let mut remarks = vec![format!(
            "Predictions are POSEIDON's eq. 19 with each spectrum, for {gust} s gusts in {block} s \
             at {height} m."
        )];
        let left_out = left_out(self.found.left_out);
        remarks.extend((!left_out.is_empty()).then(|| format!("Left out: {left_out}.")));
        for &Prediction { model, rows, .. } in &all.predicted {
            remarks.extend(ranges::outside_model(model, &[all.from, all.to], &[*height]));
            remarks.extend(ranges::weak_gusts(&[all.to]).filter(|_| model == Model::Poseidon));
            if rows < all.rows {
                remarks.push(format!(
                    "With the {model} spectrum, too few maxima are expected to predict {}.",
                    count(all.rows - rows, "row")
                ));
            }
        }
        remarks
    }

    fn figures(&self) -> Figures {
        let bins = || page::thinned(&self.found.bins);
        let points = bins().map(|bin| (bin.mean_speed, bin.mean_gust_factor));
        let spans = bins()
            .map(|bin| (bin.mean_gust_factor - bin.std_dev, bin.mean_gust_factor + bin.std_dev));
        let measured =
            Series::new("measured, ± one std dev", Mark::Points, points).with_spans(spans);
        let mark = if self.found.bins.len() > 1 { Mark::Line } else { Mark::Points };
        let models = predicted(&self.found.all).into_keys().map(|name| {
            let points = bins().filter_map(|bin| Some((bin.mean_speed, predicted(bin)[name]?)));
            Series::new(name, mark, points)
        });
        let chart = Chart {
            title: "Gust factor against mean speed".to_owned(),
            x: Axis::linear("mean speed (m/s)"),
            y: Axis::linear("gust factor"),
            series: [measured].into_iter().chain(models).collect(),
        };
        vec![("factor", chart)]
    }

    fn write_csv(&self, file: &mut dyn Write) -> io::Result<()> {
        json::write_rows(file, self.found.bins.iter().map(Json))
    }
}
