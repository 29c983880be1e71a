//! The words and signs that numbers are made of.

use rug::Rational;

use super::limits::Reason;
use super::numeral::{self, MINUS_SIGNS, Numeral};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Function {
    Sqrt,
    Exp,
    Cos,
    Sin,
}

#[derive(Debug, PartialEq)]
pub(super) enum Token {
    Numeral(Rational, Numeral),
    ImaginaryUnit,
    Pi,
    /// The base of the exponential.
    E,
    Function(Function),
    /// `√`, which needs no brackets.
    Radical,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Open(char),
    Close(char),
    End,
}

/// Reads the token at the start of `text`, and returns the text after it too.
pub(super) fn read(text: &str) -> Result<(Token, &str), Reason> {
    let Some(first) = text.chars().next() else {
        return Ok((Token::End, text));
    };
    let rest = &text[first.len_utf8()..];
    let token = match first {
        '0'..='9' | '.' => {
            let (value, numeral, rest) = numeral::read(text)?;
            return Ok((Token::Numeral(value, numeral), rest));
        }
        'a'..='z' | 'A'..='Z' => {
            let length = text.bytes().take_while(u8::is_ascii_alphabetic).count();
            return Ok((named(&text[..length])?, &text[length..]));
        }
        '*' if rest.starts_with('*') => return Ok((Token::Power, &rest[1..])),
        '/' if rest.starts_with('/') => return Ok((Token::Over, &rest[1..])),
        '+' => Token::Plus,
        _ if MINUS_SIGNS.contains(&first) => Token::Minus,
        '*' | '×' => Token::Times,
        '/' => Token::Over,
        '^' => Token::Power,
        '(' | '[' => Token::Open(first),
        ')' | ']' => Token::Close(first),
        'π' => Token::Pi,
        '√' => Token::Radical,
        '∞' => return Err(INFINITE.into()),
        ',' => return Err("it has a comma; write decimals with a point".into()),
        _ => return Err(format!("`{}` has no meaning in a number", first.escape_debug())),
    };
    Ok((token, rest))
}

const INFINITE: &str = "infinity is not a finite number";

fn named(name: &str) -> Result<Token, Reason> {
    Ok(match name.to_ascii_lowercase().as_str() {
        "i" | "j" | "im" => Token::ImaginaryUnit,
        "pi" => Token::Pi,
        "e" => Token::E,
        "sqrt" => Token::Function(Function::Sqrt),
        "exp" => Token::Function(Function::Exp),
        "cos" => Token::Function(Function::Cos),
        "sin" => Token::Function(Function::Sin),
        "nan" | "nanj" | "nani" | "indeterminate" => {
            return Err("NaN is not a finite number".into());
        }
        "inf" | "infj" | "infi" | "infinity" | "complexinfinity" => return Err(INFINITE.into()),
        _ => return Err(format!("`{name:.20}` is not one of i, pi, sqrt, exp, cos and sin")),
    })
}
