//! What is known of one part of a formula: its unit, and whether a bare number in it could carry another.

use super::unit::{Mismatch, Unit};
use super::{catalogue, parser};
use crate::audit::formula::Literal;

/// Nested powers can multiply a unit's symbols without end.
const MAX_SYMBOLS: usize = 64;

#[derive(Debug, Clone)]
pub(super) enum TermUnit {
    In(Unit),
    /// Zero, infinity or text, which suit every unit.
    Any,
    /// Why the unit is not known, as a sentence.
    Missing(String),
}

/// The kind of bare number that multiplies a term; of several, the last in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Coefficient {
    None,
    /// One that algebra gives, such as the 2 of `2 * pi` or of `m * v^2 / 2`.
    Plain,
    /// One that may have been measured, and so may carry any unit.
    Free,
}

#[derive(Debug, Clone)]
pub(super) struct Term {
    pub(super) measure: TermUnit,
    pub(super) coefficient: Coefficient,
    /// Whether it is made of bare numbers alone.
    pub(super) is_bare: bool,
    /// Whether it contains a free number or a logarithm. Its exponential then has a free coefficient.
    pub(super) hides_coefficient: bool,
    /// Whether it contains `pi`, which may turn cycles into radians.
    pub(super) has_pi: bool,
    /// Whether a factor is a temperature, and not a difference of two.
    pub(super) has_temperature: bool,
}

impl From<TermUnit> for Term {
    fn from(measure: TermUnit) -> Self {
        let measure = match measure {
            TermUnit::In(unit) if !is_manageable(&unit) => {
                TermUnit::Missing("The powers of a unit grow too large to follow.".to_owned())
            }
            measure => measure,
        };
        Self {
            measure,
            coefficient: Coefficient::None,
            is_bare: false,
            hides_coefficient: false,
            has_pi: false,
            has_temperature: false,
        }
    }
}

fn is_manageable(unit: &Unit) -> bool {
    let factors = unit.factors();
    factors.len() <= MAX_SYMBOLS && factors.iter().all(|(_, power)| power.abs() < 1e6)
}

impl Term {
    pub(super) fn of(unit: Unit) -> Self {
        TermUnit::In(unit).into()
    }

    pub(super) fn pure() -> Self {
        Self::of(Unit::default())
    }

    pub(super) fn missing(reason: String) -> Self {
        TermUnit::Missing(reason).into()
    }

    /// The term of a name, from the unit that its fixture gives, if any.
    pub(super) fn stated(name: &str, unit: Option<&str>) -> Self {
        match unit.filter(|text| !text.trim().is_empty()).map(parser::parse) {
            Some(Ok(unit)) => {
                let has_temperature = matches!(unit.factors(), [(symbol, 1.0)]
                    if catalogue::is_offset(&symbol.name) || catalogue::is_kelvin(&symbol.name));
                Self { has_temperature, ..Self::of(unit) }.described(name)
            }
            Some(Err(why)) => Self::missing(format!("The unit of `{name}` cannot be read: {why}.")),
            None => Self::missing(format!("The fixture gives no unit for `{name}`.")),
        }
    }

    /// Only a name or a description can tell that a quantity in °C is a difference.
    pub(super) fn described(self, words: &str) -> Self {
        const DIFFERENCES: &str = "δ delta diff rise drop change excess anomal increase deviation";
        let lower = words.to_lowercase();
        let is_difference = ["dT", "DT", "dθ", "dtheta", "d_"].iter().any(|d| words.starts_with(d))
            || DIFFERENCES.split(' ').any(|word| lower.contains(word));
        Self { has_temperature: self.has_temperature && !is_difference, ..self }
    }

    /// The sum of the powers of those symbols of its unit that are of one kind.
    pub(super) fn power_of(&self, is_kind: fn(&str) -> bool) -> f64 {
        let TermUnit::In(unit) = &self.measure else { return 0.0 };
        unit.factors().iter().filter(|(symbol, _)| is_kind(&symbol.name)).map(|it| it.1).sum()
    }

