//! The units that headers state.

use crate::input::text::cells;

/// Stands for an opening bracket among words.
pub(crate) const BRACKET: &str = "{";

const KNOT: f64 = 1852.0 / 3600.0;

/// Each unit of speed that is one word, in m/s. All spellings here lack spaces and case.
const SPEEDS: &[(f64, &[&str])] = &[
    (1.0, &["mps", "м/с", "メートル毎秒"]),
    (
        KNOT,
        &[
            "kn",
            "kt",
            "kts",
            "knt",
            "knot",
            "knots",
            "knoten",
            "knopen",
            "noeuds",
            "nœuds",
            "ノット",
        ],
    ),
    (1.0 / 3.6, &["kmh", "kph", "kmph", "km/u", "км/ч"]),
    (0.44704, &["mph"]),
    (0.3048, &["fps"]),
    (0.00508, &["fpm"]),
];

/// Each unit of length in metres.
const LENGTHS: &[(f64, &[&str])] = &[
    (1.0, &["m", "meter", "meters", "metre", "metres"]),
    (0.1, &["dm", "decimeters", "decimetres"]),
    (0.01, &["cm", "centimeter", "centimeters", "centimetre", "centimetres"]),
    (0.001, &["mm", "millimeter", "millimeters", "millimetre", "millimetres"]),
    (0.3048, &["ft", "foot", "feet"]),
];

/// Lengths that make a wind speed when per hour, with that speed in m/s. mm/h is left out: it is rain.
const HOURLY: &[(f64, &[&str])] = &[
    (1.0 / 3.6, &["km", "kilometer", "kilometers", "kilometre", "kilometres"]),
    (0.44704, &["mi", "mile", "miles", "statutemiles"]),
    (KNOT, &["nmi", "nauticalmiles"]),
];

/// What may stand before a unit to scale it. Longer spellings come first.
const SCALES: &[(f64, &[&str])] = &[
    (0.001, &["0.001", "0,001", "1/1000"]),
    (0.01, &["0.01", "0,01", "1/100", "hundredthsofa", "hundredthsof", "hundredths"]),
    (0.1, &["0.1", "0,1", "1/10", "tenthsofa", "tenthsof", "tenths"]),
    (10.0, &["10sof", "10'sof", "10s", "10's", "tensof"]),
];

/// Each unit of time in seconds.
const DURATIONS: &[(f64, &[&str])] = &[
    (1.0, &["s", "sec", "secs", "second", "seconds", "秒"]),
    (1e-3, &["ms", "msec", "millis", "milliseconds", "ミリ秒"]),
    (1e-6, &["us", "µs", "μs", "microseconds"]),
    (60.0, &["min", "mins", "minute", "minutes", "分"]),
    (3600.0, &["h", "hr", "hrs", "hour", "hours", "時間", "時"]),
    (86_400.0, &["d", "day", "days", "日"]),
];

/// Other words of the rows that loggers put under the names.
const OTHERS: &[&str] = &[
    "m", "cm", "mm", "ft", "deg", "degt", "degc", "degrees", "°", "°c", "c", "k", "%", "hpa",
    "kpa", "pa", "mbar", "hz", "utc", "ts", "rn", "smp", "avg", "max", "std", "tot", "yr", "mo",
    "dy", "mn",
];

/// Words that stand where a unit might, and only describe the column.
const DESCRIPTIONS: &str = "ms avg ave average mean max maximum min minimum std sd stdev smp wvc tot \
    gust peak inst raw corrected filtered measured observed obs model scalar vector horizontal \
    vertical lateral longitudinal along across streamwise north south east west n s e w ne nw se sw \
    u v x y z a b top upper middle lower hub sonic cup vane lidar sodar mast buoy true magnetic from \
    to compass 平均 最大 最大瞬間 瞬間 風向";

fn spelling(unit: &str) -> String {
    cells::narrow(unit).to_lowercase().replace([' ', '(', ')', '[', ']'], "")
}

fn look_up(table: &[(f64, &[&str])], unit: &str) -> Option<f64> {
    let unit = spelling(unit);
    table.iter().find(|(_, spellings)| spellings.contains(&&*unit)).map(|&(factor, _)| factor)
}

/// One `unit` in m/s, if it is a unit of speed.
pub(crate) fn speed(unit: &str) -> Option<f64> {
    // A letter does not join the unit after it: `80 m m/s` has no millimetres.
    let words: Vec<&str> = unit.split_whitespace().collect();
    let is_stray = |pair: &[&str]| {
        matches!(pair[0].to_lowercase().as_bytes(), [b'b'..=b'z'])
            && pair[1].starts_with(['m', 'n', 't', 'M', 'N', 'T'])
    };
    let factor = scaled(unit, |unit| look_up(SPEEDS, unit).or_else(|| length_over_time(unit)));
    factor.filter(|_| !words.windows(2).any(is_stray))
}

/// Reads `km/h`, `metres per second`, `m s-1` and their like.
fn length_over_time(unit: &str) -> Option<f64> {
    let powers = ["**-1", "^-1", "^{-1}", "⁻¹", "-1"];
    let product = powers.iter().find_map(|power| unit.strip_suffix(power));
    let (length, time) = match product {
        Some(product) => {
            ["second", "sec", "s", "hour", "hr", "h", "min"].iter().find_map(|time| {
                Some((product.strip_suffix(time)?.trim_end_matches(['.', '*', '·', '_']), *time))
            })?
        }
        None => unit.split_once('/').or_else(|| unit.split_once("per"))?,
    };
    let (length, time) = (length.trim_matches('_'), time.trim_matches(['_', '.']));
    match duration(time)? {
        1.0 => look_up(LENGTHS, length),
        60.0 => look_up(LENGTHS, length).filter(|&metres| metres > 0.1).map(|metres| metres / 60.0),
        3600.0 => look_up(HOURLY, length),
        _ => None,
    }
}

