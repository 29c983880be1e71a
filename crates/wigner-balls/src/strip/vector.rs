//! The arithmetic that the kernel needs on all lanes at once, and its portable form.

use super::{LANES, Lanes};

/// One double for each lane, in registers. Each operation rounds as IEEE 754 says, so all
/// implementations give the same bits.
pub(super) trait Vector: Copy {
    fn splat(value: f64) -> Self;
    fn load(lanes: &Lanes) -> Self;
    fn store(self) -> Lanes;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// `self * factor + term`, rounded once.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    /// `self * factor - term`, rounded once.
    fn mul_sub(self, factor: Self, term: Self) -> Self;
    fn abs(self) -> Self;
    /// Whether `self <= other` in every lane.
    fn is_at_most(self, other: Self) -> bool;
}

impl Lanes {
    #[inline(always)]
    fn from_fn(lane: impl Fn(usize) -> f64) -> Self {
        Self(std::array::from_fn(lane))
    }
}

impl Vector for Lanes {
    fn splat(value: f64) -> Self {
        Self([value; LANES])
    }

    fn load(lanes: &Lanes) -> Self {
        *lanes
    }

    fn store(self) -> Lanes {
        self
    }

    fn add(self, other: Self) -> Self {
        Self::from_fn(|i| self.0[i] + other.0[i])
    }

    fn sub(self, other: Self) -> Self {
        Self::from_fn(|i| self.0[i] - other.0[i])
    }

    fn mul(self, other: Self) -> Self {
        Self::from_fn(|i| self.0[i] * other.0[i])
    }

    fn mul_add(self, factor: Self, term: Self) -> Self {
        Self::from_fn(|i| self.0[i].mul_add(factor.0[i], term.0[i]))
    }

    fn mul_sub(self, factor: Self, term: Self) -> Self {
        Self::from_fn(|i| self.0[i].mul_add(factor.0[i], -term.0[i]))
    }

    fn abs(self) -> Self {
        Self::from_fn(|i| self.0[i].abs())
    }

    fn is_at_most(self, other: Self) -> bool {
        self.0.iter().zip(&other.0).fold(true, |all, (x, y)| all & (x <= y))
    }
}
