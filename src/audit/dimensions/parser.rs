//! Units as people write them: `m/s`, `m s^-1`, `m·s⁻¹`, `kg/(m s)`, `tf·s²/m`, `m^(-1/3)`.
//!
//! An ambiguous spelling gets its usual meaning, and is marked as ambiguous.

use super::catalogue::{self, DEGREE, NUMBER};
use super::unit::{Meaning, Symbol, Unit};

const MAX_CHARACTERS: usize = 100;
const MAX_NESTING: usize = 8;
const MAX_POWER: f64 = 100.0;

const MINUS: [char; 3] = ['-', '−', '–'];
const TIMES: [char; 7] = ['*', '·', '⋅', '∙', '・', '×', '.'];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

/// The error says what is wrong with the text.
pub(super) fn parse(text: &str) -> Result<Unit, String> {
    if text.chars().nth(MAX_CHARACTERS).is_some() {
        return Err(format!("it is longer than the limit of {MAX_CHARACTERS} characters"));
    }
    let text = text.trim();
    match text {
        "-" | "−" | "–" | "—" | "[-]" | "(-)" => return Ok(Unit::default()),
        // Alone, this is as often the acceleration of gravity as the gram.
        "g" => return Ok(Unit::from(catalogue::symbol(text)).marked_ambiguous()),
        _ => {}
    }
    let mut parser = Parser { rest: text.strip_prefix('×').unwrap_or(text) };
    let unit = parser.product(0)?;
    if parser.rest.is_empty() { Ok(unit) } else { Err(parser.unexpected()) }
}

fn is_letter(c: char) -> bool {
    (c.is_alphabetic() && !SUPERSCRIPTS.contains(c)) || "°%‰℃℉_$€£¥☉".contains(c)
}

