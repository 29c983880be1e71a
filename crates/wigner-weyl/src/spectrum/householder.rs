//! A Hermitian matrix in an orthonormal basis where it is real and tridiagonal, without bounds.

use rayon::prelude::*;
use rug::{Complex, Float};
use wigner_balls::ComplexBall;
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Options, Stage};

use super::tridiagonal::Tridiagonal;
use crate::operator::Row;

pub(super) struct Reduction {
    pub(super) tridiagonal: Tridiagonal,
    /// The diagonal matrix that makes the couplings real.
    phases: Vec<Complex>,
    /// Each `v` stands for `1 - v v†` on the last `v.len()` components.
    reflectors: Vec<Vec<Complex>>,
}

impl Reduction {
    /// O(N³) operations, or O(N) if the matrix is tridiagonal already.
    pub(super) fn new(
        rows: &[Row<ComplexBall>],
        bits: u32,
        options: &Options,
    ) -> Result<Self, CoreError> {
        if is_tridiagonal(rows) {
            return Ok(Self::of_tridiagonal(rows, bits));
        }
        let size = rows.len();
        let row = |i| (0..size).map(|j| midpoint(&rows[i], j, bits)).collect();
        let mut matrix: Vec<Vec<Complex>> = (0..size).map(row).collect();
        let (tracker, mut reflectors) = (Tracker::new(options, Stage::Grid, size - 2), Vec::new());
        for k in 1..size - 1 {
            reflectors.extend(reflect(&mut matrix[k..], k, bits));
            tracker.step()?;
        }
        Ok(Self::of_band(size, bits, |i, j| matrix[i][j].clone(), reflectors))
    }

    /// For a matrix that needs no reflection.
    pub(super) fn of_tridiagonal(rows: &[Row<ComplexBall>], bits: u32) -> Self {
        Self::of_band(rows.len(), bits, |i, j| midpoint(&rows[i], j, bits), Vec::new())
    }

    /// The most real numbers that the reduction of this matrix holds. One entry outside the band is
    /// enough for the full matrix and its reflectors.
    pub(super) fn numbers<T>(rows: &[Row<T>]) -> f64 {
        let size = rows.len() as f64;
        if is_tridiagonal(rows) { 4.0 * size } else { 3.0 * size * size }
    }

    fn of_band(
        size: usize,
        bits: u32,
        entry: impl Fn(usize, usize) -> Complex,
        reflectors: Vec<Vec<Complex>>,
    ) -> Self {
        let diagonal = (0..size).map(|i| entry(i, i).into_real_imag().0).collect();
        let (mut couplings, mut phases) = (Vec::new(), vec![Complex::with_val(bits, 1)]);
        for k in 0..size - 1 {
            let (modulus, phase) = polar(entry(k + 1, k));
            couplings.push(modulus);
            phases.push(phase * &phases[k]);
        }
        Self { tridiagonal: Tridiagonal::new(diagonal, couplings), phases, reflectors }
    }

    /// An eigenvector of the tridiagonal matrix as one of the original.
    pub(super) fn restore(&self, vector: Vec<Float>) -> Vec<Complex> {
        let phased = self.phases.iter().zip(vector).map(|(phase, x)| phase.clone() * x);
        let mut vector: Vec<Complex> = phased.collect();
        for v in self.reflectors.iter().rev() {
            let tail = &mut vector[self.phases.len() - v.len()..];
            let overlap = dot(conjugate(v).iter(), tail);
            tail.iter_mut().zip(v).for_each(|(x, v)| *x -= v.clone() * &overlap);
        }
        vector
    }
}

fn is_tridiagonal<T>(rows: &[Row<T>]) -> bool {
    rows.iter().enumerate().all(|(i, row)| row.iter().all(|(j, _)| i.abs_diff(*j) <= 1))
}

fn midpoint(row: &Row<ComplexBall>, column: usize, bits: u32) -> Complex {
    match row.binary_search_by_key(&column, |(j, _)| *j) {
        Ok(at) => Complex::with_val(bits, (row[at].1.re.midpoint(), row[at].1.im.midpoint())),
        Err(_) => Complex::new(bits),
    }
}

/// Clears column `k - 1` below the first of `rows`, which are those from `k` on.
fn reflect(rows: &mut [Vec<Complex>], k: usize, bits: u32) -> Option<Vec<Complex>> {
    let mut v: Vec<Complex> = rows.iter().map(|row| row[k - 1].clone()).collect();
    if v[1..].iter().all(Complex::is_zero) {
        return None;
    }
    let length = dot(conjugate(&v).iter(), &v).into_real_imag().0.sqrt();
    let (modulus, phase) = polar(v[0].clone());
    rows[0][k - 1] = -phase * &length;
    v[0] -= &rows[0][k - 1];
    let scale = ((modulus + &length) * length).recip_sqrt();
    v.iter_mut().for_each(|x| *x *= &scale);

    // (1 - v v†) A (1 - v v†) = A - v w† - w v†, with w = A v - (v† A v / 2) v.
    let mut w: Vec<Complex> = rows.par_iter().map(|row| dot(row[k..].iter(), &v)).collect();
    let v_adjoint = conjugate(&v);
    let half = Float::with_val(bits, dot(v_adjoint.iter(), &w).real() >> 1);
    w.iter_mut().zip(&v).for_each(|(w, v)| *w -= v.clone() * &half);
    let w_adjoint = conjugate(&w);
    rows.par_iter_mut().enumerate().for_each(|(i, row)| {
        for (j, entry) in row[k..].iter_mut().enumerate() {
            *entry -= v[i].clone() * &w_adjoint[j] + w[i].clone() * &v_adjoint[j];
        }
    });
    Some(v)
}

/// The modulus and the phase; that of zero is one.
fn polar(z: Complex) -> (Float, Complex) {
    let modulus = Float::with_val(z.prec().0, z.abs_ref());
    let phase = if modulus.is_zero() { z + 1u32 } else { z / &modulus };
    (modulus, phase)
}

fn conjugate(vector: &[Complex]) -> Vec<Complex> {
    vector.iter().map(|x| x.clone().conj()).collect()
}

fn dot<'a>(x: impl Iterator<Item = &'a Complex>, y: &[Complex]) -> Complex {
    x.zip(y).fold(Complex::new(y[0].prec()), |sum, (x, y)| sum + x.clone() * y)
}
