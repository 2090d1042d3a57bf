//! The factors by which programs usually differ from a formula.

use std::f64::consts::{LN_10, PI, SQRT_2, TAU};

/// Units and conventions that get confused. Each may multiply or divide.
pub(super) const FACTORS: [(f64, &str); 19] = [
    (TAU, "2π, as between hertz and radians per second"),
    (2.0, "as between one-sided and two-sided spectra"),
    (PI, "π"),
    (2.0 * TAU, "4π"),
    (SQRT_2, "√2, as between an amplitude and a root mean square"),
    (180.0 / PI, "as between degrees and radians"),
    (LN_10, "as between ln and log10"),
    (9.806_65, "g, as between kilograms-force and newtons"),
    (9_806.65, "1000 g, as between tonnes-force and newtons"),
    (3600.0 / 1852.0, "as between knots and m/s"),
    (3.6, "as between km/h and m/s"),
    (1.0 / 0.447_04, "as between miles per hour and m/s"),
    (1.0 / 0.3048, "as between feet and metres"),
    (60.0, "as between minutes and seconds"),
    (3600.0, "as between hours and seconds"),
    (10.0, "as from a misplaced decimal point"),
    (100.0, "as with per cent or centimetres"),
    (1e3, "as with the prefix kilo or milli"),
    (1e6, "as with the prefix mega or micro"),
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Factor(pub(crate) f64);

impl Factor {
    /// What it, or its inverse, is known as. 9.81 passes for g.
    pub(crate) fn known_as(self) -> Option<&'static str> {
        let size = self.0.abs().max(1.0 / self.0.abs());
        FACTORS.iter().find(|(known, _)| (size / known - 1.0).abs() < 1e-3).map(|&(_, name)| name)
    }
}
