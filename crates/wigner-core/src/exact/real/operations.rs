//! Arithmetic on exact real numbers, which keeps fractions, roots and multiples of π in their forms.

use std::ops::{Add, Div, Mul, Neg, Sub};

use rug::Rational;

use super::formula::Operation;
use super::{Form, Real};
use crate::CoreError;

impl Add for &Real {
    type Output = Real;

    fn add(self, other: Self) -> Real {
        match (&self.0, &other.0) {
            _ if self.is_zero() => return other.clone(),
            _ if other.is_zero() => return self.clone(),
            (Form::Dyadic(x), Form::Dyadic(y)) if let Some(sum) = x.plus(y) => {
                return Real(Form::Dyadic(sum));
            }
            (Form::Dyadic(x), _) => return &Real::from(x.to_fraction()) + other,
            (_, Form::Dyadic(y)) => return self + &Real::from(y.to_fraction()),
            (Form::Fraction(x), Form::Fraction(y)) => return (x.clone() + y).into(),
            (Form::Pi(x), Form::Pi(y)) => return Real::from(x.clone() + y) * Real::pi(),
            (Form::Root(s), Form::Root(t)) => {
                if let Form::Fraction(ratio) = Real::signed_root(s.clone() / t).0 {
                    return &Real::from(ratio + 1u32) * other;
                }
            }
            _ => {}
        }
        Real::formula(Operation::Sum, &[self, other])
    }
}

impl Mul for &Real {
    type Output = Real;

    fn mul(self, other: Self) -> Real {
        match (&self.0, &other.0) {
            _ if self.is_zero() || other.is_zero() => 0.into(),
            (Form::Dyadic(x), Form::Dyadic(y)) if let Some(product) = x.times(y) => {
                Real(Form::Dyadic(product))
            }
            (Form::Dyadic(x), _) => &Real::from(x.to_fraction()) * other,
            (_, Form::Dyadic(y)) => self * &Real::from(y.to_fraction()),
            (Form::Fraction(x), Form::Fraction(y)) => (x.clone() * y).into(),
            (Form::Fraction(x), _) if *x == 1 => other.clone(),
            (_, Form::Fraction(y)) if *y == 1 => self.clone(),
            (Form::Fraction(x), Form::Pi(y)) | (Form::Pi(x), Form::Fraction(y)) => {
                Real(Form::Pi(x.clone() * y))
            }
            _ => match self.signed_square().zip(other.signed_square()) {
                Some((s, t)) => Real::signed_root(s * t),
                None => Real::formula(Operation::Product, &[self, other]),
            },
        }
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        match &self.0 {
            Form::Fraction(x) => (-x.clone()).into(),
            Form::Dyadic(x) => Real(Form::Dyadic(x.negated())),
            Form::Root(s) => Real(Form::Root(-s.clone())),
            _ => &Real::from(-1) * self,
        }
    }
}

impl Sub for &Real {
    type Output = Real;

    fn sub(self, other: Self) -> Real {
        match (&self.0, &other.0) {
            (Form::Fraction(x), Form::Fraction(y)) => Rational::from(x - y).into(),
            _ if self == other => 0.into(),
            _ => self + &-other,
        }
    }
}

by_value!(Real: Add add, Sub sub, Mul mul);

/// It fails as [`Real::recip`] does.
impl Div for &Real {
    type Output = Result<Real, CoreError>;

    fn div(self, divisor: Self) -> Self::Output {
        Ok(self.mul(&divisor.recip()?))
    }
}

/// It fails as [`Real::recip`] does.
impl Div for Real {
    type Output = Result<Real, CoreError>;

    fn div(self, divisor: Self) -> Self::Output {
        &self / &divisor
    }
}
