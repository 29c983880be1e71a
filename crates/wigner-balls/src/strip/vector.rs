//! The arithmetic that the kernel needs on several lanes at once, and its portable form.

use std::array::from_fn;

use super::{LANES, Lanes};

/// One double for each of some neighbouring lanes, in registers. Each operation rounds as IEEE 754
/// says, so all implementations give the same bits.
pub(super) trait Vector: Copy {
    /// The number of lanes, which divides [`LANES`].
    const WIDTH: usize;

    fn splat(value: f64) -> Self;
    /// The `WIDTH` lanes from `part * WIDTH` on.
    fn load_part(lanes: &Lanes, part: usize) -> Self;
    fn store_part(self, lanes: &mut Lanes, part: usize);
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self * factor + term`, rounded once.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    /// `self * factor - term`, rounded once.
    fn mul_sub(self, factor: Self, term: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn abs(self) -> Self;
    /// Whether `self <= other` in every lane.
    fn is_at_most(self, other: Self) -> bool;
    /// A hint that `part` of `digits[index]` will soon be loaded. The index may be out of range.
    fn prefetch(_digits: &[Lanes], _index: usize, _part: usize) {}

    /// For a vector of all the lanes.
    #[inline(always)]
    fn load(lanes: &Lanes) -> Self {
        const { assert!(Self::WIDTH == LANES) };
        Self::load_part(lanes, 0)
    }

    /// For a vector of all the lanes.
    #[inline(always)]
    fn store(self) -> Lanes {
        const { assert!(Self::WIDTH == LANES) };
        let mut lanes = Lanes::ZERO;
        self.store_part(&mut lanes, 0);
        lanes
    }
}

/// Work that is written once, and compiled for each instruction set.
pub(super) trait Task {
    /// `V` holds all the lanes, and `Part` as many as fit in two registers.
    fn run<V: Vector, Part: Vector>(self);
}

impl<const N: usize> Vector for [f64; N] {
    const WIDTH: usize = N;

    fn splat(value: f64) -> Self {
        [value; N]
    }

    fn load_part(lanes: &Lanes, part: usize) -> Self {
        lanes.0.as_chunks().0[part]
    }

    fn store_part(self, lanes: &mut Lanes, part: usize) {
        lanes.0.as_chunks_mut().0[part] = self;
    }

    fn add(self, other: Self) -> Self {
        from_fn(|i| self[i] + other[i])
    }

    fn sub(self, other: Self) -> Self {
        from_fn(|i| self[i] - other[i])
    }

    fn mul(self, other: Self) -> Self {
        from_fn(|i| self[i] * other[i])
    }

    fn mul_add(self, factor: Self, term: Self) -> Self {
        from_fn(|i| self[i].mul_add(factor[i], term[i]))
    }

    fn mul_sub(self, factor: Self, term: Self) -> Self {
        from_fn(|i| self[i].mul_add(factor[i], -term[i]))
    }

    fn min(self, other: Self) -> Self {
        from_fn(|i| self[i].min(other[i]))
    }

    fn max(self, other: Self) -> Self {
        from_fn(|i| self[i].max(other[i]))
    }

    fn abs(self) -> Self {
        self.map(f64::abs)
    }

    fn is_at_most(self, other: Self) -> bool {
        self.iter().zip(&other).fold(true, |all, (x, y)| all & (x <= y))
    }
}
