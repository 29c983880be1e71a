//! Vectors side by side, with one bound on the error of them all.
//!
//! The bound is in the Frobenius norm, which a unitary map keeps. So errors only add up from step
//! to step, where the radii of single balls would grow exponentially.

use rug::{Assign, Float};
use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Matrix};

use super::givens::{Amplitude, compounded, length, zero};
use crate::sparse::Row;

/// A vector, with `None` where the true component is exactly zero.
pub(super) type Column = Vec<Option<Amplitude>>;

#[derive(Clone, Debug)]
pub(crate) struct Columns {
    pub(super) columns: Vec<Column>,
    pub(super) error: Magnitude,
    /// Whether the true vectors are real.
    pub(super) is_real: bool,
    /// Every stored number has at least this precision.
    pub(super) bits: u32,
}

impl Columns {
    /// From sparse vectors of balls.
    pub(crate) fn new(vectors: &[Row<ComplexBall>], dimension: usize, bits: u32) -> Self {
        let mut squares = Magnitude::ZERO;
        let column = |vector: &Row<ComplexBall>| {
            let mut column = vec![None; dimension];
            for (n, entry) in vector {
                column[*n] = Some([&entry.re, &entry.im].map(|part| {
                    let part = part.with_bits(bits);
                    squares += part.radius() * part.radius();
                    Float::with_val(bits, part.midpoint())
                }));
            }
            column
        };
        let columns = vectors.iter().map(column).collect();
        let is_real = vectors.iter().flatten().all(|(_, entry)| entry.im.is_zero());
        Self { columns, error: squares.sqrt(), is_real, bits }
    }

    /// The bytes that `count` vectors take.
    pub(crate) fn bytes(count: usize, dimension: usize, bits: u32) -> f64 {
        2.0 * count as f64 * dimension as f64 * Ball::bytes(bits.into())
    }

    pub(crate) fn count(&self) -> usize {
        self.columns.len()
    }

    /// A bound on the Frobenius norm of the stored numbers.
    pub(super) fn norm(&self) -> Magnitude {
        length(self.columns.iter().flatten().flatten().flatten().map(Magnitude::above))
    }

    /// The first vector, in balls of `bits` bits.
    pub(crate) fn vector(&self, bits: u32) -> Vec<ComplexBall> {
        let entry = |x: &Option<Amplitude>| enclose(x.as_ref(), self.error, self.is_real, bits);
        self.columns[0].iter().map(entry).collect()
    }

    /// `Σ |ket><bra|` over these kets, in balls of `bits` bits. The `tracker` steps once for each
    /// row. A sum that `is_hermitian` takes half the work.
    pub(crate) fn outer(
        &self,
        bras: &Self,
        is_hermitian: bool,
        bits: u32,
        tracker: &Tracker<'_>,
    ) -> Result<Matrix<ComplexBall>, CoreError> {
        // A B† - Ã B̃† = (A - Ã) B† + Ã (B - B̃)†, and no entry exceeds the Frobenius norm.
        let (ket_norm, bra_norm) = (self.norm(), bras.norm());
        let error = self.error * (bra_norm + bras.error)
            + ket_norm * bras.error
            + Sum::rounding_error(self.count(), self.bits) * ket_norm * bra_norm;
        let (size, is_real) = (self.columns[0].len(), self.is_real && bras.is_real);
        let entries = Matrix::try_from_fn(size, size, |m, n| {
            if n == 0 {
                tracker.step()?;
            }
            let mut sum: Option<Sum> = None;
            if n <= m || !is_hermitian {
                for (ket, bra) in self.columns.iter().zip(&bras.columns) {
                    if let (Some(x), Some(y)) = (&ket[m], &bra[n]) {
                        sum.get_or_insert_with(|| Sum::new(self.bits)).add_conjugated(y, x);
                    }
                }
            }
            let is_real = is_real || (is_hermitian && m == n);
            Ok::<_, CoreError>(enclose(sum.map(Sum::finish).as_ref(), error, is_real, bits))
        })?;
        let mirrored = |m, n| if n <= m { entries[(m, n)].clone() } else { entries[(n, m)].conj() };
        Ok(if is_hermitian { Matrix::from_fn(size, size, mirrored) } else { entries })
    }
}

fn enclose(x: Option<&Amplitude>, error: Magnitude, is_real: bool, bits: u32) -> ComplexBall {
    let Some([re, im]) = x else { return ComplexBall::zero() };
    let part = |x: &Float| Ball::rounded(bits, x).widened(error);
    ComplexBall { re: part(re), im: if is_real { Ball::zero() } else { part(im) } }
}

/// A sum of products of amplitudes.
pub(super) struct Sum {
    parts: Amplitude,
    term: Float,
}

impl Sum {
    pub(super) fn new(bits: u32) -> Self {
        Self { parts: zero(bits), term: Float::new(bits) }
    }

    /// The error of a sum of `count` products, relative to the sum of their moduli. Each of its two
    /// parts has `2 count` terms, and a term is rounded at most as often.
    pub(super) fn rounding_error(count: usize, bits: u32) -> Magnitude {
        compounded(Magnitude::new(4.0 * count as f64, -i64::from(bits)))
    }

    /// Adds `x y`.
    pub(super) fn add(&mut self, [a, b]: &Amplitude, [c, d]: &Amplitude) {
        self.add_terms([(0, a, c, false), (0, b, d, true), (1, a, d, false), (1, b, c, false)]);
    }

    /// Adds `conj(x) y`.
    pub(super) fn add_conjugated(&mut self, [a, b]: &Amplitude, [c, d]: &Amplitude) {
        self.add_terms([(0, a, c, false), (0, b, d, false), (1, a, d, false), (1, b, c, true)]);
    }

    pub(super) fn finish(self) -> Amplitude {
        self.parts
    }

    fn add_terms(&mut self, terms: [(usize, &Float, &Float, bool); 4]) {
        for (part, x, y, is_negative) in terms {
            if x.is_zero() || y.is_zero() {
                continue;
            }
            self.term.assign(x * y);
            match is_negative {
                true => self.parts[part] -= &self.term,
                false => self.parts[part] += &self.term,
            }
        }
    }
}
