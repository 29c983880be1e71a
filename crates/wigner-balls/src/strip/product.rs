//! `y + m * x` on strips: the new radii, the digits worth computing, and the digits themselves.
//!
//! A digit is an integer stored in a double, at most `3 * BASE` in size, and carries travel one
//! place per operation, so no digit waits for another. A fused multiply-add gives the 100-bit
//! product of two digits exactly, as a high and a low half. `docs/proofs.md` has the proof.
//!
//! Everything here is inlined into the entry point of each instruction set.

use super::counter::count;
use super::vector::Vector;
use super::{BASE, DIGIT_BITS, Factor, GUARD_BITS, Lanes, ROUND_UP, SPREAD, Strip, TAIL, lowered};
use crate::magnitude::power_of_two;

/// Adding this rounds a number below `2^51 * BASE` in size to a multiple of `BASE`.
pub(super) const ROUNDER: f64 = 1.5 * power_of_two(52) * BASE;
/// What one digit of the multiplier loses below the last place kept, in units of that place: half
/// a unit for the rounded carry, and `3 BASE * BASE/2 / BASE^2` with its tail for what lies below.
const PRODUCT_TAIL: f64 = 3.0;
/// A last digit is dropped once every radius reaches this.
const SPARE: f64 = power_of_two(GUARD_BITS + DIGIT_BITS);
/// It is also dropped if any radius passes this, which keeps the radii in the range of a double.
const HUGE: f64 = power_of_two(GUARD_BITS + DIGIT_BITS * (SPREAD + 1));

/// One place of `y + m * x`. `carry` comes in and goes out still multiplied by `BASE`.
///
/// With `|x m| <= 1.5 BASE^2` and `|y| <= 5 BASE` no step rounds but the first two,
/// which only choose the carry, and `low` is at most `BASE` in size.
#[inline(always)]
pub(super) fn step<V: Vector>(y: V, m: V, x: V, carry: &mut V) -> V {
    let rounder = V::splat(ROUNDER);
    let high = x.mul_add(m, y.add(rounder)).sub(rounder);
    let low = x.mul_sub(m, high).add(y);
    std::mem::replace(carry, high).mul_add(V::splat(1.0 / BASE), low)
}

/// How many last places can go, given the `least` and the `most` of the radii in each lane, and the
/// factor that takes a radius to the new units.
#[inline(always)]
pub(super) fn coarsen<V: Vector>(mut least: V, mut most: V) -> (i64, f64) {
    let (mut places, down) = (0, V::splat(1.0 / BASE));
    while V::splat(SPARE).is_at_most(least) || !most.is_at_most(V::splat(HUGE)) {
        (least, most, places) = (least.mul(down), most.mul(down), places + 1);
    }
    (places, lowered(places))
}

/// `Vec::resize`, with little room to spare: a `Vec` would double, and digits are most of the
/// memory in use.
#[inline(always)]
pub(super) fn resize<T: Copy>(digits: &mut Vec<T>, length: usize, filler: T) {
    if length > digits.capacity() {
        digits.reserve_exact(length + length / 16 + 3 - digits.len());
    }
    digits.truncate(length);
    while digits.len() < length {
        digits.push(filler);
    }
}

impl Strip {
    /// `self = start + m * x`, where `start` is `self` if not given.
    #[inline(always)]
    pub(super) fn add_product<V: Vector>(
        &mut self,
        start: Option<&Self>,
        m: &Factor<'_>,
        x: &Self,
    ) {
        let (low, radius) = start.unwrap_or(self).bound_sum::<V>(m, x);
        match (start, m.digits) {
            (Some(start), &[digit]) if low >= start.low.max(x.low + m.low) => {
                self.assign_digits::<V>(start.digits_from(low), digit, x, low - m.low);
                self.low = low;
            }
            _ => {
                self.rebase(start, low);
                self.add_digits::<V>(m, x);
            }
        }
        self.is_exact = radius.is_none();
        self.radius = radius.unwrap_or(V::splat(0.0)).store();
        self.trim::<V>();
    }

    /// The last place to keep in `self + m * x`, and the radii in its units.
    #[inline(always)]
    fn bound_sum<V: Vector>(&self, m: &Factor<'_>, x: &Self) -> (i64, Option<V>) {
        // There are three sources of error, each in units of its own place: the radius of y, that
        // of x times the size of m, and that of m times the size of x. The highest place is taken.
        let from_y = (!self.is_exact).then_some(self.low);
        let from_x = (!x.is_exact && m.size.0 != 0.0).then_some(x.low + m.size.1);
        let x_top = x.low + x.digits.len() as i64 - 1;
        let from_m = m.radius.filter(|_| !x.digits.is_empty()).map(|(_, place)| x_top + place);
        let Some(low) = from_y.max(from_x).max(from_m) else {
            let product = x.low + m.low;
            return (if self.digits.is_empty() { product } else { self.low.min(product) }, None);
        };

        let mut radius = V::splat(0.0);
        if let Some(place) = from_y {
            radius = V::load(&self.radius).mul(V::splat(lowered(low - place)));
        }
        if let Some(place) = from_x {
            radius = V::load(&x.radius).mul_add(V::splat(m.size.0 * lowered(low - place)), radius);
        }
        if let (Some(place), Some((m_radius, _)), Some(top)) = (from_m, m.radius, x.digits.last()) {
            let size = V::load(top).abs().add(V::splat(TAIL));
            radius = size.mul_add(V::splat(m_radius * lowered(low - place)), radius);
        }

        let (places, scale) = coarsen(radius, radius);
        let dropped = TAIL + PRODUCT_TAIL * m.digits.len() as f64;
        (
            low + places,
            Some(radius.mul_add(V::splat(scale), V::splat(dropped)).mul(V::splat(ROUND_UP))),
        )
    }

