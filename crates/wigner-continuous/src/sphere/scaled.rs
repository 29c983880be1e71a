//! Numbers far outside the range of doubles, such as the first terms of the recurrences.

use std::ops::{Div, Mul};

/// `mantissa · 2^exponent`. Products are not normalised, so a formula may have some hundred factors
/// at most.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scaled {
    pub(super) mantissa: f64,
    pub(super) exponent: i64,
}

impl Scaled {
    pub(super) fn new(mantissa: f64) -> Self {
        Self { mantissa, exponent: 0 }
    }

    /// `2^power`, for a finite power.
    pub(super) fn exp2(power: f64) -> Self {
        let exponent = power as i64;
        Self { mantissa: (power - exponent as f64).exp2(), exponent }
    }

    /// The value, which must not be too large for a double. It is zero if the power of two
    /// underflows.
    pub(super) fn to_f64(self) -> f64 {
        self.mantissa * two_to(self.exponent)
    }
}

impl Mul for Scaled {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, exponent: self.exponent + other.exponent }
    }
}

impl Div for Scaled {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self { mantissa: self.mantissa / other.mantissa, exponent: self.exponent - other.exponent }
    }
}

/// `2^exponent` for an exponent up to 1023, or zero below the least normal double.
pub(super) const fn two_to(exponent: i64) -> f64 {
    if exponent < -1022 { 0.0 } else { f64::from_bits(((exponent + 1023) as u64) << 52) }
}

/// `√(n!)` for n up to `last`. Each has at most 2n roundings, where the logarithm of n! in a double
/// would already be wrong by n ln n of them.
pub(super) fn root_factorials(last: usize) -> Vec<Scaled> {
    let mut root = Scaled::new(1.0);
    let next = |n: usize| {
        let product = root.mantissa * (n.max(1) as f64).sqrt();
        let shift = i64::from((product as u64).ilog2());
        root = Scaled { mantissa: product * two_to(-shift), exponent: root.exponent + shift };
        root
    };
    (0..=last).map(next).collect()
}
