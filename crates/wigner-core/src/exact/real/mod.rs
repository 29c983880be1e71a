//! Exact real numbers.

mod dyadic;
mod formula;
mod fraction;
mod operations;

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use dyadic::Dyadic;
use formula::{Equal, Formula, Operation};
pub use fraction::FractionBits;
use num_traits::float::FloatCore;
use rug::{Integer, Rational};
use wigner_balls::{Ball, Magnitude};

use crate::CoreError;

/// The sign of a formula is sought with this many bits, beyond those that may cancel in it.
const SIGN_BITS: u32 = 1 << 14;
/// The most bits that are allowed for cancellation: more than any number that can be parsed has.
const CANCELLED_BITS: u32 = 1 << 21;
/// A formula counts as zero once it is proved to be this many bits, or 300 digits, below the
/// smallest number of its own length.
const NEGLIGIBLE_BITS: u32 = 1000;

/// A real number that is known exactly: a fraction, or a formula in fractions, π and square roots.
///
/// `"0.1"` is 1/10 and an `f64` is the dyadic number it stores. Irrational values are evaluated
/// anew at each working precision, so they never limit the accuracy of a result.
///
/// `==` compares forms. Fractions, their square roots and their multiples of π have one form each;
/// other formulas may differ and still have the same value.
///
/// ```
/// use wigner::Real;
///
/// let root: Real = "1/sqrt(2)".parse()?;
/// assert_eq!(&root * &root, "0.5".parse()?);
/// assert_eq!((Real::from(1) / Real::from(3))?, "1/3".parse()?);
/// assert_eq!("pi/3".parse::<Real>()?.to_f64(), std::f64::consts::FRAC_PI_3);
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone)]
pub struct Real(Form);

#[derive(Clone)]
enum Form {
    Fraction(Rational),
    /// A fraction from a floating-point type. It acts in every way as the `Fraction` of its value.
    Dyadic(Dyadic),
    /// `sign(s) * sqrt(|s|)`, where `|s|` is not a square.
    Root(Rational),
    /// A non-zero multiple of π.
    Pi(Rational),
    Formula(Arc<Formula>),
}

impl Real {
    /// π.
    pub fn pi() -> Self {
        Self(Form::Pi(1.into()))
    }

    /// The square root.
    ///
    /// Equality with zero cannot be decided. A formula that shows no sign at 16384 bits more than
    /// can cancel in it, such as `sin(pi/6) - 1/2`, is accepted, and bounds then hold for the size
    /// of its root.
    ///
    /// # Errors
    /// If the number is negative, or too extreme for its sign to be found.
    pub fn sqrt(&self) -> Result<Self, CoreError> {
        match (&self.0, self.sign()) {
            (_, Some(Ordering::Less)) => {
                Err(CoreError::Undefined { what: "the root of a negative number".into() })
            }
            (_, None) => Err(CoreError::UnknownSign { what: "a number under a root" }),
            (Form::Dyadic(square), _) => Ok(Self::signed_root(square.to_fraction())),
            (Form::Fraction(square), _) => Ok(Self::signed_root(square.clone())),
            _ => Ok(Self::formula(Operation::Sqrt, &[self])),
        }
    }

    /// `1 / self`.
    ///
    /// # Errors
    /// If the number is zero, or cannot be told from zero.
    pub fn recip(&self) -> Result<Self, CoreError> {
        match (&self.0, self.sign()) {
            _ if self.is_zero() => Err(CoreError::Undefined { what: "division by zero".into() }),
            (_, None | Some(Ordering::Equal)) => Err(CoreError::UnknownSign { what: "a divisor" }),
            (Form::Dyadic(x), _) => Ok(x.to_fraction().recip().into()),
            (Form::Fraction(x), _) => Ok(x.clone().recip().into()),
            (Form::Root(s), _) => Ok(Self(Form::Root(s.clone().recip()))),
            _ => Ok(Self::formula(Operation::Reciprocal, &[self])),
        }
    }

    /// The exponential.
    pub fn exp(&self) -> Self {
        if self.is_zero() { 1.into() } else { Self::formula(Operation::Exp, &[self]) }
    }

    /// The cosine; a fraction at multiples of π/2.
    pub fn cos(&self) -> Self {
        let exact = self.quarter_turns().map(|turns| [1, 0, -1, 0][turns].into());
        exact.unwrap_or_else(|| Self::formula(Operation::Cos, &[self]))
    }

    /// The sine; a fraction at multiples of π/2.
    pub fn sin(&self) -> Self {
        let exact = self.quarter_turns().map(|turns| [0, 1, 0, -1][turns].into());
        exact.unwrap_or_else(|| Self::formula(Operation::Sin, &[self]))
    }

