//! A part of a formula as text, for messages.

use std::cmp::Ordering;

use crate::audit::formula::{Expr, Operator, Precedence};

const MAX_QUOTED: usize = 60;

fn precedence(tree: &Expr) -> Precedence {
    match tree {
        Expr::Binary(operator, _) => operator.precedence(),
        Expr::Not(_) => Precedence::Not,
        Expr::Negate(_) => Precedence::Sign,
        _ => Precedence::Atom,
    }
}

pub(super) fn spelled(tree: &Expr) -> String {
    let part = |part: &Expr, needs_brackets: fn(Ordering) -> bool| {
        let text = spelled(part);
        if needs_brackets(precedence(part).cmp(&precedence(tree))) {
            format!("({text})")
        } else {
            text
        }
    };
    match tree {
        Expr::Number(literal) => literal.printed.text.clone(),
        Expr::Text(text) => format!("{text:?}"),
        Expr::Name(name) => name.spelling(),
        Expr::Negate(inner) => format!("-{}", part(inner, Ordering::is_lt)),
        Expr::Not(inner) => format!("not {}", part(inner, Ordering::is_lt)),
        Expr::Binary(Operator::Power, sides) => {
            format!("{}^{}", part(&sides[0], Ordering::is_le), part(&sides[1], Ordering::is_lt))
        }
        Expr::Binary(operator, sides) => {
            format!(
                "{} {} {}",
                part(&sides[0], Ordering::is_lt),
                operator.spelling(),
                part(&sides[1], Ordering::is_le)
            )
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
