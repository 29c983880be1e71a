//! The one-dimensional solve: from moments `z[a] = Σ w[k] y_k^a` to the weights `w`.
//!
//! With `π_i(y) = (y - y_0) ... (y - y_(i-1))` it takes two triangular stages:
//!
//! 1. *Newton:* the moments become `ν_i = Σ w[k] π_i(y_k)`, by steps `z[i] -= y_k z[i-1]`.
//! 2. *Horner:* `w[k] d_k = Σ_(i>=k) ν_i Π_(m>i) (y_k - y_m)`, with `d_k = Π_(m≠k) (y_k - y_m)`.
//!
//! Neither divides. Where the nodes are small integers after scaling, so is every multiplier.

use rayon::prelude::*;
use rug::{Complete, Integer};
use wigner_balls::Ball;
use wigner_balls::strip::{Digits, Factor, Kernel, Strip};

use super::Sector;
use crate::Grid;

/// The stages advance this many steps in one sweep over a column, while its strips are in cache.
const TILE: usize = 4;

/// The multipliers of the two stages on one set of nodes.
#[derive(Debug)]
pub(crate) enum Steps {
    /// Integer nodes whose differences are single digits.
    Small(Vec<f64>),
    /// `-y_k`, and `y_k - y_m` for `m > k`.
    Long { negated: Vec<Digits>, gaps: Vec<Vec<Digits>> },
}

impl Steps {
    fn of_integers(nodes: &[Integer]) -> Self {
        if nodes.iter().all(|node| *node.as_abs() <= Factor::SMALL / 2.0) {
            return Self::Small(nodes.iter().map(Integer::to_f64).collect());
        }
        Self::long(nodes, &Integer::ZERO, |x, y| Digits::from_integer(&(x - y).complete()))
    }

    fn long<T: Sync>(nodes: &[T], zero: &T, difference: impl Fn(&T, &T) -> Digits + Sync) -> Self {
        let gaps = nodes.par_iter().enumerate();
        let gaps = gaps.map(|(k, x)| nodes[k + 1..].iter().map(|y| difference(x, y)).collect());
        let negated = nodes.iter().map(|y| difference(zero, y)).collect();
        Self::Long { negated, gaps: gaps.collect() }
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Small(nodes) => nodes.len(),
            Self::Long { negated, .. } => negated.len(),
        }
    }

    /// The first stage, in place. The first few results need only as many moments.
    pub(crate) fn newton(&self, kernel: Kernel, column: &mut [Strip]) {
        let length = column.len();
        // Step k runs from the top down to k + 1. Each step in a tile follows one place behind
        // the one before it.
        for first in (0..length).step_by(TILE) {
            for front in (first + 1..length).rev() {
                for (k, i) in (first..first + TILE).zip(front..length) {
                    let (below, above) = column.split_at_mut(i);
                    let (target, source) = (&mut above[0], &below[i - 1]);
                    match self {
                        Self::Small(y) => {
                            kernel.add_product(target, &Factor::small(&-y[k]), source)
                        }
                        Self::Long { negated, .. } => {
                            kernel.add_product(target, &negated[k].factor(), source);
                        }
                    }
                }
            }
        }
    }

    /// The second stage, in place on `ν_first, ν_(first+1), ...`, for the first `count` of them.
    pub(crate) fn horner(&self, kernel: Kernel, column: &mut [Strip], first: usize, count: usize) {
        let (mut sums, mut next): ([Strip; TILE], Strip) = Default::default();
        for tile in (0..count).step_by(TILE) {
            let width = TILE.min(count - tile);
            sums.iter_mut().zip(&column[tile..]).for_each(|(sum, start)| sum.clone_from(start));
            for (i, start) in column.iter().enumerate().skip(tile + 1) {
                for (k, sum) in (tile..i).zip(&mut sums[..width]) {
                    let (k, m) = (first + k, first + i);
                    match self {
                        Self::Small(y) => {
                            kernel.assign_sum(
                                &mut next,
                                start,
                                &Factor::small(&(y[k] - y[m])),
                                sum,
                            );
                        }
                        Self::Long { gaps, .. } => {
                            kernel.assign_sum(&mut next, start, &gaps[k][m - k - 1].factor(), sum);
                        }
                    }
                    std::mem::swap(sum, &mut next);
                }
            }
            // Copies, so that results take no more room than they need.
            column[tile..].iter_mut().zip(&sums[..width]).for_each(|(w, sum)| *w = sum.clone());
        }
    }
}

