//! The units that are known by name.

use std::f64::consts::PI;

use super::unit::{Dimension, Meaning, Symbol};

const fn mechanical(length: i8, mass: i8, time: i8) -> Dimension {
    [length, mass, time, 0, 0, 0, 0]
}

const fn electrical(length: i8, mass: i8, time: i8, current: i8) -> Dimension {
    [length, mass, time, 0, current, 0, 0]
}

pub(super) const NUMBER: Dimension = [0; 7];
const LENGTH: Dimension = mechanical(1, 0, 0);
const AREA: Dimension = mechanical(2, 0, 0);
const VOLUME: Dimension = mechanical(3, 0, 0);
const MASS: Dimension = mechanical(0, 1, 0);
const TIME: Dimension = mechanical(0, 0, 1);
const FREQUENCY: Dimension = mechanical(0, 0, -1);
const SPEED: Dimension = mechanical(1, 0, -1);
const FORCE: Dimension = mechanical(1, 1, -2);
const PRESSURE: Dimension = mechanical(-1, 1, -2);
const ENERGY: Dimension = mechanical(2, 1, -2);
const POWER: Dimension = mechanical(2, 1, -3);
const TEMPERATURE: Dimension = [0, 0, 0, 1, 0, 0, 0];

const GRAVITY: f64 = 9.806_65;
const POUND: f64 = 0.453_592_37;
const INCH: f64 = 0.0254;
const DAY: f64 = 86_400.0;
const ASTRONOMICAL_UNIT: f64 = 149_597_870_700.0;
pub(super) const DEGREE: f64 = PI / 180.0;

