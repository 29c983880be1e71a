//! Cheap upper bounds with an unlimited exponent.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul};

use rug::Float;
use rug::float::Round;

/// A non-negative number `fraction * 2^exponent`, or infinity. Arithmetic rounds up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Magnitude {
    /// In `[1/2, 1)`, except in [`Self::ZERO`] and [`Self::INFINITY`].
    fraction: f64,
    exponent: i64,
}

/// The exponent of infinity, and minus that of zero. Sums of a few exponents cannot overflow.
const EXTREME: i64 = 1 << 60;

/// `2^exponent`, for an exponent in the normal range of a double.
pub(crate) const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Magnitude {
    /// The bound of an exact zero.
    pub const ZERO: Self = Self { fraction: 0.0, exponent: -EXTREME };
    /// No bound at all.
    pub const INFINITY: Self = Self { fraction: f64::INFINITY, exponent: EXTREME };

    /// An upper bound on `|value| * 2^exponent`, exact unless `value` is subnormal.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        if !value.is_finite() {
            return Self::INFINITY;
        }
        let own = (value.abs().max(f64::MIN_POSITIVE).to_bits() >> 52) as i64 - 1022;
        let fraction = f64::from_bits(value.to_bits() & ((1 << 52) - 1) | (1022 << 52));
        match exponent + own {
            exponent if exponent > EXTREME / 2 => Self::INFINITY,
            exponent => Self { fraction, exponent: exponent.max(-EXTREME / 2) },
        }
    }

    /// Exactly `2^exponent`.
    #[inline]
    pub fn two_to(exponent: i64) -> Self {
        Self::new(1.0, exponent)
    }

    /// An upper bound on `|value|`, exact if that has at most 53 bits.
    pub fn above(value: &Float) -> Self {
        Self::rounded(value, Round::AwayZero)
    }

    /// A *lower* bound on the finite number `|value|`.
    pub fn below(value: &Float) -> Self {
        Self::rounded(value, Round::Zero)
    }

    fn rounded(value: &Float, round: Round) -> Self {
        // Reading the highest limb is several times as fast as MPFR's conversion.
        if let Some((size, exponent)) = value.get_significand().zip(value.get_exp())
            && let [rest @ .., top] = size.as_limbs()
            && size_of_val(top) == 8
        {
            let is_cut = top.trailing_zeros() < 11 || rest.iter().rev().any(|&limb| limb != 0);
            let leading = (top >> 11) as i64 + i64::from(is_cut && round == Round::AwayZero);
            return Self::new(leading as f64, i64::from(exponent) - 53);
        }
        let (fraction, exponent) = value.to_f64_exp_round(round);
        Self::new(fraction, exponent.into())
    }

    /// Whether this is [`Self::ZERO`].
    #[inline]
    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// Whether this is a bound at all.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.fraction.is_finite()
    }

    /// `self / 2^e` for the `e` of [`Self::exponent`].
    #[inline]
    pub(crate) fn fraction(self) -> f64 {
        self.fraction
    }

    /// The `e` with `2^(e-1) <= self < 2^e`; far below any other for zero.
    #[inline]
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// The base-2 logarithm, not rounded in any direction.
    pub fn log2(self) -> f64 {
        self.fraction.log2() + self.exponent as f64
    }

    /// `self * 2^shift`.
    #[inline]
    pub fn shifted(self, shift: i64) -> Self {
        Self::new(self.fraction, self.exponent + shift)
    }

    /// The larger of two.
    #[inline]
    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    /// An upper bound on `self / divisor`, given a lower bound on the divisor.
    #[inline]
    pub fn over(self, divisor: Self) -> Self {
        if divisor.is_zero() || !self.is_finite() {
            Self::INFINITY
        } else if self.is_zero() {
            Self::ZERO
        } else {
            Self::new(
                (self.fraction / divisor.fraction).next_up(),
                self.exponent - divisor.exponent,
            )
        }
    }

    /// A *lower* bound on `self - other`, and zero if that is not positive.
    #[inline]
    pub fn less(self, other: Self) -> Self {
        if other.is_zero() {
            self
        } else if self <= other {
            Self::ZERO
        } else {
            let difference = self.fraction - other.fraction_at(self.exponent);
            Self::new(difference.next_down(), self.exponent)
        }
    }

    /// An upper bound on the square root.
    pub fn sqrt(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let fraction = self.fraction * power_of_two(self.exponent.rem_euclid(2));
        Self::new(fraction.sqrt().next_up(), self.exponent.div_euclid(2))
    }

    /// An upper bound as a double: infinite past its range, and never flushed to zero.
    #[inline]
    pub fn to_f64(self) -> f64 {
        if self.exponent > 1023 { f64::INFINITY } else { self.fraction_at(0) }
    }

    /// An upper bound as a `Float`.
    pub fn to_float(self) -> Float {
        if self.exponent >= i64::from(rug::float::exp_max()) {
            return Float::with_val(53, f64::INFINITY);
        }
        Float::with_val(53, self.fraction) << self.exponent.max(rug::float::exp_min().into()) as i32
    }

    /// An upper bound on `self / 2^exponent`.
    #[inline]
    fn fraction_at(self, exponent: i64) -> f64 {
        self.fraction * power_of_two((self.exponent - exponent).max(-1020))
    }
}

impl PartialOrd for Magnitude {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.exponent, self.fraction).partial_cmp(&(other.exponent, other.fraction))
    }
}

impl Add for Magnitude {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self < other { (other, self) } else { (self, other) };
        if small.is_zero() {
            return large;
        }
        Self::new((large.fraction + small.fraction_at(large.exponent)).next_up(), large.exponent)
    }
}

impl AddAssign for Magnitude {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul for Magnitude {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        Self::new((self.fraction * other.fraction).next_up(), self.exponent + other.exponent)
    }
}

impl Sum for Magnitude {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}