    /// `self` to the power `exponent`, with `0^0 = 1`.
    pub fn pow(&self, exponent: u32) -> Self {
        if exponent == 0 {
            return 1.into();
        }
        let root = self.pow(exponent / 2);
        let square = &root * &root;
        if exponent.is_multiple_of(2) { square } else { &square * self }
    }

    /// The value as a fraction, if it has that form.
    pub fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Form::Fraction(value) => Some(value),
            Form::Dyadic(value) => Some(value.as_fraction()),
            _ => None,
        }
    }

    /// A double close to the value, for display: infinite past the range of doubles, and NaN for a
    /// formula too extreme to be evaluated.
    pub fn to_f64(&self) -> f64 {
        let ball = self.resolve(64);
        if ball.is_finite() { ball.midpoint().to_f64() } else { f64::NAN }
    }

    /// Whether this is the fraction zero. A formula whose value happens to be zero is not.
    #[inline]
    pub fn is_zero(&self) -> bool {
        match &self.0 {
            Form::Fraction(x) => x.is_zero(),
            Form::Dyadic(x) => x.parts().0 == 0,
            _ => false,
        }
    }

    /// The sign. `Less` and `Greater` are proved; `Equal` is zero or a formula that cannot be told from it;
    /// `None` is a formula too extreme to be evaluated, such as `cos(exp(10^9))`.
    ///
    /// `Equal` is thus a reason to refuse a number. A reason to drop one is that it
    /// [vanishes](Self::vanishes).
    #[doc(hidden)]
    pub fn sign(&self) -> Option<Ordering> {
        match &self.0 {
            Form::Fraction(x) | Form::Root(x) | Form::Pi(x) => Some(x.cmp0()),
            Form::Dyadic(x) => Some(x.parts().0.cmp(&0)),
            Form::Formula(formula) if formula.is_plainly_positive() => Some(Ordering::Greater),
            Form::Formula(_) => {
                let ball = self.resolve(0);
                ball.sign().or(ball.is_finite().then_some(Ordering::Equal))
            }
        }
    }

    /// Whether it is zero, or a formula that shows no sign and is proved to be below 10⁻³⁰⁰ of the
    /// smallest number of its own length. Whether a formula is exactly zero cannot be decided.
    #[doc(hidden)]
    pub fn vanishes(&self) -> bool {
        let Form::Formula(formula) = &self.0 else { return self.is_zero() };
        let length = formula.length();
        let negligible = Magnitude::two_to(-i64::from(NEGLIGIBLE_BITS) - i64::from(length));
        // Similar formulas get the same precision, and so share the values of their common parts.
        let enough = (NEGLIGIBLE_BITS + 64 + 2 * length.min(CANCELLED_BITS)).next_multiple_of(1024);
        let verdict = |bits| match formula.enclose(bits) {
            ball if ball.sign().is_some() => Some(ball.is_zero()),
            ball => (ball.upper() <= negligible).then_some(true),
        };
        [enough, 4 * enough].into_iter().find_map(verdict).unwrap_or(false)
    }

    /// A ball with `accuracy` good bits however much cancels on the way, or else the best that
    /// could be found.
    #[doc(hidden)]
    pub fn resolve(&self, accuracy: u32) -> Ball {
        let limit = SIGN_BITS + accuracy + self.length().saturating_mul(2).min(CANCELLED_BITS);
        let mut bits = accuracy + 64;
        loop {
            let ball = self.enclose(bits);
            if ball.is_zero()
                || ball.radius().shifted(accuracy.into()) < ball.lower()
                || bits == limit
            {
                return ball;
            }
            bits = (4 * bits).min(limit);
        }
    }

    /// A ball of `bits` bits around the value.
    #[doc(hidden)]
    pub fn enclose(&self, bits: u32) -> Ball {
        match &self.0 {
            Form::Fraction(x) => Ball::rounded(bits, x),
            Form::Dyadic(x) => Ball::rounded(bits, &x.to_float()),
            Form::Root(s) if s.is_negative() => -Ball::rounded(bits, &*s.as_abs()).sqrt(),
            Form::Root(s) => Ball::rounded(bits, s).sqrt(),
            Form::Pi(x) => &Ball::pi(bits) * &Ball::rounded(bits, x),
            Form::Formula(formula) => formula.enclose(bits),
        }
    }

    /// `sign(square) * sqrt(|square|)`.
    #[doc(hidden)]
    pub fn signed_root(square: Rational) -> Self {
        let (numerator, denominator) = (square.numer().clone().abs(), square.denom());
        if numerator.is_perfect_square() && denominator.is_perfect_square() {
            let root = Rational::from((numerator.sqrt(), denominator.clone().sqrt()));
            (if square.is_negative() { -root } else { root }).into()
        } else {
            Self(Form::Root(square))
        }
    }

    /// `self * |self|`, if that is a fraction.
    #[doc(hidden)]
    pub fn signed_square(&self) -> Option<Rational> {
        match &self.0 {
            Form::Fraction(x) => Some(x.clone().abs() * x),
            Form::Dyadic(x) => Self::from(x.to_fraction()).signed_square(),
            Form::Root(s) => Some(s.clone()),
            _ => None,
        }
    }

    fn formula(operation: Operation, operands: &[&Self]) -> Self {
        let operands = operands.iter().map(|&operand| operand.clone()).collect();
        Self(Form::Formula(Arc::new(Formula::new(operation, operands))))
    }

    /// Whether its form shows it to be positive, without evaluating it.
    fn is_plainly_positive(&self) -> bool {
        match &self.0 {
            Form::Fraction(x) | Form::Root(x) | Form::Pi(x) => x.is_positive(),
            Form::Dyadic(x) => x.parts().0 > 0,
            Form::Formula(formula) => formula.is_plainly_positive(),
        }
    }

    /// About the bits that it would take written out in full, if it is not irrational.
    #[doc(hidden)]
    pub fn length(&self) -> u32 {
        match &self.0 {
            Form::Fraction(x) | Form::Root(x) | Form::Pi(x) => {
                x.numer().significant_bits().saturating_add(x.denom().significant_bits())
            }
            Form::Dyadic(x) => {
                let bits = FractionBits::of_dyadic(x);
                bits.numerator + bits.denominator
            }
            Form::Formula(formula) => formula.length(),
        }
    }

    fn has_form_of(&self, other: &Self, known: &mut Equal) -> bool {
        match (&self.0, &other.0) {
            (Form::Fraction(x), Form::Fraction(y))
            | (Form::Root(x), Form::Root(y))
            | (Form::Pi(x), Form::Pi(y)) => x == y,
            (Form::Dyadic(x), Form::Dyadic(y)) => x.parts() == y.parts(),
            (Form::Dyadic(x), Form::Fraction(y)) | (Form::Fraction(y), Form::Dyadic(x)) => {
                FractionBits::of_dyadic(x) == FractionBits::of(y) && x.to_fraction() == *y
            }
            (Form::Formula(x), Form::Formula(y)) => x.has_form_of(y, known),
            _ => false,
        }
    }

    /// The number of quarter turns modulo four, if the angle is a whole number of them.
    fn quarter_turns(&self) -> Option<usize> {
        match &self.0 {
            Form::Pi(x) => {
                let turns = x.clone() * 2u32;
                turns.is_integer().then(|| turns.numer().mod_u(4) as usize)
            }
            _ => self.is_zero().then_some(0),
        }
    }
}