/// A unit's spellings, its size in SI and its dimension.
type Entry = (&'static str, f64, Dimension);

/// The symbols that take a prefix.
const PREFIXED: &[Entry] = &[
    ("m", 1.0, LENGTH),
    ("g", 1e-3, MASS),
    ("s sec", 1.0, TIME),
    ("K", 1.0, TEMPERATURE),
    ("A", 1.0, electrical(0, 0, 0, 1)),
    ("mol", 1.0, [0, 0, 0, 0, 0, 1, 0]),
    ("cd lm", 1.0, [0, 0, 0, 0, 0, 0, 1]),
    ("lx", 1.0, [-2, 0, 0, 0, 0, 0, 1]),
    ("rad sr", 1.0, NUMBER),
    ("Hz Bq", 1.0, FREQUENCY),
    ("N", 1.0, FORCE),
    ("gf", 1e-3 * GRAVITY, FORCE),
    ("Pa", 1.0, PRESSURE),
    ("bar", 1e5, PRESSURE),
    ("J Nm", 1.0, ENERGY),
    ("Wh", 3600.0, ENERGY),
    ("eV", 1.602_176_634e-19, ENERGY),
    ("cal", 4.184, ENERGY),
    ("W", 1.0, POWER),
    ("Ns", 1.0, mechanical(1, 1, -1)),
    ("Gy Sv", 1.0, mechanical(2, 0, -2)),
    ("Gal", 0.01, mechanical(1, 0, -2)),
    ("C", 1.0, electrical(0, 0, 1, 1)),
    ("V", 1.0, electrical(2, 1, -3, -1)),
    ("F", 1.0, electrical(-2, -1, 4, 2)),
    ("\u{3a9} \u{2126} ohm Ohm", 1.0, electrical(2, 1, -3, -2)),
    ("S", 1.0, electrical(-2, -1, 3, 2)),
    ("Wb", 1.0, electrical(2, 1, -2, -1)),
    ("T", 1.0, electrical(0, 1, -2, -1)),
    ("H", 1.0, electrical(2, 1, -2, -2)),
    ("L l", 1e-3, VOLUME),
    ("M", 1e3, [-3, 0, 0, 0, 0, 1, 0]),
    ("pc", ASTRONOMICAL_UNIT * 648_000.0 / PI, LENGTH),
    ("yr", 365.25 * DAY, TIME),
];

/// These come first, so `min` is no milli-inch and `pH` no picohenry.
const PLAIN: &[Entry] = &[
    ("dimensionless unitless none count counts radian radians pH", 1.0, NUMBER),
    ("cycle cycles rev", 1.0, NUMBER),
    ("% percent", 1e-2, NUMBER),
    ("‰", 1e-3, NUMBER),
    ("ppm", 1e-6, NUMBER),
    ("ppb", 1e-9, NUMBER),
    ("deg ° º degree degrees", DEGREE, NUMBER),
    ("arcmin", DEGREE / 60.0, NUMBER),
    ("arcsec", DEGREE / 3600.0, NUMBER),
    ("metre metres meter meters", 1.0, LENGTH),
    ("\u{c5} \u{212b}", 1e-10, LENGTH),
    ("in inch inches", INCH, LENGTH),
    ("ft foot feet", 12.0 * INCH, LENGTH),
    ("yd", 36.0 * INCH, LENGTH),
    ("mi mile miles", 63_360.0 * INCH, LENGTH),
    ("nmi", 1852.0, LENGTH),
    ("au AU", ASTRONOMICAL_UNIT, LENGTH),
    ("ha", 1e4, AREA),
    ("cc", 1e-6, VOLUME),
    ("litre litres liter liters", 1e-3, VOLUME),
    ("gram grams", 1e-3, MASS),
    ("t tonne tonnes", 1e3, MASS),
    ("lb lbm", POUND, MASS),
    ("slug", POUND * GRAVITY / (12.0 * INCH), MASS),
    ("second seconds", 1.0, TIME),
    ("min minute minutes", 60.0, TIME),
    ("h hr hour hours", 3600.0, TIME),
    ("d day days", DAY, TIME),
    ("week weeks", 7.0 * DAY, TIME),
    ("year years", 365.25 * DAY, TIME),
    ("cps", 1.0, FREQUENCY),
    ("rpm", 1.0 / 60.0, FREQUENCY),
    ("kn kt knot knots", 1852.0 / 3600.0, SPEED),
    ("mph", 63_360.0 * INCH / 3600.0, SPEED),
    ("dyn dyne", 1e-5, FORCE),
    ("tf", 1e3 * GRAVITY, FORCE),
    ("lbf", POUND * GRAVITY, FORCE),
    ("kip", 1e3 * POUND * GRAVITY, FORCE),
    ("mb", 100.0, PRESSURE),
    ("atm", 101_325.0, PRESSURE),
    ("Torr torr", 101_325.0 / 760.0, PRESSURE),
    ("mmHg", 133.322_387_415, PRESSURE),
    ("psi", POUND * GRAVITY / (INCH * INCH), PRESSURE),
    ("ksi", 1e3 * POUND * GRAVITY / (INCH * INCH), PRESSURE),
    ("erg", 1e-7, ENERGY),
    ("cP", 1e-3, mechanical(-1, 1, -1)),
    ("cSt", 1e-6, mechanical(2, 0, -1)),
    ("°C ºC ℃ degC °K kelvin", 1.0, TEMPERATURE),
    ("°F ºF ℉ degF", 5.0 / 9.0, TEMPERATURE),
];

/// Symbols with a second common meaning: a force, a temperature, a kilotonne, a million and so on.
const AMBIGUOUS: &str = "t tonne tonnes lb C F T M S H kt mb Sv cal kcal pH rev cycle cycles \
    degree degrees mile miles gm Gm MM";

const PREFIXES: &[(&str, f64)] = &[
    ("G", 1e9),
    ("M", 1e6),
    ("k", 1e3),
    ("h", 1e2),
    ("d", 1e-1),
    ("c", 1e-2),
    ("m", 1e-3),
    ("\u{b5}", 1e-6),
    ("\u{3bc}", 1e-6),
    ("u", 1e-6),
    ("n", 1e-9),
];

/// A word that seems to start with one of these is often something else, such as `PS` for horsepower.
const RARE_PREFIXES: &[(&str, f64)] =
    &[("E", 1e18), ("P", 1e15), ("T", 1e12), ("da", 1e1), ("p", 1e-12), ("f", 1e-15), ("a", 1e-18)];

fn is_among(spellings: &str, name: &str) -> bool {
    spellings.split(' ').any(|spelling| spelling == name)
}

/// Whether the unit is a temperature whose zero is not absolute.
pub(super) fn is_offset(name: &str) -> bool {
    is_among("°C ºC ℃ degC °F ºF ℉ degF", name)
}

pub(super) fn is_kelvin(name: &str) -> bool {
    is_among("K °K kelvin", name)
}

pub(super) fn counts_cycles(name: &str) -> bool {
    name.ends_with("Hz") || is_among("cps rpm cycle cycles rev", name)
}

pub(super) fn counts_radians(name: &str) -> bool {
    is_among("rad mrad radian radians", name)
}

fn find(entries: &[Entry], name: &str, times: f64) -> Option<Meaning> {
    let &(_, size, dimension) = entries.iter().find(|entry| is_among(entry.0, name))?;
    Some(Meaning::Known { size: size * times, dimension })
}

/// Looks a word up. An unknown one is a base unit of its own.
pub(super) fn symbol(name: &str) -> Symbol {
    let prefixed = |prefixes: &[(&str, f64)]| {
        prefixes.iter().find_map(|&(prefix, size)| find(PREFIXED, name.strip_prefix(prefix)?, size))
    };
    let usual = find(PLAIN, name, 1.0).or_else(|| find(PREFIXED, name, 1.0));
    match usual.or_else(|| prefixed(PREFIXES)) {
        Some(meaning) => Symbol::new(name, meaning, is_among(AMBIGUOUS, name)),
        None => Symbol::new(name, prefixed(RARE_PREFIXES).unwrap_or(Meaning::Unknown), true),
    }
}
