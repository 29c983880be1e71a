//! Functions and comparisons of results, with proved bounds.

use std::cmp::Ordering;

use wigner_balls::Ball;

use super::{Number, Value};

impl Number {
    /// The sign, as the order against zero; `None` if the error bound leaves it open.
    pub fn sign(&self) -> Option<Ordering> {
        match &self.0 {
            Value::Fraction { numerator, .. } => Some(numerator.cmp0()),
            Value::Bounded { ball, .. } => ball.sign(),
        }
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        match self.fraction() {
            Some((top, bottom)) => Self::reduced(top.clone().abs(), bottom.clone()),
            None => self.inexact(|ball| match ball.sign() {
                Some(_) => ball.abs(),
                // From zero up, so that it has a square root.
                None => {
                    let half = ball.upper().shifted(-1);
                    Ball::new(half.to_float(), half)
                }
            }),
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

    /// The square root. That of a number that may be negative has an infinite error bound; take
    /// [`abs`](Self::abs) first if you know that it is not.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        self.inexact(|ball| match *ball.midpoint() >= ball.radius().to_float() {
            true => ball.sqrt(),
            false => Ball::unknown(),
        })
    }

    /// The natural logarithm. That of a number that may not be positive has an infinite error bound.
    #[must_use]
    pub fn ln(&self) -> Self {
        self.inexact(|ball| match ball.sign() {
            // The slope is at most the reciprocal of the lower end.
            Some(Ordering::Greater) => Ball::rounded(ball.bits(), ball.midpoint().ln_ref())
                .widened(ball.radius().over(ball.lower())),
            _ => Ball::unknown(),
        })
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
}

/// The order that the bounds prove. Numbers whose bounds overlap are unordered, as NaN is: neither
/// `x < y` nor `x >= y` holds. That goes for copies of one inexact number too, though they are `==`.
impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self - other).sign()
    }
}
