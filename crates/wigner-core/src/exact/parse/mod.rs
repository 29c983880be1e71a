//! The syntax of numbers: what NumPy, MATLAB, Julia and Mathematica write, and what people type.

mod grammar;
mod numeral;
mod term;
mod token;

use std::str::FromStr;

use numeral::Numeral;

use super::{Complex, Real};
use crate::CoreError;

/// The longest text, in bytes.
const MAX_LENGTH: usize = 200_000;
/// The largest power of ten or other exponent, and the largest argument of `exp`.
const MAX_EXPONENT: u32 = 100_000;
/// The most digits in a value written out in full. This bounds its memory and its magnitude.
const MAX_SIZE: u32 = 400_000;
/// The deepest nesting of brackets, roots and powers. This bounds the parser's recursion.
const MAX_NESTING: u32 = 64;
/// The most operations, with powers and complex products multiplied out. This bounds the
/// recursion and the time that evaluating, comparing or printing the value can take.
const MAX_OPERATIONS: u32 = 500;

/// Why a text is not a number, as the end of a sentence.
type Reason = String;

/// A number together with how it was written.
#[derive(Clone, Debug, PartialEq)]
pub struct Written {
    /// The exact value of the text.
    pub value: Complex,
    /// The real and the imaginary part, where each is a lone numeral rather than a formula.
    pub numerals: [Option<Numeral>; 2],
    /// About how many digits the value takes when written out in full: 1001 for `1e1000`.
    pub size: u32,
}

/// Parses one number.
///
/// # Errors
/// [`CoreError::Syntax`] if the text is malformed, ambiguous, undefined or beyond a limit.
pub fn parse_written(text: &str) -> Result<Written, CoreError> {
    if text.len() > MAX_LENGTH {
        return Err(refusal(text, format!("it is longer than {MAX_LENGTH} bytes")));
    }
    grammar::parse(text).map_err(|reason| refusal(text, reason))
}

/// The error for `text`, which is quoted short and without control characters.
fn refusal(text: &str, reason: Reason) -> CoreError {
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut text: String = characters.by_ref().take(60).collect();
    text.extend(characters.next().map(|_| '…'));
    CoreError::Syntax { text, reason }
}

/// Reads `0.5-0.25j`, `0.5 - 0.25im`, `I/Sqrt[2]`, `exp(i*pi/4)` and the like, exactly.
///
/// The imaginary unit is `i`, `j`, `im` or `I`; the rest of the syntax is that of [`Real`].
impl FromStr for Complex {
    type Err = CoreError;

    fn from_str(text: &str) -> Result<Self, CoreError> {
        Ok(parse_written(text)?.value)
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
