//! The grammar of arithmetic.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = ("+" | "-") signed | postfix [ ("^" | "**") signed ]
//! postfix = (literal | "(" sum ")") { "!" | "#" }
//! ```

use super::literal::literal;
use super::term::Term;
use crate::base::{Budget, Error, Limit, Result, quoted};

pub(super) const MINUS: [char; 2] = ['-', '−'];
pub(super) const TIMES: [char; 4] = ['*', '×', '·', '⋅'];
pub(super) const OVER: [char; 2] = ['/', '÷'];

pub(super) fn evaluate(text: &str, budget: &Budget) -> Result<Term> {
    let mut parser = Parser { rest: text, depth: 0, budget };
    let term = parser.sum()?;
    match parser.rest.trim_start() {
        "" => Ok(term),
        _ => Err(parser.unexpected()),
    }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    budget: &'a Budget,
}

impl Parser<'_> {
    /// Passes spaces and one of the symbols, if one comes next.
    fn take(&mut self, symbols: &[char]) -> bool {
        self.rest.trim_start().strip_prefix(symbols).map(|rest| self.rest = rest).is_some()
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Result<Term>) -> Result<Term> {
        self.depth += 1;
        Limit::Nesting.check(self.depth)?;
        let term = rule(self);
        self.depth -= 1;
        term
    }

    fn sum(&mut self) -> Result<Term> {
        let mut sum = self.product()?;
        loop {
            let space_before = self.rest.starts_with(char::is_whitespace);
            let minus = self.take(&MINUS);
            if !minus && !self.take(&['+']) {
                return Ok(sum);
            } else if space_before && self.rest.starts_with(|c: char| !c.is_whitespace()) {
                return Err(Error::invalid(
                    "a sign with a space only before it could start a second number; put spaces on both sides, or on neither",
                ));
            }
            let term = self.product()?;
            sum = sum.plus(if minus { term.negated() } else { term })?;
        }
    }

    fn product(&mut self) -> Result<Term> {
        let mut product = self.signed()?;
        loop {
            product = if self.take(&TIMES) {
                product.times(self.signed()?)?
            } else if self.take(&OVER) {
                product.over(self.signed()?, self.budget)?
            } else {
                return Ok(product);
            };
        }
    }

    fn signed(&mut self) -> Result<Term> {
        self.budget.check()?;
        if self.take(&MINUS) {
            return Ok(self.nested(Self::signed)?.negated());
        } else if self.take(&['+']) {
            return self.nested(Self::signed);
        }
        let base = self.postfix()?;
        match ["^", "**"].iter().find_map(|symbol| self.rest.trim_start().strip_prefix(symbol)) {
            None => Ok(base),
            Some(rest) => {
                self.rest = rest;
                base.power(&self.nested(Self::signed)?)
            }
        }
    }

    fn postfix(&mut self) -> Result<Term> {
        let mut term = self.primary()?;
        loop {
            term = match self.rest.as_bytes() {
                [b'!', b'!', ..] => {
                    return Err(Error::invalid(
                        "'!!' could be a double factorial; write (n!)! for a factorial of a factorial",
                    ));
                }
                [b'!', ..] => term.factorial()?,
                [b'#', ..] => term.primorial()?,
                _ => return Ok(term),
            };
            self.rest = &self.rest[1..];
        }
    }

    fn primary(&mut self) -> Result<Term> {
        self.rest = self.rest.trim_start();
        if self.take(&['(']) {
            let term = self.nested(Self::sum)?;
            return match self.take(&[')']) {
                true => Ok(term),
                false if self.rest.trim_start().is_empty() => {
                    Err(Error::invalid("a '(' is not closed"))
                }
                false => Err(self.unexpected()),
            };
        } else if !self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            return Err(self.unexpected());
        }
        let term;
        (term, self.rest) = literal(self.rest)?;
        Ok(term)
    }

    fn unexpected(&self) -> Error {
        let is_spaced = self.rest.starts_with(char::is_whitespace);
        Error::invalid(match self.rest.trim_start().chars().next() {
            None => "a number is missing at the end".into(),
            Some('0'..='9') if is_spaced => "this is more than one number".into(),
            Some(',' | ';') => {
                "this is a list or a decimal fraction, not one natural number".into()
            }
            Some('(') => "an operator is missing before '('".into(),
            Some(mark @ ('!' | '#')) if is_spaced => {
                format!("'{mark}' must follow its number without a space")
            }
            Some(other) => format!("not a number: unexpected {}", quoted(&other.to_string())),
        })
    }
}
