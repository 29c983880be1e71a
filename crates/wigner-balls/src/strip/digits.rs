//! Single numbers in the kernel's base, and their conversion from and to GMP's.

use std::cell::RefCell;

use rug::integer::Order;
use rug::ops::NotAssign;
use rug::{Float, Integer};

use super::{BASE, DIGIT_BITS, GUARD_BITS, Lanes, ROUND_UP, TAIL};
use crate::magnitude::power_of_two;
use crate::{Ball, Magnitude};

/// A ball whose midpoint is `Σ values[i] * BASE^(low + i)`, with digits of at most `BASE / 2`.
#[derive(Clone, Debug)]
pub struct Digits {
    low: i64,
    values: Vec<f64>,
    radius: Bound,
}

/// `(m, place)`, for the bound `m * BASE^place`.
pub(super) type Bound = (f64, i64);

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
        Self::shifted(ball.midpoint(), 0, radius)
    }

    /// An integer that differs by less than one from the midpoint of `ball` times `2^shift`.
    pub fn near(ball: &Ball, shift: i64) -> Self {
        let mut near = Self::shifted(ball.midpoint(), shift, Magnitude::ZERO);
        near.values.drain(..((-near.low).max(0) as usize).min(near.values.len()));
        Self { low: near.low.max(0), ..near }
    }

    /// `midpoint * 2^shift`, with a `radius` that is not shifted.
    fn shifted(midpoint: &Float, shift: i64, radius: Magnitude) -> Self {
        match midpoint.get_significand().zip(midpoint.get_exp()) {
            Some((size, top)) => {
                let exponent = i64::from(top) - i64::from(size.significant_bits()) + shift;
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
        let slip = Some(self.radius).filter(|radius| radius.0 != 0.0);
        Factor { low: self.low, digits: &self.values, size: bound(self.upper(), 0), slip }
    }
}

/// `value * 2^exponent` as `(m, place)` with `2^guard <= m < 2^guard * BASE`, unless it is zero.
#[inline]
pub(super) fn in_places(value: f64, exponent: i64, guard: i64) -> Bound {
    if value == 0.0 {
        return (0.0, 0);
    }
    let own = (value.to_bits() >> 52) as i64 - 1023;
    let place = (own + exponent - guard).div_euclid(DIGIT_BITS);
    (value * power_of_two(exponent - DIGIT_BITS * place), place)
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
    /// On the size of the true value.
    pub(super) size: Bound,
    /// The radius, unless it is zero.
    pub(super) slip: Option<Bound>,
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
    /// At the last place worth keeping.
    pub(super) radius: Bound,
}

/// Where the digits of a lane are. Each is at most `3 * BASE`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Source<'a> {
    Alone(&'a [f64]),
    Strip(&'a [Lanes], usize),
}

impl Lane<'_> {
    /// Exactly zero.
    pub const ZERO: Self = Self { low: 0, source: Source::Alone(&[]), radius: (0.0, 0) };

    /// The number times `BASE^places`.
    #[inline]
    pub fn shifted(self, places: i64) -> Self {
        Self { low: self.low + places, radius: (self.radius.0, self.radius.1 + places), ..self }
    }

    /// The radius.
    #[inline]
    pub fn radius(&self) -> Magnitude {
        Magnitude::new(self.radius.0, DIGIT_BITS * self.radius.1)
    }

    /// The same midpoint with a radius of at least `2^exponent`.
    #[inline]
    pub fn blurred(self, exponent: i64) -> Self {
        let (m, place) = in_places(1.0, exponent, GUARD_BITS);
        let is_wider = self.radius.0 == 0.0 || (place, m) > (self.radius.1, self.radius.0);
        Self { radius: if is_wider { (m, place) } else { self.radius }, ..self }
    }

    /// The place of the last digit worth keeping; `None` if the number is exact.
    #[inline]
    pub(super) fn last_place(&self) -> Option<i64> {
        (self.radius.0 != 0.0).then_some(self.radius.1)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.len() == 0 && self.radius.0 == 0.0
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        match self.source {
            Source::Alone(digits) => digits.len(),
            Source::Strip(digits, _) => digits.len(),
        }
    }

    /// Writes its digits from place `low` up into lane `index` of `target`, which starts there.
    #[inline]
    pub(super) fn copy_into(&self, target: &mut [Lanes], low: i64, index: usize) {
        let skipped = ((low - self.low).max(0) as usize).min(self.len());
        let target = target.iter_mut().skip((self.low - low).max(0) as usize);
        match self.source {
            Source::Alone(digits) => {
                target.zip(&digits[skipped..]).for_each(|(to, from)| to.0[index] = *from);
            }
            Source::Strip(digits, lane) => {
                target.zip(&digits[skipped..]).for_each(|(to, from)| to.0[index] = from.0[lane]);
            }
        }
    }

    fn digit(&self, index: usize) -> f64 {
        match self.source {
            Source::Alone(digits) => digits[index],
            Source::Strip(digits, lane) => digits[index].0[lane],
        }
    }

    /// The value of an exact integer.
    pub fn to_integer(self) -> Integer {
        self.with_mantissa(|mantissa| Integer::from(mantissa << (DIGIT_BITS * self.low) as i32))
    }

    /// The ball, without the digits that lie far below its radius.
    pub fn to_ball(mut self) -> Ball {
        let skipped = self.last_place().map_or(0, |place| place - self.low).clamp(0, self.len() as i64);
        if skipped > 0 {
            self.source = match self.source {
                Source::Alone(digits) => Source::Alone(&digits[skipped as usize..]),
                Source::Strip(digits, lane) => Source::Strip(&digits[skipped as usize..], lane),
            };
            self.low += skipped;
            self.radius.0 = (self.radius.0 + TAIL) * ROUND_UP;
        }
        let ball = self.with_mantissa(|mantissa| {
            Ball::rounded(mantissa.significant_bits().max(32), mantissa)
        });
        if ball.is_zero() { ball } else { ball.shifted(DIGIT_BITS * self.low) }.widened(self.radius())
    }

    /// Hands `work` the midpoint in units of `BASE^low`, in space that each thread keeps for it.
    fn with_mantissa<T>(&self, work: impl FnOnce(&Integer) -> T) -> T {
        thread_local!(static SPACE: RefCell<(Vec<u64>, Integer)> = RefCell::default());
        SPACE.with_borrow_mut(|(limbs, mantissa)| {
            limbs.clear();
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
            if pending < 0 {
                // Two's complement: the value is the complement of that of the complemented limbs.
                limbs.iter_mut().for_each(|limb| *limb = !*limb);
            }
            mantissa.assign_digits(limbs, Order::Lsf);
            if pending < 0 {
                mantissa.not_assign();
            }
            work(mantissa)
        })
    }
}
