//! What `drag` prints and draws.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::ser::SerializeMap;

use super::drag_laws;
use super::json::{self, Json, List, Object, fields};
use super::page::{self, Figures, Page, cell};
use super::ranges::extent;
use crate::analysis::drag::{Bin, Drag, LeftOut, MOST_STABILITY, Options};
use crate::report::format::figure::Chart;
use crate::report::format::table::Table;
use crate::wind::drag::Law;
use crate::wording::{compact, count};

/// With fewer periods than this, a bin's interval is itself a guess.
const FEW_PERIODS: usize = 5;
/// No sea has a drag coefficient outside this range in a steady wind.
const PLAUSIBLE: [f64; 2] = [2e-4, 1e-2];

pub(crate) struct DragPage {
    pub(crate) options: Options,
    pub(crate) found: Drag,
    pub(crate) has_times: bool,
    pub(crate) has_heat_flux: bool,
}

/// The rows that were not used, and why; empty if there are none.
pub(crate) fn left_out(rows: LeftOut) -> String {
    let far = format!("with z/L beyond ±{MOST_STABILITY}");
    page::rows_by_cause(&[
        (rows.incomplete, "missing or incomplete"),
        (rows.no_height, "with a height that is not positive"),
        (rows.no_stress, "with no downward flux of momentum"),
        (rows.far_from_neutral, &far),
        (rows.too_slow, "calm or below --min-speed"),
    ])
}

/// Each law's drag coefficient at the bin's median speed.
fn laws(bin: &Bin) -> IndexMap<&'static str, Option<f64>> {
    Law::ALL.iter().map(|law| (law.name(), law.at_10m(bin.speed_10m).ok())).collect()
}

fn range(bin: &Bin) -> String {
    format!("{} to {}", compact(bin.from, 6), compact(bin.to, 6))
}

fn interval(bin: &Bin) -> [f64; 2] {
    bin.interval.unwrap_or([f64::NAN; 2])
}

impl Object for DragPage {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self.found => rows_used);
        map.serialize_entry("corrected_to_neutral", &self.has_heat_flux)?;
        map.serialize_entry("remarks", &self.remarks())?;
        map.serialize_entry("bins", &List(self.found.bins.iter().map(Json)))
    }
}

impl Object for Bin {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self => from, to, rows, periods, speed_10m, drag_coefficient);
        map.serialize_entry("low", &self.interval.map(|[low, _]| low))?;
        map.serialize_entry("high", &self.interval.map(|[_, high]| high))?;
        map.serialize_entry("lower_quartile", &self.quartiles[0])?;
        map.serialize_entry("upper_quartile", &self.quartiles[1])?;
        fields!(map, self => uncorrected_drag_coefficient);
        map.serialize_entry("laws", &laws(self))
    }
}

impl DragPage {
    fn uncertainty_remarks(&self) -> Vec<String> {
        if !self.has_times {
            let remark = "The file has no times, so the intervals take each row as independent. \
                          If rows are minutes or hours apart, the intervals are too narrow.";
            return vec![remark.to_owned()];
        }
        let mut remarks = vec![format!(
            "Rows close in time are alike, so the 95% interval of each median comes from how \
             periods of {} h differ. It does not cover a bias of the instrument or the site.",
            compact(self.options.period / 3600.0, 6)
        )];
        let few = self.found.bins.iter().filter(|bin| bin.periods < FEW_PERIODS);
        let few: Vec<String> = few.take(page::SHOWN_ROWS).map(range).collect();
        if !few.is_empty() {
            remarks.push(format!(
                "Fewer than {FEW_PERIODS} periods make an interval rough, and one gives none: {} m/s.",
                few.join(", ")
            ));
        }
        remarks
    }

