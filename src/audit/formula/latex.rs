//! A tree as LaTeX, with only the brackets that its meaning needs.

use super::functions::{Calculus, Form, Notation};
use super::latex_number;
use super::operator::{Operator, Precedence};
use super::tree::{Call, Callee, Expr, Name};

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
    sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

/// Typesets a tree. `digits` gives the number to show in the place of a name, if any.
pub(crate) fn typeset<'a>(tree: &Expr, digits: &'a dyn Fn(&Name) -> Option<&'a Expr>) -> String {
    Typesetter { digits }.piece(tree).0
}

/// Typesets a name by its spelling.
pub(crate) fn symbol(name: &str) -> String {
    let mut parts = name.split('_');
    let first = parts.next().unwrap_or("");
    let (head, number) =
        first.split_at(first.find(|c: char| c.is_ascii_digit()).unwrap_or(first.len()));
    let mut base = word(head);
    let mut subscripts: Vec<String> = Vec::new();
    let mut prime = "";
    for part in std::iter::once(number).chain(parts).filter(|part| !part.is_empty()) {
        match part {
            "bar" | "dot" | "ddot" | "tilde" | "hat" => base = format!("\\{part}{{{base}}}"),
            "prime" => prime = "'",
            "star" => subscripts.push("\\ast".to_owned()),
            _ if base == "\\Delta" => base = format!("\\Delta {}", symbol(part)),
            _ if part.starts_with(|c: char| c.is_ascii_digit()) => {
                subscripts.push(plain(&part.replacen('p', ".", 1)));
            }
            _ => subscripts.push(word(part)),
        }
    }
    match subscripts.join(",") {
        none if none.is_empty() => format!("{base}{prime}"),
        below if base.contains('_') => format!("{{{base}}}{prime}_{{{below}}}"),
        below => format!("{base}{prime}_{{{below}}}"),
    }
}

/// Users' names must not become commands.
fn plain(text: &str) -> String {
    text.replace(|c: char| !c.is_alphanumeric() && c != '.', "\\,")
}

fn word(text: &str) -> String {
    match text {
        "inf" => "\\infty".to_owned(),
        _ if GREEK.split(' ').any(|letter| letter == text) => format!("\\{text}"),
        _ if text.chars().count() == 1 => plain(text),
        _ => format!("\\mathrm{{{}}}", plain(text)),
    }
}

struct Typesetter<'a> {
    digits: &'a dyn Fn(&Name) -> Option<&'a Expr>,
}

fn bracketed(inner: &str) -> String {
    format!("\\left({inner}\\right)")
}

