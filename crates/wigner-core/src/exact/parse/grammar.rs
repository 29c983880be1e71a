//! Formulas, by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = factor { ("*" | "/") factor | factor that starts with a name }
//! factor  = [ "+" | "-" ] ( "e" "^" factor | atom [ "^" factor ] )
//! atom    = numeral | "i" | "pi" | symbol | "j" | "√" atom | [ function ] "(" sum ")"
//! ```

use rug::Rational;

use super::limits::{MAX_NESTING, MAX_OPERATIONS, Reason};
use super::polynomial::Value;
use super::term::{Term, too_many_operations};
use super::token::{self, Function, Language, Token};
use crate::Real;

pub(super) fn parse(text: &str, language: Language) -> Result<Value, Reason> {
    let mut parser =
        Parser { language, next: Token::End, spaced: false, rest: text, depth: 0, factors: 0 };
    parser.advance()?;
    if parser.next == Token::End {
        return Err("it is empty".into());
    }
    let term = parser.sum()?;
    parser.finish(&Token::End)?;
    Ok(term)
}

struct Parser<'a> {
    language: Language,
    next: Token,
    /// Whether white space comes before `next`.
    spaced: bool,
    /// The text after `next`.
    rest: &'a str,
    depth: u32,
    factors: u32,
}

impl Parser<'_> {
    /// Takes the next token.
    fn advance(&mut self) -> Result<Token, Reason> {
        let trimmed = self.rest.trim_start();
        self.spaced = trimmed.len() < self.rest.len();
        let (token, rest) = token::read(trimmed, self.language)?;
        self.rest = rest;
        Ok(std::mem::replace(&mut self.next, token))
    }

    /// Takes the token that must follow a sum.
    fn finish(&mut self, expected: &Token) -> Result<(), Reason> {
        match self.advance()? {
            token if token == *expected => Ok(()),
            Token::End | Token::Close(_) => Err("its brackets do not match".into()),
            _ if self.language != Language::Number => {
                Err("two factors follow each other with no `*` between".into())
            }
            _ => Err("two numbers follow each other with no sign or separator between".into()),
        }
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Result<Value, Reason>) -> Result<Value, Reason> {
        if self.depth == MAX_NESTING {
            return Err(format!("it is nested more than {MAX_NESTING} deep"));
        }
        self.depth += 1;
        let term = rule(self);
        self.depth -= 1;
        term
    }

    fn sum(&mut self) -> Result<Value, Reason> {
        let mut sum = self.product()?;
        while matches!(self.next, Token::Plus | Token::Minus) {
            let space_before = self.spaced;
            let subtract = self.advance()? == Token::Minus;
            let looks_like_sign = space_before && !self.spaced && self.language == Language::Number;
            let term = self.product()?;
            // NumPy pads a real part, as in `1.  +0.j`, so that spelling is one number.
            if looks_like_sign && self.depth == 0 && (sum.is_complex() || !term.is_complex()) {
                return Err("it could be one number or two; put a space on both sides of the \
                            sign, or a separator before it"
                    .into());
            }
            sum = sum.plus(if subtract { term.negated()? } else { term })?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Value, Reason> {
        let mut product = self.factor()?;
        let mut divided = false;
        loop {
            let factor = match self.next {
                Token::Times | Token::Over => {
                    divided = self.advance()? == Token::Over;
                    if divided { self.factor()?.reciprocal()? } else { self.factor()? }
                }
                Token::Spin => {
                    return Err("`j` after a factor could be the spin or the imaginary unit; \
                                write 2*j or 2i, for example"
                        .into());
                }
                _ if !self.at_name() => return Ok(product),
                _ if divided => {
                    return Err("the last factor could be above or below the fraction bar; \
                                write (1/2)*i or 1/(2*i), for example"
                        .into());
                }
                _ => self.factor()?,
            };
            product = product.times(factor)?;
        }
    }

    /// Whether a factor comes next that needs no `*` before it, as in `3pi` and `0.25 I`.
    fn at_name(&self) -> bool {
        use Token::{E, Function, ImaginaryUnit, Pi, Radical, Symbol};
        matches!(self.next, ImaginaryUnit | Pi | E | Function(_) | Radical | Symbol(_))
    }

    fn factor(&mut self) -> Result<Value, Reason> {
        self.factors += 1;
        if self.factors > MAX_OPERATIONS + 1 {
            return Err(too_many_operations());
        }
        let signed = matches!(self.next, Token::Plus | Token::Minus);
        let negative = signed && self.advance()? == Token::Minus;
        let term = if self.next == Token::E {
            self.advance()?;
            self.exponent()?.ok_or("`e` needs an exponent")?.apply(Function::Exp)?
        } else {
            let base = self.atom()?;
            match self.exponent()? {
                Some(exponent) => base.power(exponent)?,
                None => base,
            }
        };
        if negative { term.negated() } else { Ok(term) }
    }

    fn exponent(&mut self) -> Result<Option<Value>, Reason> {
        if self.next != Token::Power {
            return Ok(None);
        }
        self.advance()?;
        let exponent = self.nested(Self::factor)?;
        if self.at_name() && !self.spaced {
            return Err("the last factor could be in the exponent or not; add brackets".into());
        }
        Ok(Some(exponent))
    }

    fn atom(&mut self) -> Result<Value, Reason> {
        match self.advance()? {
            Token::Numeral(value, numeral) => Ok(Value::Number(Term::numeral(value, numeral))),
            Token::ImaginaryUnit => Ok(Value::Number(Term::imaginary_unit())),
            Token::Pi => Ok(Value::Number(Term::constant(Real::pi()))),
            Token::Symbol(symbol) => Ok(Value::symbol(symbol)),
            Token::Spin => Ok(match self.language {
                Language::Operator(Some(twice)) => {
                    Value::Number(Term::constant(Rational::from((twice, 2)).into()))
                }
                _ => Value::Unknown,
            }),
            Token::Radical => {
                let root = self.nested(Self::atom)?.apply(Function::Sqrt)?;
                if self.at_name() && !self.spaced {
                    return Err("the last factor could be under the root or not; add `*`".into());
                }
                Ok(root)
            }
            Token::Open('(') => self.bracketed(')'),
            Token::Function(function) => match self.advance()? {
                Token::Open('(') => self.bracketed(')')?.apply(function),
                Token::Open(_) => self.bracketed(']')?.apply(function),
                _ => Err("a function needs its argument in brackets".into()),
            },
            Token::End => Err("it ends where a number should follow".into()),
            _ => Err("a sign or a bracket stands where a number should".into()),
        }
    }

    fn bracketed(&mut self, close: char) -> Result<Value, Reason> {
        let term = self.nested(Self::sum)?;
        self.finish(&Token::Close(close))?;
        Ok(term)
    }
}
