//! Numbers as text: only justified digits, and bounds that cover the printing.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt;

use compact_str::{CompactString, ToCompactString};
use rug::float::Round;
use rug::{Float, Rational};
use wigner_balls::{Ball, Magnitude};

use super::leading::leading_digits;
use super::{Number, Value};
use crate::{CoreError, Precision};

/// A bare `0` stands for a number within this power of two of zero; any other shows its bound.
const NEAR_ZERO_EXPONENT: i64 = -7;

impl Number {
    /// The text of `Display`, and a bound on the distance from *that text* to the true value. A
    /// number that cannot be told from zero is a bare `0` here.
    pub fn printed(&self) -> (String, String) {
        match &self.0 {
            Value::Fraction { .. } => (self.to_string(), "0".into()),
            Value::Bounded { ball, digits } => {
                let (text, error) = decimal(ball, *digits, Layout::Shortest);
                (text.into(), rounded_up(error))
            }
        }
    }

    /// The text of `Display` without zeros at the end of its digits, for messages and labels.
    pub fn brief(&self) -> String {
        let text = self.to_string();
        let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
        if !digits.contains('.') || digits.contains('±') {
            return text;
        }
        format!("{}{exponent}", digits.trim_end_matches('0').trim_end_matches('.'))
    }

    /// The inverse of [`Self::printed`]. Without a bound the text is exact.
    ///
    /// # Errors
    /// If the text or the bound is not a number.
    pub fn from_printed(text: &str, bound: Option<&str>) -> Result<Self, CoreError> {
        let invalid = |text: &str, reason: &dyn fmt::Display| CoreError::Syntax {
            text: text.chars().take(40).collect(),
            reason: reason.to_string(),
        };
        let Some(bound) = bound else {
            let decimal = || text.parse::<crate::Real>().ok()?.as_rational().cloned();
            let value = text.parse::<Rational>().or_else(|e| decimal().ok_or(invalid(text, &e)));
            return value.map(Self::from);
        };
        let digits = text.len().min(crate::control::precision::MAX_DIGITS as usize) as u32;
        let read = |text: &str| {
            let value = Float::parse(text).map_err(|e| invalid(text, &e))?;
            let ball = Ball::rounded(4 * digits + 64, value);
            ball.radius().is_finite().then_some(ball).ok_or_else(|| invalid(text, &"out of range"))
        };
        let radius = if bound == "inf" { Magnitude::INFINITY } else { read(bound)?.upper() };
        Ok(Self(Value::Bounded { ball: read(text)?.widened(radius), digits }))
    }
}

impl Number {
    /// Writes at most `asked` significant digits, or by default all that the number prints.
    fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        asked: Option<usize>,
        layout: Layout,
    ) -> fmt::Result {
        let asked = asked.map(|digits| digits.max(1) as u32);
        let text = match (&self.0, asked) {
            (Value::Fraction { numerator, denominator }, None) if layout == Layout::Shortest => {
                if *denominator == 1 {
                    numerator.to_string().into()
                } else {
                    format!("{numerator}/{denominator}").into()
                }
            }
            (Value::Fraction { .. }, _) => {
                let digits = asked.unwrap_or(Precision::Exact.printed_digits());
                decimal(&self.ball(4 * digits + 64), digits, layout).0
            }
            (Value::Bounded { ball, digits }, _) => {
                match decimal(ball, asked.map_or(*digits, |asked| asked.min(*digits)), layout) {
                    (text, error) if text == "0" && error.exponent() > NEAR_ZERO_EXPONENT => {
                        format!("0 ± {}", rounded_up(error)).into()
                    }
                    (text, _) => text,
                }
            }
        };
        let unsigned = text.strip_prefix('-');
        f.pad_integral(unsigned.is_none(), "", unsigned.unwrap_or(&text))
    }
}

/// Where the decimal point goes.
#[derive(Clone, Copy, PartialEq)]
enum Layout {
    /// With an exponent only where that is shorter, or spares zeros that would look like digits.
    Shortest,
    Scientific,
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, f.precision(), Layout::Shortest)
    }
}

impl fmt::LowerExp for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, f.precision().map(|places| places + 1), Layout::Scientific)
    }
}

/// The number of digits that a relative error justifies: it is at most half a unit in the last.
pub(crate) fn justified_digits(relative_error: Magnitude) -> u32 {
    (-(relative_error.log2() + 1.0) * LOG10_2 - 1e-6) as u32
}

/// At most `limit` justified digits of `ball`, and a bound on the error of that text. The text of a
/// double is short enough to need no allocation.
fn decimal(ball: &Ball, limit: u32, layout: Layout) -> (CompactString, Magnitude) {
    let count = justified_digits(ball.radius().over(ball.lower())).min(limit) as usize;
    let digits = |round| ball.midpoint().to_sign_string_exp_round(10, Some(count), round);
    if count == 0 {
        return ("0".into(), ball.upper());
    }
    let nearest = match leading_digits(ball.midpoint(), count) {
        Some((digits, exponent)) => {
            (ball.midpoint().is_sign_negative(), digits.to_compact_string(), Some(exponent))
        }
        None => {
            let (negative, text, exponent) = digits(Round::Nearest);
            (negative, text.into(), exponent)
        }
    };
    let (negative, mut text, Some(exponent)) = nearest else {
        return ("0".into(), ball.upper());
    };
    let last_place = f64::from(exponent) - count as f64;
    let mut error = ball.radius() + power_of_ten_above(last_place).shifted(-1);
    if ball.radius().is_zero() && digits(Round::Down) == digits(Round::Up) {
        text.truncate(text.trim_end_matches('0').len());
        error = Magnitude::ZERO;
    }
    (positioned(negative, &text, exponent, count, layout), error)
}

/// An upper bound on `10^exponent`. The slack covers the roundings of the doubles here.
fn power_of_ten_above(exponent: f64) -> Magnitude {
    let binary = exponent * LOG2_10;
    Magnitude::new((binary - binary.floor()).exp2() * 1.0001, binary.floor() as i64)
}

/// `0.digits * 10^exponent`, with a plain decimal point if that adds no digit past the `count`th.
fn positioned(
    negative: bool,
    digits: &str,
    exponent: i32,
    count: usize,
    layout: Layout,
) -> CompactString {
    let mut text = CompactString::default();
    text.push_str(if negative { "-" } else { "" });
    let mut point_after = |whole: usize| match digits.split_at_checked(whole) {
        Some((whole, places)) if !places.is_empty() => text.extend([whole, ".", places]),
        _ => text.extend([digits, &"0".repeat(whole - digits.len())]),
    };
    match exponent {
        -3..=0 if layout == Layout::Shortest => {
            text.extend([&"0.000"[..(2 - exponent) as usize], digits]);
        }
        1.. if layout == Layout::Shortest && exponent as usize <= count.min(21) => {
            point_after(exponent as usize);
        }
        _ => {
            point_after(1);
            text.extend(["e", &(exponent - 1).to_compact_string()]);
        }
    }
    text
}

/// A bound to two digits, rounded up.
pub(crate) fn rounded_up(bound: Magnitude) -> String {
    match bound.to_float().to_sign_string_exp_round(10, Some(2), Round::Up) {
        (_, digits, Some(exponent)) => {
            format!("{}.{}e{}", &digits[..1], &digits[1..], exponent - 1)
        }
        (_, special, None) => special,
    }
}