/// Whether `next` may only qualify `unit`, as in `deg K`, `deg N` or `kg N` (of nitrogen).
fn may_qualify(unit: &Unit, next: &Unit) -> bool {
    let degree = Meaning::Known { size: DEGREE, dimension: NUMBER };
    matches!((unit.factors().last(), next.factors()), (Some((last, _)), [(symbol, 1.0)])
        if last.meaning == degree || symbol.name == "N")
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn unexpected(&self) -> String {
        match self.rest.chars().next() {
            Some(c) => format!("{c:?} is out of place"),
            None => "it ends too early".to_owned(),
        }
    }

    fn eat(&mut self, marks: &[char]) -> bool {
        self.rest.strip_prefix(marks).map(|rest| self.rest = rest).is_some()
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.rest.strip_prefix(word).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    /// Whether one of `marks` comes next, and then a digit.
    fn has_digit_after(&self, marks: &[char]) -> bool {
        self.rest
            .strip_prefix(marks)
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    }

    fn product(&mut self, nesting: usize) -> Result<Unit, String> {
        if nesting > MAX_NESTING {
            return Err(format!("it is nested deeper than the limit of {MAX_NESTING}"));
        }
        self.take(char::is_whitespace);
        let is_reciprocal = self.rest.starts_with('/');
        let mut unit = if is_reciprocal { Unit::default() } else { self.factor(nesting)? };
        let mut power = 1.0;
        loop {
            self.take(char::is_whitespace);
            if self.rest.is_empty() || self.rest.starts_with([')', ']']) {
                return within_limit(unit);
            }
            let divides = self.eat(&['/', '∕']) || self.eat_word("per ");
            if divides {
                power = -1.0;
            } else if !self.eat(&TIMES) && !self.has_digit_after(&MINUS) {
                self.eat(&MINUS);
            }
            self.take(char::is_whitespace);
            // In `m (s)` the bracket may hold a remark, and `J/kg K` usually means `J/(kg K)`.
            let is_open = !divides && (power < 0.0 || self.rest.starts_with(['(', '[']));
            let next = self.factor(nesting)?;
            let is_ambiguous = is_open || (!divides && may_qualify(&unit, &next));
            unit = unit.times(&if is_ambiguous { next.marked_ambiguous() } else { next }, power);
        }
    }

    fn factor(&mut self, nesting: usize) -> Result<Unit, String> {
        let is_root = self.eat(&['√']) || (self.rest.starts_with("sqrt(") && self.eat_word("sqrt"));
        let is_number = self.rest.starts_with(|c: char| c.is_ascii_digit());
        let close = if self.rest.starts_with('(') { ')' } else { ']' };
        let base = if self.eat(&['(', '[']) {
            let inner = self.product(nesting + 1)?;
            self.eat(&[close]).then_some(inner).ok_or_else(|| self.unexpected())?
        } else if is_number {
            self.multiple()?
        } else {
            match self.take(is_letter) {
                "" => return Err(self.unexpected()),
                name => catalogue::symbol(name).into(),
            }
        };
        let power = self.exponent()?.unwrap_or(1.0);
        let unit = match base.factors() {
            // `ms⁻¹` is nearly always metres per second.
            [(symbol, 1.0)] if symbol.name == "ms" && power < 0.0 => {
                let [metre, second] = ["m", "s"].map(|name| Unit::from(catalogue::symbol(name)));
                metre.times(&second, power).marked_ambiguous()
            }
            _ => base.power(power),
        };
        Ok(unit.power(if is_root { 0.5 } else { 1.0 }))
    }

    /// A number such as the 10 of `10^-3`. Tables use it both for what was divided out and for its reciprocal.
    fn multiple(&mut self) -> Result<Unit, String> {
        let start = self.rest;
        let mut size = self.decimal()?;
        let mut ahead = Parser { rest: self.rest };
        if let (true, Ok(tens)) = (ahead.eat(&['e', 'E']), ahead.signed()) {
            size *= libm::pow(10.0, tens);
            self.rest = ahead.rest;
        }
        let name = &start[..start.len() - self.rest.len()];
        match size {
            1.0 => Ok(Unit::default()),
            _ if !size.is_normal() => Err(format!("{name} cannot be a factor")),
            _ => Ok(Symbol::new(name, Meaning::Known { size, dimension: NUMBER }, true).into()),
        }
    }

    fn decimal(&mut self) -> Result<f64, String> {
        let start = self.rest;
        self.take(|c| c.is_ascii_digit());
        if self.has_digit_after(&['.']) {
            self.eat(&['.']);
            self.take(|c| c.is_ascii_digit());
        }
        start[..start.len() - self.rest.len()].parse().map_err(|_| self.unexpected())
    }

    fn signed(&mut self) -> Result<f64, String> {
        let is_negative = !self.eat(&['+']) && self.eat(&MINUS);
        Ok(if is_negative { -self.decimal()? } else { self.decimal()? })
    }

    /// `-1`, `0.5` or `1/3`; the slash of `m2/s` is left alone.
    fn fraction(&mut self) -> Result<f64, String> {
        let above = self.signed()?;
        let is_fraction = self.has_digit_after(&['/']) && self.eat(&['/']);
        Ok(if is_fraction { above / self.decimal()? } else { above })
    }

    fn exponent(&mut self) -> Result<Option<f64>, String> {
        let raised = self.take(|c| SUPERSCRIPTS.contains(c));
        let power = if !raised.is_empty() {
            let lower =
                |c| SUPERSCRIPTS.chars().zip("0123456789-+".chars()).find(|pair| pair.0 == c);
            let digits: String = raised.chars().filter_map(lower).map(|pair| pair.1).collect();
            digits.parse().map_err(|_| format!("{raised} is no power"))?
        } else if self.eat(&['^']) || self.eat_word("**") {
            let close = if self.rest.starts_with('(') { ')' } else { '}' };
            let is_bracketed = self.eat(&['(', '{']);
            let power = self.fraction()?;
            if is_bracketed && !self.eat(&[close]) {
                return Err(self.unexpected());
            }
            power
        } else if self.has_digit_after(&MINUS)
            || self.rest.starts_with(|c: char| c.is_ascii_digit())
        {
            self.signed()?
        } else {
            return Ok(None);
        };
        if power.abs() <= MAX_POWER { Ok(Some(power)) } else { Err(beyond_limit()) }
    }
}

fn beyond_limit() -> String {
    format!("a power is beyond the limit of {MAX_POWER}")
}

fn within_limit(unit: Unit) -> Result<Unit, String> {
    let is_within = unit.factors().iter().all(|(_, power)| power.abs() <= MAX_POWER);
    if is_within { Ok(unit) } else { Err(beyond_limit()) }
}
