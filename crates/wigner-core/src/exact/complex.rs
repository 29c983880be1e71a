//! Exact complex numbers.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use wigner_balls::ComplexBall;

use super::Real;
use crate::CoreError;

/// A complex number whose parts are known exactly, as [`Real`] explains.
///
/// ```
/// use wigner::Complex;
///
/// let z: Complex = "0.5-0.25j".parse()?;
/// assert_eq!(z, Complex::from_f64(0.5, -0.25)?);
/// assert_eq!(&z * &z.conj(), "5/16".parse()?);
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Complex {
    re: Real,
    im: Real,
}

impl Complex {
    /// `re + i im`.
    pub fn new(re: impl Into<Real>, im: impl Into<Real>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    /// `re + i im`, for the dyadic numbers that two doubles store.
    ///
    /// # Errors
    /// If a part is NaN or infinite.
    pub fn from_f64(re: f64, im: f64) -> Result<Self, CoreError> {
        Ok(Self { re: re.try_into()?, im: im.try_into()? })
    }

    /// `e^(i angle)`.
    pub fn phase(angle: &Real) -> Self {
        Self { re: angle.cos(), im: angle.sin() }
    }

    /// The real part.
    pub fn re(&self) -> &Real {
        &self.re
    }

    /// The imaginary part.
    pub fn im(&self) -> &Real {
        &self.im
    }

    /// The complex conjugate.
    pub fn conj(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// The squared modulus.
    #[doc(hidden)]
    pub fn norm(&self) -> Real {
        &self.re * &self.re + &self.im * &self.im
    }

    /// Whether both parts are the fraction zero.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Balls of `bits` bits around the parts.
    #[doc(hidden)]
    pub fn enclose(&self, bits: u32) -> ComplexBall {
        ComplexBall { re: self.re.enclose(bits), im: self.im.enclose(bits) }
    }
}

impl<T: Into<Real>> From<T> for Complex {
    fn from(re: T) -> Self {
        Self::new(re, 0)
    }
}

impl Add for &Complex {
    type Output = Complex;

    fn add(self, other: Self) -> Complex {
        Complex::new(&self.re + &other.re, &self.im + &other.im)
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: Self) -> Complex {
        Complex::new(&self.re - &other.re, &self.im - &other.im)
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: Self) -> Complex {
        Complex::new(
            &self.re * &other.re - &self.im * &other.im,
            &self.re * &other.im + &self.im * &other.re,
        )
    }
}

impl Neg for &Complex {
    type Output = Complex;

    fn neg(self) -> Complex {
        Complex::new(-&self.re, -&self.im)
    }
}

by_value!(Complex: Add add, Sub sub, Mul mul);

/// A formula that parses back to the same value.
impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.im.is_zero() {
            write!(f, "{}", self.re)
        } else {
            write!(f, "{} + {}*i", self.re, self.im)
        }
    }
}
