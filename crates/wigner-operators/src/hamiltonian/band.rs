//! A Hermitian band matrix under rotations, which bounds how far rounding has taken it.
//!
//! The invariant: the stored matrix is `G (H + E) G†`, where H is the true matrix, G the exactly
//! unitary product of the rotations so far, and E Hermitian with a norm of at most `error`.
//! No gap between eigenvalues enters, so degenerate levels need no care.

use rug::{Assign, Float};
use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::CoreError;
use wigner_core::internal::Tracker;

use super::givens::{Amplitude, Direction, Givens, Plane, neighbours, zero};
use crate::sparse::Row;

/// One rotation adds at most this many units of `2^-bits` to the error.
///
/// The matrix has a norm below 2 while the error is below 1. In units of that norm, the two rows
/// outside the rotation's own 2 x 2 block err by 8√2, and each entry of the block
/// by 22, which makes 56 in all.
const ROUNDING_UNITS: f64 = 128.0;
/// Smaller entries are discarded, so that no square underflows.
const LEAST_EXPONENT: i32 = -(1 << 28);

#[derive(Clone, Debug)]
pub(super) struct Band {
    /// Entry `(r, r - d)` at `[r][d]`, with room for one diagonal beyond the width.
    rows: Vec<Vec<Amplitude>>,
    width: usize,
    error: Magnitude,
    /// The rotations since they were last taken.
    rotations: Vec<Givens>,
    scratch: Amplitude,
}

impl Band {
    /// The matrix with this lower triangle, whose norm is at most one, in numbers of `bits` bits.
    pub(super) fn new(lower: &[Row<ComplexBall>], width: usize, bits: u32) -> Self {
        let mut error = Magnitude::ZERO;
        let row = |(r, entries): (usize, &Row<ComplexBall>)| {
            let mut row = vec![zero(bits); r.min(width + 1) + 1];
            for (c, entry) in entries {
                for (stored, part) in row[r - c].iter_mut().zip([&entry.re, &entry.im]) {
                    let part: Ball = part.with_bits(bits);
                    stored.assign(part.midpoint());
                    error += part.radius().shifted(1);
                }
            }
            row
        };
        let rows = lower.iter().enumerate().map(row).collect();
        Self { rows, width, error, rotations: Vec::new(), scratch: zero(bits) }
    }

