//! Single numbers in the kernel's base, and their conversion from and to GMP's.

use rug::integer::Order;
use rug::{Float, Integer};

use super::{BASE, DIGIT_BITS, GUARD_BITS, Lanes, place_of};
use crate::{Ball, Magnitude};

/// A ball whose midpoint is `Σ values[i] * BASE^(low + i)`, with digits of at most `BASE / 2`.
#[derive(Clone, Debug)]
pub struct Digits {
    low: i64,
    values: Vec<f64>,
    radius: Magnitude,
}

impl Digits {
    /// An integer, exactly.
    pub fn from_integer(value: &Integer) -> Self {
        Self::new(value, 0, Magnitude::ZERO)
    }

    /// A ball with a finite radius.
    pub fn from_ball(ball: &Ball) -> Self {
        let (integer, exponent) = ball.midpoint().to_integer_exp().unwrap_or_default();
        let exponent = if integer.is_zero() { 0 } else { exponent };
        Self::new(&integer, exponent.into(), ball.radius())
    }

    /// A ball with a finite radius, taken to be good to at most `bits` bits.
    pub fn from_data(ball: &Ball, bits: u32) -> Self {
        let rounding = Magnitude::above(ball.midpoint()).shifted(-i64::from(bits));
        Self { radius: ball.radius().max(rounding), ..Self::from_ball(ball) }
    }

    fn new(integer: &Integer, exponent: i64, radius: Magnitude) -> Self {
        let sign = if integer.is_negative() { -1.0 } else { 1.0 };
        let limbs = integer.to_digits::<u64>(Order::Lsf);
        let mut values = Vec::with_capacity(limbs.len() * 64 / DIGIT_BITS as usize + 3);
        let (mut pending, mut filled) = (0u128, exponent.rem_euclid(DIGIT_BITS));
        let mut carry = 0;
        for limb in limbs.into_iter().chain([0, 0]) {
            pending |= u128::from(limb) << filled;
            filled += 64;
            while filled >= DIGIT_BITS {
                let digit = (pending as i64 & ((1 << DIGIT_BITS) - 1)) + carry;
                carry = i64::from(digit >= 1 << (DIGIT_BITS - 1));
                values.push(sign * (digit - (carry << DIGIT_BITS)) as f64);
                (pending, filled) = (pending >> DIGIT_BITS, filled - DIGIT_BITS);
            }
        }
        values.truncate(values.iter().rposition(|&digit| digit != 0.0).map_or(0, |top| top + 1));
        let zeros = values.iter().take_while(|&&digit| digit == 0.0).count();
        values.drain(..zeros);
        Self { low: exponent.div_euclid(DIGIT_BITS) + zeros as i64, values, radius }
    }

    /// The number as one lane of a strip.
    pub fn lane(&self) -> Lane<'_> {
        Lane { low: self.low, source: Source::Alone(&self.values), radius: self.radius }
    }

    /// The number as a multiplier.
    pub fn factor(&self) -> Factor<'_> {
        // The digits below the top two add up to less than one unit of the second.
        let midpoint = self.values.last().map_or(0.0, |top| {
            let second = self.values.iter().rev().nth(1).unwrap_or(&0.0);
            (top.mul_add(BASE, *second).abs().next_up() + 1.0).next_up()
        });
        let place = self.low + self.values.len() as i64 - 2;
        let size = Magnitude::new(midpoint, DIGIT_BITS * place) + self.radius;
        let slip = (!self.radius.is_zero()).then(|| in_places(self.radius, GUARD_BITS));
        Factor { low: self.low, digits: &self.values, size: in_places(size, 0), slip }
    }
}

/// `(m, place)` with `magnitude <= m * BASE^place` and `2^guard <= m <= 2^guard * BASE`, or zeros.
fn in_places(magnitude: Magnitude, guard: i64) -> (f64, i64) {
    if magnitude.is_zero() {
        return (0.0, 0);
    }
    let place = place_of(magnitude, guard);
    (magnitude.shifted(-DIGIT_BITS * place).to_f64(), place)
}

