//! What `profile` prints and draws.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::ser::SerializeMap;

use super::json::{self, Json, List, Object, fields};
use super::page::{self, Figures, Page, cell};
use super::{drag_laws, ranges};
use crate::analysis::profile::{Fit, Profiles, Row};
use crate::report::format::figure::{Axis, Chart, Mark, Series};
use crate::report::format::table::Table;
use crate::wind::drag::Law;
use crate::wind::profile::{LogLaw, PowerLaw};
use crate::wording::count;

/// Rows of single profiles that a table shows.
const SHOWN_PROFILES: usize = 12;
const FIT_NAMES: [&str; 5] = ["u* (m/s)", "z0 (m)", "Cd at 10 m", "U10 (m/s)", "shear exponent"];

pub(crate) struct ProfilePage {
    pub(crate) found: Profiles,
    /// The time of each row as text; empty if the file has no times.
    pub(crate) times: Vec<String>,
}

/// A row, and its place in the file.
struct NumberedRow<'a> {
    /// From 1.
    number: usize,
    time: Option<&'a String>,
    row: &'a Row,
}

impl NumberedRow<'_> {
    /// Why a law is lacking.
    fn note(&self) -> Option<String> {
        let missing: Vec<String> = self.row.missing_heights.iter().map(f64::to_string).collect();
        if missing.is_empty() {
            self.row.fit.failure.as_ref().map(ToString::to_string)
        } else {
            Some(format!("missing at {} m", missing.join(", ")))
        }
    }
}

/// The cells under [`FIT_NAMES`].
fn cells(fit: &Fit) -> [String; 5] {
    let Fit { friction_velocity, roughness_length, drag_coefficient, speed_10m, .. } = *fit;
    [friction_velocity, roughness_length, drag_coefficient, speed_10m, fit.shear_exponent].map(cell)
}

impl ProfilePage {
    fn rows(&self) -> impl Iterator<Item = NumberedRow<'_>> + Clone {
        let rows = self.found.rows.iter().enumerate();
        rows.map(|(index, row)| NumberedRow { number: index + 1, time: self.times.get(index), row })
    }

    /// Each law's drag coefficient at the mean profile's speed at 10 m.
    fn published_drag(&self) -> IndexMap<&'static str, Option<f64>> {
        let speed = self.found.mean.speed_10m;
        Law::ALL.iter().map(|law| (law.name(), speed.and_then(|u| law.at_10m(u).ok()))).collect()
    }

    /// The speed at `height` by the logarithmic law through the mean profile.
    fn by_log_law(&self, height: f64) -> Option<f64> {
        LogLaw::fit(&self.found.heights, &self.found.mean_speeds).ok()?.speed(height).ok()
    }

    fn by_power_law(&self, height: f64) -> Option<f64> {
        PowerLaw::fit(&self.found.heights, &self.found.mean_speeds).ok()?.speed(height).ok()
    }

    fn chart(&self) -> Chart {
        let found = &self.found;
        let [low, high] = ranges::extent(found.heights.iter().copied()).unwrap_or([1.0; 2]);
        let (low, high) = (0.8 * low.min(10.0), 1.2 * high);
        let heights = || (0..=60).map(|step| low * (high / low).powf(f64::from(step) / 60.0));
        let log_law = heights().filter_map(|z| Some((self.by_log_law(z)?, z)));
        let power_law = heights().filter_map(|z| Some((self.by_power_law(z)?, z)));
        let measured = found.mean_speeds.iter().copied().zip(found.heights.iter().copied());
        Chart {
            title: format!("Mean profile of {} rows", found.rows_used),
            x: Axis::linear("mean speed (m/s)"),
            y: Axis::linear("height (m)"),
            series: vec![
                Series::new("measured", Mark::Points, measured),
                Series::new("logarithmic law", Mark::Line, log_law),
                Series::new("power law", Mark::Dashed, power_law),
            ],
        }
    }
}

