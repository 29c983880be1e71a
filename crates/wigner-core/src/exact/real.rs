//! Exact real numbers.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use rug::{Integer, Rational};
use wigner_balls::Ball;

use super::formula::{Formula, Operation};
use crate::CoreError;

/// A formula that this many bits cannot tell from zero counts as zero in checks of input.
const SIGN_BITS: u32 = 1 << 14;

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
/// assert_eq!("pi/3".parse::<Real>()?.to_f64(), std::f64::consts::FRAC_PI_3);
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Real(Form);

#[derive(Clone, Debug, PartialEq)]
enum Form {
    Fraction(Rational),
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
    /// # Errors
    /// If the number is negative.
    pub fn sqrt(&self) -> Result<Self, CoreError> {
        match (&self.0, self.sign()) {
            (_, Ordering::Less) => Err(CoreError::Undefined { what: format!("sqrt({self})") }),
            (Form::Fraction(square), _) => Ok(Self::signed_root(square.clone())),
            _ => Ok(Self::formula(Operation::Sqrt(self.clone()))),
        }
    }

    /// `1 / self`.
    ///
    /// # Errors
    /// If the number is zero.
    pub fn recip(&self) -> Result<Self, CoreError> {
        match (&self.0, self.sign()) {
            (_, Ordering::Equal) => Err(CoreError::Undefined { what: "division by zero".into() }),
            (Form::Fraction(x), _) => Ok(x.clone().recip().into()),
            (Form::Root(s), _) => Ok(Self(Form::Root(s.clone().recip()))),
            _ => Ok(Self::formula(Operation::Reciprocal(self.clone()))),
        }
    }

    /// The exponential.
    pub fn exp(&self) -> Self {
        if self.is_zero() { 1.into() } else { Self::formula(Operation::Exp(self.clone())) }
    }

    /// The cosine; a fraction at multiples of π/2.
    pub fn cos(&self) -> Self {
        let exact = self.quarter_turns().map(|turns| [1, 0, -1, 0][turns].into());
        exact.unwrap_or_else(|| Self::formula(Operation::Cos(self.clone())))
    }

    /// The sine; a fraction at multiples of π/2.
    pub fn sin(&self) -> Self {
        let exact = self.quarter_turns().map(|turns| [0, 1, 0, -1][turns].into());
        exact.unwrap_or_else(|| Self::formula(Operation::Sin(self.clone())))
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
            _ => None,
        }
    }

    /// A double close to the value, for display; infinite past the range of doubles.
    pub fn to_f64(&self) -> f64 {
        self.enclose(256).midpoint().to_f64()
    }

    /// Whether this is the fraction zero. A formula whose value happens to be zero is not.
    pub fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    /// The sign. A formula too close to zero to decide is `Equal`.
    #[doc(hidden)]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Form::Fraction(x) | Form::Root(x) | Form::Pi(x) => x.cmp0(),
            Form::Formula(formula) => [64, 1024, SIGN_BITS]
                .into_iter()
                .find_map(|bits| formula.enclose(bits).sign())
                .unwrap_or(Ordering::Equal),
        }
    }

    /// A ball of `bits` bits around the value.
    #[doc(hidden)]
    pub fn enclose(&self, bits: u32) -> Ball {
        match &self.0 {
            Form::Fraction(x) => Ball::rounded(bits, x),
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
            Form::Root(s) => Some(s.clone()),
            _ => None,
        }
    }

    fn formula(operation: Operation) -> Self {
        Self(Form::Formula(Arc::new(Formula::new(operation))))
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

impl Add for &Real {
    type Output = Real;

    fn add(self, other: Self) -> Real {
        match (&self.0, &other.0) {
            _ if self.is_zero() => return other.clone(),
            _ if other.is_zero() => return self.clone(),
            (Form::Fraction(x), Form::Fraction(y)) => return (x.clone() + y).into(),
            (Form::Pi(x), Form::Pi(y)) => return Real::from(x.clone() + y) * Real::pi(),
            (Form::Root(s), Form::Root(t)) => {
                if let Form::Fraction(ratio) = Real::signed_root(s.clone() / t).0 {
                    return &Real::from(ratio + 1u32) * other;
                }
            }
            _ => {}
        }
        Real::formula(Operation::Sum(self.clone(), other.clone()))
    }
}

impl Mul for &Real {
    type Output = Real;

    fn mul(self, other: Self) -> Real {
        match (&self.0, &other.0) {
            _ if self.is_zero() || other.is_zero() => 0.into(),
            (Form::Fraction(x), Form::Fraction(y)) => (x.clone() * y).into(),
            (Form::Fraction(x), _) if *x == 1 => other.clone(),
            (_, Form::Fraction(y)) if *y == 1 => self.clone(),
            (Form::Fraction(x), Form::Pi(y)) | (Form::Pi(x), Form::Fraction(y)) => {
                Real(Form::Pi(x.clone() * y))
            }
            _ => match self.signed_square().zip(other.signed_square()) {
                Some((s, t)) => Real::signed_root(s * t),
                None => Real::formula(Operation::Product(self.clone(), other.clone())),
            },
        }
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        match &self.0 {
            Form::Fraction(x) => (-x.clone()).into(),
            Form::Root(s) => Real(Form::Root(-s.clone())),
            _ => &Real::from(-1) * self,
        }
    }
}

impl Sub for &Real {
    type Output = Real;

    fn sub(self, other: Self) -> Real {
        if self == other { 0.into() } else { self + &-other }
    }
}

by_value!(Real: Add add, Sub sub, Mul mul);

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
        Rational::from_f64(value).map(Self::from).ok_or(CoreError::NotFinite { value })
    }
}

/// A formula that parses back to the same value.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = |x: &Rational| if x.is_negative() { "-" } else { "" };
        match &self.0 {
            Form::Fraction(x) => write!(f, "{x}"),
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
