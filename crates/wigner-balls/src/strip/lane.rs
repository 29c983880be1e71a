//! Views of single numbers, and their conversion to GMP's.

use std::cell::RefCell;

use rug::Integer;
use rug::integer::Order;
use rug::ops::NotAssign;

use super::{DIGIT_BITS, GUARD_BITS, Lanes, ROUND_UP, TAIL};
use crate::magnitude::power_of_two;
use crate::{Ball, Magnitude};

/// `(m, place)`, for the bound `m * BASE^place`.
pub(super) type Bound = (f64, i64);

/// The normal double `value` times `2^exponent`, as `(m, place)` with
/// `2^guard <= m < 2^guard * BASE`, unless it is zero.
#[inline]
pub(super) fn in_places(value: f64, exponent: i64, guard: i64) -> Bound {
    if value == 0.0 {
        return (0.0, 0);
    }
    let own = (value.to_bits() >> 52) as i64 - 1023;
    let place = (own + exponent - guard).div_euclid(DIGIT_BITS);
    (value * power_of_two(exponent - DIGIT_BITS * place), place)
}

/// A view of one number, alone or inside a strip.
#[derive(Clone, Copy, Debug)]
pub struct Lane<'a> {
    pub(super) low: i64,
    pub(super) source: Source<'a>,
    /// The radius. Its place is that of the last digit that is worth keeping.
    pub(super) radius: Bound,
}

/// Where the digits of a lane are. Each is at most `3 * BASE`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Source<'a> {
    Alone(&'a [f64]),
    Strip(&'a [Lanes], usize),
}

impl<'a> Lane<'a> {
    /// Exactly zero.
    pub const ZERO: Self = Self { low: 0, source: Source::Alone(&[]), radius: (0.0, 0) };

    /// [`truncated`](Self::truncated) moves a midpoint by less than two to this power.
    pub const TRUNCATION_BITS: i64 = 2;

    /// Lane `index` of a strip whose last place is `low`.
    #[inline]
    pub(super) fn of_strip(low: i64, digits: &'a [Lanes], radius: &Lanes, index: usize) -> Self {
        let radius = in_places(radius.0[index], DIGIT_BITS * low, GUARD_BITS);
        Self { low, source: Source::Strip(digits, index), radius }
    }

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

    /// The digits of the midpoint from place 0 up, as an exact integer.
    #[inline]
    pub fn truncated(self) -> Self {
        Self { radius: (0.0, 0), ..self.digits_from(0) }
    }

    /// The same radius, and the digits from `place` up.
    #[inline]
    fn digits_from(self, place: i64) -> Self {
        let skipped = (place - self.low).clamp(0, self.len() as i64) as usize;
        let source = match self.source {
            Source::Alone(digits) => Source::Alone(&digits[skipped..]),
            Source::Strip(digits, lane) => Source::Strip(&digits[skipped..], lane),
        };
        Self { low: self.low.max(place), source, ..self }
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
        if let Some(place) = self.last_place().filter(|&place| place > self.low && self.len() > 0) {
            self = self.digits_from(place);
            self.radius.0 = (self.radius.0 + TAIL) * ROUND_UP;
        }
        let ball = self
            .with_mantissa(|mantissa| Ball::rounded(mantissa.significant_bits().max(32), mantissa));
        if ball.is_zero() { ball } else { ball.shifted(DIGIT_BITS * self.low) }
            .widened(self.radius())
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
