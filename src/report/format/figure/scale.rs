//! An axis fitted to its data: its ends, its ticks, and where a value falls on it.

use super::Axis;
use crate::report::format::text;

/// Data within this fraction of a tick count as on it, so that round-off cannot move an axis.
const SLACK: f64 = 1e-6;

pub(super) struct Scale {
    log: bool,
    /// The ends, as logarithms on a logarithmic axis.
    from: f64,
    to: f64,
}

impl Scale {
    pub(super) fn fit(axis: &Axis, values: impl Iterator<Item = f64>) -> Self {
        let place = |value: f64| {
            Some(if axis.log { value.log10() } else { value }).filter(|v| v.abs() < 1e300)
        };
        let (least, most) = values
            .filter_map(place)
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(a, b), v| (a.min(v), b.max(v)));
        let (least, most) = if least <= most { (least, most) } else { (0.0, 1.0) };
        let (given_from, given_to) = (axis.from.and_then(place), axis.to.and_then(place));
        let (from, to) = (given_from.unwrap_or(least), given_to.unwrap_or(most));
        if to - from <= (1e-9 * from.abs().max(to.abs())).max(1e-300) {
            let margin = if from.abs() < 1e-290 || axis.log { 1.0 } else { 0.1 * from.abs() };
            return Self { log: axis.log, from: from - margin, to: from + margin };
        }
        let margin = 0.03 * (to - from);
        let crosses_zero = !axis.log && from >= 0.0 && from < margin;
        Self {
            log: axis.log,
            from: given_from.unwrap_or(if crosses_zero { 0.0 } else { from - margin }),
            to: given_to.unwrap_or(to + margin),
        }
    }

    /// 0 at the axis' start and 1 at its end; not finite for a value that it cannot show.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        ((if self.log { value.log10() } else { value }) - self.from) / (self.to - self.from)
    }

    /// The unlabelled steps within each decade, which show at a glance that an axis is logarithmic.
    pub(super) fn minor_ticks(&self) -> Vec<f64> {
        if !self.log || self.to - self.from > 8.0 {
            return Vec::new();
        }
        (self.from.floor() as i32..=self.to.floor() as i32)
            .flat_map(|power| (1..10).map(move |lead| f64::from(lead) * 10f64.powi(power)))
            .map(|value| self.fraction(value))
            .filter(|fraction| (SLACK..1.0 - SLACK).contains(fraction))
            .collect()
    }

    /// Round values along the axis, with their labels.
    pub(super) fn ticks(&self) -> Vec<(f64, String)> {
        let values = match self.to - self.from {
            _ if !self.log => even_ticks(self.from, self.to),
            decades if decades < 0.9 => even_ticks(10f64.powf(self.from), 10f64.powf(self.to)),
            decades => {
                let leads: &[f64] = if decades < 2.8 { &[1.0, 2.0, 5.0] } else { &[1.0] };
                (self.from.floor() as i32..=self.to.ceil() as i32)
                    .step_by((decades / 9.0).ceil() as usize)
                    .flat_map(|power| leads.iter().map(move |lead| lead * 10f64.powi(power)))
                    .collect()
            }
        };
        values
            .into_iter()
            .filter(|&value| (-SLACK..=1.0 + SLACK).contains(&self.fraction(value)))
            .map(|value| (self.fraction(value), label(value)))
            .collect()
    }
}

fn label(value: f64) -> String {
    if (0.99e-4..0.99e-3).contains(&value.abs()) {
        format!("{value:.10}").trim_end_matches('0').to_owned()
    } else {
        text::compact(value, 10)
    }
}

fn even_ticks(from: f64, to: f64) -> Vec<f64> {
    let rough = (to - from) / 8.0;
    let power = 10f64.powf(rough.log10().floor());
    let lead = [1.0, 2.0, 5.0].into_iter().find(|lead| lead * power >= rough * (1.0 - SLACK));
    let step = lead.unwrap_or(10.0) * power;
    let first = (from / step - SLACK).ceil();
    (0..10).map(|index| (first + f64::from(index)) * step).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_logarithmic_axis_has_minor_ticks() {
        let decade = Axis { from: Some(1.0), to: Some(10.0), ..Axis::log("") };
        let ticks = Scale::fit(&decade, std::iter::empty()).minor_ticks();
        assert_eq!(ticks.len(), 8);
        approx::assert_relative_eq!(ticks[0], std::f64::consts::LOG10_2);
        let linear = Axis { log: false, ..decade };
        assert!(Scale::fit(&linear, std::iter::empty()).minor_ticks().is_empty());
    }
}
