//! The one-dimensional solve: from moments `z[a] = Σ w[k] y_k^a` to the weights `w`.
//!
//! With `π_i(y) = (y - y_0) ... (y - y_(i-1))` it takes two triangular stages:
//!
//! 1. *Newton:* the moments become `ν_i = Σ w[k] π_i(y_k)`, by steps `z[i] -= y_k z[i-1]`.
//! 2. *Horner:* `w[k] d_k = Σ_(i>=k) ν_i Π_(m>i) (y_k - y_m)`, with `d_k = Π_(m≠k) (y_k - y_m)`.
//!
//! Neither divides. Where the nodes are small integers after scaling, so is every multiplier.

use std::sync::OnceLock;

use rug::{Complete, Integer, Rational};
use wigner_balls::strip::{Digits, Factor, Kernel, SHORT, Strip};
use wigner_balls::{Ball, Magnitude};

use super::Sector;
use super::slack::Influence;
use crate::parallel;

/// The multipliers of the two stages on one set of nodes.
#[derive(Debug)]
pub(crate) enum Steps {
    /// Integer nodes whose differences are [`SHORT`].
    Small(Vec<f64>),
    /// `-y_k`, and `y_k - y_m` for `m > k`.
    Long { negated: Vec<Digits>, gaps: Vec<Vec<Digits>> },
}

impl Steps {
    fn of_integers(nodes: &[Integer]) -> Self {
        if nodes.iter().all(|node| *node.as_abs() <= SHORT / 2.0) {
            return Self::Small(nodes.iter().map(Integer::to_f64).collect());
        }
        Self::long(nodes, &Integer::ZERO, |x, y| Digits::from_integer(&(x - y).complete()))
    }

    /// The multipliers of any nodes, given how to take their `difference`.
    fn long<T: Sync>(nodes: &[T], zero: &T, difference: impl Fn(&T, &T) -> Digits + Sync) -> Self {
        let gaps = parallel::map(nodes.iter().enumerate(), |(k, x)| {
            nodes[k + 1..].iter().map(|y| difference(x, y)).collect()
        });
        let negated = nodes.iter().map(|y| difference(zero, y)).collect();
        Self::Long { negated, gaps }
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
        let sites = |k| k + 1..length;
        match self {
            Self::Small(y) => kernel.cascade(column, length, sites, |k, _| -y[k]),
            Self::Long { negated, .. } => {
                let factors: Vec<Factor<'_>> = negated.iter().map(Digits::factor).collect();
                kernel.long_cascade(column, length, sites, |k, _| factors[k]);
            }
        }
    }

    /// The second stage, in place on `ν_first, ν_(first+1), ...`, for the first `count` of them.
    pub(crate) fn horner(&self, kernel: Kernel, column: &mut [Strip], first: usize, count: usize) {
        match self {
            Self::Small(y) => kernel.horner(column, count, |k, m| y[first + k] - y[first + m]),
            Self::Long { gaps, .. } => {
                kernel.long_horner(column, count, |k, m| gaps[first + k][m - k - 1].factor());
            }
        }
    }

    fn influence(&self) -> Influence {
        match self {
            Self::Small(y) => {
                let size = |value| Magnitude::new(value, 0);
                Influence::new(y.len(), |i| size(y[i]), |i| size(y[i] - y[0]))
            }
            Self::Long { negated, gaps } => {
                Influence::new(negated.len(), |i| negated[i].upper(), |i| gaps[0][i - 1].upper())
            }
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
    influence: OnceLock<Influence>,
}

impl<T> Plan<T> {
    fn new(steps: Steps, scale: Integer, weights: Vec<T>) -> Self {
        Self { steps, scale, weights, influence: OnceLock::new() }
    }

    /// How the radii of the results depend on those of the moments.
    pub(super) fn influence(&self) -> &Influence {
        self.influence.get_or_init(|| self.steps.influence())
    }
}

impl Plan<Integer> {
    /// The plan for the `nodes` of a sector in a grid of `size`. They are scaled to integers, by a
    /// factor that is a multiple of `unit`. `None` unless that factor has at most `bits` bits.
    pub(crate) fn exact(
        sector: Sector,
        size: usize,
        nodes: Vec<Rational>,
        unit: &Integer,
        bits: u32,
    ) -> Option<Self> {
        let scale = nodes.iter().try_fold(unit.clone(), |scale, y| {
            Some(scale.lcm(y.denom())).filter(|scale| scale.significant_bits() <= bits)
        })?;
        let nodes: Vec<Integer> =
            nodes.into_iter().map(|y| (y * &scale).into_numer_denom().0).collect();
        let weights = parallel::map(nodes.iter().enumerate(), |(k, node)| {
            let (mut product, mut gap) =
                (Integer::from(1 + i32::from(sector.is_pair(k, size))), Integer::new());
            for other in nodes.iter().filter(|other| *other != node) {
                rug::Assign::assign(&mut gap, node - other);
                product *= &gap;
            }
            product
        });
        Some(Self::new(Steps::of_integers(&nodes), scale, weights))
    }
}

impl Plan<Ball> {
    /// The plan for work at `bits` bits. Nodes that are `fractions` are scaled to integers, which make
    /// shorter multipliers, unless they are too long; any others are taken from `enclosures`.
    ///
    /// If the enclosures do not tell the nodes apart, its weights are unknown.
    pub(crate) fn bounded(
        sector: Sector,
        fractions: Option<Vec<Rational>>,
        enclosures: &[Ball],
        bits: u32,
    ) -> Self {
        let size = enclosures.len();
        let x = &enclosures[sector.nodes(size)];
        let (steps, scale, divisors): (_, _, Vec<Ball>) =
            match fractions.and_then(|y| Plan::exact(sector, size, y, Integer::ONE, bits / 2)) {
                Some(Plan { steps, scale, weights, .. }) => {
                    (steps, scale, weights.iter().map(|d| Ball::rounded(bits, d)).collect())
                }
                None => {
                    let square = |x: &Ball| if sector == Sector::Whole { x.clone() } else { x * x };
                    let y: Vec<Ball> = x.iter().map(square).collect();
                    let divisors = parallel::map(0..y.len(), |k| {
                        let pair = Ball::rounded(bits, 1 + i32::from(sector.is_pair(k, size)));
                        let others = y.iter().enumerate().filter(|&(m, _)| m != k);
                        others.fold(pair, |product, (_, other)| &product * &(&y[k] - other))
                    });
                    let steps = Steps::long(&y, &Ball::zero(), |x, y| Digits::from_ball(&(x - y)));
                    (steps, 1.into(), divisors)
                }
            };
        let one = Ball::rounded(bits, 1);
        let weights = parallel::map(divisors.iter().zip(x), |(divisor, x)| match sector {
            Sector::Odd => &one / &(divisor * x),
            Sector::Whole | Sector::Even => &one / divisor,
        });
        Self::new(steps, scale, weights)
    }
}
