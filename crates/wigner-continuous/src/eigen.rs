//! Eigenvalues and eigenvectors in doubles, with errors of a few roundings of the largest entry.
//!
//! Those of `nalgebra` do not serve. Its iteration cannot start from the tridiagonal form that an
//! oscillator has, nor be split among threads, and its reflections are not unitary where a pivot is
//! subnormal.

use std::ops::{Add, Mul, Sub};

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

/// A share that is far below one rounding, and whose fourth power is still a normal double. Whatever
/// is smaller counts as zero, so that no length or phase is taken from numbers that have lost bits.
const TINY: f64 = 1e-60;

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
pub(crate) fn eigenvalues(mut matrix: DMatrix<Complex64>) -> Vec<f64> {
    reduce(&mut matrix).0.eigenvalues()
}

/// The eigenvalues of a Hermitian matrix, and its eigenvectors as columns.
pub(crate) fn eigenvectors(mut matrix: DMatrix<Complex64>) -> (Vec<f64>, DMatrix<Complex64>) {
    let (tridiagonal, phases) = reduce(&mut matrix);
    let size = phases.len();
    let mut vectors = DMatrix::from_diagonal(&phases.into());
    for k in (0..size - 1).rev() {
        let column = matrix.column(k);
        let normal = column.rows_range(k + 1..);
        for mut column in vectors.view_range_mut(k + 1.., k + 1..).column_iter_mut() {
            let overlap = normal.dotc(&column);
            column.axpy(-2.0 * overlap, &normal, Complex64::ONE);
        }
    }
    (tridiagonal.diagonalise(vectors.as_mut_slice()), vectors)
}

/// The real tridiagonal form of a Hermitian `matrix`, by Householder's reflections, and the phases
/// that make it real. The unit normal of each reflection, or zero, is left below the diagonal.
fn reduce(matrix: &mut DMatrix<Complex64>) -> (Tridiagonal, Vec<Complex64>) {
    // The reduction squares entries, which must not overflow.
    let scale = largest(matrix.iter().flat_map(|x| [x.re, x.im]));
    matrix.apply(|x| *x /= scale);
    let size = matrix.nrows();
    let (mut couplings, mut phases) = (vec![0.0; size - 1], vec![Complex64::ONE; size]);
    for k in 0..size - 1 {
        let (mut column, mut rest) = matrix.columns_range_pair_mut(k, k + 1..);
        let (mut normal, mut rest) = (column.rows_range_mut(k + 1..), rest.rows_range_mut(k + 1..));
        let (length, pivot) = (normal.norm(), normal[0].norm());
        if length < TINY {
            normal.fill(Complex64::ZERO);
            continue;
        }
        let phase = if pivot < TINY * length { Complex64::ONE } else { normal[0] / pivot };
        normal[0] += phase * length;
        normal.normalize_mut();
        (couplings[k], phases[k + 1]) = (length * scale, -phases[k] * phase);

        // With w = Av - (v†Av) v, the reflected matrix is A - 2vw† - 2wv†.
        let mut w = DVector::zeros(size - k - 1);
        w.hegemv(Complex64::ONE, &rest, &normal, Complex64::ZERO);
        w.axpy((-normal.dotc(&w).re).into(), &normal, Complex64::ONE);
        rest.hegerc((-2.0).into(), &normal, &w, Complex64::ONE);
        rest.hegerc((-2.0).into(), &w, &normal, Complex64::ONE);
    }
    let diagonal = (0..size).map(|k| matrix[(k, k)].re * scale).collect();
    (Tridiagonal { diagonal, couplings }, phases)
}

/// The largest modulus, or a tiny number that is safe to divide by.
pub(crate) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).fold(f64::MIN_POSITIVE, f64::max)
}
