//! Numbers that are read back from their text.

use std::f64::consts::LOG10_2;
use std::fmt;

use rug::float::Round;
use rug::{Float, Rational};
use wigner_balls::{Ball, Magnitude};

use super::decimal::significant_digits;
use super::{Number, Value};
use crate::precision::MAX_DIGITS;
use crate::{CoreError, Precision, Real};

/// With so many digits beyond the printed ones, a number that is read back rounds as it did before.
const GUARD_DIGITS: u32 = 24;
/// The bound of a printed number is at most 1.1 units in its last place. This is the log₁₀ of a
/// little more than that.
const LARGEST_BOUND: f64 = 0.05;

impl Number {
    /// The inverse of [`Self::printed`]. Without a bound the text is exact. A text whose digits the
    /// bound justifies is printed again just as it is.
    ///
    /// # Errors
    /// If the text or the bound is not a number.
    pub fn from_printed(text: &str, bound: Option<&str>) -> Result<Self, CoreError> {
        let invalid = |text: &str, reason: &dyn fmt::Display| CoreError::Syntax {
            text: text.chars().take(40).collect(),
            reason: reason.to_string(),
        };
        let Some(bound) = bound.filter(|&bound| bound != "0" || !text.contains('/')) else {
            let decimal = || text.parse::<Real>().ok()?.as_rational().cloned();
            let value = text.parse::<Rational>().or_else(|e| decimal().ok_or(invalid(text, &e)));
            return value.map(Self::from);
        };
        let digits = text.len().min(MAX_DIGITS as usize) as u32;
        let read = |text: &str| {
            let value = Float::parse(text).map_err(|e| invalid(text, &e))?;
            let ball = Ball::rounded(4 * digits + 64, value);
            ball.radius().is_finite().then_some(ball).ok_or_else(|| invalid(text, &"out of range"))
        };
        let radius = if bound == "inf" { Magnitude::INFINITY } else { read(bound)?.upper() };
        let is_justified = text == "0"
            || last_place(text).is_some_and(|last| radius.log2() * LOG10_2 <= last + LARGEST_BOUND);
        let source = is_justified.then(|| Box::new([text.into(), bound.into()]));
        Ok(Self(Value::Bounded { ball: read(text)?.widened(radius), digits, source }))
    }

    /// Like [`printed`](Self::printed), with guard digits that need not be justified. This is for a
    /// copy, which [`without_guard_digits`](Self::without_guard_digits) restores.
    #[doc(hidden)]
    pub fn with_guard_digits(&self) -> (String, String) {
        let Value::Bounded { ball, digits, source: None } = &self.0 else { return self.printed() };
        let count = digits + GUARD_DIGITS;
        let text = ball.midpoint().to_string_radix(10, Some(count as usize));
        let read = Float::parse(&text).map(|value| Ball::rounded(4 * count + 64, value));
        let bound = read.map_or(Magnitude::INFINITY, |read| (&read - ball).upper());
        (text, bound.to_float().to_string_radix_round(10, Some(9), Round::Up))
    }

    /// The same number, which prints no more digits than `precision` asks for.
    #[doc(hidden)]
    pub fn without_guard_digits(self, precision: Precision) -> Self {
        let is_short = |text: &str| significant_digits(text) <= precision.printed_digits();
        match self.0 {
            Value::Bounded { source: Some(ref source), .. } if is_short(&source[0]) => self,
            Value::Bounded { ball, .. } => Self::bounded(ball, precision),
            Value::Fraction { .. } => self,
        }
    }
}

/// The power of ten of the last digit, if `text` is a decimal in the form that we print.
fn last_place(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let digits = digits.strip_prefix('-').unwrap_or(digits);
    let (whole, places) = digits.split_once('.').unwrap_or((digits, ""));
    let is_plain = whole.bytes().chain(places.bytes()).all(|byte| byte.is_ascii_digit());
    is_plain.then_some(exponent.parse::<i64>().ok()? as f64 - places.len() as f64)
}
