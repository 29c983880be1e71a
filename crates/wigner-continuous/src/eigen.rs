//! Eigenvalues and eigenvectors in doubles, with errors of a few roundings of the largest entry.
//!
//! `nalgebra` reduces a Hermitian matrix to tridiagonal form. The rest is here, because its own
//! iteration cannot start from that form, which an oscillator has, nor be split among threads.

use std::ops::{Add, Mul, Sub};

use nalgebra::{DMatrix, SymmetricTridiagonal};
use num_complex::Complex64;

/// A real symmetric tridiagonal matrix.
pub(crate) struct Tridiagonal {
    pub(crate) diagonal: Vec<f64>,
    /// The entries beside the diagonal.
    pub(crate) couplings: Vec<f64>,
}

impl Tridiagonal {
    /// The eigenvalues, in no order. Takes O(N²) operations.
    pub(crate) fn eigenvalues(&self) -> Vec<f64> {
        self.diagonalise::<f64>(&mut [])
    }

    /// The same eigenvalues, by the QL algorithm with Wilkinson's implicit shifts, which always
    /// converges. `basis` is a matrix with N columns, stored by columns, and is multiplied from the
    /// right by the matrix of eigenvectors.
    pub(crate) fn diagonalise<T>(&self, basis: &mut [T]) -> Vec<f64>
    where
        T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
    {
        let size = self.diagonal.len();
        let rows = basis.len() / size;
        let scale = largest(self.diagonal.iter().chain(&self.couplings).copied());
        let mut d: Vec<f64> = self.diagonal.iter().map(|x| x / scale).collect();
        let mut e: Vec<f64> = self.couplings.iter().map(|x| x / scale).chain([0.0]).collect();
        // Only absolute accuracy is needed, so a coupling is dropped once it is below one rounding.
        let is_coupled = |x: &&f64| x.abs() > f64::EPSILON / 2.0;
        for first in 0..size {
            while let length @ 1.. = e[first..].iter().take_while(is_coupled).count() {
                let last = first + length;
                let ratio = (d[first + 1] - d[first]) / (2.0 * e[first]);
                let shift = d[first] - e[first] / (ratio + ratio.hypot(1.0).copysign(ratio));
                let (mut sin, mut cos, mut moved, mut pivot) = (1.0, 1.0, 0.0, d[last] - shift);
                for k in (first..last).rev() {
                    let (bulge, coupling) = (sin * e[k], cos * e[k]);
                    e[k + 1] = bulge.hypot(pivot);
                    let is_trivial = e[k + 1] < f64::MIN_POSITIVE;
                    (sin, cos) =
                        if is_trivial { (0.0, 1.0) } else { (bulge / e[k + 1], pivot / e[k + 1]) };
                    let lower = d[k + 1] - moved;
                    let mixed = (d[k] - lower) * sin + 2.0 * cos * coupling;
                    moved = sin * mixed;
                    d[k + 1] = lower + moved;
                    pivot = cos * mixed - coupling;
                    let (left, right) = basis[k * rows..(k + 2) * rows].split_at_mut(rows);
                    for (x, y) in left.iter_mut().zip(right) {
                        (*x, *y) = (*x * cos - *y * sin, *x * sin + *y * cos);
                    }
                }
                d[first] -= moved;
                (e[first], e[last]) = (pivot, 0.0);
            }
        }
        d.into_iter().map(|x| x * scale).collect()
    }
}

/// The eigenvalues of a Hermitian matrix, in no order.
pub(crate) fn eigenvalues(matrix: DMatrix<Complex64>) -> Vec<f64> {
    reduce(matrix).1.eigenvalues()
}

/// The eigenvalues of a Hermitian matrix, and its eigenvectors as columns.
pub(crate) fn eigenvectors(matrix: DMatrix<Complex64>) -> (Vec<f64>, DMatrix<Complex64>) {
    let (reflections, tridiagonal) = reduce(matrix);
    let mut vectors = reflections.q();
    (tridiagonal.diagonalise(vectors.as_mut_slice()), vectors)
}

fn reduce(
    matrix: DMatrix<Complex64>,
) -> (SymmetricTridiagonal<Complex64, nalgebra::Dyn>, Tridiagonal) {
    // The reduction squares entries, which must not overflow.
    let scale = largest(matrix.iter().flat_map(|x| [x.re, x.im]));
    let reflections = SymmetricTridiagonal::new(matrix.map(|x| x / scale));
    let [diagonal, couplings] = [reflections.diagonal(), reflections.off_diagonal()]
        .map(|entries| entries.iter().map(|x| x * scale).collect());
    (reflections, Tridiagonal { diagonal, couplings })
}

/// The largest modulus, or a tiny number that is safe to divide by.
pub(crate) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).fold(f64::MIN_POSITIVE, f64::max)
}