    fn stability_remark(&self) -> String {
        let change =
            |bin: &Bin| 100.0 * (bin.drag_coefficient / bin.uncorrected_drag_coefficient - 1.0);
        match extent(self.found.bins.iter().map(change)).filter(|_| self.has_heat_flux) {
            Some([least, most]) => format!(
                "Speeds and drag are corrected to neutral air at {} °C, which changes the bins' \
                 drag by {least:+.1}% to {most:+.1}%.",
                self.options.temperature
            ),
            None => "The air is taken to be neutral. Over a warmer sea that overstates the drag, \
                     most in light wind; --heat-flux corrects it."
                .to_owned(),
        }
    }
}

impl Page for DragPage {
    const COMMAND: &'static str = "drag";

    fn tables(&self) -> Vec<(String, Table)> {
        let names = ["U10 (m/s)", "rows", "periods", "median U10", "median", "95% low", "95% high"];
        let scatter = ["lower quartile", "upper quartile"];
        let uncorrected = self.has_heat_flux.then_some("uncorrected");
        let mut measured = Table::new(names.into_iter().chain(scatter).chain(uncorrected));
        let names = Law::ALL.iter().map(|law| law.name());
        let mut compared = Table::new(["U10 (m/s)"].into_iter().chain(names));
        for bin in self.found.bins.iter().take(page::SHOWN_ROWS) {
            let counts =
                [range(bin), bin.rows.to_string(), bin.periods.to_string(), cell(bin.speed_10m)];
            let drags =
                [bin.drag_coefficient].into_iter().chain(interval(bin)).chain(bin.quartiles);
            let drags = drags.chain(uncorrected.map(|_| bin.uncorrected_drag_coefficient));
            measured.row(counts.into_iter().chain(drags.map(|drag| cell(1e3 * drag))));
            let ratio = |law: Option<f64>| cell(law.map(|law| law / bin.drag_coefficient));
            compared.row([range(bin)].into_iter().chain(laws(bin).into_values().map(ratio)));
        }
        let heading = |title| page::heading(title, page::SHOWN_ROWS, self.found.bins.len());
        vec![
            (heading("Measured drag coefficient at 10 m, times 1000"), measured),
            (heading("Each law over the measured drag; below 1, the law is too low"), compared),
        ]
    }

    fn remarks(&self) -> Vec<String> {
        let Drag { rows_used, bins, left_out: unused } = &self.found;
        let mut remarks = vec![format!(
            "Used {}. Speeds, and the laws stated at 19.5 m, are carried to 10 m by the logarithmic \
             profile. Each law is taken at a bin's median speed.",
            count(*rows_used, "row")
        )];
        let left_out = left_out(*unused);
        remarks.extend((!left_out.is_empty()).then(|| format!("Left out: {left_out}.")));
        let [least, most] = PLAUSIBLE;
        let odd = bins.iter().filter(|bin| !(least..=most).contains(&bin.drag_coefficient));
        if 2 * odd.map(|bin| bin.rows).sum::<usize>() > *rows_used || unused.no_stress > *rows_used
        {
            let remark = "Most rows give no drag that a sea could have. --friction is in m/s; \
                          --stress is in m²/s², not Pa, and negative where the wind drags the sea.";
            remarks.push(remark.to_owned());
        }
        remarks.push(self.stability_remark());
        remarks.extend(self.uncertainty_remarks());
        let speeds: Vec<f64> = bins.iter().map(|bin| bin.speed_10m).collect();
        remarks.extend(drag_laws::outside_laws(&speeds));
        remarks
    }

    fn figures(&self) -> Figures {
        let bins = || page::thinned(&self.found.bins);
        let points = bins().map(|bin| (bin.speed_10m, bin.drag_coefficient)).collect();
        let mut chart: Chart = drag_laws::chart("measured, with its 95% interval", points);
        if let Some(measured) = chart.series.first_mut() {
            measured.spans = bins().map(|bin| interval(bin).into()).collect();
        }
        vec![("coefficient", chart)]
    }

    fn write_csv(&self, file: &mut dyn Write) -> io::Result<()> {
        json::write_rows(file, self.found.bins.iter().map(Json))
    }
}