impl Typesetter<'_> {
    /// The tree, in brackets if it binds more loosely than `least`.
    fn at_least(&self, tree: &Expr, least: Precedence) -> String {
        let (latex, precedence) = self.piece(tree);
        if precedence < least { bracketed(&latex) } else { latex }
    }

    /// As [`Self::at_least`], for a place after an operator, where a sign needs brackets too.
    fn following(&self, tree: &Expr, least: Precedence) -> String {
        let latex = self.at_least(tree, least);
        if latex.starts_with('-') { bracketed(&latex) } else { latex }
    }

    fn piece(&self, tree: &Expr) -> (String, Precedence) {
        match tree {
            Expr::Number(literal) => latex_number::typeset(&literal.printed),
            Expr::Text(text) => (format!("\\mathrm{{{}}}", plain(text)), Precedence::Atom),
            Expr::Name(name) => match (self.digits)(name) {
                Some(number) => self.piece(number),
                None => (symbol(name.last()), Precedence::Atom),
            },
            Expr::Negate(inner) => {
                (format!("-{}", self.following(inner, Precedence::Product)), Precedence::Product)
            }
            Expr::Not(inner) => {
                (format!("\\neg {}", self.at_least(inner, Precedence::Atom)), Precedence::Not)
            }
            Expr::Binary(operator, sides) => self.binary(*operator, &sides[0], &sides[1]),
            Expr::Call(call) => self.call(call),
        }
    }

    fn binary(&self, operator: Operator, left: &Expr, right: &Expr) -> (String, Precedence) {
        let precedence = operator.precedence();
        let latex = match operator {
            Operator::Divide => {
                let fraction =
                    format!("\\frac{{{}}}{{{}}}", self.piece(left).0, self.piece(right).0);
                return (fraction, Precedence::Power);
            }
            Operator::Power => {
                let base = self.at_least(left, Precedence::Atom);
                let base = if base.contains('\'') { format!("{{{base}}}") } else { base };
                format!("{base}^{{{}}}", self.exponent(right))
            }
            Operator::Multiply => {
                let after = self.following(right, precedence);
                let starts_with_digit =
                    after.trim_start_matches("\\frac{").starts_with(|c: char| c.is_ascii_digit());
                let gap = if starts_with_digit { "\\cdot" } else { "\\," };
                format!("{} {gap} {after}", self.at_least(left, precedence))
            }
            Operator::Add | Operator::Subtract => {
                let after = self.following(right, Precedence::Product);
                format!("{} {} {after}", self.at_least(left, precedence), operator.spelling())
            }
            _ => {
                let sign = match operator {
                    Operator::Or => "\\text{ or }",
                    Operator::And => "\\text{ and }",
                    Operator::Less => "\\lt",
                    Operator::AtMost => "\\le",
                    Operator::Greater => "\\gt",
                    Operator::AtLeast => "\\ge",
                    Operator::Unequal => "\\ne",
                    _ => "=",
                };
                let least =
                    if precedence == Precedence::Comparison { Precedence::Sum } else { precedence };
                format!("{} {sign} {}", self.at_least(left, least), self.at_least(right, least))
            }
        };
        (latex, precedence)
    }

    /// A fraction in an exponent is set on one line.
    fn exponent(&self, tree: &Expr) -> String {
        match tree {
            Expr::Binary(Operator::Divide, sides) => {
                let above = self.at_least(&sides[0], Precedence::Product);
                format!("{above}/{}", self.at_least(&sides[1], Precedence::Atom))
            }
            _ => self.piece(tree).0,
        }
    }

    fn call(&self, call: &Call) -> (String, Precedence) {
        // Each argument is typeset only once, or the work would double with each level of nesting.
        let (arguments, precedences): (Vec<String>, Vec<Precedence>) =
            call.arguments.iter().map(|tree| self.piece(tree)).unzip();
        let first = |least: Precedence| {
            if precedences[0] < least { bracketed(&arguments[0]) } else { arguments[0].clone() }
        };
        let name = call.name.last().map_or("", String::as_str);
        let applied = |head: &str| format!("{head}{}", bracketed(&arguments.join(", ")));
        let notation = match call.callee {
            Callee::Function(function) => function.notation,
            _ => Notation::Upright,
        };
        let latex = match (call.callee, notation, &arguments[..]) {
            (_, Notation::Symbol(symbol), _) => applied(symbol),
            (_, Notation::Radical(sign), [x]) => format!("{sign}{{{x}}}"),
            (_, Notation::Between(left, right), [x]) => {
                return (format!("\\left{left} {x} \\right{right}"), Precedence::Atom);
            }
            (_, Notation::Indexed(symbol, index), [_, _]) => {
                symbol.replace('#', &arguments[index]) + &bracketed(&arguments[1 - index])
            }
            (_, Notation::Probability(variable, sign), [_, freedom @ ..]) => {
                let (variable, x) =
                    (variable.replace('#', &freedom.join(", ")), first(Precedence::Sum));
                format!("\\mathrm{{P}}{}", bracketed(&format!("{variable} {sign} {x}")))
            }
            (Callee::Form(Form::If), ..) => return (cases(&arguments), Precedence::Loosest),
            (Callee::Form(Form::Calculus(Calculus::Integral)), _, [_, x, from, to]) => {
                let integrand = first(Precedence::Product);
                let latex = format!("\\int_{{{from}}}^{{{to}}} {integrand} \\, \\mathrm{{d}}{x}");
                return (latex, Precedence::Product);
            }
            (Callee::Form(Form::Sum), _, [_, k, from, to]) => {
                let term = first(Precedence::Product);
                // A factor after it would be read as a part of each term.
                return (format!("\\sum_{{{k} = {from}}}^{{{to}}} {term}"), Precedence::Sum);
            }
            _ => applied(&format!("\\mathrm{{{}}}", plain(name))),
        };
        // An exponent on `ln(x)` could be read as belonging to x.
        (latex, Precedence::Power)
    }
}

fn cases(arguments: &[String]) -> String {
    let lines: Vec<String> = (arguments.chunks(2))
        .map(|case| match case {
            [condition, value] => format!("{value} & {condition}"),
            _ => format!("{} & \\text{{otherwise}}", case[0]),
        })
        .collect();
    format!("\\begin{{cases}} {} \\end{{cases}}", lines.join(" \\\\ "))
}
