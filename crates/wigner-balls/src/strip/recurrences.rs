//! Two recurrences along a list of strips.
//!
//! Each has a plain form for any multipliers, and a faster one for short integers.

use std::array::from_fn;
use std::ops::Range;

use super::stack::{DESCENT, LAYERS, Stack};
use super::{Factor, Kernel, Strip};

/// The plain forms take this many steps in one sweep over the list, while its strips are in cache.
const TILE: usize = 4;

/// The fast forms run up to so many stacks over one stretch of the list before they go on to the next,
/// so that they find its strips in the second-level cache.
const ROUNDS: usize = 8;
/// The places of all those stacks together, which then take half a megabyte.
const CACHED_PLACES: usize = 1024;
/// The strips in a stretch.
const STRETCH: usize = 32;

impl Kernel {
    /// For each `k` in `0..steps` in turn, `z[i] += m(k, i) * z[i - 1]` for all `i` in `sites(k)`
    /// at once. The multipliers must be integers of size at most [`SHORT`](super::SHORT).
    ///
    /// # Panics
    /// If a site is 0 or beyond the last strip.
    pub fn cascade(
        self,
        z: &mut [Strip],
        steps: usize,
        sites: impl Fn(usize) -> Range<usize>,
        m: impl Fn(usize, usize) -> f64,
    ) {
        if !suits_stacks(z) {
            return plain_cascade(z, steps, sites, |y, k, i, x| {
                self.add_product(y, &Factor::small(&m(k, i)), x);
            });
        }
        // Each strip in turn takes a round of several steps. The round's stack holds what the strip
        // below was before each of them.
        let mut stacks = stacks(z);
        for first in (0..steps).step_by(stacks.len() * LAYERS) {
            let sites: [[_; LAYERS]; ROUNDS] = from_fn(|round| {
                from_fn(|layer| first + round * LAYERS + layer)
                    .map(|k| if k < steps { sites(k) } else { 0..0 })
            });
            let read = sites.each_ref().map(|sites| {
                hull(sites.iter().cloned()).map_or(0..0, |sites| sites.start - 1..sites.end)
            });
            stacks.iter_mut().for_each(Stack::clear);
            for start in hull(read.iter().cloned()).unwrap_or_default().step_by(STRETCH) {
                for (round, stack) in stacks.iter_mut().enumerate() {
                    let strips =
                        z.iter_mut().enumerate().take(read[round].end.min(start + STRETCH));
                    for (i, strip) in strips.skip(read[round].start.max(start)) {
                        let m = |layer: usize| match sites[round][layer].contains(&i) {
                            true => m(first + round * LAYERS + layer, i),
                            false => 0.0,
                        };
                        self.chain(stack, strip, &from_fn(m));
                    }
                }
            }
        }
    }

    /// [`cascade`](Self::cascade) for any multipliers.
    pub fn long_cascade<'a>(
        self,
        z: &mut [Strip],
        steps: usize,
        sites: impl Fn(usize) -> Range<usize>,
        m: impl Fn(usize, usize) -> Factor<'a>,
    ) {
        plain_cascade(z, steps, sites, |y, k, i, x| self.add_product(y, &m(k, i), x));
    }

    /// Replaces `z[k]` by `Σ_(i>=k) z[i] Π_(l>i) m(k, l)` for each `k` in `0..count`, by Horner's
    /// rule. The multipliers must be integers of size at most [`SHORT`](super::SHORT).
    pub fn horner(self, z: &mut [Strip], count: usize, m: impl Fn(usize, usize) -> f64) {
        if !suits_stacks(z) {
            return plain_horner(z, count, |sum, y, k, i, x| {
                self.assign_sum(sum, y, &Factor::small(&m(k, i)), x);
            });
        }
        // Each stack holds several sums. A multiplier of zero starts one.
        let mut stacks = stacks(z);
        let width = stacks.len() * LAYERS;
        for first in (0..count).step_by(width) {
            stacks.iter_mut().for_each(Stack::clear);
            for start in (first..z.len()).step_by(STRETCH) {
                for (stack, lowest) in stacks.iter_mut().zip((first..count).step_by(LAYERS)) {
                    for i in start.max(lowest)..z.len().min(start + STRETCH) {
                        let m = |layer: usize| match (lowest + layer).min(count - 1) {
                            k if k < i => m(k, i),
                            _ => 0.0,
                        };
                        self.accumulate(stack, &mut z[i], &from_fn(m));
                    }
                }
            }
            for (index, sum) in z[first..count].iter_mut().take(width).enumerate() {
                stacks[index / LAYERS].copy_layer(index % LAYERS, sum);
            }
        }
    }

    /// [`horner`](Self::horner) for any multipliers.
    pub fn long_horner<'a>(
        self,
        z: &mut [Strip],
        count: usize,
        m: impl Fn(usize, usize) -> Factor<'a>,
    ) {
        plain_horner(z, count, |sum, y, k, i, x| self.assign_sum(sum, y, &m(k, i), x));
    }
}

