//! The syntax of numbers: what NumPy, MATLAB, Julia and Mathematica write, and what people type.

mod grammar;
mod limits;
mod numeral;
mod polynomial;
mod term;
mod token;

use std::str::FromStr;

use limits::{MAX_LENGTH, Reason};
pub use polynomial::Polynomial;
use polynomial::Value;
use token::Language;
pub use token::Symbol;

use super::{Complex, Entry, Real};
use crate::CoreError;

/// Reads what [`Complex`] reads, and keeps how it was written.
impl FromStr for Entry {
    type Err = CoreError;

    fn from_str(text: &str) -> Result<Self, CoreError> {
        match parse(text, Language::Number).map_err(|reason| refusal(text, reason))? {
            Value::Number(term) => Ok(term.into_entry()),
            _ => unreachable!("the language of numbers has no symbols"),
        }
    }
}

impl Polynomial {
    /// Reads a polynomial in which `j` is `twice / 2`.
    pub fn parse(text: &str, twice: usize) -> Result<Self, CoreError> {
        let value = parse(text, Language::Operator(Some(twice)));
        value.map(Value::into_polynomial).map_err(|reason| {
            let reason = format!("at j = {}, {reason}", rug::Rational::from((twice, 2)));
            CoreError::Formula { text: quoted(text), reason }
        })
    }

    /// Finds the faults of a polynomial that do not depend on `j`.
    pub fn check(text: &str) -> Result<(), CoreError> {
        let value = parse(text, Language::Operator(None));
        value.map(drop).map_err(|reason| CoreError::Formula { text: quoted(text), reason })
    }
}

fn parse(text: &str, language: Language) -> Result<Value, Reason> {
    if text.len() > MAX_LENGTH {
        return Err(format!("it is longer than {MAX_LENGTH} bytes"));
    }
    grammar::parse(text, language)
}

fn refusal(text: &str, reason: Reason) -> CoreError {
    CoreError::Syntax { text: quoted(text), reason }
}

/// The text for a message: short, and without control characters.
fn quoted(text: &str) -> String {
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut text: String = characters.by_ref().take(60).collect();
    text.extend(characters.next().map(|_| '…'));
    text
}

/// Reads `0.5-0.25j`, `0.5 - 0.25im`, `I/Sqrt[2]`, `exp(i*pi/4)` and the like, exactly.
///
/// The imaginary unit is `i`, `j`, `im` or `I`; the rest of the syntax is that of [`Real`].
impl FromStr for Complex {
    type Err = CoreError;

    fn from_str(text: &str) -> Result<Self, CoreError> {
        Ok(text.parse::<Entry>()?.into_value())
    }
}

/// Reads `0.1`, `1.5e-3`, `1.5*^-3`, `1/3`, `sqrt(2)/2`, `3pi/4` and the like, exactly.
///
/// A formula may use `+ - * / ^`, brackets, `pi`, `sqrt`, `exp`, `cos` and `sin`. What could mean
/// two things, such as `1/2pi`, is an error. So is an exponent beyond ±100000, a text of more than
/// 200000 bytes, and a formula nested deeper than 64 or of more than 500 operations.
impl FromStr for Real {
    type Err = CoreError;

    fn from_str(text: &str) -> Result<Self, CoreError> {
        let value: Complex = text.parse()?;
        if value.im().is_zero() {
            Ok(value.re().clone())
        } else {
            Err(refusal(text, "it has an imaginary part, and a real number is needed".into()))
        }
    }
}
