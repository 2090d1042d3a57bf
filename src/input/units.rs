//! The units that headers state.

use super::cells;

const KNOT: f64 = 1852.0 / 3600.0;

/// Each unit of speed in m/s, under its spellings without spaces or case.
const SPEEDS: &[(f64, &[&str])] = &[
    (
        1.0,
        &[
            "m/s",
            "m/sec",
            "ms-1",
            "ms^-1",
            "ms⁻¹",
            "m.s-1",
            "mps",
            "meters/second",
            "metres/second",
        ],
    ),
    (0.1, &["0.1m/s", "dm/s"]),
    (0.01, &["cm/s", "cm/sec", "cms-1", "cms^-1", "cms⁻¹"]),
    (0.001, &["mm/s", "mm/sec", "mms-1"]),
    (KNOT, &["kn", "kt", "kts", "knot", "knots", "ノット"]),
    (1.0 / 3.6, &["km/h", "km/hr", "kmh", "kph", "kmh-1", "kmph"]),
    (0.44704, &["mph", "mi/h", "miles/hour"]),
    (0.3048, &["ft/s", "ft/sec", "fps", "fts-1"]),
    (0.00508, &["ft/min", "fpm"]),
];

/// Each unit of time in seconds.
const DURATIONS: &[(f64, &[&str])] = &[
    (1.0, &["s", "sec", "secs", "second", "seconds", "秒"]),
    (1e-3, &["ms", "msec", "millis", "milliseconds", "ミリ秒"]),
    (1e-6, &["us", "µs", "μs", "microseconds"]),
    (60.0, &["min", "mins", "minute", "minutes", "分"]),
    (3600.0, &["h", "hr", "hrs", "hour", "hours", "時間"]),
    (86_400.0, &["d", "day", "days", "日"]),
];

/// Other words of the rows that loggers put under the names.
const OTHERS: &[&str] = &[
    "m", "cm", "mm", "ft", "deg", "degt", "degc", "degrees", "°", "°c", "c", "k", "%", "hpa",
    "kpa", "pa", "mbar", "hz", "utc", "ts", "rn", "smp", "avg", "max", "std", "tot", "yr", "mo",
    "dy", "mn",
];

fn spelling(unit: &str) -> String {
    cells::narrow(unit).to_lowercase().replace([' ', '(', ')', '[', ']'], "")
}

fn look_up(table: &[(f64, &[&str])], unit: &str) -> Option<f64> {
    let unit = spelling(unit);
    table.iter().find(|(_, spellings)| spellings.contains(&&*unit)).map(|&(factor, _)| factor)
}

/// One `unit` in m/s, if it is a unit of speed.
pub(crate) fn speed(unit: &str) -> Option<f64> {
    look_up(SPEEDS, unit)
}

/// One `unit` in seconds, if it is a unit of time.
pub(crate) fn duration(unit: &str) -> Option<f64> {
    look_up(DURATIONS, unit)
}

/// One `unit` in degrees, if it is a unit of angle.
pub(super) fn angle(unit: &str) -> Option<f64> {
    let degrees: &[&str] = &["deg", "degt", "degree", "degrees", "°"];
    look_up(&[(1.0, degrees), (1_f64.to_degrees(), &["rad", "radian", "radians"])], unit)
}

/// One `unit` in metres, if it is a unit of length.
pub(super) fn length(unit: &str) -> Option<f64> {
    look_up(&[(1.0, &["m"]), (0.01, &["cm"]), (0.001, &["mm"]), (0.3048, &["ft"])], unit)
}

/// The first word of `text` that is a unit of speed.
pub(super) fn speed_among_words(text: &str) -> Option<String> {
    let mut words =
        text.split(|letter: char| letter.is_whitespace() || "_,;:=()[]\"".contains(letter));
    words.find(|word| speed(word).is_some()).map(str::to_owned)
}

/// Whether `cells` read as a row of units, or as a rule under the names.
pub(super) fn is_row_of_units(cells: &[String]) -> bool {
    let is_unit = |cell: &&String| {
        cell.starts_with(['(', '['])
            || cell.chars().all(|letter| matches!(letter, '-' | '=' | ':'))
            || speed(cell).or(duration(cell)).is_some()
            || OTHERS.contains(&&*spelling(cell))
    };
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    filled().any(|cell| speed(cell).is_some())
        || filled().filter(is_unit).count() * 2 > filled().count()
}

/// A column's name apart from the unit that ends it: `u (m/s)`, `u [kn]`, `wind_kts`, `u in cm/s`.
pub(super) fn split_name(name: &str) -> (String, Option<String>) {
    let name = cells::narrow(name);
    if let Some(open) = name.rfind(['(', '[']).filter(|_| name.ends_with([')', ']'])) {
        let unit = name[open + 1..name.len() - 1].trim();
        return (name[..open].trim().to_owned(), Some(unit.to_owned()));
    }
    for (at, _) in name.match_indices([' ', '_', '/', ',']) {
        let unit = name[at + 1..].trim();
        let slashed = unit.replace("_per_", "/").replace('_', "/");
        if let Some(unit) =
            [unit, &slashed].into_iter().find(|unit| speed(unit).or(duration(unit)).is_some())
        {
            return (name[..at].trim_end_matches(" in").trim().to_owned(), Some(unit.to_owned()));
        }
    }
    (name, None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_are_found_at_the_end_of_a_name() {
        for (name, bare, factor) in [
            ("40m Wind Speed (m/s)", "40m Wind Speed", Some(1.0)),
            ("u [cm s-1]", "u", Some(0.01)),
            ("wind_kts", "wind", Some(KNOT)),
            ("u_cm_s", "u", Some(0.01)),
            ("speed in km/h", "speed", Some(1.0 / 3.6)),
            ("Ux_80m", "Ux_80m", None),
        ] {
            let (found, unit) = split_name(name);
            assert_eq!((&*found, unit.and_then(|unit| speed(&unit))), (bare, factor));
        }
    }
}
