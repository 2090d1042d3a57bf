//! What a column's name says that it holds.

use crate::input::text::cells;
use crate::input::values::units;

const SPEEDS: &str = "u v w ux uy uz vx vy vz speed spd wspd ws windspeed vel velocity gust gst ff \
    風速 平均風速 最大風速 最大瞬間風速";
/// Names of speeds that cannot be negative, if all their other words are in [`PLAIN`].
const UNSIGNED: &str =
    "speed spd wspd ws windspeed gust gst ff 風速 平均風速 最大風速 最大瞬間風速";
const PLAIN: &str = "wind horizontal mean avg average max maximum min minimum peak at m ms";
const DIRECTIONS: &str =
    "dir direction wd wdir winddir winddirection drct dd azimuth bearing richtung windrichtung";
const FLAGS: &str = "diag diagnostic diagnostics flag flags qc qf qflag quality status error err \
    品質情報";
/// Names of columns that identify a station.
const STATIONS: &str =
    "station stations stn site buoy turbine mast wmo icao 地点 地点名 地点番号 観測所";
/// Names of columns that may identify a series, or may be measurements.
const LEVELS: &str = "height level altitude z sensor instrument device channel 高さ 高度";
/// Words that may go with either without changing the sense.
const IDENTIFIERS: &str = "id name no number code nr";
const FRACTIONS: &str = "ms msec millis milliseconds microseconds ns nanoseconds subsecond sample";

/// How a spreadsheet's last rows begin.
const SUMMARIES: &str = "total,totals,grand total,sum,count,mean,average,avg,median,max,maximum,min,\
    minimum,sd,std,stdev,std dev,std. dev.,stddev,standard deviation,variance,summe,mittelwert,\
    合計,平均,平均値,最大,最大値,最小,最小値,標準偏差";

/// The words of a name in lower case, without its unit: `WindDir_80m` has wind, dir, 80 and m.
pub(crate) fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in units::split_name(name).0.chars() {
        if (last.is_lowercase() && letter.is_uppercase())
            || last.is_numeric() != letter.is_numeric()
        {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter } else { ' ' });
        last = letter;
    }
    cells::folded(&spaced).split_whitespace().map(str::to_owned).collect()
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

fn mentions(list: &str, name: &str) -> bool {
    words(name).iter().any(|word| is_in(list, word))
}

/// Whether `name` has a word of `list`, and nothing else of substance.
fn is_only(list: &str, name: &str) -> bool {
    mentions(list, name) && words(name).iter().all(|w| is_in(list, w) || is_in(IDENTIFIERS, w))
}

pub(crate) fn is_speed(name: &str) -> bool {
    mentions(SPEEDS, name) && !is_direction(name) && !is_flag(name)
}

/// Whether the column is surely a magnitude, and no component or difference.
pub(crate) fn is_unsigned_speed(name: &str) -> bool {
    let is_plain = |word: &String| {
        is_in(UNSIGNED, word)
            || is_in(PLAIN, word)
            || word.bytes().all(|byte| byte.is_ascii_digit())
    };
    mentions(UNSIGNED, name) && words(name).iter().all(is_plain)
}

/// `u_dir` and "x direction" may well be components.
pub(crate) fn is_direction(name: &str) -> bool {
    name.contains("風向")
        || (mentions(DIRECTIONS, name) && !mentions(SPEEDS, name) && !mentions("x y z", name))
}

pub(crate) fn is_flag(name: &str) -> bool {
    mentions(FLAGS, name)
}

/// The words of a flag's name that say what it is about.
pub(crate) fn subject(flag: &str) -> Vec<String> {
    words(flag).into_iter().filter(|word| !is_in(FLAGS, word)).collect()
}

pub(crate) fn is_station(name: &str) -> bool {
    is_only(STATIONS, name)
}

/// Whether the column is one that tells several series apart.
pub(crate) fn is_key(name: &str) -> bool {
    is_station(name) || is_only(LEVELS, name)
}

/// Whether the column counts the samples within a second.
pub(crate) fn is_fraction(name: &str) -> bool {
    mentions(FRACTIONS, name)
}

/// Whether a row that begins with `cell` is a total or the like.
pub(crate) fn is_summary(cell: &str) -> bool {
    !cell.starts_with(|first: char| first.is_ascii_digit())
        && SUMMARIES.split(',').any(|word| word.eq_ignore_ascii_case(cell.trim_end_matches(':')))
}
