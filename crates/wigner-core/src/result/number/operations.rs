//! Arithmetic on results: exact on fractions, and with proved bounds otherwise.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use rug::{Complete, Integer, Rational};
use wigner_balls::Ball;

use super::{FRACTION_BITS, Number, Value};

impl Number {
    /// `self * factor`, without the long gcd of a general product.
    pub(crate) fn times(&self, factor: i32) -> Self {
        let Some((top, bottom)) = self.fraction() else { return self * factor };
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
        Self::with_digits(bounded(&self.ball(bits), &other.ball(bits)), digits)
    }
}

/// One operator on a reference, with another or with anything that converts into a number.
macro_rules! operator {
    ($(#[$doc:meta])* $operator:ident $method:ident, $assign:ident $assign_method:ident, $exact:expr) => {
        $(#[$doc])*
        impl $operator for &Number {
            type Output = Number;

            fn $method(self, other: Self) -> Number {
                self.combine(other, $exact, |x, y| x.$method(y))
            }
        }

        impl<T: Into<Number>> $operator<T> for &Number {
            type Output = Number;

            fn $method(self, other: T) -> Number {
                self.$method(&other.into())
            }
        }

        impl $assign<&Number> for Number {
            fn $assign_method(&mut self, other: &Number) {
                *self = (&*self).$method(other);
            }
        }

        impl<T: Into<Number>> $assign<T> for Number {
            fn $assign_method(&mut self, other: T) {
                *self = (&*self).$method(other);
            }
        }

        on_the_left!($operator $method: i32, f64);
    };
}

/// `2 * x` and `0.5 * &x`.
macro_rules! on_the_left {
    ($operator:ident $method:ident: $($scalar:ty),*) => {$(
        impl $operator<&Number> for $scalar {
            type Output = Number;

            fn $method(self, other: &Number) -> Number {
                (&Number::from(self)).$method(other)
            }
        }

        impl $operator<Number> for $scalar {
            type Output = Number;

            fn $method(self, other: Number) -> Number {
                self.$method(&other)
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign, |x, y| Some(x + y));
operator!(Sub sub, SubAssign sub_assign, |x, y| Some(x - y));
operator!(Mul mul, MulAssign mul_assign, |x, y| Some(x * y));
operator!(
    /// A quotient by a number that may be zero has an infinite error bound.
    Div div, DivAssign div_assign, |x, y| (!y.is_zero()).then(|| x / y)
);

/// `+` and `-` on an owned number take all that they take on a reference.
macro_rules! owned_with_any {
    ($($operator:ident $method:ident),*) => {$(
        impl<T> $operator<T> for Number
        where
            T: Into<Number>,
        {
            type Output = Number;

            fn $method(self, other: T) -> Number {
                (&self).$method(other)
            }
        }

        impl $operator<&Number> for Number {
            type Output = Number;

            fn $method(self, other: &Number) -> Number {
                (&self).$method(other)
            }
        }
    )*};
}
owned_with_any!(Add add, Sub sub);

// `*` and `/` on an owned number have one form each. With a second, the compiler could not infer
// the type in `x * 2.into()` or `x / terms.sum()`, and programs rely on that.
impl Mul for Number {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        &self * &other
    }
}

impl Div for Number {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        &self / &other
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        -self.clone()
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        match self.0 {
            Value::Fraction { numerator, denominator } => Self::reduced(-numerator, denominator),
            Value::Bounded { ball, digits, .. } => Self::with_digits(-ball, digits),
        }
    }
}

/// Fractions are added over a common denominator and reduced once.
impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let (mut total, mut common) = (Integer::new(), Integer::from(1));
        let mut bounded = Self::from(0);
        for term in terms {
            let Some((numerator, denominator)) = term.fraction() else {
                bounded += term;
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

impl<'a> Sum<&'a Number> for Number {
    fn sum<I: Iterator<Item = &'a Number>>(terms: I) -> Self {
        terms.cloned().sum()
    }
}
