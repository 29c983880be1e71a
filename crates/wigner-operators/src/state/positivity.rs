//! Whether a density matrix has a negative eigenvalue, in doubles.

use faer::Mat;
use num_complex::Complex64;
use wigner_core::Matrix;

use crate::dense::{eigenvalues, is_positive};

/// The lowest eigenvalue of a Hermitian matrix of `[re, im]`, if it is below `-tolerance`.
pub(super) fn eigenvalue_below(matrix: &Matrix<[f64; 2]>, tolerance: f64) -> Option<f64> {
    if !matrix.iter().flatten().all(|x| x.is_finite()) {
        // The trace is one, so an entry beyond the range of doubles shows such an eigenvalue.
        return Some(f64::MIN);
    }
    let entry = |m, n| Complex64::new(matrix[(m, n)][0], matrix[(m, n)][1]);
    let matrix = Mat::from_fn(matrix.rows(), matrix.rows(), entry);
    if is_positive(matrix.as_ref(), tolerance) {
        return None;
    }
    Some(eigenvalues(matrix.as_ref())[0].clamp(f64::MIN, -tolerance))
}
