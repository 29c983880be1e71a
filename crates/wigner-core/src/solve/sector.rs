//! Folding a symmetric grid into an even and an odd half.

use std::ops::Range;

use crate::CoreError;

/// A part of the moments along one axis that can be solved on its own.
///
/// On a symmetric grid, the even moments are those of `w(x) + w(-x)` at the nodes `y = x^2`, and
/// the odd moments those of `x (w(x) - w(-x))`: two problems of half the size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sector {
    Whole,
    Even,
    Odd,
}

impl Sector {
    /// The indices of its nodes in a grid of `size`.
    pub(crate) fn nodes(self, size: usize) -> Range<usize> {
        match self {
            Self::Whole => 0..size,
            Self::Even => size / 2..size,
            Self::Odd => size.div_ceil(2)..size,
        }
    }

    /// The order in the whole problem of its moment number `index`.
    pub(crate) fn order(self, index: usize) -> usize {
        match self {
            Self::Whole => index,
            Self::Even => 2 * index,
            Self::Odd => 2 * index + 1,
        }
    }

    /// The orders of all its moments, on a grid of `size`.
    pub(crate) fn orders(self, size: usize) -> impl Iterator<Item = usize> {
        (0..self.nodes(size).len()).map(move |index| self.order(index))
    }

    /// Which of its results belongs to the node `index` of a grid of `size`, and whether that
    /// counts with a minus sign. The odd sector has no result for a node at zero.
    pub(crate) fn locate(self, index: usize, size: usize) -> Option<(usize, bool)> {
        let outward = if self == Self::Whole { index } else { index.max(size - 1 - index) };
        let position = outward.checked_sub(self.nodes(size).start)?;
        Some((position, self == Self::Odd && outward != index))
    }

    /// The error for an exact result where its nodes `y` are not fractions.
    pub(super) fn irrational(self) -> CoreError {
        let what = if self == Self::Whole { "a node" } else { "the square of a node" };
        CoreError::not_exact(format!("{what} of the grid is irrational"))
    }

    /// Whether its node `index` stands for two nodes of the grid.
    pub(super) fn is_pair(self, index: usize, size: usize) -> bool {
        self != Self::Whole && 2 * (self.nodes(size).start + index) + 1 != size
    }
}
