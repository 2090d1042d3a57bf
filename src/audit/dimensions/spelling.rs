//! A part of a formula as text, for messages.

use crate::audit::formula::{Expr, Operator};

const MAX_QUOTED: usize = 60;

/// How tightly the top of a tree binds.
fn rank(tree: &Expr) -> u8 {
    match tree {
        Expr::Binary(Operator::Or, _) => 0,
        Expr::Binary(Operator::And, _) => 1,
        Expr::Not(_) => 2,
        Expr::Binary(Operator::Add | Operator::Subtract, _) => 4,
        Expr::Binary(Operator::Multiply | Operator::Divide, _) => 5,
        Expr::Negate(_) => 6,
        Expr::Binary(Operator::Power, _) => 7,
        Expr::Binary(..) => 3,
        _ => 8,
    }
}

pub(super) fn spelled(tree: &Expr) -> String {
    let part = |part: &Expr, least: u8| match rank(part) < least {
        true => format!("({})", spelled(part)),
        false => spelled(part),
    };
    let own = rank(tree);
    match tree {
        Expr::Number(literal) => literal.printed.text.clone(),
        Expr::Text(text) => format!("{text:?}"),
        Expr::Name(name) => name.spelling(),
        Expr::Negate(inner) => format!("-{}", part(inner, own)),
        Expr::Not(inner) => format!("not {}", part(inner, own)),
        Expr::Binary(Operator::Power, sides) => {
            format!("{}^{}", part(&sides[0], own + 1), part(&sides[1], own))
        }
        Expr::Binary(operator, sides) => {
            format!("{} {} {}", part(&sides[0], own), operator.spelling(), part(&sides[1], own + 1))
        }
        Expr::Call(call) => {
            let arguments: Vec<_> = call.arguments.iter().map(spelled).collect();
            format!("{}({})", call.name.join("."), arguments.join(", "))
        }
    }
}

/// Between backticks, and cut short if it is long.
pub(super) fn quoted(tree: &Expr) -> String {
    let text = spelled(tree);
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("`{} ...`", text[..end].trim_end()),
        None => format!("`{text}`"),
    }
}
