//! A unit as a product of powers of symbols, and the comparison of two units.

use std::collections::BTreeMap;
use std::fmt;

/// Powers are fractions or short decimals, so a smaller difference is round-off.
const ROUND_OFF: f64 = 1e-9;

/// The powers of the metre, kilogram, second, kelvin, ampere, mole and candela.
pub(super) type Dimension = [i8; 7];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    /// `size` times the SI unit of its dimension.
    Known { size: f64, dimension: Dimension },
    /// A unit that is not in the catalogue. It equals only itself.
    Unknown,
    /// The unit of a variable, which is still to be found from its uses.
    Variable(usize),
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Symbol {
    pub(super) name: String,
    pub(super) meaning: Meaning,
    /// Whether the writer may have meant something else, as with `t` for a mass or a force.
    pub(super) is_ambiguous: bool,
    /// The symbolic part of its power, such as the `alpha` of `z^alpha`; often empty.
    pub(super) raised: String,
}

impl Symbol {
    pub(super) fn new(name: &str, meaning: Meaning, is_ambiguous: bool) -> Self {
        Self { name: name.to_owned(), meaning, is_ambiguous, raised: String::new() }
    }
}

/// The symbols stay as they were written, so that a message speaks of `tf` and not of 9807 kg m/s².
#[derive(Debug, Clone, Default)]
pub(super) struct Unit(Vec<(Symbol, f64)>);

/// How a unit differs from the pure number 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Mismatch {
    None,
    /// It has no dimension, but is this many times 1.
    Size(f64),
    Dimension,
}

pub(super) fn is_zero(power: f64) -> bool {
    power.abs() < ROUND_OFF
}

impl From<Symbol> for Unit {
    fn from(symbol: Symbol) -> Self {
        Self(vec![(symbol, 1.0)])
    }
}

impl Unit {
    pub(super) fn factors(&self) -> &[(Symbol, f64)] {
        &self.0
    }

    /// This unit times a power of another.
    pub(super) fn times(mut self, other: &Self, power: f64) -> Self {
        for (symbol, own) in &other.0 {
            match self.0.iter_mut().find(|(known, _)| known == symbol) {
                Some((_, sum)) => *sum += own * power,
                None => self.0.push((symbol.clone(), own * power)),
            }
        }
        self.0.retain(|&(_, power)| !is_zero(power));
        self
    }

    pub(super) fn power(&self, power: f64) -> Self {
        Self::default().times(self, power)
    }

    /// This unit to a symbolic power.
    pub(super) fn raised(mut self, exponent: &str) -> Self {
        for (symbol, _) in &mut self.0 {
            symbol.raised = format!("{} {exponent}", symbol.raised).trim().to_owned();
        }
        self
    }

    pub(super) fn marked_ambiguous(mut self) -> Self {
        self.0.iter_mut().for_each(|(symbol, _)| symbol.is_ambiguous = true);
        self.power(1.0)
    }

    /// The first ambiguous symbol.
    pub(super) fn ambiguous_symbol(&self) -> Option<&Symbol> {
        self.0.iter().map(|(symbol, _)| symbol).find(|symbol| symbol.is_ambiguous)
    }

    pub(super) fn mismatch(&self) -> Mismatch {
        let mut bases = BTreeMap::new();
        let mut log_sizes = BTreeMap::new();
        for (symbol, power) in &self.0 {
            let raised = symbol.raised.as_str();
            let mut add = |base, power| *bases.entry((base, raised)).or_insert(0.0) += power;
            match symbol.meaning {
                Meaning::Known { size, dimension } => {
                    for (base, own) in dimension.into_iter().enumerate() {
                        add((base, None), f64::from(own) * power);
                    }
                    *log_sizes.entry(raised).or_insert(0.0) += libm::log(size) * power;
                }
                Meaning::Unknown => add((0, Some(symbol.name.as_str())), *power),
                Meaning::Variable(index) => add((index, Some("")), *power),
            }
        }
        let log_size = log_sizes.remove("").unwrap_or(0.0);
        if !bases.into_values().chain(log_sizes.into_values()).all(is_zero) {
            Mismatch::Dimension
        } else if is_zero(log_size) {
            Mismatch::None
        } else {
            Mismatch::Size(libm::exp(log_size))
        }
    }
}

/// A positive power as it follows a symbol: nothing, `²`, `^(2/3)` or `^1.37`.
fn power_text(power: f64) -> String {
    const RAISED: [&str; 10] = ["^0", "", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"];
    let is_whole = |times: &f64| is_zero(power * times - (power * times).round());
    match [1.0, 2.0, 3.0, 4.0, 6.0, 7.0, 9.0, 12.0].into_iter().find(is_whole) {
        Some(1.0) => RAISED
            .get(power.round() as usize)
            .map_or_else(|| format!("^{}", power.round()), |&text| text.to_owned()),
        Some(below) => format!("^({}/{below})", (power * below).round()),
        None => format!("^{}", (power * 1e12).round() / 1e12),
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = |sign: f64| -> Vec<String> {
            let factors = self.0.iter().filter(|(_, power)| power * sign > 0.0);
            let text = |(Symbol { name, raised, .. }, power): &(Symbol, f64)| {
                let power = power_text(power.abs());
                match (raised.is_empty(), power.is_empty()) {
                    (true, _) => format!("{name}{power}"),
                    (false, true) => format!("{name}^({raised})"),
                    (false, false) => format!("({name}^({raised})){power}"),
                }
            };
            factors.map(text).collect()
        };
        let (above, below) = (side(1.0), side(-1.0));
        f.write_str(&if above.is_empty() { "1".to_owned() } else { above.join(" ") })?;
        match &below[..] {
            [] => Ok(()),
            [one] => write!(f, "/{one}"),
            many => write!(f, "/({})", many.join(" ")),
        }
    }
}
