//! Arithmetic on results: exact on fractions, and with proved bounds otherwise.

use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use rug::{Complete, Integer, Rational};
use wigner_balls::Ball;

use super::{FRACTION_BITS, Number, Value};

impl Number {
    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        match self.fraction() {
            Some((top, bottom)) => Self::reduced(top.clone().abs(), bottom.clone()),
            None => self.inexact(Ball::abs),
        }
    }

    /// `self` to the power `exponent`, with `0^0 = 1`.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(1.into(), |power: Self, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    /// The square root. That of a negative number has an infinite error bound.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        self.inexact(Ball::sqrt)
    }

    /// The exponential.
    #[must_use]
    pub fn exp(&self) -> Self {
        self.inexact(Ball::exp)
    }

    /// The cosine.
    #[must_use]
    pub fn cos(&self) -> Self {
        self.inexact(Ball::cos)
    }

    /// The sine.
    #[must_use]
    pub fn sin(&self) -> Self {
        self.inexact(Ball::sin)
    }

    /// `self * factor`, without the long gcd of a general product.
    pub(crate) fn times(&self, factor: i32) -> Self {
        let Some((top, bottom)) = self.fraction() else { return self * &factor.into() };
        let shared = Integer::from(factor).gcd(bottom);
        Self::reduced(top * (factor / shared.clone()), bottom / shared)
    }

    fn combine(
        &self,
        other: &Self,
        exact: impl FnOnce(Rational, Rational) -> Option<Rational>,
        bounded: impl FnOnce(&Ball, &Ball) -> Ball,
    ) -> Self {
        let Some(digits) = self.digits().max(other.digits()) else {
            let value = self.to_rational().zip(other.to_rational()).and_then(|(x, y)| exact(x, y));
            return value.map_or_else(|| self.inexact(|_| Ball::unknown()), Self::from);
        };
        let bits = [self, other].into_iter().filter_map(Self::as_ball).map(Ball::bits);
        let bits = bits.fold(FRACTION_BITS, u32::max);
        Self(Value::Bounded { ball: bounded(&self.ball(bits), &other.ball(bits)), digits })
    }
}

macro_rules! operator {
    ($(#[$doc:meta])* $operator:ident, $method:ident, $exact:expr) => {
        $(#[$doc])*
        impl $operator for &Number {
            type Output = Number;

            fn $method(self, other: Self) -> Number {
                self.combine(other, $exact, |x, y| x.$method(y))
            }
        }

        impl $operator for Number {
            type Output = Number;

            fn $method(self, other: Self) -> Number {
                (&self).$method(&other)
            }
        }
    };
}

operator!(Add, add, |x, y| Some(x + y));
operator!(Sub, sub, |x, y| Some(x - y));
operator!(Mul, mul, |x, y| Some(x * y));
operator!(
    /// A quotient by a number that may be zero has an infinite error bound.
    Div, div, |x, y| (!y.is_zero()).then(|| x / y)
);

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self(match self.0 {
            Value::Fraction { numerator, denominator } => {
                Value::Fraction { numerator: -numerator, denominator }
            }
            Value::Bounded { ball, digits } => Value::Bounded { ball: -ball, digits },
        })
    }
}

/// Fractions are added over a common denominator and reduced once.
impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let (mut total, mut common) = (Integer::new(), Integer::from(1));
        let mut bounded = Self::from(0);
        for term in terms {
            let Some((numerator, denominator)) = term.fraction() else {
                bounded = bounded + term;
                continue;
            };
            if !common.is_divisible(denominator) {
                let missing = denominator / common.gcd_ref(denominator).complete();
                total *= &missing;
                common *= missing;
            }
            total += numerator * &common.div_exact_ref(denominator).complete();
        }
        Self::from(Rational::from((total, common))) + bounded
    }
}