/// As many empty stacks as are worth running over `z` at a time. Their number changes no digit.
fn stacks(z: &[Strip]) -> Vec<Stack> {
    let longest = z.iter().map(|strip| strip.digits.len()).fold(1, usize::max);
    (0..(CACHED_PLACES / longest).clamp(1, ROUNDS)).map(|_| Stack::new()).collect()
}

/// Whether the fast forms pay. They do not if a single stack overflows the cache, or if some strip is
/// so much finer than one shortly before it that it would lose digits if they shared a stack.
fn suits_stacks(z: &[Strip]) -> bool {
    let falls_steeply =
        z.iter().enumerate().filter(|(_, strip)| !strip.is_exact).any(|(i, strip)| {
            z[i.saturating_sub(LAYERS)..i]
                .iter()
                .any(|x| !x.is_exact && x.low - strip.low > DESCENT)
        });
    !falls_steeply && z.iter().all(|strip| strip.digits.len() <= 2 * CACHED_PLACES)
}

/// A cascade in single operations, where `add(y, k, i, x)` does `y += m(k, i) * x`.
fn plain_cascade(
    z: &mut [Strip],
    steps: usize,
    sites: impl Fn(usize) -> Range<usize>,
    add: impl Fn(&mut Strip, usize, usize, &Strip),
) {
    // A step runs downwards, and each step of a tile follows one site behind the one before it.
    for first in (0..steps).step_by(TILE) {
        let tile = first..steps.min(first + TILE);
        let Some(all) = hull(tile.clone().map(&sites)) else { continue };
        for front in (all.start..all.end + TILE).rev() {
            for k in tile.clone() {
                let i = (front + k - first).wrapping_sub(TILE - 1);
                if sites(k).contains(&i) {
                    let (below, above) = z.split_at_mut(i);
                    add(&mut above[0], k, i, &below[i - 1]);
                }
            }
        }
    }
}

/// Horner's rule in single operations, where `set(sum, y, k, i, x)` does `sum = y + m(k, i) * x`.
fn plain_horner(
    z: &mut [Strip],
    count: usize,
    set: impl Fn(&mut Strip, &Strip, usize, usize, &Strip),
) {
    // A strip becomes a sum only after it has been a term of all the sums below it.
    let mut next = Strip::default();
    for first in (0..count).step_by(TILE) {
        for i in first + 1..z.len() {
            for k in first..count.min(first + TILE).min(i) {
                set(&mut next, &z[i], k, i, &z[k]);
                std::mem::swap(&mut z[k], &mut next);
            }
        }
    }
}

/// The least range that holds all of `ranges`, unless they are empty.
fn hull(ranges: impl Iterator<Item = Range<usize>>) -> Option<Range<usize>> {
    ranges.filter(|range| !range.is_empty()).reduce(|x, y| x.start.min(y.start)..x.end.max(y.end))
}
