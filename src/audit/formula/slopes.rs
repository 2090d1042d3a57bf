//! The derivatives of the functions of one argument.

use std::f64::consts::{FRAC_2_SQRT_PI, LN_10, TAU};

use super::functions::{Arithmetic, Function};
use crate::audit::numbers::interval::Quantity;

/// From the argument and the function's value there.
type Rule = fn(Quantity, Quantity) -> Quantity;

const ONE: Quantity = Quantity::exact(1.0);

fn call(name: &str, x: Quantity) -> Quantity {
    match Function::named(name).map(|function| &function.rule) {
        Some(Arithmetic::One(rule)) => rule(x),
        _ => Quantity::unbounded(f64::NAN),
    }
}

pub(crate) fn ln(x: Quantity) -> Quantity {
    call("ln", x)
}

/// As a power, since `x * x` would count an interval's two ends as independent.
fn square(x: Quantity) -> Quantity {
    x.turning(|x| x * x, 0.0)
}

fn normal_density(x: Quantity) -> Quantity {
    call("exp", square(x) * Quantity::exact(-0.5)) / Quantity::exact(TAU.sqrt())
}

fn error_density(x: Quantity) -> Quantity {
    Quantity::exact(FRAC_2_SQRT_PI) * call("exp", -square(x))
}

/// `None` for a function whose slope must be found by differences.
pub(crate) fn of(name: &str) -> Option<Rule> {
    Some(match name {
        "sqrt" => |_, y| Quantity::exact(0.5) / y,
        "cbrt" => |_, y| ONE / (Quantity::exact(3.0) * square(y)),
        "exp" => |_, y| y,
        "ln" => |x, _| ONE / x,
        "log10" => |x, _| ONE / (x * Quantity::exact(LN_10)),
        "sin" => |x, _| call("cos", x),
        "cos" => |x, _| -call("sin", x),
        "tan" => |_, y| ONE + square(y),
        "asin" => |x, _| ONE / call("sqrt", ONE - square(x)),
        "acos" => |x, _| -ONE / call("sqrt", ONE - square(x)),
        "atan" => |x, _| ONE / (ONE + square(x)),
        "sinh" => |x, _| call("cosh", x),
        "cosh" => |x, _| call("sinh", x),
        "tanh" => |x, _| square(ONE / call("cosh", x)),
        "erf" => |x, _| error_density(x),
        "erfc" => |x, _| -error_density(x),
        "normal_cdf" => |x, _| normal_density(x),
        "normal_tail" => |x, _| -normal_density(x),
        "normal_quantile" => |_, y| ONE / normal_density(y),
        "abs" => |x, _| x.monotone(f64::signum, [f64::NEG_INFINITY, f64::INFINITY]),
        "floor" => |x, _| {
            let is_level = x.low.floor() == x.high.floor();
            if is_level { Quantity::exact(0.0) } else { Quantity::unbounded(0.0) }
        },
        _ => return None,
    })
}
