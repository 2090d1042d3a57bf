//! A formula's text as tokens.

use super::operator::Operator;
use super::tree::Literal;
use crate::audit::numbers::printed::Printed;

/// Why a text is no formula.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct SyntaxError {
    pub(crate) problem: String,
    pub(crate) remedy: &'static str,
}

#[derive(Debug, Clone)]
pub(super) enum Token {
    Number(Literal),
    Text(String),
    Name(Vec<String>),
    Operator(Operator),
    Not,
    Open,
    Close,
    Comma,
    Assign,
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// Each token with its text.
pub(super) fn tokens(text: &str) -> Result<Vec<(Token, &str)>, SyntaxError> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let (token, length) = match first {
            '(' => (Token::Open, 1),
            ')' => (Token::Close, 1),
            ',' => (Token::Comma, 1),
            '"' | '`' => quotation(rest, first)?,
            '~' | '.' | '0'..='9' => number(rest)?,
            _ if is_in_word(first) => word(rest),
            _ => sign(rest, first)?,
        };
        tokens.push((token, &rest[..length]));
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

fn quotation(rest: &str, mark: char) -> Result<(Token, usize), SyntaxError> {
    let (inside, _) = rest[1..].split_once(mark).ok_or_else(|| SyntaxError {
        problem: format!("a {mark} is never closed"),
        remedy: "close the quotation",
    })?;
    let text = inside.to_owned();
    Ok((if mark == '"' { Token::Text(text) } else { Token::Name(vec![text]) }, inside.len() + 2))
}

fn number(rest: &str) -> Result<(Token, usize), SyntaxError> {
    let rounded = rest.starts_with('~');
    let start = usize::from(rounded);
    let mut previous = '~';
    let mut goes_on = |letter: char| {
        let signs_exponent = matches!(letter, '+' | '-') && matches!(previous, 'e' | 'E');
        previous = letter;
        is_in_word(letter) || letter == '.' || signs_exponent
    };
    let end = rest[start..].find(|letter| !goes_on(letter)).map_or(rest.len(), |end| start + end);
    let printed = Printed::plain(&rest[start..end]).ok_or_else(|| SyntaxError {
        problem: format!("`{}` is not a finite number", &rest[..end]),
        remedy: "write a number such as 0.4, 1.53e-4 or ~0.0317, and `*` between factors",
    })?;
    Ok((Token::Number(Literal { printed, rounded }), end))
}

fn word(rest: &str) -> (Token, usize) {
    let end = rest.find(|letter| !is_in_word(letter) && letter != '.').unwrap_or(rest.len());
    let token = match (&rest[..end], Operator::spelled(&rest[..end])) {
        (_, Some(operator)) => Token::Operator(operator),
        ("not", _) => Token::Not,
        (name, _) => Token::Name(name.split('.').map(str::to_owned).collect()),
    };
    (token, end)
}

fn sign(rest: &str, first: char) -> Result<(Token, usize), SyntaxError> {
    let operator =
        |length| Some((Token::Operator(Operator::spelled(rest.get(..length)?)?), length));
    let assign = (first == '=').then_some((Token::Assign, 1));
    operator(2).or_else(|| operator(1)).or(assign).ok_or_else(|| SyntaxError {
        problem: format!("`{first}` has no meaning in a formula"),
        remedy: "use round brackets and the operators + - * / ^ < <= > >= == != and or not",
    })
}
