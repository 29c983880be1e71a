//! A Hermitian matrix in an orthonormal basis where it is real and tridiagonal, without bounds.

use rug::{Assign, Complex, Float};
use wigner_balls::ComplexBall;
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{CoreError, Options, Stage};

use super::tridiagonal::Tridiagonal;
use crate::sparse::{Row, find};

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
        let row = |i| (0..=i).map(|j| midpoint(&rows[i], j, bits)).collect();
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
    /// enough for the whole lower triangle and its reflectors.
    pub(super) fn numbers<T>(rows: &[Row<T>]) -> f64 {
        let size = rows.len() as f64;
        if is_tridiagonal(rows) { 4.0 * size } else { 2.0 * size * size }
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
            let overlap = -dot(v, tail);
            let mut scratch = Float::new(overlap.prec().0);
            tail.iter_mut()
                .zip(v)
                .for_each(|(x, v)| add_product::<false>(x, v, &overlap, &mut scratch));
        }
        vector
    }
}

fn is_tridiagonal<T>(rows: &[Row<T>]) -> bool {
    rows.iter().enumerate().all(|(i, row)| row.iter().all(|(j, _)| i.abs_diff(*j) <= 1))
}

fn midpoint(row: &Row<ComplexBall>, column: usize, bits: u32) -> Complex {
    match find(row, column) {
        Some(x) => Complex::with_val(bits, (x.re.midpoint(), x.im.midpoint())),
        None => Complex::new(bits),
    }
}

/// Clears column `k - 1` below the first of `rows`, which are those from `k` on of the lower
/// triangle.
fn reflect(rows: &mut [Vec<Complex>], k: usize, bits: u32) -> Option<Vec<Complex>> {
    let mut v: Vec<Complex> = rows.iter().map(|row| row[k - 1].clone()).collect();
    if v[1..].iter().all(Complex::is_zero) {
        return None;
    }
    let length = dot(&v, &v).into_real_imag().0.sqrt();
    let (modulus, phase) = polar(v[0].clone());
    rows[0][k - 1] = -phase * &length;
    v[0] -= &rows[0][k - 1];
    let scale = ((modulus + &length) * length).recip_sqrt();
    v.iter_mut().for_each(|x| *x *= &scale);

    // (1 - v v†) A (1 - v v†) = A - v w† - w v†, with w = A v - (v† A v / 2) v.
    let image = |i: usize| {
        let (mut sum, mut scratch) = (Complex::new(bits), Float::new(bits));
        for (entry, v) in rows[i][k..].iter().zip(&v) {
            add_product::<false>(&mut sum, entry, v, &mut scratch);
        }
        for (row, v) in rows.iter().zip(&v).skip(i + 1) {
            add_product::<true>(&mut sum, &row[k + i], v, &mut scratch);
        }
        sum
    };
    let mut w = parallel::map(0..v.len(), image);
    let half = Float::with_val(bits, dot(&v, &w).real() >> 1);
    w.iter_mut().zip(&v).for_each(|(w, v)| *w -= v.clone() * &half);
    parallel::map(rows.iter_mut().enumerate(), |(i, row)| {
        let (minus_v, minus_w, mut scratch) = (-v[i].clone(), -w[i].clone(), Float::new(bits));
        for (j, entry) in row[k..].iter_mut().enumerate() {
            add_product::<true>(entry, &w[j], &minus_v, &mut scratch);
            add_product::<true>(entry, &v[j], &minus_w, &mut scratch);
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

/// `x† y`.
fn dot(x: &[Complex], y: &[Complex]) -> Complex {
    let (mut sum, mut scratch) = (Complex::new(y[0].prec()), Float::new(y[0].prec().0));
    x.iter().zip(y).for_each(|(x, y)| add_product::<true>(&mut sum, x, y, &mut scratch));
    sum
}

/// Adds `x y` to `sum`, or `conj(x) y`. It is several times faster than MPC's product, which
/// allocates in order to round correctly.
fn add_product<const CONJUGATE: bool>(
    sum: &mut Complex,
    x: &Complex,
    y: &Complex,
    scratch: &mut Float,
) {
    let mut add = |sum: &mut Float, x: &Float, y: &Float, is_negated: bool| {
        if !x.is_zero() && !y.is_zero() {
            scratch.assign(x * y);
            if is_negated { *sum -= &*scratch } else { *sum += &*scratch }
        }
    };
    let (re, im) = sum.as_mut_real_imag();
    add(re, x.real(), y.real(), false);
    add(re, x.imag(), y.imag(), !CONJUGATE);
    add(im, x.real(), y.imag(), false);
    add(im, x.imag(), y.real(), CONJUGATE);
}
