//! The words and signs that numbers are made of.

use rug::Rational;

use super::limits::Reason;
use super::numeral::{self, MINUS_SIGNS, Numeral};

/// What a text is meant to be, which decides the names that it may use.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Language {
    Number,
    /// A polynomial in operators, at this `2j`. Without one, only the syntax is checked.
    Operator(Option<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Function {
    Sqrt,
    Exp,
    Cos,
    Sin,
}

/// An operator that a formula can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// `q`.
    Position,
    /// `p`.
    Momentum,
    /// `n`, which counts the basis states.
    Level,
    /// `Jx`.
    SpinX,
    /// `Jy`.
    SpinY,
    /// `Jz`.
    SpinZ,
    /// `Jp`, which is `Jx + i Jy`.
    Raising,
    /// `Jm`, which is `Jx - i Jy`.
    Lowering,
}

#[derive(Debug, PartialEq)]
pub(super) enum Token {
    Numeral(Rational, Numeral),
    ImaginaryUnit,
    Pi,
    /// The base of the exponential.
    E,
    Function(Function),
    Symbol(Symbol),
    /// `j`, in a polynomial.
    Spin,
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
pub(super) fn read(text: &str, language: Language) -> Result<(Token, &str), Reason> {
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
            let (name, rest) = text.split_at(length);
            return Ok((named(name, language)?, rest));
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
        _ => {
            let place = if language == Language::Number { "number" } else { "formula" };
            return Err(format!("`{}` has no meaning in a {place}", first.escape_debug()));
        }
    };
    Ok((token, rest))
}

const INFINITE: &str = "infinity is not a finite number";

fn named(name: &str, language: Language) -> Result<Token, Reason> {
    let is_number = language == Language::Number;
    Ok(match name.to_ascii_lowercase().as_str() {
        "i" | "im" => Token::ImaginaryUnit,
        "j" if is_number => Token::ImaginaryUnit,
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
        _ if is_number => {
            return Err(format!("`{name:.20}` is not one of i, pi, sqrt, exp, cos and sin"));
        }
        "jx" => Token::Symbol(Symbol::SpinX),
        "jy" => Token::Symbol(Symbol::SpinY),
        "jz" => Token::Symbol(Symbol::SpinZ),
        // In small letters `jp` could be j times p.
        _ if name == "Jp" => Token::Symbol(Symbol::Raising),
        _ if name == "Jm" => Token::Symbol(Symbol::Lowering),
        // In capitals these often mean something else: a coupling J, or N = 2j.
        _ if name == "j" => Token::Spin,
        _ if name == "q" => Token::Symbol(Symbol::Position),
        _ if name == "p" => Token::Symbol(Symbol::Momentum),
        _ if name == "n" => Token::Symbol(Symbol::Level),
        _ => {
            return Err(format!(
                "the symbol `{name:.20}` is unknown; there are q, p, n, Jx, Jy, Jz, Jp, Jm, j, i \
                 and pi, and sqrt, exp, cos and sin of numbers"
            ));
        }
    })
}
