//! `y + m * x` on strips: the new radii, the digits worth computing, and the digits themselves.
//!
//! Everything here is inlined into the entry points of [`Kernel`](super::Kernel), which compile it
//! for each instruction set.

use super::kernel::step;
use super::{
    BASE, DIGIT_BITS, Factor, GUARD_BITS, LANES, Lanes, ROUND_UP, SPREAD, Strip, TAIL, lowered,
};
use crate::arithmetic::power_of_two;

/// What one digit of the multiplier loses below the last place kept, in units of that place: half
/// a unit for the rounded carry, and `3 BASE * BASE/2 / BASE^2` with its tail for what lies below.
const PRODUCT_TAIL: f64 = 3.0;
/// A last digit is dropped once every radius reaches this.
const SPARE: f64 = power_of_two(GUARD_BITS + DIGIT_BITS);
/// It is also dropped if any radius passes this.
const HUGE: f64 = power_of_two(GUARD_BITS + DIGIT_BITS * (SPREAD + 1));

impl Strip {
    /// `self = start + m * x`, where `start` is `self` if not given.
    #[inline(always)]
    pub(super) fn add_product(&mut self, start: Option<&Self>, m: &Factor<'_>, x: &Self) {
        let (low, radius) = start.unwrap_or(self).bound_sum(m, x);
        self.rebase(start, low);
        self.radius = radius;
        self.add_digits(m, x);
        self.trim();
    }

    /// The last place to keep in `self + m * x`, and the radii in its units.
    #[inline(always)]
    fn bound_sum(&self, m: &Factor<'_>, x: &Self) -> (i64, Option<Lanes>) {
        // Three sources of error, each as lanes and the place of their unit: the radius of y, that
        // of x times the size of m, and that of m times the size of x.
        let own = self.radius.as_ref().map(|radius| (*radius, self.low));
        let scaled = x.radius.as_ref().filter(|_| m.size.0 != 0.0);
        let scaled = scaled.map(|radius| (radius.map(|r| r * m.size.0), x.low + m.size.1));
        let slipped = m.slip.zip(x.digits.last()).map(|((slip, place), top)| {
            (top.map(|top| (top.abs() + TAIL) * slip), x.low + x.digits.len() as i64 - 1 + place)
        });

        let place = |source: &Option<(Lanes, i64)>| source.as_ref().map(|source| source.1);
        let Some(mut low) = place(&own).max(place(&scaled)).max(place(&slipped)) else {
            let product = x.low + m.low;
            return (if self.digits.is_empty() { product } else { self.low.min(product) }, None);
        };
        let mut radius = Lanes::ZERO;
        let mut include = |source: Option<(Lanes, i64)>| {
            if let Some((lanes, place)) = source {
                let unit = lowered(low - place);
                radius = radius.zip(&lanes, |sum, error| error.mul_add(unit, sum));
            }
        };
        include(own);
        include(scaled);
        include(slipped);

        while radius.all(|r| r >= SPARE) || !radius.all(|r| r <= HUGE) {
            radius = radius.map(|r| r * (1.0 / BASE));
            low += 1;
        }
        let dropped = TAIL + PRODUCT_TAIL * m.digits.len() as f64;
        (low, Some(radius.map(|r| (r + dropped) * ROUND_UP)))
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
    fn add_digits(&mut self, m: &Factor<'_>, x: &Self) {
        // The product with digit `t` of `m` covers our indices `first + t .. first + t + length`.
        let (first, length) = (x.low + m.low - self.low, x.digits.len() as i64);
        let end = first + length + m.digits.len() as i64 - 1;
        if end < 0 || x.digits.is_empty() || m.digits.is_empty() {
            return;
        }
        let end = end as usize;
        if self.digits.len() < end {
            self.digits.resize(end, Lanes::ZERO);
        }

        let mut high = Lanes::ZERO;
        for t in (-first - length).max(0) as usize..m.digits.len() {
            let (from, m_digit) = (first + t as i64, m.digits[t]);
            let (skipped, to) = ((-from).max(0) as usize, (from + length) as usize);
            high = Lanes::ZERO;
            if skipped > 0 {
                step(&mut Lanes([0.0; LANES]), m_digit, &x.digits[skipped - 1], &mut high);
            }
            let places = &mut self.digits[from.max(0) as usize..to];
            for (y_digit, x_digit) in places.iter_mut().zip(&x.digits[skipped..]) {
                step(y_digit, m_digit, x_digit, &mut high);
            }
            if to < end {
                // At most 4.6 BASE for now: the next digit of `m` passes over this place.
                self.digits[to] = self.digits[to].zip(&high, |y, c| c.mul_add(1.0 / BASE, y));
            }
        }

        for y_digit in &mut self.digits[end..] {
            step(y_digit, 0.0, &Lanes::ZERO, &mut high);
        }
        if !high.all(|carry| carry == 0.0) {
            self.digits.push(high.map(|carry| carry * (1.0 / BASE)));
        }
    }

    /// Merges the top two digits while they fit in one.
    #[inline(always)]
    fn trim(&mut self) {
        while let [.., next, top] = &mut self.digits[..] {
            let merged = top.zip(next, |top, next| top.mul_add(BASE, next));
            if !merged.all(|digit| digit.abs() <= 2.0 * BASE) {
                return;
            }
            *next = merged;
            self.digits.pop();
        }
    }
}
