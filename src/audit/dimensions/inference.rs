//! Infers the unit of each part of one formula, and collects the constraints between them.

use super::catalogue::{is_kelvin, is_offset};
use super::constraint::{Constraint, NEEDS_KELVINS, Variables};
use super::exponent::Exponent;
use super::finding::{Dimensions, Finding};
use super::formula_text::quoted;
use super::term::{Coefficient, Term, TermUnit};
use crate::audit::fixtures::project::Variant;
use crate::audit::formula::functions::{Aggregate, Calculus, Form, Function, Units};
use crate::audit::formula::{Binding, Call, Callee, Expr, Name, Operator};

/// The largest whole number that counts as plain before `pi`, as the 6 of Stokes's drag does.
const MAX_MULTIPLE_OF_PI: f64 = 32.0;

/// What inference needs to know of the names in a formula.
pub(super) trait Definitions {
    /// A value, a column or a result of a fit, with what the check of its own formula found.
    fn named(&mut self, name: &Name, variant: Variant) -> (Term, Finding);
    /// The number of a value that was named before, if it is fixed.
    fn number(&self, value: usize, variant: Variant) -> Option<f64>;
    fn relation(&mut self, index: usize, variant: Variant) -> Signature;
}

pub(super) struct Signature {
    pub(super) symbols: Vec<(String, Term)>,
    pub(super) result: Term,
    pub(super) finding: Finding,
}

pub(super) struct Inference<'a> {
    definitions: &'a mut dyn Definitions,
    variant: Variant,
    /// A term for each slot of the formula's names; that of a row is never read.
    pub(super) scope: Vec<Term>,
    pub(super) variables: Variables,
    constraints: Vec<Constraint>,
    /// The worst finding among the definitions that the formula uses.
    inherited: Finding,
    /// What its products show, which no constraint does.
    own: Finding,
}

impl<'a> Inference<'a> {
    pub(super) fn new(definitions: &'a mut dyn Definitions, variant: Variant) -> Self {
        let (scope, variables, constraints, inherited, own) = Default::default();
        Self { definitions, variant, scope, variables, constraints, inherited, own }
    }

    /// Solves for the variables, and gives the formula's own finding and the one that it inherits.
    pub(super) fn conclude(&mut self) -> [Finding; 2] {
        self.variables.solve(&self.constraints);
        let findings = self.constraints.iter().map(|constraint| constraint.judge(&self.variables));
        [findings.fold(self.own.clone(), Finding::or_worse), self.inherited.clone()]
    }

    pub(super) fn constrain(&mut self, tree: &Expr, term: &Term, lead: String, wanted: Term) {
        let leads = [format!("{} is", quoted(tree)), lead];
        let terms = [term.clone(), wanted];
        self.constraints.push(Constraint { terms, leads, if_empirical: None });
    }

    fn inherit(&mut self, finding: Finding) {
        self.inherited = std::mem::take(&mut self.inherited).or_worse(finding);
    }

    pub(super) fn term(&mut self, tree: &Expr) -> Term {
        match tree {
            Expr::Number(literal) => Term::literal(literal),
            Expr::Text(_) => TermUnit::Any.into(),
            Expr::Name(name) => self.name(name),
            Expr::Negate(inner) => self.term(inner),
            Expr::Not(inner) => self.conditions([&**inner]),
            Expr::Binary(operator, sides) => self.binary(*operator, sides),
            Expr::Call(call) => match call.callee {
                Callee::Relation(index) => self.relation(index, call),
                Callee::Function(function) => self.function(function, &call.arguments),
                Callee::Form(form) => self.form(form, &call.arguments),
                Callee::Unbound => Term::pure(),
            },
        }
    }

    fn name(&mut self, name: &Name) -> Term {
        match name.binding {
            Binding::Constant(number) if number.is_infinite() => TermUnit::Any.into(),
            Binding::Constant(_) => Term::pi(),
            Binding::RowNumber { .. } => Term::pure(),
            Binding::Variable { slot } if slot < self.scope.len() => self.scope[slot].clone(),
            _ => {
                let (term, finding) = self.definitions.named(name, self.variant);
                self.inherit(finding);
                term
            }
        }
    }

