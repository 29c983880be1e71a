//! Complex numbers as a pair of real balls.

use std::ops::{Add, Mul, Sub};

use crate::{Ball, Magnitude};

/// A rectangle in the complex plane. A part that is exactly zero stays so where it should.
#[derive(Clone, Debug, PartialEq)]
pub struct ComplexBall {
    /// The real part.
    pub re: Ball,
    /// The imaginary part.
    pub im: Ball,
}

impl ComplexBall {
    /// Exactly zero.
    pub fn zero() -> Self {
        Ball::zero().into()
    }

    /// Whether this is exactly zero.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The complex conjugate.
    pub fn conj(&self) -> Self {
        Self { re: self.re.clone(), im: -self.im.clone() }
    }

    /// The product with the conjugate of `other`.
    pub fn times_conj(&self, other: &Self) -> Self {
        Self {
            re: Ball::two_products([&self.re, &other.re], [&self.im, &other.im], false),
            im: Ball::two_products([&self.im, &other.re], [&self.re, &other.im], true),
        }
    }

    /// The squared modulus.
    pub fn norm(&self) -> Ball {
        &(&self.re * &self.re) + &(&self.im * &self.im)
    }

    /// An upper bound on the modulus.
    pub fn upper(&self) -> Magnitude {
        self.re.upper() + self.im.upper()
    }

    /// The product with a real number.
    pub fn scaled(&self, factor: &Ball) -> Self {
        Self { re: &self.re * factor, im: &self.im * factor }
    }

    /// `self * i^turns`.
    pub fn turned(self, turns: usize) -> Self {
        (0..turns % 4).fold(self, |z, _| Self { re: -z.im, im: z.re })
    }
}

impl From<Ball> for ComplexBall {
    fn from(re: Ball) -> Self {
        Self { re, im: Ball::zero() }
    }
}

impl Add for &ComplexBall {
    type Output = ComplexBall;

    fn add(self, other: Self) -> ComplexBall {
        ComplexBall { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &ComplexBall {
    type Output = ComplexBall;

    fn sub(self, other: Self) -> ComplexBall {
        ComplexBall { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &ComplexBall {
    type Output = ComplexBall;

    fn mul(self, other: Self) -> ComplexBall {
        ComplexBall {
            re: Ball::two_products([&self.re, &other.re], [&self.im, &other.im], true),
            im: Ball::two_products([&self.im, &other.re], [&self.re, &other.im], false),
        }
    }
}

impl std::iter::Sum for ComplexBall {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), |sum, term| &sum + &term)
    }
}