/// `plain`'s value of `unit`, times any scale that stands before it.
fn scaled(unit: &str, plain: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let unit = spelling(unit);
    let mut scales = SCALES.iter().flat_map(|(scale, words)| words.iter().map(move |w| (scale, w)));
    plain(&unit).or_else(|| {
        scales.find_map(|(scale, word)| {
            Some(scale * plain(unit.strip_prefix(word)?.trim_start_matches(['*', '×', '_']))?)
        })
    })
}

/// Whether `unit` begins with a scale, as `0.1 m/s` does.
pub(crate) fn is_scaled(unit: &str) -> bool {
    let unit = spelling(unit);
    SCALES.iter().any(|(_, words)| words.iter().any(|word| unit.starts_with(word)))
}

/// Whether `text` is a unit that is known, of whatever quantity.
pub(crate) fn is_known(text: &str) -> bool {
    speed(text).or(duration(text)).or(angle(text)).or(length(text)).is_some()
        || OTHERS.contains(&&*spelling(text))
}

/// Whether `text`, where a unit might stand, gives a height, a statistic or the like instead.
pub(crate) fn is_description(text: &str) -> bool {
    let text = cells::folded(text);
    let mut words = text.split([' ', ',', '-', '(', ')', '[', ']']).filter(|word| !word.is_empty());
    let is_numbered = text.contains(|letter: char| letter.is_ascii_digit())
        && !(text.contains(['/', '*', '^', '×']) || text.ends_with("-1") || is_scaled(&text))
        && among_words(&text, speed).is_none();
    is_numbered || words.all(|word| DESCRIPTIONS.split(' ').any(|known| known == word))
}

/// One `unit` in seconds, if it is a unit of time.
pub(crate) fn duration(unit: &str) -> Option<f64> {
    look_up(DURATIONS, unit)
}

/// One `unit` in degrees, if it is a unit of angle.
pub(crate) fn angle(unit: &str) -> Option<f64> {
    const DEGREES: [&str; 10] =
        ["degrees", "degree", "degs", "deg", "graden", "grad", "degrés", "°", "º", "度"];
    const FROM: [&str; 10] =
        ["", ".", "t", "true", "n", "north", "fromnorth", "m", "mag", "magnetic"];
    scaled(unit, |unit| {
        let is_degrees = |word: &&str| {
            unit.strip_prefix(*word).is_some_and(|rest| FROM.contains(&rest.trim_matches('_')))
        };
        let radians = || look_up(&[(1_f64.to_degrees(), &["rad", "radian", "radians"])], unit);
        DEGREES.iter().any(is_degrees).then_some(1.0).or_else(radians)
    })
}

/// One `unit` in metres, if it is a unit of length.
pub(crate) fn length(unit: &str) -> Option<f64> {
    scaled(unit, |unit| look_up(LENGTHS, unit))
}

/// The first words of `text` that are a unit to `convert`, and the word or [`BRACKET`] before.
pub(crate) fn among_words(
    text: &str,
    convert: fn(&str) -> Option<f64>,
) -> Option<(String, String)> {
    const MOST_WORDS: usize = 200;
    let text = cells::narrow(text).replace("0,1", "0.1").replace("0,01", "0.01");
    let text = text.replace(['(', '['], &format!(" {BRACKET} "));
    let words = text.split(|letter: char| " _,;:=()[]\"".contains(letter));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).take(MOST_WORDS).collect();
    (0..words.len()).find_map(|at| {
        let mut phrases =
            (at + 1..=words.len().min(at + 6)).rev().map(|end| words[at..end].join(" "));
        let unit = phrases.find(|phrase| convert(phrase.trim_end_matches('.')).is_some())?;
        let before = words[..at].last().map_or(String::new(), |word| word.to_lowercase());
        Some((unit.trim_end_matches('.').to_owned(), before))
    })
}

/// The unit of speed that ends a name with no mark before it, as in `windspeedmph` and `sknt`.
pub(crate) fn glued(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let units = ["kmph", "kmh", "kph", "mph", "knots", "kts", "knt"];
    units.into_iter().find(|unit| name.ends_with(unit)).map(str::to_owned)
}

/// Whether `cells` read as a row of units, or as a rule under the names.
pub(crate) fn is_row_of_units(cells: &[String]) -> bool {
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
pub(crate) fn split_name(name: &str) -> (String, Option<String>) {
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
    fn spelled_out_and_scaled_units_have_their_size() {
        for (unit, size) in [
            ("kilometers/hour", 1000.0 / 3600.0),
            ("Metres per second", 1.0),
            ("miles_per_hour", 1609.344 / 3600.0),
            ("m s**-1", 1.0),
            ("km.h-1", 1000.0 / 3600.0),
            ("feet/minute", 0.3048 / 60.0),
            ("0.1 m/s", 0.1),
            ("1/100 m/s", 0.01),
            ("tenths of a knot", 185.2 / 3600.0),
        ] {
            approx::assert_relative_eq!(speed(unit).unwrap_or(0.0), size, max_relative = 1e-15);
        }
        assert_eq!(["mm/h", "m/s2", "m/s*10", "10 m/s", "ms", "m m/s"].map(speed), [None; 6]);
        assert_eq!(["10's deg", "degrees_true", "degC"].map(angle), [Some(10.0), Some(1.0), None]);
    }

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
