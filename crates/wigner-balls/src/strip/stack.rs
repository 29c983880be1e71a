//! Four operations `y + m * x` in one pass over the digits, for short integers `m`.
//!
//! A single operation spends about as long on its bounds as on twenty digits. In both recurrences
//! of this crate, four neighbouring operations have values of about one size. A [`Stack`] holds
//! those with the same places, so that one decision on what to keep serves all four.
//!
//! Everything here is inlined into the entry point of each instruction set.

use std::ops::Range;

use super::counter::count;
use super::product::{ROUNDER, coarsen, resize, step};
use super::vector::Vector;
use super::{BASE, DIGIT_BITS, LANES, Lanes, ROUND_UP, Strip, TAIL};
use crate::magnitude::power_of_two;

/// The values in a stack.
pub(super) const LAYERS: usize = 4;

/// The largest multiplier that [`Kernel::cascade`](super::Kernel::cascade) and
/// [`Kernel::horner`](super::Kernel::horner) take as a double.
pub const SHORT: f64 = power_of_two(42);

/// A bound on the digits of a stack.
const LOOSE: f64 = 5.0 * BASE;
/// What a product loses below the last place kept, in units of that place: half a unit for the
/// rounded carry, and `LOOSE * SHORT * (1/BASE^2 + 1/BASE^3 + ...)` for what lies below.
const PRODUCT_TAIL: f64 = 1.0;
/// The last place of a stack falls by at most this much at a time. So its radii, which are below
/// 2^567, stay below 2^767 in the new units, and sums of their multiples stay in range.
pub(super) const DESCENT: i64 = 4;
/// A strip comes from the second-level cache, so its digits are asked for this many places early.
const AHEAD: usize = 16;

/// [`LAYERS`] strips with the same places, and digits of at most [`LOOSE`].
#[derive(Debug)]
pub(super) struct Stack {
    low: i64,
    digits: Vec<[Lanes; LAYERS]>,
    /// In units of `BASE^low`.
    radii: [Lanes; LAYERS],
    is_exact: bool,
}

/// One place of `y + m * x`, in one instruction fewer than [`step`], because no carry is taken from
/// `y`. With `|x| <= LOOSE` and `|m| <= SHORT`, the product's low half is at most `BASE / 2` and
/// the carry below `BASE / 32`. So `y` grows by less than `0.54 BASE`, and nothing rounds but the
/// choice of the carry.
#[inline(always)]
fn loose_step<V: Vector>(y: V, m: V, x: V, carry: &mut V) -> V {
    let rounder = V::splat(ROUNDER);
    let high = x.mul_add(m, rounder).sub(rounder);
    // `y` comes last, because in a chain it is what the step has to wait for.
    std::mem::replace(carry, high).mul_add(V::splat(1.0 / BASE), x.mul_sub(m, high)).add(y)
}

impl Stack {
    /// Exact zeros.
    pub(super) fn new() -> Self {
        Self { low: 0, digits: Vec::new(), radii: [Lanes::ZERO; LAYERS], is_exact: true }
    }

    /// Becomes exact zeros.
    pub(super) fn clear(&mut self) {
        self.digits.clear();
        (self.low, self.radii, self.is_exact) = (0, [Lanes::ZERO; LAYERS], true);
    }

    /// Copies one layer to a strip. Carrying once brings its digits within a strip's limit.
    pub(super) fn copy_layer(&self, layer: usize, strip: &mut Strip) {
        let (digits, mut carry) = (&mut strip.digits, [0.0; LANES]);
        resize(digits, self.digits.len() + 1, Lanes::ZERO);
        let places = self.digits.iter().map(|place| &place[layer]).chain([&Lanes::ZERO]);
        for (digit, place) in digits.iter_mut().zip(places) {
            *digit = Lanes(std::array::from_fn(|lane| {
                let high = place.0[lane] + ROUNDER - ROUNDER;
                place.0[lane] - high + std::mem::replace(&mut carry[lane], high) / BASE
            }));
        }
        digits.truncate(digits.iter().rposition(|top| *top != Lanes::ZERO).map_or(0, |i| i + 1));
        (strip.low, strip.radius, strip.is_exact) = (self.low, self.radii[layer], self.is_exact);
    }

