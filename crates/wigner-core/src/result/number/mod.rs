//! The numbers in results.

mod decimal;
mod functions;
mod leading;
mod operations;
mod stored;

use std::borrow::Cow;

use compact_str::CompactString;
pub(crate) use decimal::{justified_digits, rounded_up};
use rug::{Float, Integer, Rational};
use wigner_balls::{Ball, Magnitude};

use crate::{CoreError, Precision};

/// The precision at which a fraction enters a function that has no exact value.
const FRACTION_BITS: u32 = 256;

/// A real result: a reduced fraction, or a midpoint with a proved error bound.
///
/// `Display` prints the fraction, or the digits that the bound justifies, up to those asked for.
/// `{:.5}` prints at most five significant digits, and `{:.5e}` at most five after the point. The
/// last printed digit is off by at most one. A number that cannot be told from zero prints as `0`,
/// with its bound if that is not small.
///
/// Arithmetic on numbers keeps the bounds proved, which is what
/// [`Wigner::average`](crate::Wigner::average) builds on. `<` and `>` hold where the bounds prove
/// them. `==` compares representations; the [`approx`] traits compare values.
///
/// Operators take numbers, references, integers and doubles, with one exception: to multiply or
/// divide by anything but an owned number, borrow the left side, as in `&x * 2`.
///
/// ```
/// use wigner::Number;
///
/// let third = &Number::from(1) / 3;
/// assert_eq!((2 * &third - 0.5).to_string(), "1/6");
/// assert_eq!(format!("{:.5}, {:.2e}", third.exp(), third), "1.3956, 3.33e-1");
/// assert!(third.ln() < third);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Number(Value);

#[derive(Clone, Debug, PartialEq)]
enum Value {
    /// In lowest terms with a positive denominator. A `Rational` would repeat the reduction.
    Fraction { numerator: Integer, denominator: Integer },
    Bounded {
        ball: Ball,
        /// The most digits to print.
        digits: u32,
        /// The text and the bound that the number was read from. The ball includes the rounding of
        /// that text, so to print the ball would lose a digit.
        source: Option<Box<[CompactString; 2]>>,
    },
}

impl Number {
    /// A ball that prints the digits that `precision` asks for.
    #[doc(hidden)]
    pub fn bounded(ball: Ball, precision: Precision) -> Self {
        Self::with_digits(ball, precision.printed_digits())
    }

    fn with_digits(ball: Ball, digits: u32) -> Self {
        Self(Value::Bounded { ball, digits, source: None })
    }

    /// A fraction that is already in lowest terms, with a positive denominator.
    pub(crate) fn reduced(numerator: Integer, denominator: Integer) -> Self {
        Self(Value::Fraction { numerator, denominator })
    }

    /// The nearest double, or zero if the number cannot be told from zero, however wide its bound.
    /// [`Wigner::to_f64`](crate::Wigner::to_f64) refuses such entries unless they are small.
    ///
    /// # Errors
    /// If the number is beyond the range of a double.
    pub fn to_f64(&self) -> Result<f64, CoreError> {
        let ball = self.ball(FRACTION_BITS);
        let value = if ball.lower().is_zero() { 0.0 } else { ball.midpoint().to_f64() };
        if value.is_finite() && ball.radius().to_f64().is_finite() {
            Ok(value)
        } else {
            Err(CoreError::Overflow { value: format!("{:.3}", self.inexact(|ball| ball.clone())) })
        }
    }

    /// The midpoint or the fraction, rounded to `bits` bits (2 to 2²⁶), with any exponent.
    pub fn to_float(&self, bits: u32) -> Float {
        let bits = bits.clamp(2, crate::precision::MAX_BITS as u32);
        Float::with_val(bits, self.ball(bits + 64).midpoint())
    }

    /// The fraction, if the number is one.
    pub fn to_rational(&self) -> Option<Rational> {
        self.fraction().map(|(numerator, denominator)| (numerator, denominator).into())
    }

    /// Whether the number is a fraction.
    #[doc(hidden)]
    pub fn is_fraction(&self) -> bool {
        self.fraction().is_some()
    }

    /// A proved bound on the distance from the midpoint to the true value; zero for a fraction.
    pub fn error_bound(&self) -> Float {
        self.as_ball().map_or(Magnitude::ZERO, Ball::radius).to_float()
    }

    /// Whether `value` is within the error bound.
    pub fn contains(&self, value: &Rational) -> bool {
        match &self.0 {
            Value::Fraction { numerator, denominator } => {
                (numerator, denominator) == (value.numer(), value.denom())
            }
            Value::Bounded { ball, .. } => ball.contains(value),
        }
    }

    /// The number as a ball; `bits` is the precision for a fraction.
    pub(crate) fn ball(&self, bits: u32) -> Cow<'_, Ball> {
        match &self.0 {
            Value::Fraction { numerator, denominator } => {
                Cow::Owned(&Ball::rounded(bits, numerator) / &Ball::rounded(bits, denominator))
            }
            Value::Bounded { ball, .. } => Cow::Borrowed(ball),
        }
    }

    pub(crate) fn as_ball(&self) -> Option<&Ball> {
        match &self.0 {
            Value::Fraction { .. } => None,
            Value::Bounded { ball, .. } => Some(ball),
        }
    }

    pub(crate) fn fraction(&self) -> Option<(&Integer, &Integer)> {
        match &self.0 {
            Value::Fraction { numerator, denominator } => Some((numerator, denominator)),
            Value::Bounded { .. } => None,
        }
    }

    /// At least the length of its text and of its bound's, for an estimate of memory.
    #[doc(hidden)]
    pub fn text_length(&self) -> usize {
        /// Enough for a sign, a point, the exponent and the bound.
        const FRAME: usize = 32;
        match &self.0 {
            Value::Fraction { numerator, denominator } => {
                (numerator.significant_bits() / 3 + denominator.significant_bits() / 3) as usize + 5
            }
            Value::Bounded { digits, .. } => *digits as usize + FRAME,
        }
    }

    /// The most digits to print, if the number is inexact.
    fn digits(&self) -> Option<u32> {
        match self.0 {
            Value::Fraction { .. } => None,
            Value::Bounded { digits, .. } => Some(digits),
        }
    }

    pub(crate) fn inexact(&self, function: impl FnOnce(&Ball) -> Ball) -> Self {
        let digits = self.digits().unwrap_or(Precision::Exact.printed_digits());
        Self::with_digits(function(&self.ball(FRACTION_BITS)), digits)
    }
}

impl From<Rational> for Number {
    fn from(value: Rational) -> Self {
        let (numerator, denominator) = value.into_numer_denom();
        Self::reduced(numerator, denominator)
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(value: $integer) -> Self {
                Self::reduced(value.into(), 1.into())
            }
        }
    )*};
}
from_integers!(i32, i64, u32, u64, usize);

/// The fraction that the double stores. NaN and the infinities have an infinite error bound.
impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Rational::from_f64(value)
            .map_or_else(|| Self::bounded(Ball::unknown(), Precision::Double), Self::from)
    }
}
