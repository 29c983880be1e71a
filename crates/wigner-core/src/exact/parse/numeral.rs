//! Unsigned decimals, such as `12`, `.5`, `1.5e-3` and `1.5*^-3`.

use rug::{Complete, Integer, Rational};

use super::limits::{MAX_EXPONENT, Reason};

/// The hyphen, and what typesetting and word processors put in its place.
pub(super) const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

/// How a decimal was written: the fields of [`Notation::Decimal`](crate::Notation::Decimal).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Numeral {
    pub(super) digits: u32,
    pub(super) trailing_zeros: u32,
    pub(super) last_place: i32,
    pub(super) scientific: bool,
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