    /// With `x` for a layer and `m` for its multiplier, does this to each layer in turn:
    ///
    /// - if `CHAINED`, `(x, y) = (y, y + m * x)`;
    /// - if not, `x = y + m * x`, and `y` keeps its value.
    ///
    /// `Part` is as many lanes as leave room in the registers for their carries.
    #[inline(always)]
    pub(super) fn advance<const CHAINED: bool, V: Vector, Part: Vector>(
        &mut self,
        y: &mut Strip,
        multipliers: &[f64; LAYERS],
    ) {
        let (low, radius) = self.bound::<CHAINED, V>(y, multipliers);
        let top =
            |low: i64, length: usize| if length == 0 { i64::MIN } else { low + length as i64 };
        let top = top(y.low, y.digits.len()).max(top(self.low, self.digits.len())).max(low);
        let skipped = cover(&mut self.digits, &mut self.low, low..top, [Lanes::ZERO; LAYERS]);
        let blank = y.digits.is_empty().then_some(y.low);
        let y_skipped = cover(&mut y.digits, &mut y.low, low..top, Lanes::ZERO);

        let mut carries = [Lanes::ZERO; LAYERS];
        if skipped > 0 {
            for (layer, x) in self.digits[skipped - 1].iter().enumerate() {
                let (zero, m) = (V::splat(0.0), V::splat(multipliers[layer]));
                let mut carry = zero;
                loose_step(zero, m, V::load(x), &mut carry);
                carries[layer] = carry.store();
            }
        }
        let (mut places, skips) = (0..(top - low) as usize, [skipped, y_skipped]);
        while self.pass::<CHAINED, Part>(y, multipliers, &mut carries, places.clone(), skips) {
            places = places.end..places.end + 1;
            self.digits.push([Lanes::ZERO; LAYERS]);
            resize(&mut y.digits, y_skipped + places.end, Lanes::ZERO);
        }

        self.digits.truncate(places.end);
        self.low = low;
        self.trim::<V>();
        count(LAYERS * places.end);
        if CHAINED {
            y.digits.truncate(places.end);
            (y.low, y.radius, y.is_exact) = (low, radius.store(), self.is_exact);
        } else if let Some(unit) = blank {
            // `cover` moved the place that is the unit of its radius.
            y.digits.clear();
            y.low = unit;
        }
        y.trim::<V>();
    }

    /// Updates the radii of the stack. Returns the last place to keep, which is their unit, and the
    /// radius of `y` at the end of a chain.
    #[inline(always)]
    fn bound<const CHAINED: bool, V: Vector>(
        &mut self,
        y: &Strip,
        multipliers: &[f64; LAYERS],
    ) -> (i64, V) {
        let zero = V::splat(0.0);
        let unit = match (y.is_exact, self.is_exact) {
            (true, true) if self.digits.is_empty() => return (y.low, zero),
            (true, true) if y.digits.is_empty() => return (self.low, zero),
            (true, true) => return (y.low.min(self.low), zero),
            (true, false) => self.low,
            (false, true) => y.low,
            (false, false) => y.low.max(self.low - DESCENT),
        };
        // An upper bound on the factor from a place to `unit`. A radius of zero takes any.
        let from = |place: i64| power_of_two(DIGIT_BITS * (place - unit).clamp(-18, DESCENT));

        // The radius of `y + m * x` is that of `y` plus `|m|` times that of `x`.
        let (mut radius, scale) = (V::load(&y.radius).mul(V::splat(from(y.low))), from(self.low));
        let (mut least, mut most) = (V::splat(f64::INFINITY), zero);
        for (x, m) in self.radii.iter_mut().zip(multipliers) {
            let sum = V::load(x).mul_add(V::splat(m.abs() * scale), radius);
            let kept = if CHAINED { std::mem::replace(&mut radius, sum) } else { sum };
            (*x, least, most) = (kept.store(), least.min(kept), most.max(sum));
        }

        // Each value loses the last digits of `y`, and those of at most all the products.
        let (places, scale) = coarsen(least, most);
        let dropped = V::splat(TAIL + PRODUCT_TAIL * LAYERS as f64);
        for x in &mut self.radii {
            *x = V::load(x).mul_add(V::splat(scale), dropped).mul(V::splat(ROUND_UP)).store();
        }
        self.is_exact = false;
        (unit + places, radius.mul_add(V::splat(scale), dropped).mul(V::splat(ROUND_UP)))
    }