impl PartialEq for Real {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.has_form_of(other, &mut Equal::default())
    }
}

impl From<Rational> for Real {
    fn from(value: Rational) -> Self {
        Self(Form::Fraction(value))
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Real {
            fn from(value: $integer) -> Self {
                Rational::from(value).into()
            }
        }
    )*};
}
from_integers!(i32, i64, u32, u64, usize, Integer);

impl TryFrom<f64> for Real {
    type Error = CoreError;

    /// The dyadic number that `value` stores. NaN and the infinities are errors.
    fn try_from(value: f64) -> Result<Self, CoreError> {
        if !value.is_finite() {
            return Err(CoreError::NotFinite { value });
        }
        let (size, exponent, sign) = FloatCore::integer_decode(value);
        Ok(Self::dyadic(i128::from(sign) * i128::from(size), exponent.into()))
    }
}

/// A formula that parses back to the same value.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = |x: &Rational| if x.is_negative() { "-" } else { "" };
        match &self.0 {
            Form::Fraction(x) => write!(f, "{x}"),
            Form::Dyadic(x) => write!(f, "{}", x.to_fraction()),
            Form::Root(s) => write!(f, "{}sqrt({})", sign(s), *s.as_abs()),
            Form::Pi(x) => {
                match x.numer().as_abs() {
                    one if *one == 1 => write!(f, "{}pi", sign(x))?,
                    _ => write!(f, "{}*pi", x.numer())?,
                }
                if x.is_integer() { Ok(()) } else { write!(f, "/{}", x.denom()) }
            }
            Form::Formula(formula) => write!(f, "{formula}"),
        }
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Real({self})")
    }
}
