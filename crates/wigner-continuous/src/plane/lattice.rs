//! The frequencies (a, b) at which the Fourier integral is sampled.
//!
//! Lengths are in widths and frequencies in their reciprocals, so the blur is `exp(-(a² + b²)/2)`.
//! Errors are relative to the largest possible value of the distribution.

use std::f64::consts::TAU;
use std::sync::{Mutex, PoisonError};

use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;
use wigner_core::CoreError;
use wigner_core::internal::Tracker;

use super::axis::{GridAxis, REACH};
use super::circles::{Harmonics, STENCIL, first_circle};
use super::polar::{Table, Tabulator, angles};

/// Frequencies beyond this radius K are left out.
///
/// There `exp(-k²/2) ≤ exp(-0.48 K²) exp(-k²/50)`. On a lattice with steps h ≤ 2π/[`REACH`], the
/// last factor adds up to at most `(5 + h/√(2π))² < 29` times the integral of the whole blur. As
/// `|χ| ≤ 1`, the error is below `29 exp(-0.48 K²)`, which is 1.8·10⁻⁹.
const CUT_OFF: f64 = 7.0;

/// The number of circles in a ring. A ring is tabulated as a whole, together with the few circles
/// beyond it that complete its stencils.
const RING: usize = 96;

/// The frequencies along one axis: the multiples of `step`, from `-last` to `last`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frequencies {
    pub(crate) step: f64,
    pub(crate) last: usize,
}

impl Frequencies {
    pub(crate) fn new(axis: &GridAxis) -> Self {
        let support = axis.spectrum.radius / axis.width + REACH;
        let farthest = (axis.grid.centre - axis.spectrum.centre).abs() + axis.grid.radius;
        // Nodes outside the support are not computed, so the copies need not avoid them.
        let step = TAU / (support + support.min(farthest / axis.width));
        Self { step, last: (CUT_OFF / step) as usize }
    }

    pub(crate) fn count(&self) -> usize {
        2 * self.last + 1
    }
}

/// The frequencies with `a ≥ 0`. The rest follow, because the distribution is real.
pub(crate) struct Lattice {
    /// The frequencies a, which belong to p, and b, which belong to q.
    pub(crate) axes: [Frequencies; 2],
    /// The units of the operators whose characteristic function is tabulated, in widths.
    units: [f64; 2],
    /// The indices of the points with `b ≥ 0` inside the cut-off, by the ring that they lie in.
    rings: Vec<Vec<[u32; 2]>>,
}

impl Lattice {
    /// The number of circles that the cut-off needs.
    pub(crate) fn circles(units: [f64; 2]) -> usize {
        // One more, in case a point on the rim rounds outwards.
        first_circle(CUT_OFF * units[0].max(units[1])) + STENCIL + 1
    }

    /// The memory for the lattice and its values.
    pub(crate) fn bytes([a, b]: [Frequencies; 2]) -> f64 {
        (a.last + 1) as f64 * b.count() as f64 * (16.0 + 8.0)
    }

    /// The memory that all threads need for their tables, up to this `degree`.
    pub(crate) fn table_bytes(degree: usize, dimension: usize) -> f64 {
        let per_circle = 16.0 * (angles(degree) + 4 * degree + 2 * dimension) as f64;
        per_circle * (RING + STENCIL) as f64 * rayon::current_num_threads() as f64
    }

    pub(crate) fn new(axes: [Frequencies; 2], units: [f64; 2]) -> Self {
        let mut lattice = Self { axes, units, rings: Vec::new() };
        let mut rings = vec![Vec::new(); Self::circles(units).div_ceil(RING)];
        for row in 0..=axes[0].last as u32 {
            for point in (0..=axes[1].last as u32).map(|column| [row, column]) {
                let [a, b] = lattice.frequency(point);
                if a * a + b * b <= CUT_OFF * CUT_OFF {
                    rings[first_circle(lattice.radius(point)) / RING].push(point);
                }
            }
        }
        lattice.rings = rings;
        lattice
    }

    /// How often [`Self::terms`] reports progress.
    pub(crate) fn steps(&self) -> usize {
        self.rings.len()
    }

    /// χ times the blur, with a row for each `a ≥ 0`.
    pub(crate) fn terms(
        &self,
        harmonics: &dyn Harmonics,
        tracker: &Tracker,
    ) -> Result<Vec<Vec<Complex64>>, CoreError> {
        let (tabulator, [a, b]) = (Tabulator::new(harmonics), self.axes);
        let terms = Mutex::new(vec![vec![Complex64::ZERO; b.count()]; a.last + 1]);
        self.rings.par_iter().with_max_len(1).try_for_each(|points| {
            let values = self.ring_terms(points, &tabulator);
            let mut terms = terms.lock().unwrap_or_else(PoisonError::into_inner);
            for (&[row, column], [right, left]) in points.iter().zip(values) {
                terms[row as usize][b.last - column as usize] = left;
                terms[row as usize][b.last + column as usize] = right;
            }
            drop(terms);
            tracker.step()
        })?;
        Ok(terms.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    /// The terms at `(a, b)` and `(a, -b)`, for the points of one ring.
    fn ring_terms(&self, points: &[[u32; 2]], tabulator: &Tabulator) -> Vec<[Complex64; 2]> {
        let circles = points.iter().map(|&point| first_circle(self.radius(point)));
        let (Some(inner), Some(outer)) = (circles.clone().min(), circles.max()) else {
            return Vec::new();
        };
        let table = &tabulator.table(inner..outer + STENCIL);
        Arch::new().dispatch(Interpolation { lattice: self, table, points })
    }

    fn frequency(&self, [row, column]: [u32; 2]) -> [f64; 2] {
        [f64::from(row) * self.axes[0].step, f64::from(column) * self.axes[1].step]
    }

    /// The distance k of a point from the origin, in the units of the table of χ.
    fn radius(&self, point: [u32; 2]) -> f64 {
        let [a, b] = self.frequency(point);
        ((a * self.units[0]).powi(2) + (b * self.units[1]).powi(2)).sqrt()
    }
}

/// The loop over the `points` of a ring. It is compiled for each vector unit, which changes no bit.
struct Interpolation<'a> {
    lattice: &'a Lattice,
    table: &'a Table,
    points: &'a [[u32; 2]],
}

impl WithSimd for Interpolation<'_> {
    type Output = Vec<[Complex64; 2]>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let Self { lattice, table, points } = self;
        let mut terms = Vec::with_capacity(points.len());
        for &point in points {
            let [a, b] = lattice.frequency(point);
            let angle = (a * lattice.units[0]).atan2(b * lattice.units[1]);
            let blur = (-(a * a + b * b) / 2.0).exp();
            let [right, left] = table.at(lattice.radius(point), angle);
            terms.push([right * blur, left * blur]);
        }
        terms
    }
}
