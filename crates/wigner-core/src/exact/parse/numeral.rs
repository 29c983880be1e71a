//! Unsigned decimals, such as `12`, `.5`, `1.5e-3` and `1.5*^-3`.

use rug::{Complete, Integer, Rational};

use super::token::MINUS_SIGNS;
use super::{MAX_EXPONENT, Reason};

/// How a decimal was written, from which a reader can tell how it may have been rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numeral {
    /// The digits from the first that is not zero: 3 for `0.0250`, and none for zero.
    pub digits: u32,
    /// How many of those are zeros at the end: 1 for `0.0250`.
    pub trailing_zeros: u32,
    /// The power of ten of the last digit: -4 for `0.0250`.
    pub last_place: i32,
    /// Whether it has an exponent.
    pub scientific: bool,
}

impl Numeral {
    /// The digits that it takes without an exponent.
    pub(super) fn size(self) -> u32 {
        self.digits + self.last_place.unsigned_abs()
    }
}

/// Reads the numeral at the start of `text`, and returns the text after it too.
pub(super) fn read(text: &str) -> Result<(Rational, Numeral, &str), Reason> {
    let (whole, rest) = split_digits(text);
    let (places, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
    if whole.is_empty() && places.is_empty() {
        return Err("a point needs a digit beside it".into());
    }
    let (exponent, rest) = read_exponent(skip_precision_mark(rest))?;
    let digits: Vec<u8> =
        whole.bytes().chain(places.bytes()).skip_while(|&digit| digit == b'0').collect();
    let numeral = Numeral {
        digits: digits.len() as u32,
        trailing_zeros: digits.iter().rev().take_while(|&&digit| digit == b'0').count() as u32,
        last_place: exponent.unwrap_or(0) - places.len() as i32,
        scientific: exponent.is_some(),
    };
    Ok((value(&digits, numeral.last_place), numeral, rest))
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Skips Mathematica's note of a precision or an accuracy, which does not change the value.
fn skip_precision_mark(text: &str) -> &str {
    match text.strip_prefix("``").or_else(|| text.strip_prefix('`')) {
        Some(mark) => {
            let rest = split_digits(mark).1;
            rest.strip_prefix('.').map_or(rest, |places| split_digits(places).1)
        }
        None => text,
    }
}

fn read_exponent(text: &str) -> Result<(Option<i32>, &str), Reason> {
    let Some(signed) = text.strip_prefix(['e', 'E', 'd', 'D']).or_else(|| text.strip_prefix("*^"))
    else {
        return Ok((None, text));
    };
    let (sign, unsigned) = match signed.strip_prefix(MINUS_SIGNS) {
        Some(unsigned) => (-1, unsigned),
        None => (1, signed.strip_prefix('+').unwrap_or(signed)),
    };
    let (digits, rest) = split_digits(unsigned);
    match digits.parse::<u32>() {
        // The letter may start a name, as in `2exp(1)`.
        _ if digits.is_empty() => Ok((None, text)),
        Ok(exponent) if exponent <= MAX_EXPONENT => Ok((Some(sign * exponent as i32), rest)),
        _ => Err(format!("its exponent is beyond the limit of ±{MAX_EXPONENT}")),
    }
}

/// `digits * 10^last_place`, for ASCII digits.
fn value(digits: &[u8], last_place: i32) -> Rational {
    if digits.is_empty() {
        return Rational::new();
    }
    let significand = Integer::parse(digits).expect("only digits were taken").complete();
    let scale = Integer::u_pow_u(10, last_place.unsigned_abs()).complete();
    if last_place < 0 { (significand, scale).into() } else { (significand * scale).into() }
}
