//! Single numbers in the kernel's base, and their conversion from GMP's.

use rug::Integer;

use super::lane::{Bound, Lane, Source, in_places};
use super::{BASE, DIGIT_BITS, GUARD_BITS};
use crate::{Ball, Magnitude};

/// A ball whose midpoint is `Σ values[i] * BASE^(low + i)`, with digits of at most `BASE / 2`.
#[derive(Clone, Debug)]
pub struct Digits {
    low: i64,
    values: Vec<f64>,
    radius: Bound,
}

impl Digits {
    /// An integer, exactly.
    pub fn from_integer(value: &Integer) -> Self {
        Self::new(value, value.is_negative(), 0, Magnitude::ZERO)
    }

    /// A ball with a finite radius.
    pub fn from_ball(ball: &Ball) -> Self {
        Self::with_radius(ball, ball.radius())
    }

    /// A ball with a finite radius, taken to be good to at most `bits` bits.
    pub fn from_data(ball: &Ball, bits: u32) -> Self {
        Self::with_radius(ball, ball.radius_as_data(bits))
    }

    /// The midpoint of `ball`, with a finite `radius` in place of its own.
    pub fn with_radius(ball: &Ball, radius: Magnitude) -> Self {
        let midpoint = ball.midpoint();
        match midpoint.get_significand().zip(midpoint.get_exp()) {
            Some((size, top)) => {
                let exponent = i64::from(top) - i64::from(size.significant_bits());
                Self::new(&size, midpoint.is_sign_negative(), exponent, radius)
            }
            None => Self::new(&Integer::ZERO, false, 0, radius),
        }
    }

    /// The number `±|integer| * 2^exponent`.
    fn new(integer: &Integer, is_negative: bool, exponent: i64, radius: Magnitude) -> Self {
        let sign = if is_negative { -1.0 } else { 1.0 };
        let limbs = integer.as_limbs();
        let limb_bits = 8 * size_of_val(limbs).checked_div(limbs.len()).unwrap_or(0) as i64;
        let mut values = Vec::with_capacity(size_of_val(limbs) * 8 / DIGIT_BITS as usize + 4);
        let (mut pending, mut filled) = (0u128, exponent.rem_euclid(DIGIT_BITS));
        let mut carry = 0;
        let mut push = |pending: u128| {
            let digit = (pending as i64 & ((1 << DIGIT_BITS) - 1)) + carry;
            carry = i64::from(digit >= 1 << (DIGIT_BITS - 1));
            values.push(sign * (digit - (carry << DIGIT_BITS)) as f64);
        };
        for &limb in limbs {
            pending |= u128::from(limb) << filled;
            filled += limb_bits;
            while filled >= DIGIT_BITS {
                push(pending);
                (pending, filled) = (pending >> DIGIT_BITS, filled - DIGIT_BITS);
            }
        }
        // What is left of the last limb, and the carry from it.
        push(pending);
        push(0);
        values.truncate(values.iter().rposition(|&digit| digit != 0.0).map_or(0, |top| top + 1));
        let zeros = values.iter().take_while(|&&digit| digit == 0.0).count();
        values.drain(..zeros);
        let low = exponent.div_euclid(DIGIT_BITS) + zeros as i64;
        Self { low, values, radius: bound(radius, GUARD_BITS) }
    }

    /// The number as one lane of a strip.
    #[inline]
    pub fn lane(&self) -> Lane<'_> {
        Lane { low: self.low, source: Source::Alone(&self.values), radius: self.radius }
    }

    /// An upper bound on the absolute value.
    pub fn upper(&self) -> Magnitude {
        // The digits below the top two add up to less than one unit of the second.
        let midpoint = self.values.last().map_or(0.0, |top| {
            let second = self.values.iter().rev().nth(1).unwrap_or(&0.0);
            ((top * BASE + second).abs().next_up() + 1.0).next_up()
        });
        let place = self.low + self.values.len() as i64 - 2;
        Magnitude::new(midpoint, DIGIT_BITS * place) + self.lane().radius()
    }

    /// The number as a multiplier.
    pub fn factor(&self) -> Factor<'_> {
        let radius = Some(self.radius).filter(|radius| radius.0 != 0.0);
        Factor { low: self.low, digits: &self.values, size: bound(self.upper(), 0), radius }
    }
}

#[inline]
fn bound(magnitude: Magnitude, guard: i64) -> Bound {
    in_places(magnitude.fraction(), magnitude.exponent(), guard)
}

/// A multiplier that all lanes share.
#[derive(Clone, Copy, Debug)]
pub struct Factor<'a> {
    pub(super) low: i64,
    /// Each at most `BASE / 2`.
    pub(super) digits: &'a [f64],
    /// A bound on the absolute value of the number that is meant.
    pub(super) size: Bound,
    /// The radius, unless it is zero.
    pub(super) radius: Option<Bound>,
}

impl<'a> Factor<'a> {
    /// The largest integer that is one digit of a multiplier.
    pub const SMALL: f64 = BASE / 2.0;

    /// An integer of size at most [`Self::SMALL`].
    #[inline(always)]
    pub fn small(value: &'a f64) -> Self {
        Self { low: 0, digits: std::slice::from_ref(value), size: (value.abs(), 0), radius: None }
    }
}