    fn conditions<'t>(&mut self, trees: impl IntoIterator<Item = &'t Expr>) -> Term {
        trees.into_iter().for_each(|tree| drop(self.term(tree)));
        Term::pure()
    }

    fn binary(&mut self, operator: Operator, sides: &[Expr; 2]) -> Term {
        let [left, right] = sides;
        match operator {
            Operator::Or | Operator::And => self.conditions(sides),
            Operator::Add | Operator::Subtract => {
                let sum = self.alike(sides, "in the same sum");
                // Kelvins that are added to a temperature are a difference, or the zero of its scale.
                if let (Operator::Add, Some(last)) = (operator, self.constraints.last_mut()) {
                    last.terms[1].has_temperature = false;
                }
                sum
            }
            Operator::Multiply if is_multiple_of_pi(sides) => Term::pi(),
            Operator::Multiply => self.product(sides, 1.0),
            Operator::Divide => self.product(sides, -1.0),
            Operator::Power => self.power(left, right),
            _ => {
                self.alike(sides, "which it is compared with");
                Term::pure()
            }
        }
    }

    /// A temperature must be absolute where it divides, or where it cancels kelvins.
    fn product(&mut self, sides: &[Expr; 2], power: f64) -> Term {
        let (left, right) = (self.term(&sides[0]), self.term(&sides[1]));
        let product = left.clone().times(&right, power);
        let divides = power < 0.0 && right.has_celsius() && !product.is_free();
        let cancels = product.power_of(is_offset) * product.power_of(is_kelvin) < 0.0;
        if divides || (cancels && (left.has_celsius() || right.has_celsius())) {
            let part = quoted(&sides[usize::from(right.has_celsius())]);
            let reason = format!(
                "{part} holds a temperature in °C or °F, where an absolute one is needed. {NEEDS_KELVINS}"
            );
            let found = Finding::new(Dimensions::Disagree, reason);
            self.own = std::mem::take(&mut self.own).or_worse(found);
        }
        product
    }

    /// Parts that must share one unit, which the result then has.
    fn alike<'t>(&mut self, trees: impl IntoIterator<Item = &'t Expr>, how: &str) -> Term {
        let mut joined: Option<(&Expr, Term)> = None;
        for tree in trees {
            let term = self.term(tree);
            joined = Some(match joined {
                None => (tree, term),
                Some((first, known)) => {
                    let lead = format!("{}, {how}, is", quoted(tree));
                    self.constrain(first, &known, lead, term.clone());
                    (if known.is_bare { tree } else { first }, known.joined(term))
                }
            });
        }
        joined.map_or_else(Term::pure, |(_, term)| term)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Term {
        let (raised, above) = (self.term(base), self.term(exponent));
        let power = Exponent::of(exponent, &|value| self.definitions.number(value, self.variant));
        // A fixed exponent can only be a pure number, so the fixture need not say so.
        if power.fixed().is_none() || !matches!(above.measure, TermUnit::Missing(_)) {
            self.constrain(exponent, &above, "an exponent must be".to_owned(), Term::pure());
        }
        let is_fitted = raised.has_unit() && !power.is_simple();
        let is_exponential = raised.is_bare && power.fixed().is_none();
        let mut term = raised.map(|unit| power.raise(&unit));
        term.is_bare &= above.is_bare;
        if is_fitted || (is_exponential && above.hides_coefficient) { term.freed() } else { term }
    }

    fn relation(&mut self, index: usize, call: &Call) -> Term {
        let signature = self.definitions.relation(index, self.variant);
        self.inherit(signature.finding);
        for (tree, (symbol, wanted)) in call.arguments.iter().zip(signature.symbols) {
            let term = self.term(tree);
            // A bare argument is a quantity in the symbol's own unit.
            if !term.is_bare {
                let lead = format!("the symbol `{symbol}` of `{}` is", call.name.join("."));
                self.constrain(tree, &term, lead, wanted);
            }
        }
        signature.result
    }

    fn function(&mut self, function: &Function, arguments: &[Expr]) -> Term {
        let name = function.name;
        match (function.units, arguments) {
            (Units::Power(1.0), [x]) => self.term(x),
            (Units::Power(power), [x]) => self.term(x).map(|unit| unit.power(power)),
            (Units::Common, _) => self.alike(arguments, "which it is compared with"),
            (Units::Angle, _) => {
                self.alike(arguments, "the other side of the angle");
                Term::pure()
            }
            (Units::Rounding, [x, digits @ ..]) => {
                self.of_numbers(name, digits);
                self.unit_dependent(name, x)
            }
            (Units::Logarithm, [x]) => {
                let is_bare = self.unit_dependent(name, x).is_bare;
                let term = if is_bare { Term::bare(Coefficient::Free) } else { Term::pure() };
                Term { hides_coefficient: true, ..term }
            }
            (Units::Exponential, _) => match self.of_numbers(name, arguments) {
                term if term.hides_coefficient => term.freed(),
                term => term,
            },
            _ => self.of_numbers(name, arguments),
        }
    }

    fn form(&mut self, form: Form, arguments: &[Expr]) -> Term {
        match (form, arguments) {
            (Form::If, [pairs @ .., otherwise]) => {
                self.conditions(pairs.iter().step_by(2));
                self.alike(pairs.iter().skip(1).step_by(2).chain([otherwise]), "another branch")
            }
            (Form::AsPrinted, [f]) => {
                let outer = std::mem::replace(&mut self.variant, Variant::AsPrinted);
                let term = self.term(f);
                self.variant = outer;
                term
            }
            (Form::At, [_, _, f]) => self.in_rows(std::slice::from_ref(f), &[]),
            (Form::Aggregate(Aggregate::Count), [_, condition @ ..]) => {
                self.in_rows(&[], condition)
            }
            (Form::Aggregate(Aggregate::Correlation), [_, _, _, condition @ ..]) => {
                self.in_rows(&arguments[1..3], condition);
                Term::pure()
            }
            (Form::Aggregate(_), [_, f, condition @ ..]) => {
                self.in_rows(std::slice::from_ref(f), condition)
            }
            (Form::Sum | Form::Calculus(_), [f, Expr::Name(x), limits @ ..]) => {
                self.calculus(form, f, x, limits)
            }
            (Form::Interpolate, [_, x, y, at]) => {
                let (wanted, term) = (self.in_rows(std::slice::from_ref(x), &[]), self.term(at));
                if !term.is_bare {
                    self.constrain(at, &term, format!("{} is", quoted(x)), wanted);
                }
                self.in_rows(std::slice::from_ref(y), &[])
            }
            _ => Term::pure(),
        }
    }

    /// A function that takes pure numbers, and gives one.
    fn of_numbers(&mut self, name: &str, arguments: &[Expr]) -> Term {
        let mut all = Term::bare(Coefficient::Plain);
        for tree in arguments {
            let term = self.term(tree);
            self.constrain(tree, &term, format!("an argument of `{name}` must be"), Term::pure());
            all = all.times(&term, 0.0);
        }
        let coefficient = if all.is_bare { all.coefficient } else { Coefficient::None };
        Term { measure: Term::pure().measure, coefficient, ..all }
    }

    /// The argument of a function such as `ln`, which empirical laws apply to a number in a stated unit.
    fn unit_dependent(&mut self, name: &str, tree: &Expr) -> Term {
        let term = self.term(tree);
        self.constraints.push(Constraint {
            terms: [term.clone(), Term::pure()],
            leads: [format!("{} is", quoted(tree)), format!("`{name}` takes it as")],
            if_empirical: Some("its value changes with the unit"),
        });
        term
    }

    /// The unit of the last of `parts`, with a table's row in scope.
    fn in_rows(&mut self, parts: &[Expr], condition: &[Expr]) -> Term {
        self.scope.push(Term::pure());
        let term = parts.iter().fold(Term::pure(), |_, tree| self.term(tree));
        // A bare number in a row filter is in its column's unit, so it constrains nothing.
        let before = self.constraints.len();
        self.conditions(condition);
        let picking = self.constraints.split_off(before).into_iter();
        self.constraints.extend(picking.filter(|it| !it.terms.iter().any(|term| term.is_bare)));
        self.scope.pop();
        term
    }

    fn calculus(&mut self, form: Form, f: &Expr, x: &Name, limits: &[Expr]) -> Term {
        let variable =
            if form == Form::Sum { Term::pure() } else { self.variables.add(&x.spelling()) };
        for tree in limits {
            let term = self.term(tree);
            // The ends of a search only say where to look.
            if !(term.is_bare
                && matches!(
                    form,
                    Form::Calculus(Calculus::Root | Calculus::Peak | Calculus::PeakAt)
                ))
            {
                let lead = format!("the variable `{}` is", x.spelling());
                self.constrain(tree, &term, lead, variable.clone());
            }
        }
        self.scope.push(variable.clone());
        let body = self.term(f);
        self.scope.pop();
        match form {
            Form::Calculus(Calculus::Integral) => body.times(&variable, 1.0),
            Form::Calculus(Calculus::Derivative) => body.times(&variable, -1.0),
            Form::Calculus(Calculus::Root | Calculus::PeakAt) => variable,
            _ => body,
        }
    }
}

fn is_multiple_of_pi(sides: &[Expr; 2]) -> bool {
    let [Expr::Number(literal), Expr::Name(Name { binding: Binding::Constant(constant), .. })] =
        sides
    else {
        return false;
    };
    let times = literal.printed.value;
    let is_small = (1.0..=MAX_MULTIPLE_OF_PI).contains(&times);
    constant.is_finite() && !literal.rounded && times.fract() == 0.0 && is_small
}