/// A multiplier that all lanes share.
#[derive(Clone, Copy, Debug)]
pub struct Factor<'a> {
    pub(super) low: i64,
    /// Each at most `BASE / 2`.
    pub(super) digits: &'a [f64],
    /// `(m, place)`: the true value is at most `m * BASE^place` in size.
    pub(super) size: (f64, i64),
    /// The radius in the same form, unless it is zero.
    pub(super) slip: Option<(f64, i64)>,
}

impl<'a> Factor<'a> {
    /// The largest integer that is one digit of a multiplier.
    pub const SMALL: f64 = BASE / 2.0;

    /// An integer of size at most [`Self::SMALL`].
    #[inline(always)]
    pub fn small(value: &'a f64) -> Self {
        Self { low: 0, digits: std::slice::from_ref(value), size: (value.abs(), 0), slip: None }
    }
}

/// A view of one number, alone or inside a strip.
#[derive(Clone, Copy, Debug)]
pub struct Lane<'a> {
    pub(super) low: i64,
    pub(super) source: Source<'a>,
    pub(super) radius: Magnitude,
}

/// Where the digits of a lane are. Each is at most `3 * BASE`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Source<'a> {
    Alone(&'a [f64]),
    Strip(&'a [Lanes], usize),
}

impl Lane<'_> {
    /// Exactly zero.
    pub const ZERO: Self = Self { low: 0, source: Source::Alone(&[]), radius: Magnitude::ZERO };

    /// The number times `BASE^places`.
    pub fn shifted(self, places: i64) -> Self {
        Self { low: self.low + places, radius: self.radius.shifted(DIGIT_BITS * places), ..self }
    }

    /// The place of the last digit worth keeping; `None` if the number is exact.
    pub fn last_place(&self) -> Option<i64> {
        (!self.radius.is_zero()).then(|| place_of(self.radius, GUARD_BITS))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.len() == 0 && self.radius.is_zero()
    }

    pub(super) fn len(&self) -> usize {
        match self.source {
            Source::Alone(digits) => digits.len(),
            Source::Strip(digits, _) => digits.len(),
        }
    }

    pub(super) fn digit(&self, index: usize) -> f64 {
        match self.source {
            Source::Alone(digits) => digits[index],
            Source::Strip(digits, lane) => digits[index].0[lane],
        }
    }

    /// The value of an exact integer.
    pub fn to_integer(self) -> Integer {
        self.mantissa() << (DIGIT_BITS * self.low) as i32
    }

    /// The ball, without rounding.
    pub fn to_ball(self) -> Ball {
        let mantissa = self.mantissa();
        let midpoint = Float::with_val(mantissa.significant_bits().max(32), mantissa);
        let ball = Ball::new(midpoint, Magnitude::ZERO);
        if ball.is_zero() { ball } else { ball.shifted(DIGIT_BITS * self.low) }.widened(self.radius)
    }

    /// The midpoint in units of `BASE^low`.
    fn mantissa(&self) -> Integer {
        let mut limbs = Vec::with_capacity(self.len() + 2);
        let (mut pending, mut filled) = (0i128, 0);
        for index in 0..self.len() {
            pending += i128::from(self.digit(index) as i64) << filled;
            filled += DIGIT_BITS;
            if filled >= 64 {
                limbs.push(pending as u64);
                (pending, filled) = (pending >> 64, filled - 64);
            }
        }
        limbs.extend([pending as u64, (pending >> 64) as u64]);
        if pending >= 0 {
            return Integer::from_digits(&limbs, Order::Lsf);
        }
        // Two's complement: the value is -(!limbs + 1).
        limbs.iter_mut().for_each(|limb| *limb = !*limb);
        -(Integer::from_digits(&limbs, Order::Lsf) + 1u32)
    }
}
