//! Tokens as a tree, by precedence climbing.

use super::lexer::{SyntaxError, Token, tokens};
use super::operator::{Operator, Precedence};
use super::tree::{Binding, Call, Callee, Expr, Name};

const MAX_CHARACTERS: usize = 4000;
const MAX_NESTING: usize = 64;
/// A chain such as `a + b + c` deepens the tree without nesting, and evaluation recurses on it.
const MAX_OPERATORS: usize = 500;

const SPLIT: &str = "split it into named values or relations";

pub(crate) fn parse(text: &str) -> Result<Expr, SyntaxError> {
    if text.chars().nth(MAX_CHARACTERS).is_some() {
        let problem = format!("it is longer than the limit of {MAX_CHARACTERS} characters");
        return Err(SyntaxError { problem, remedy: SPLIT });
    }
    let tokens = tokens(text)?;
    if tokens.iter().filter(|(token, _)| matches!(token, Token::Operator(_))).count()
        > MAX_OPERATORS
    {
        let problem = format!("it has more than the limit of {MAX_OPERATORS} operators");
        return Err(SyntaxError { problem, remedy: SPLIT });
    }
    let mut parser = Parser { rest: &tokens, nesting: 0 };
    let tree = parser.expression(Precedence::Loosest)?;
    if parser.rest.is_empty() { Ok(tree) } else { Err(parser.expected("an operator")) }
}

struct Parser<'a> {
    rest: &'a [(Token, &'a str)],
    nesting: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.rest.first().map(|(token, _)| token)
    }

    fn advance(&mut self) {
        self.rest = &self.rest[1..];
    }

    fn expected(&self, what: &str) -> SyntaxError {
        let found = self.rest.first().map_or("the end".to_owned(), |(_, text)| format!("`{text}`"));
        let remedy = match self.peek() {
            None => "complete it; inside { }, put quotes around a formula that holds a comma",
            Some(Token::Assign) => "compare with `==`",
            Some(Token::Operator(Operator::Multiply)) => "write a power as `^`",
            Some(Token::Comma) => "write decimals with a point",
            Some(_) => "balance the brackets, and write every multiplication as `*`",
        };
        SyntaxError { problem: format!("expected {what}, but found {found}"), remedy }
    }

    /// An expression whose operators all bind more tightly than `floor`.
    fn expression(&mut self, floor: Precedence) -> Result<Expr, SyntaxError> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            let problem = format!("it is nested deeper than the limit of {MAX_NESTING}");
            return Err(SyntaxError { problem, remedy: SPLIT });
        }
        let mut left = self.operand()?;
        let mut previous = Precedence::Atom;
        while let Some(&Token::Operator(operator)) = self.peek() {
            let precedence = operator.precedence();
            if precedence <= floor {
                break;
            }
            if precedence == Precedence::Comparison && previous == precedence {
                let problem = "comparisons cannot be chained".to_owned();
                return Err(SyntaxError { problem, remedy: "write `a < b and b < c`" });
            }
            self.advance();
            let groups_right = operator == Operator::Power;
            let right =
                self.expression(if groups_right { Precedence::Sign } else { precedence })?;
            left = Expr::Binary(operator, Box::new([left, right]));
            previous = precedence;
        }
        self.nesting -= 1;
        Ok(left)
    }

    fn operand(&mut self) -> Result<Expr, SyntaxError> {
        let before = self.rest;
        let token = self.peek().inspect(|_| self.advance());
        Ok(match token {
            Some(Token::Number(literal)) => Expr::Number(literal.clone()),
            Some(Token::Text(text)) => Expr::Text(text.as_str().into()),
            Some(Token::Not) => Expr::Not(Box::new(self.expression(Precedence::Not)?)),
            Some(Token::Operator(Operator::Add)) => self.expression(Precedence::Sign)?,
            Some(Token::Operator(Operator::Subtract)) => {
                Expr::Negate(Box::new(self.expression(Precedence::Sign)?))
            }
            Some(Token::Open) => {
                let inner = self.expression(Precedence::Loosest)?;
                self.close()?;
                inner
            }
            Some(Token::Name(name)) if matches!(self.peek(), Some(Token::Open)) => {
                self.call(name)?
            }
            Some(Token::Name(parts)) => {
                Expr::Name(Name { parts: parts.clone(), binding: Binding::Unbound })
            }
            _ => {
                self.rest = before;
                return Err(self.expected("a number, a name or `(`"));
            }
        })
    }

    fn close(&mut self) -> Result<(), SyntaxError> {
        if !matches!(self.peek(), Some(Token::Close)) {
            return Err(self.expected("`)`"));
        }
        self.advance();
        Ok(())
    }

    fn call(&mut self, name: &[String]) -> Result<Expr, SyntaxError> {
        let (mut arguments, mut labels) = (Vec::new(), Vec::new());
        self.advance();
        let mut more = !matches!(self.peek(), Some(Token::Close));
        while more {
            labels.push(match self.rest {
                [(Token::Name(label), _), (Token::Assign, _), rest @ ..] => {
                    self.rest = rest;
                    Some(label.join("."))
                }
                _ => None,
            });
            arguments.push(self.expression(Precedence::Loosest)?);
            more = matches!(self.peek(), Some(Token::Comma));
            if more {
                self.advance();
            }
        }
        self.close()?;
        Ok(Expr::Call(Call { name: name.to_vec(), arguments, labels, callee: Callee::Unbound }))
    }
}
