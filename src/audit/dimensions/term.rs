//! What is known of one part of a formula: its unit, and whether a bare number in it could carry another.

use super::parser;
use super::unit::{Mismatch, Unit};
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
}

impl From<TermUnit> for Term {
    fn from(measure: TermUnit) -> Self {
        let measure = match measure {
            TermUnit::In(unit) if !is_manageable(&unit) => {
                TermUnit::Missing("The powers of a unit grow too large to follow.".to_owned())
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