    pub(super) fn has_celsius(&self) -> bool {
        self.has_temperature && self.power_of(catalogue::is_offset) != 0.0
    }

    pub(super) fn pi() -> Self {
        Self { has_pi: true, ..Self::bare(Coefficient::Plain) }
    }

    pub(super) fn bare(coefficient: Coefficient) -> Self {
        let hides_coefficient = coefficient == Coefficient::Free;
        Self { coefficient, is_bare: true, hides_coefficient, ..Self::pure() }
    }

    /// The digits count: `2` is plain, but `2.0` and `~2` were measured.
    pub(super) fn literal(literal: &Literal) -> Self {
        const PLAIN: [&str; 6] = ["1", "2", "3", "4", "0.5", "0.25"];
        if literal.printed.value == 0.0 {
            Self { measure: TermUnit::Any, ..Self::bare(Coefficient::Plain) }
        } else if !literal.rounded && PLAIN.contains(&literal.printed.text.as_str()) {
            Self::bare(Coefficient::Plain)
        } else {
            Self::bare(Coefficient::Free)
        }
    }

    pub(super) fn is_free(&self) -> bool {
        self.coefficient == Coefficient::Free
    }

    pub(super) fn freed(self) -> Self {
        Self { coefficient: Coefficient::Free, hides_coefficient: true, ..self }
    }

    pub(super) fn has_unit(&self) -> bool {
        matches!(&self.measure, TermUnit::In(unit) if unit.mismatch() != Mismatch::None)
    }

    pub(super) fn map(self, change: impl FnOnce(Unit) -> Unit) -> Self {
        match self.measure {
            TermUnit::In(unit) => Self { measure: Self::of(change(unit)).measure, ..self },
            _ => self,
        }
    }

    /// This term times a power of another.
    pub(super) fn times(self, other: &Self, power: f64) -> Self {
        let measure = match (self.measure, &other.measure) {
            (TermUnit::Any, _) | (_, TermUnit::Any) => TermUnit::Any,
            (TermUnit::Missing(why), _) => TermUnit::Missing(why),
            (_, TermUnit::Missing(why)) => TermUnit::Missing(why.clone()),
            (TermUnit::In(own), TermUnit::In(other)) => Self::of(own.times(other, power)).measure,
        };
        Self {
            measure,
            coefficient: self.coefficient.max(other.coefficient),
            is_bare: self.is_bare && other.is_bare,
            hides_coefficient: self.hides_coefficient || other.hides_coefficient,
            has_pi: self.has_pi || other.has_pi,
            has_temperature: self.has_temperature || other.has_temperature,
        }
    }

    /// The sum of two terms, or a choice between them. It takes the unit of the more constrained one.
    pub(super) fn joined(self, other: Self) -> Self {
        let freedom = |term: &Self| match term.measure {
            TermUnit::In(_) => (0, term.is_bare || term.is_free(), term.is_bare),
            TermUnit::Missing(_) => (0, true, false),
            TermUnit::Any => (1, true, true),
        };
        let (firm, loose) =
            if freedom(&other) < freedom(&self) { (other, self) } else { (self, other) };
        if matches!(loose.measure, TermUnit::Any) {
            return Self { is_bare: firm.is_bare && loose.is_bare, ..firm };
        }
        let hides_coefficient = firm.hides_coefficient || loose.hides_coefficient;
        let has_pi = firm.has_pi || loose.has_pi;
        let joined = match (firm.is_bare, loose.is_bare) {
            (true, _) => Self::bare(firm.coefficient.max(loose.coefficient)),
            // `2 + 0.5 * U` is a fitted line, however plain its numbers look.
            (_, true) if firm.has_unit() && firm.coefficient != Coefficient::None => {
                Self::pure().freed()
            }
            _ => firm,
        };
        // A sum may be a difference of temperatures, or may move their zero.
        let hides_coefficient = hides_coefficient || joined.hides_coefficient;
        Self { hides_coefficient, has_pi, has_temperature: false, ..joined }
    }
}
