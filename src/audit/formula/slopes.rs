//! The derivatives of the functions of one argument.

use std::f64::consts::{FRAC_2_SQRT_PI, LN_10, TAU};

use super::functions::{Arithmetic, Function};
use crate::audit::numbers::interval::Interval;

/// From the argument and the function's value there.
type Rule = fn(Interval, Interval) -> Interval;

const ONE: Interval = Interval::exact(1.0);

fn call(name: &str, x: Interval) -> Interval {
    match Function::named(name).map(|function| &function.rule) {
        Some(Arithmetic::One(rule)) => rule(x),
        _ => Interval::unbounded(f64::NAN),
    }
}

pub(crate) fn ln(x: Interval) -> Interval {
    call("ln", x)
}

/// As a power, since `x * x` would count an interval's two ends as independent.
fn square(x: Interval) -> Interval {
    x.turning(|x| x * x, 0.0)
}

fn normal_density(x: Interval) -> Interval {
    call("exp", square(x) * Interval::exact(-0.5)) / Interval::exact(TAU.sqrt())
}

fn error_density(x: Interval) -> Interval {
    Interval::exact(FRAC_2_SQRT_PI) * call("exp", -square(x))
}

/// `None` for a function whose slope must be found by differences.
pub(crate) fn of(name: &str) -> Option<Rule> {
    Some(match name {
        "sqrt" => |_, y| Interval::exact(0.5) / y,
        "cbrt" => |_, y| ONE / (Interval::exact(3.0) * square(y)),
        "exp" => |_, y| y,
        "ln" => |x, _| ONE / x,
        "log10" => |x, _| ONE / (x * Interval::exact(LN_10)),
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
            if is_level { Interval::exact(0.0) } else { Interval::unbounded(0.0) }
        },
        _ => return None,
    })
}
