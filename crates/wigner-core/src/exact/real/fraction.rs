//! What long arrays ask about each of their fractions. The answers allocate nothing.

use rug::Rational;

use super::{Dyadic, Form, Real};

/// The lengths of a fraction in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FractionBits {
    /// The bits of the numerator, which are none for zero.
    pub numerator: u32,
    /// The bits of the denominator, which is one for an integer.
    pub denominator: u32,
    /// The bits from the numerator's first one to its last.
    pub width: u32,
    /// Whether the denominator is a power of two.
    pub is_dyadic: bool,
}

impl FractionBits {
    pub(super) fn of(x: &Rational) -> Self {
        let numerator = x.numer().significant_bits();
        Self {
            numerator,
            denominator: x.denom().significant_bits(),
            width: numerator - x.numer().find_one(0).unwrap_or(0),
            is_dyadic: x.denom().is_power_of_two(),
        }
    }

    pub(super) fn of_dyadic(x: &Dyadic) -> Self {
        let ((_, exponent), width) = (x.parts(), x.width());
        let (up, down) = (exponent.max(0).unsigned_abs(), exponent.min(0).unsigned_abs());
        Self { numerator: width + up, denominator: 1 + down, width, is_dyadic: true }
    }
}

impl Real {
    /// `significand · 2^exponent`.
    #[doc(hidden)]
    #[inline]
    pub fn dyadic(significand: i128, exponent: i32) -> Self {
        match Dyadic::new(significand, exponent) {
            Some(short) => Self(Form::Dyadic(short)),
            None => (Rational::from(significand) << exponent).into(),
        }
    }

    /// Its lengths, if it is a fraction.
    #[doc(hidden)]
    #[inline]
    pub fn fraction_bits(&self) -> Option<FractionBits> {
        match &self.0 {
            Form::Dyadic(x) => Some(FractionBits::of_dyadic(x)),
            Form::Fraction(x) => Some(FractionBits::of(x)),
            _ => None,
        }
    }

    /// A fraction as a double and the power of two that multiplies it, to a few roundings. That of
    /// a double is exact. The double is zero, or between 1/2 and 2 in size.
    #[doc(hidden)]
    #[inline]
    pub fn fraction_estimate(&self) -> Option<(f64, i64)> {
        match &self.0 {
            Form::Dyadic(x) => {
                let ((significand, exponent), width) = (x.parts(), x.width());
                let scaled = significand as f64 / (1u64 << width) as f64;
                Some((scaled, i64::from(exponent) + i64::from(width)))
            }
            Form::Fraction(x) => {
                let ((above, up), (below, down)) = (x.numer().to_f64_exp(), x.denom().to_f64_exp());
                Some((above / below, i64::from(up) - i64::from(down)))
            }
            _ => None,
        }
    }
}