    /// The digits from a place that is not below the last.
    #[inline(always)]
    fn digits_from(&self, place: i64) -> &[Lanes] {
        self.digits.get((place - self.low) as usize..).unwrap_or_default()
    }

    /// Sets the digits to `start + m * x` in one pass, for an `m` of one digit. The first digit of
    /// `start` meets the digit of `x` at `place`.
    #[inline(always)]
    fn assign_digits<V: Vector>(&mut self, start: &[Lanes], m: f64, x: &Self, place: i64) {
        let (zero, m) = (V::splat(0.0), V::splat(m));
        let mut carry = zero;
        if let Some(below) = x.digits.get(((place - x.low) as usize).wrapping_sub(1)) {
            step(zero, m, V::load(below), &mut carry);
        }
        let x = x.digits_from(place);
        let shared = start.len().min(x.len());
        count(x.len());
        resize(&mut self.digits, start.len().max(x.len()), Lanes::ZERO);
        for ((sum, y), x) in self.digits.iter_mut().zip(start).zip(x) {
            *sum = step(V::load(y), m, V::load(x), &mut carry).store();
        }
        for (sum, x) in self.digits[shared..].iter_mut().zip(&x[shared..]) {
            *sum = step(zero, m, V::load(x), &mut carry).store();
        }
        for (sum, y) in self.digits[shared..].iter_mut().zip(&start[shared..]) {
            *sum = step(V::load(y), m, zero, &mut carry).store();
        }
        self.push_carry(carry);
    }

    /// Takes the digits of `start`, or keeps its own, from place `low` up.
    #[inline(always)]
    fn rebase(&mut self, start: Option<&Self>, low: i64) {
        let old = start.unwrap_or(self);
        let shift = if old.digits.is_empty() { 0 } else { low - old.low };
        let dropped = (shift.max(0) as usize).min(old.digits.len());
        if let Some(start) = start {
            self.digits.clear();
            self.digits.extend_from_slice(&start.digits[dropped..]);
        } else if dropped > 0 {
            self.digits.drain(..dropped);
        }
        if shift < 0 {
            self.digits.splice(..0, std::iter::repeat_n(Lanes::ZERO, -shift as usize));
        }
        self.low = low;
    }

    /// Adds the digits of `m * x` that reach the places kept, one digit of `m` at a time.
    #[inline(always)]
    fn add_digits<V: Vector>(&mut self, m: &Factor<'_>, x: &Self) {
        // The product with digit `t` of `m` covers our indices `first + t .. first + t + length`.
        let (first, length) = (x.low + m.low - self.low, x.digits.len() as i64);
        let end = first + length + m.digits.len() as i64 - 1;
        if end < 0 || x.digits.is_empty() || m.digits.is_empty() {
            return;
        }
        let end = end as usize;
        if self.digits.len() < end {
            resize(&mut self.digits, end, Lanes::ZERO);
        }

        let zero = V::splat(0.0);
        let mut carry = zero;
        for t in (-first - length).max(0) as usize..m.digits.len() {
            let (from, m_digit) = (first + t as i64, V::splat(m.digits[t]));
            let (skipped, to) = ((-from).max(0) as usize, (from + length) as usize);
            carry = zero;
            count(x.digits.len() - skipped);
            if skipped > 0 {
                step(zero, m_digit, V::load(&x.digits[skipped - 1]), &mut carry);
            }
            for (y, x) in self.digits[from.max(0) as usize..to].iter_mut().zip(&x.digits[skipped..])
            {
                *y = step(V::load(y), m_digit, V::load(x), &mut carry).store();
            }
            if to < end {
                // At most 4.6 BASE for now: the next digit of `m` passes over this place.
                let y = &mut self.digits[to];
                *y = carry.mul_add(V::splat(1.0 / BASE), V::load(y)).store();
            }
        }
        for y in &mut self.digits[end..] {
            *y = step(V::load(y), zero, zero, &mut carry).store();
        }
        self.push_carry(carry);
    }

    /// Makes a new top digit of `carry`, unless it is zero in every lane.
    #[inline(always)]
    fn push_carry<V: Vector>(&mut self, carry: V) {
        if !carry.abs().is_at_most(V::splat(0.0)) {
            let length = self.digits.len() + 1;
            resize(&mut self.digits, length, carry.mul(V::splat(1.0 / BASE)).store());
        }
    }

    /// Merges the top two digits while they fit in one.
    #[inline(always)]
    pub(super) fn trim<V: Vector>(&mut self) {
        while let [.., next, top] = &mut self.digits[..] {
            let merged = V::load(top).mul_add(V::splat(BASE), V::load(next));
            if !merged.abs().is_at_most(V::splat(2.0 * BASE)) {
                return;
            }
            *next = merged.store();
            self.digits.pop();
        }
    }
}
