//! The circles around the origin on which the characteristic function χ is known.
//!
//! `characteristic` finds χ on them, and `polar` interpolates between them.

use std::ops::Range;

use faer::Mat;
use num_complex::Complex64;

/// The number of samples that one interpolation uses in each direction.
pub(crate) const STENCIL: usize = 16;
/// The index in a stencil of the last sample at or before the point that is interpolated.
pub(crate) const BEHIND: usize = STENCIL / 2 - 1;
/// The distance between circles. It is the h in the error bound of `polar`.
pub(crate) const RADIAL_STEP: f64 = 0.55;
/// The harmonics that are left out change χ by less than this.
pub(crate) const NEGLIGIBLE: f64 = 1e-10;

/// The radius of a circle. The first few are negative, so that the origin has a full stencil.
pub(crate) fn radius(circle: usize) -> f64 {
    (circle as f64 - BEHIND as f64) * RADIAL_STEP
}

/// The first circle of the stencil for the radius `k`.
pub(crate) fn first_circle(k: f64) -> usize {
    (k / RADIAL_STEP) as usize
}

/// χ of one state on each circle, as a Fourier series `Σ_d χ_d exp(idf)` in the angle f.
pub(crate) trait Harmonics: Sync {
    /// The highest d.
    fn degree(&self) -> usize;

    /// `χ_d` in row d, with a column for each circle.
    fn on(&self, circles: Range<usize>) -> Mat<Complex64>;
}