/// How to solve along one sector of a grid. It depends on the nodes alone, so states share it.
#[derive(Debug)]
pub(crate) struct Plan<T> {
    pub(crate) steps: Steps,
    /// The nodes were multiplied by this, so moment `a` must be by its `a`th power.
    pub(crate) scale: Integer,
    /// What turns the results of the second stage into shares of W: factors for balls, and
    /// divisors for integers.
    pub(crate) weights: Vec<T>,
}

impl Plan<Integer> {
    /// The plan with its nodes scaled to integers by a multiple of `unit`, if they are fractions
    /// and that takes no more than `bits` bits.
    pub(crate) fn exact(grid: &Grid, sector: Sector, unit: &Integer, bits: u32) -> Option<Self> {
        let nodes = sector.fractions(grid)?;
        let scale = nodes.iter().try_fold(unit.clone(), |scale, y| {
            Some(scale.lcm(y.denom())).filter(|scale| scale.significant_bits() <= bits)
        })?;
        let nodes: Vec<Integer> =
            nodes.into_iter().map(|y| (y * &scale).into_numer_denom().0).collect();
        let weights = nodes.par_iter().enumerate().map(|(k, node)| {
            let (mut product, mut gap) =
                (Integer::from(1 + i32::from(sector.is_pair(k, grid.size()))), Integer::new());
            for other in nodes.iter().filter(|other| *other != node) {
                rug::Assign::assign(&mut gap, node - other);
                product *= &gap;
            }
            product
        });
        Some(Self { steps: Steps::of_integers(&nodes), scale, weights: weights.collect() })
    }
}

impl Plan<Ball> {
    /// The plan on `enclosures` of the nodes, or on integers where those are shorter.
    ///
    /// If the enclosures do not tell the nodes apart, its weights are unknown.
    pub(crate) fn bounded(grid: &Grid, sector: Sector, enclosures: &[Ball], bits: u32) -> Self {
        let x = &enclosures[sector.nodes(grid.size())];
        let (steps, scale, divisors): (_, _, Vec<Ball>) =
            match Plan::exact(grid, sector, Integer::ONE, bits / 2) {
                Some(Plan { steps, scale, weights }) => {
                    (steps, scale, weights.iter().map(|d| Ball::rounded(bits, d)).collect())
                }
                None => {
                    let square = |x: &Ball| if sector == Sector::Whole { x.clone() } else { x * x };
                    let y: Vec<Ball> = x.iter().map(square).collect();
                    let divisors = (0..y.len()).into_par_iter().map(|k| {
                        let pair =
                            Ball::rounded(bits, 1 + i32::from(sector.is_pair(k, grid.size())));
                        let others = y.iter().enumerate().filter(|&(m, _)| m != k);
                        others.fold(pair, |product, (_, other)| &product * &(&y[k] - other))
                    });
                    let steps = Steps::long(&y, &Ball::zero(), |x, y| Digits::from_ball(&(x - y)));
                    (steps, 1.into(), divisors.collect())
                }
            };
        let one = Ball::rounded(bits, 1);
        let weights = divisors.par_iter().zip(x).map(|(divisor, x)| match sector {
            Sector::Odd => &one / &(divisor * x),
            Sector::Whole | Sector::Even => &one / divisor,
        });
        Self { steps, scale, weights: weights.collect() }
    }
}
