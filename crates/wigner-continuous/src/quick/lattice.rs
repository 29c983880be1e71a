//! The width of the blur and the points of the trapezoid rule, with the argument for each.

use wigner_core::Options;

use crate::ContinuousError;

/// Each sum and integral of a Gaussian is cut off, or aliased, at `exp(-DEPTH)` = 4·10⁻¹⁸.
pub(super) const DEPTH: f64 = 40.0;

/// The points of the trapezoid rule in each unit of p, of q, and of the imaginary part of either.
pub(super) const DENSITY: usize = 3;

/// The variance s² of the blur.
///
/// By Poisson's formula the trapezoid rule adds the integrand's Fourier transform at ν = 2π·3. That
/// is the mean of `exp(iνp - ν²s²/2) L(p + iνs²)` over the Weyl distribution. A Lagrange polynomial
/// L has at most one root in each unit, so it grows at most like `exp(π|y|)` off the real axis. The
/// rule therefore errs by `exp(-12π²s²)` = 7·10⁻¹⁸ of the terms. A wider blur would allow a longer
/// step, but its removal amplifies rounding by `exp(π²s²)`, which is 27 here.
pub(super) const VARIANCE: f64 = 1.0 / 3.0;

/// Lengths are counted in these parts of a unit wherever they are squared, which keeps the squares
/// exact. A radius rounded at j = 10⁴ would move the blurred distribution by 10⁻¹¹ of its size.
pub(super) const TICKS: f64 = 12.0;

/// A node is left out once `C(2j, j + k) / C(2j, j)` is below this. Every term of the entries in its
/// row has that factor, so they are below the rounding of those near the centre.
const NEGLIGIBLE: f64 = 1.0 / (1u64 << 56) as f64;

/// The sizes that follow from j.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lattice {
    /// The highest level, 2j.
    pub(super) top: usize,
    /// The distance beyond j at which the integrand has died.
    pub(super) margin: f64,
    /// The number of positive points of the trapezoid rule on each axis.
    pub(super) points: usize,
    /// The number of nodes that are neither negative nor negligible.
    pub(super) nodes: usize,
}

impl Lattice {
    /// Fails if the table of `nodes` by `points` doubles does not fit in memory.
    pub(super) fn new(top: usize, options: &Options) -> Result<Self, ContinuousError> {
        // Beyond the rim, the logarithm of a Lagrange polynomial has a slope of at most λ. Its
        // product with the Gaussian is then a Gaussian about j + λs².
        let slope = (top as f64 + 1.0).ln() + 1.0;
        let margin = slope * VARIANCE + (2.0 * DEPTH * VARIANCE).sqrt();
        let points = ((top as f64 / 2.0 + margin) * DENSITY as f64).ceil() as usize;
        let lattice = Self { top, margin, points, nodes: 0 };
        let nodes = lattice.binomials().take_while(|ratio| ratio.abs() >= NEGLIGIBLE).count();
        options.check_memory(8.0 * nodes as f64 * points as f64)?;
        Ok(Self { nodes, ..lattice })
    }

    pub(super) fn j(&self) -> f64 {
        self.top as f64 / 2.0
    }

    /// The node with this index among those that are not negative.
    pub(super) fn node(&self, index: usize) -> f64 {
        index as f64 + (self.top % 2) as f64 / 2.0
    }

    /// `C(2j, j + k)` with alternating signs for the nodes k that are not negative, over the first.
    pub(super) fn binomials(&self) -> impl Iterator<Item = f64> {
        (0..=self.top / 2).scan(1.0, |ratio, index| {
            let (here, k) = (*ratio, self.node(index));
            *ratio *= (k - self.j()) / (self.j() + k + 1.0);
            Some(here)
        })
    }

    /// About the rate at which the logarithm of a Lagrange polynomial grows at `x`, and at which that
    /// of the ground state's probabilities falls.
    pub(super) fn slope(&self, x: f64) -> f64 {
        ((self.j() + x + 1.0) / (self.j() - x + 0.5).hypot(1.0)).ln()
    }
}

/// The point of the trapezoid rule with this index, in ticks. The points are the midpoints of the
/// steps, so that an even integrand needs only the positive ones.
pub(super) fn ticks(index: usize) -> f64 {
    (index as f64 + 0.5) * (TICKS / DENSITY as f64)
}

/// `2^exponent`, or zero if that is below the normal doubles. The exponent must be below 1024.
pub(super) fn two_to(exponent: i32) -> f64 {
    debug_assert!(exponent < 1024);
    f64::from_bits(((exponent + 1023).max(0) as u64) << 52)
}