    /// Computes the digits at the indices `places`, from those that stand higher by `skips` in the
    /// stack and in `y`. Tells whether a carry is left over.
    #[inline(always)]
    fn pass<const CHAINED: bool, V: Vector>(
        &mut self,
        y: &mut Strip,
        multipliers: &[f64; LAYERS],
        carries: &mut [Lanes; LAYERS],
        places: Range<usize>,
        [skipped, y_skipped]: [usize; 2],
    ) -> bool {
        let (stack, y, zero) = (&mut self.digits[..], &mut y.digits[..], V::splat(0.0));
        let (multipliers, mut left) = (multipliers.map(V::splat), zero);
        for part in 0..LANES / V::WIDTH {
            let mut held = [zero; LAYERS];
            for layer in 0..LAYERS {
                held[layer] = V::load_part(&carries[layer], part);
            }
            for place in places.clone() {
                V::prefetch(y, place + AHEAD, part);
                let mut value = V::load_part(&y[place + y_skipped], part);
                for layer in 0..LAYERS {
                    let x = V::load_part(&stack[place + skipped][layer], part);
                    let (m, carry) = (multipliers[layer], &mut held[layer]);
                    // The first step of a chain carries in full, and leaves less than 1.04 BASE.
                    // The others take that to less than 2.7 BASE, which is fit for a strip.
                    let sum = match CHAINED && layer == 0 {
                        true => step(value, m, x, carry),
                        false => loose_step(value, m, x, carry),
                    };
                    let kept = if CHAINED { std::mem::replace(&mut value, sum) } else { sum };
                    kept.store_part(&mut stack[place][layer], part);
                }
                if CHAINED {
                    value.store_part(&mut y[place], part);
                }
            }
            for layer in 0..LAYERS {
                held[layer].store_part(&mut carries[layer], part);
                left = left.max(held[layer].abs());
            }
        }
        !left.is_at_most(zero)
    }

    /// Merges the top two places while they fit in one.
    #[inline(always)]
    fn trim<V: Vector>(&mut self) {
        while let [.., next, top] = &mut self.digits[..] {
            let (mut merged, mut most) = ([V::splat(0.0); LAYERS], V::splat(0.0));
            for layer in 0..LAYERS {
                merged[layer] = V::load(&top[layer]).mul_add(V::splat(BASE), V::load(&next[layer]));
                most = most.max(merged[layer].abs());
            }
            if !most.is_at_most(V::splat(LOOSE)) {
                return;
            }
            for layer in 0..LAYERS {
                next[layer] = merged[layer].store();
            }
            self.digits.pop();
        }
    }
}

/// Pads `digits`, which start at the place `low`, until they cover `places`. Returns how many lie
/// below those.
#[inline(always)]
fn cover<T: Copy>(digits: &mut Vec<T>, low: &mut i64, places: Range<i64>, zero: T) -> usize {
    if digits.is_empty() {
        *low = places.start;
    }
    if *low > places.start {
        let (count, length) = ((*low - places.start) as usize, digits.len());
        resize(digits, length + count, zero);
        digits.copy_within(..length, count);
        digits[..count].fill(zero);
        *low = places.start;
    }
    resize(digits, (places.end - *low) as usize, zero);
    (places.start - *low) as usize
}
