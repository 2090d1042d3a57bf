//! Constraints that two units be equal: solved for the variables' units, and then checked.

use super::catalogue::{counts_cycles, counts_radians, is_kelvin, is_offset};
use super::finding::{Dimensions, Finding};
use super::term::{Term, TermUnit};
use super::unit::{Meaning, Mismatch, Symbol, Unit};

pub(super) const NEEDS_KELVINS: &str =
    "Convert the temperature to kelvins; if it is a difference, say so under `about`.";

#[derive(Debug)]
pub(super) struct Constraint {
    pub(super) terms: [Term; 2],
    /// The words before each unit in a message, such as "`a` is" and "the result is".
    pub(super) leads: [String; 2],
    /// Why a mismatch here makes the formula empirical and not wrong, whatever its numbers are.
    pub(super) if_empirical: Option<&'static str>,
}

/// The units of the variables of calculus and the parameters of fits, which no fixture states.
#[derive(Debug, Default)]
pub(super) struct Variables(Vec<Option<Unit>>);

impl Variables {
    pub(super) fn add(&mut self, name: &str) -> Term {
        self.0.push(None);
        let meaning = Meaning::Variable(self.0.len() - 1);
        Term::of(Symbol::new(&format!("[{name}]"), meaning, false).into())
    }

    fn substitute(&self, unit: &Unit) -> Unit {
        unit.factors().iter().fold(Unit::default(), |product, (symbol, power)| {
            let found = variable(symbol).and_then(|index| self.0[index].clone());
            let factor =
                found.map_or_else(|| symbol.clone().into(), |unit| unit.raised(&symbol.raised));
            product.times(&factor, *power)
        })
    }

    /// A term with the units that were found for its variables.
    pub(super) fn resolve(&self, term: Term) -> Term {
        let term = term.map(|unit| self.substitute(&unit));
        let TermUnit::In(unit) = &term.measure else { return term };
        match unit.factors().iter().find(|(symbol, _)| variable(symbol).is_some()) {
            Some((symbol, _)) => {
                let name = symbol.name.trim_matches(['[', ']']);
                Term::missing(format!("Nothing shows the unit of `{name}`."))
            }
            None => term,
        }
    }

    /// Gaussian elimination on the powers. Constraints that a bare number could satisfy come last,
    /// so that they cannot force a wrong unit on the others.
    pub(super) fn solve(&mut self, constraints: &[Constraint]) {
        let (loose, firm): (Vec<_>, Vec<_>) =
            constraints.iter().partition(|constraint| constraint.if_empirical().is_some());
        for quotient in firm.into_iter().chain(loose).filter_map(Constraint::quotient) {
            let quotient = self.substitute(&quotient);
            let symbols = || quotient.factors().iter();
            let pivot = symbols().find_map(|(symbol, power)| {
                let index = variable(symbol).filter(|_| symbol.raised.is_empty())?;
                let uses = symbols().filter(|(other, _)| other.meaning == symbol.meaning);
                (uses.count() == 1).then_some((index, symbol, power))
            });
            let Some((index, symbol, power)) = pivot else { continue };
            let unit = Unit::from(symbol.clone()).times(&quotient, -1.0 / power);
            self.0[index] = manageable(unit);
            let substituted = |unit: &Option<Unit>| manageable(self.substitute(unit.as_ref()?));
            self.0 = self.0.iter().map(substituted).collect();
        }
    }
}

fn manageable(unit: Unit) -> Option<Unit> {
    match Term::of(unit).measure {
        TermUnit::In(unit) => Some(unit),
        _ => None,
    }
}

fn variable(symbol: &Symbol) -> Option<usize> {
    match symbol.meaning {
        Meaning::Variable(index) => Some(index),
        _ => None,
    }
}

fn described(unit: &Unit) -> String {
    if unit.factors().is_empty() { "a pure number".to_owned() } else { format!("in {unit}") }
}

impl Constraint {
    fn quotient(&self) -> Option<Unit> {
        match self.terms.each_ref().map(|term| &term.measure) {
            [TermUnit::In(one), TermUnit::In(other)] => Some(one.clone().times(other, -1.0)),
            _ => None,
        }
    }

    fn if_empirical(&self) -> Option<&'static str> {
        let has_number = self.terms.iter().any(|term| term.is_bare || term.is_free());
        self.if_empirical.or(has_number.then_some("a bare number must carry the difference"))
    }

    /// What is wrong between two units of the same size and dimension.
    fn hidden_mismatch(&self) -> Option<&'static str> {
        let [one, other] = &self.terms;
        let quotient = one.clone().times(other, -1.0);
        let are_opposed = |a, b| quotient.power_of(a) * quotient.power_of(b) < 0.0;
        if quotient.is_free() {
            None
        } else if one.has_temperature && other.has_temperature && are_opposed(is_offset, is_kelvin)
        {
            Some(NEEDS_KELVINS)
        } else {
            (!quotient.has_pi && are_opposed(counts_cycles, counts_radians))
                .then_some("A cycle is 2π radians, and nothing makes up that factor.")
        }
    }

    pub(super) fn judge(&self, variables: &Variables) -> Finding {
        let quotient = self.quotient().map(|quotient| variables.substitute(&quotient));
        let is_alike = quotient.is_some_and(|quotient| quotient.mismatch() == Mismatch::None);
        let hidden = self.hidden_mismatch().filter(|_| is_alike);
        if is_alike && hidden.is_none() {
            return Finding::default();
        }
        let (one, other) = match self.terms.clone().map(|term| variables.resolve(term).measure) {
            [TermUnit::Any, _] | [_, TermUnit::Any] => return Finding::default(),
            [TermUnit::Missing(why), _] | [_, TermUnit::Missing(why)] => {
                return Finding::new(Dimensions::Unknown, why);
            }
            [TermUnit::In(one), TermUnit::In(other)] => (one, other),
        };
        let [first, second] = &self.leads;
        let facts = format!("{first} {}, but {second} {}", described(&one), described(&other));
        if let Some(why) = hidden {
            return Finding::new(Dimensions::Disagree, format!("{facts}. {why}"));
        }
        let quotient = one.times(&other, -1.0);
        let (ambiguous, mismatch) = (quotient.ambiguous_symbol(), quotient.mismatch());
        let (dimensions, reason) = match (ambiguous, self.if_empirical(), mismatch) {
            (Some(symbol), if_empirical, _) => {
                let why = match symbol.meaning {
                    Meaning::Unknown => "is not a known unit",
                    _ => "can be read in more than one way there",
                };
                let dimensions =
                    if_empirical.map_or(Dimensions::Unknown, |_| Dimensions::Undecided);
                (dimensions, format!("{facts}, and `{}` {why}.", symbol.name))
            }
            (None, Some(if_empirical), _) => {
                (Dimensions::Empirical, format!("{facts}, so {if_empirical}."))
            }
            (None, None, Mismatch::Size(size)) => {
                let size = format!("{:.3e}", size.max(1.0 / size)).parse().unwrap_or(size);
                let reason = format!("{facts}, and nothing makes up the factor of {size}.");
                (Dimensions::Disagree, reason)
            }
            (None, None, _) => (Dimensions::Disagree, format!("{facts}.")),
        };
        Finding::new(dimensions, reason)
    }
}