impl Object for ProfilePage {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self.found => rows_used);
        self.found.mean.entries(map)?;
        fields!(map, self.found => heights, mean_speeds);
        map.serialize_entry("published_drag", &self.published_drag())?;
        map.serialize_entry("remarks", &self.remarks())?;
        map.serialize_entry("rows", &List(self.rows().map(Json)))
    }
}

impl Object for NumberedRow<'_> {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        map.serialize_entry("row", &self.number)?;
        fields!(map, self => time);
        map.serialize_entry("complete", &self.row.missing_heights.is_empty())?;
        self.row.fit.entries(map)?;
        map.serialize_entry("note", &self.note())
    }
}

impl Object for Fit {
    fn entries<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        fields!(map, self =>
            friction_velocity, roughness_length, drag_coefficient, speed_10m, shear_exponent,
        );
        Ok(())
    }
}

impl Page for ProfilePage {
    const COMMAND: &'static str = "profile";

    fn tables(&self) -> Vec<(String, Table)> {
        let found = &self.found;
        let mut mean = Table::new(FIT_NAMES);
        mean.row(cells(&found.mean));
        let mut speeds = Table::new(["height (m)", "measured", "logarithmic law", "power law"]);
        for (&height, &speed) in found.heights.iter().zip(&found.mean_speeds) {
            let [log, power] = [self.by_log_law(height), self.by_power_law(height)].map(cell);
            speeds.row([height.to_string(), cell(speed), log, power]);
        }
        let mut laws = Table::new(["law", "Cd at 10 m", "measured over law"]);
        for (name, drag) in self.published_drag() {
            let ratio = found.mean.drag_coefficient.zip(drag).map(|(measured, law)| measured / law);
            laws.row([name.to_owned(), cell(drag), cell(ratio)]);
        }
        let mut rows = Table::new(["row", "time"].into_iter().chain(FIT_NAMES).chain(["note"]));
        for numbered in self.rows().take(SHOWN_PROFILES) {
            let place = [numbered.number.to_string(), numbered.time.cloned().unwrap_or_default()];
            rows.row(place.into_iter().chain(cells(&numbered.row.fit)).chain(numbered.note()));
        }
        vec![
            (format!("Mean profile, over {} of {} rows", found.rows_used, found.rows.len()), mean),
            ("Mean speeds (m/s)".to_owned(), speeds),
            ("Published drag at that U10".to_owned(), laws),
            (page::heading("Each row", SHOWN_PROFILES, found.rows.len()), rows),
        ]
    }

    fn remarks(&self) -> Vec<String> {
        let Profiles { rows_used, mean, rows, .. } = &self.found;
        let mut remarks = Vec::new();
        remarks.extend(mean.failure.as_ref().map(|cause| format!("The mean profile: {cause}.")));
        let is_unfitted =
            |row: &&Row| row.missing_heights.is_empty() && row.fit.friction_velocity.is_none();
        let unfitted = rows.iter().filter(is_unfitted);
        for (number, what) in [
            (rows.len() - rows_used, "Left out of the mean profile, for lack of a height"),
            (unfitted.count(), "In the mean profile, but with no logarithmic law of their own"),
        ] {
            remarks.extend((number > 0).then(|| format!("{what}: {}.", count(number, "row"))));
        }
        remarks
            .push("The logarithmic law and the drag assume neutral air over the sea.".to_owned());
        remarks.extend(drag_laws::outside_laws(mean.speed_10m.as_slice()));
        remarks
    }

    fn figures(&self) -> Figures {
        let drag = |row: &Row| row.fit.speed_10m.zip(row.fit.drag_coefficient);
        let drags = page::thinned(&self.found.rows).filter_map(drag).collect();
        vec![("mean", self.chart()), ("drag", drag_laws::chart("single rows", drags))]
    }

    fn write_csv(&self, file: &mut dyn Write) -> io::Result<()> {
        json::write_rows(file, self.rows().map(Json))
    }
}
