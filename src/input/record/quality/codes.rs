//! What stands in a cell in place of a plain measurement: codes, marks and points of the compass.

/// Numbers that loggers write for "no value". They count only where no wind could reach them.
pub(crate) const ANYWHERE: [f64; 16] = [
    -999.0,
    -999.9,
    -999.99,
    -6999.0,
    -7999.0,
    -9999.0,
    -9999.9,
    -9999.99,
    -99999.0,
    -999_999.0,
    9999.0,
    9999.9,
    99999.0,
    -2_147_483_648.0,
    -2_147_483_647.0,
    2_147_483_647.0,
];
/// These are codes among small numbers, but may be a pressure or a count.
pub(crate) const AMONG_SMALL: [f64; 10] =
    [999.0, 999.9, 999.99, -1000.0, 6999.0, 7999.0, -32767.0, -32768.0, 32767.0, 65535.0];
/// From here up lie the fill values of netCDF, GRIB and their kin.
pub(crate) const FILL: f64 = 9e19;

/// The points of the compass, clockwise from north.
const POINTS: [&str; 2] = [
    "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW",
    "北 北北東 北東 東北東 東 東南東 南東 南南東 南 南南西 南西 西南西 西 西北西 北西 北北西",
];
const NO_DIRECTION: [&str; 6] = ["静穏", "calm", "c", "vrb", "var", "variable"];

/// Whether `value` is `code`, even after a round trip through single precision.
pub(crate) fn is_code(value: f64, code: f64) -> bool {
    value == code || (code.fract() != 0.0 && value as f32 == code as f32)
}

/// NDBC's archives fill a missing value with nines, as many as the column is wide.
pub(crate) fn of_ndbc(name: &str) -> Option<f64> {
    match &*name.to_ascii_uppercase() {
        "WSPD" | "SPD" | "GST" | "GSP" | "WVHT" | "DPD" | "APD" | "VIS" | "TIDE" | "PTDY" => {
            Some(99.0)
        }
        "WDIR" | "WD" | "DIR" | "GDR" | "MWD" | "ATMP" | "WTMP" | "DEWP" => Some(999.0),
        _ => None,
    }
}

/// A cell without the Japan Meteorological Agency's mark, and whether the mark lets it be used:
/// `)` does, while `]` (too few observations) and `#` (doubtful) do not.
pub(crate) fn unmarked(cell: &str) -> (&str, bool) {
    match (cell.strip_suffix([')', '）']), cell.strip_suffix([']', '］', '#'])) {
        (Some(value), _) => (value.trim_end(), true),
        (_, Some(value)) => (value.trim_end(), false),
        _ => (cell, true),
    }
}

/// A point of the compass in degrees, or NaN for a calm or a variable wind.
pub(crate) fn compass(cell: &str) -> Option<f64> {
    let is_cell = |word: &str| word.eq_ignore_ascii_case(cell);
    let point = POINTS.iter().find_map(|points| points.split(' ').position(is_cell));
    let none = || NO_DIRECTION.into_iter().any(is_cell).then_some(f64::NAN);
    point.map(|point| 22.5 * point as f64).or_else(none)
}