    pub(super) fn size(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn bits(&self) -> u32 {
        self.scratch[0].prec()
    }

    pub(super) fn error(&self) -> Magnitude {
        if self.error < Magnitude::two_to(0) { self.error } else { Magnitude::INFINITY }
    }

    pub(super) fn diagonal(&self, k: usize) -> &Float {
        &self.rows[k][0][0]
    }

    /// The diagonal times `2^exponent`.
    pub(super) fn diagonal_times(&self, exponent: i64) -> Vec<Ball> {
        let entry = |k| Ball::new(self.diagonal(k).clone(), Magnitude::ZERO).shifted(exponent);
        (0..self.size()).map(entry).collect()
    }

    /// The real part of entry `(k, k - 1)`.
    pub(super) fn coupling(&self, k: usize) -> &Float {
        &self.rows[k][1][0]
    }

    pub(super) fn take_rotations(&mut self) -> Vec<Givens> {
        std::mem::take(&mut self.rotations)
    }

    /// Makes the matrix real and tridiagonal, in O(N² width) operations. The `tracker` steps once
    /// for each column.
    pub(super) fn reduce(&mut self, tracker: &Tracker<'_>) -> Result<(), CoreError> {
        for column in 0..self.size() {
            for row in (column + 2..self.size().min(column + self.width + 1)).rev() {
                self.chase(row, column);
            }
            tracker.step()?;
        }
        self.width = 1;
        self.rows.iter_mut().for_each(|row| row.truncate(3));
        (1..self.size()).for_each(|row| self.make_real(row, row - 1));
        Ok(())
    }

    /// One step of the QR algorithm on the tridiagonal matrix, from site `first` to the next
    /// coupling that is zero.
    pub(super) fn sweep(&mut self, first: usize, shift: &Float) {
        let (x, y) = (self.diagonal(first).clone() - shift, self.coupling(first + 1).clone());
        self.mix_sites(first, Givens::clearing(Plane::Sites(first), x, y).0);
        self.chase(first + 2, first);
    }

    /// Sets a real or imaginary `part` of an entry to zero, and adds it to the error.
    pub(super) fn discard(&mut self, row: usize, column: usize, part: usize) {
        let value = &mut self.rows[row][row - column][part];
        self.error += Magnitude::above(value);
        value.assign(0);
    }

    /// Clears an entry. That fills one just outside the band further down, which is cleared next.
    fn chase(&mut self, mut row: usize, mut column: usize) {
        while row < self.size() {
            self.make_real(row, column);
            if self.vanishes(row, column, 0) {
                return;
            }
            self.make_real(row - 1, column);
            let [x, y] = [row - 1, row].map(|row| self.take(row, column, 0));
            let (givens, length) = Givens::clearing(Plane::Sites(row - 1), x, y);
            self.mix_sites(row - 1, givens);
            self.rows[row - 1][row - 1 - column][0] = length;
            (row, column) = (row + self.width, row - 1);
        }
    }

    /// Makes an entry real by the phase of its row's site.
    fn make_real(&mut self, site: usize, column: usize) {
        if self.vanishes(site, column, 1) {
            return;
        }
        let [x, y] = [0, 1].map(|part| self.take(site, column, part));
        let (givens, length) = Givens::clearing(Plane::Phase(site), x, y);
        for entry in &mut self.rows[site][1..] {
            givens.turn(entry.each_mut(), Direction::Forward, &mut self.scratch);
        }
        for (d, row) in self.rows[site..].iter_mut().enumerate().take(self.width + 2).skip(1) {
            givens.turn(row[d].each_mut(), Direction::Back, &mut self.scratch);
        }
        self.rows[site][site - column][0] = length;
        self.record(givens);
    }

    /// Rotates sites `k` and `k + 1`. Outside the band, only row `k + 1` may have an entry.
    fn mix_sites(&mut self, k: usize, givens: Givens) {
        let [upper, lower] = neighbours(&mut self.rows, k);
        for (x, y) in upper[1..].iter_mut().zip(&mut lower[2..]) {
            givens.mix([x, y], Direction::Forward, &mut self.scratch);
        }

        // With m = (d1 - d0) sin + 2 e cos, the block becomes d0 + m sin, d1 - m sin and m cos - e.
        // The imaginary part of e does not change.
        let ([d0, _], [[d1, _], [e, _]]) = (&mut upper[0], neighbours(lower, 0));
        let [m, term] = &mut self.scratch;
        m.assign(&*d1 - &*d0);
        *m *= &givens.sin;
        term.assign(&*e * &givens.cos);
        *term <<= 1;
        *m += &*term;
        term.assign(&*m * &givens.sin);
        *d0 += &*term;
        *d1 -= &*term;
        *m *= &givens.cos;
        rug::ops::SubFrom::sub_from(e, &*m);

        for (d, row) in self.rows[k + 1..].iter_mut().enumerate().take(self.width + 1).skip(1) {
            let [y, x] = neighbours(row, d);
            givens.mix([x, y], Direction::Forward, &mut self.scratch);
        }
        self.record(givens);
    }

    /// Whether a part of an entry is zero, once it has been discarded if it is minute.
    fn vanishes(&mut self, row: usize, column: usize, part: usize) -> bool {
        let Some(exponent) = self.rows[row][row - column][part].get_exp() else { return true };
        if exponent < LEAST_EXPONENT {
            self.discard(row, column, part);
        }
        exponent < LEAST_EXPONENT
    }

    /// Takes a part of an entry out and leaves a zero, so that the next rotation skips it. The
    /// caller knows what that rotation makes of it.
    fn take(&mut self, row: usize, column: usize, part: usize) -> Float {
        let zero = Float::new(self.bits());
        std::mem::replace(&mut self.rows[row][row - column][part], zero)
    }

    fn record(&mut self, givens: Givens) {
        self.error += Magnitude::new(ROUNDING_UNITS, -i64::from(self.bits()));
        self.rotations.push(givens);
    }
}
