//! What is known of one part of a formula: its unit, and whether a bare number in it could carry another.

use super::parser;
use super::unit::{Gap, Unit};
use crate::audit::formula::Literal;

/// Nested powers can multiply a unit's symbols without end.
const MAX_SYMBOLS: usize = 64;

#[derive(Debug, Clone)]
pub(super) enum Measure {
    In(Unit),
    /// Zero, infinity or text, which suit every unit.
    Any,
    /// Why the unit is not known, as a sentence.
    Missing(String),
}

/// The freest bare number that multiplies a term.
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
    pub(super) measure: Measure,
    pub(super) coefficient: Coefficient,
    /// Whether it is made of bare numbers alone.
    pub(super) is_bare: bool,
    /// Whether a free number or a logarithm stands anywhere in it, so that its exponential has a free coefficient.
    pub(super) hides_coefficient: bool,
}

impl From<Measure> for Term {
    fn from(measure: Measure) -> Self {
        let measure = match measure {
            Measure::In(unit) if !is_manageable(&unit) => {
                Measure::Missing("The powers of a unit grow too large to follow.".to_owned())
            }
            measure => measure,
        };
        Self { measure, coefficient: Coefficient::None, is_bare: false, hides_coefficient: false }
    }
}

fn is_manageable(unit: &Unit) -> bool {
    let factors = unit.factors();
    factors.len() <= MAX_SYMBOLS && factors.iter().all(|(_, power)| power.abs() < 1e6)
}

impl Term {
    pub(super) fn of(unit: Unit) -> Self {
        Measure::In(unit).into()
    }

    pub(super) fn pure() -> Self {
        Self::of(Unit::default())
    }

    pub(super) fn missing(reason: String) -> Self {
        Measure::Missing(reason).into()
    }

    /// Something whose unit a fixture states, or leaves out.
    pub(super) fn stated(name: &str, unit: Option<&str>) -> Self {
        match unit.filter(|text| !text.trim().is_empty()).map(parser::parse) {
            Some(Ok(unit)) => Self::of(unit),
            Some(Err(why)) => Self::missing(format!("The unit of `{name}` cannot be read: {why}.")),
            None => Self::missing(format!("The fixture gives no unit for `{name}`.")),
        }
    }

    pub(super) fn bare(coefficient: Coefficient) -> Self {
        let hides_coefficient = coefficient == Coefficient::Free;
        Self { coefficient, is_bare: true, hides_coefficient, ..Self::pure() }
    }

    /// The digits count: `2` is plain, but `2.0` and `~2` were measured.
    pub(super) fn literal(literal: &Literal) -> Self {
        const PLAIN: [&str; 6] = ["1", "2", "3", "4", "0.5", "0.25"];
        if literal.printed.value == 0.0 {
            Self { measure: Measure::Any, ..Self::bare(Coefficient::Plain) }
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
        matches!(&self.measure, Measure::In(unit) if unit.gap() != Gap::None)
    }

    pub(super) fn map(self, change: impl FnOnce(Unit) -> Unit) -> Self {
        match self.measure {
            Measure::In(unit) => Self { measure: Self::of(change(unit)).measure, ..self },
            _ => self,
        }
    }

    /// This term times a power of another.
    pub(super) fn times(self, other: &Self, power: f64) -> Self {
        let measure = match (self.measure, &other.measure) {
            (Measure::Any, _) | (_, Measure::Any) => Measure::Any,
            (Measure::Missing(why), _) => Measure::Missing(why),
            (_, Measure::Missing(why)) => Measure::Missing(why.clone()),
            (Measure::In(own), Measure::In(other)) => Self::of(own.times(other, power)).measure,
        };
        Self {
            measure,
            coefficient: self.coefficient.max(other.coefficient),
            is_bare: self.is_bare && other.is_bare,
            hides_coefficient: self.hides_coefficient || other.hides_coefficient,
        }
    }

    /// The sum of two terms, or either of them. It has the unit of the one that has less freedom.
    pub(super) fn joined(self, other: Self) -> Self {
        let freedom = |term: &Self| match term.measure {
            Measure::In(_) => (0, term.is_bare || term.is_free(), term.is_bare),
            Measure::Missing(_) => (0, true, false),
            Measure::Any => (1, true, true),
        };
        let (firm, loose) =
            if freedom(&other) < freedom(&self) { (other, self) } else { (self, other) };
        if matches!(loose.measure, Measure::Any) {
            return Self { is_bare: firm.is_bare && loose.is_bare, ..firm };
        }
        let hides_coefficient = firm.hides_coefficient || loose.hides_coefficient;
        let joined = match (firm.is_bare, loose.is_bare) {
            (true, _) => Self::bare(firm.coefficient.max(loose.coefficient)),
            // `2 + 0.5 * U` is a fitted line, however plain its numbers look.
            (_, true) if firm.has_unit() && firm.coefficient != Coefficient::None => {
                Self::pure().freed()
            }
            _ => firm,
        };
        Self { hides_coefficient: hides_coefficient || joined.hides_coefficient, ..joined }
    }
}
