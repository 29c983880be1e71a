//! Arrays that an input could as well have been, to try what its rounding does to a result.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use rug::Float;
use wigner_balls::Magnitude;

use super::Input;
use crate::{Complex, Matrix, Real};

/// A computed state's noise is taken to stay below this many roundings of its type.
const NOISE_ROUNDINGS: f64 = 64.0;

impl Input {
    /// The operator with each number moved by about its rounding.
    ///
    /// Numbers of equal size move alike, as they would be rounded alike. So the operator keeps its
    /// symmetries, and with them its fast paths.
    pub(crate) fn moved_by_rounding(&self) -> Matrix<Complex> {
        self.with_parts(|x, (row, column), part| {
            let size = self.stated_error.unwrap_or(self.rounding.entries[(row, column)][part]);
            let value = x.to_f64();
            if value == 0.0 {
                return self.noise(size, (row, column), part);
            }
            let shift = jitter(size, value.abs().to_bits());
            if value < 0.0 { x - &shift } else { x + &shift }
        })
    }

    /// The state with noise of about `error`, relative to its scale, on each number that a
    /// computation could have left inexact.
    pub(crate) fn with_noise(&self, error: Magnitude) -> Matrix<Complex> {
        self.with_noise_below(error, self.envelope())
    }

    /// The same, with no more noise on any number than the `envelope` gives for it.
    pub(super) fn with_noise_below(
        &self,
        error: Magnitude,
        envelope: Option<Matrix<Magnitude>>,
    ) -> Matrix<Complex> {
        let size = error * self.scale();
        let is_estimate = self.stated_error.is_none();
        let is_real = is_estimate && self.values.iter().all(|x| x.im().is_zero());
        let mut places =
            (0..self.values.rows()).flat_map(|m| (0..self.values.columns()).map(move |n| (m, n)));
        let is_diagonal =
            self.is_square() && places.all(|(m, n)| m == n || self.values[(m, n)].is_zero());
        // Components that fade out pass through the root of the error on their way below it. If none
        // is that small, the zeros are not the end of such a tail.
        let faint = self.state_error().unwrap_or(Magnitude::ZERO).sqrt() * self.scale();
        let has_tail = !is_estimate || self.sizes().any(|size| !size.is_zero() && size < faint);
        self.with_parts(|x, (row, column), part| {
            let most = envelope.as_ref().map(|envelope| envelope[(row, column)]);
            let size = most.filter(|most| *most < size).unwrap_or(size);
            let is_exact = (is_real && part == 1)
                || (is_estimate && is_diagonal && row != column)
                || (!has_tail && self.values[(row, column)].is_zero());
            if is_exact { x.clone() } else { x + &self.noise(size, (row, column), part) }
        })
    }

    /// The state without the numbers that are no larger than its noise.
    pub(crate) fn without_noise(&self) -> Matrix<Complex> {
        let of_type = self.unit_roundoff() * Magnitude::new(NOISE_ROUNDINGS, 0) * self.scale();
        let noise =
            of_type.max(self.stated_error.map_or(Magnitude::ZERO, |error| error.shifted(2)));
        self.with_parts(|x, _, _| if x.enclose(64).upper() <= noise { 0.into() } else { x.clone() })
    }

    fn is_square(&self) -> bool {
        self.values.rows() == self.values.columns()
    }

    /// The array of `change(number, place, part)`, where part 0 is real and part 1 imaginary.
    fn with_parts(
        &self,
        change: impl Fn(&Real, (usize, usize), usize) -> Real + Sync,
    ) -> Matrix<Complex> {
        Matrix::from_fn(self.values.rows(), self.values.columns(), |row, column| {
            let (x, place) = (&self.values[(row, column)], (row, column));
            Complex::new(change(x.re(), place, 0), change(x.im(), place, 1))
        })
    }

    /// One part of one entry of a fixed random array, which is Hermitian if it is square.
    fn noise(&self, size: Magnitude, (row, column): (usize, usize), part: usize) -> Real {
        let noise = jitter(size, (row.max(column), row.min(column), part));
        if part == 1 && self.is_square() { noise * (row.cmp(&column) as i32).into() } else { noise }
    }
}

/// A short number between a half and one and a half times `size`, of either sign, set by `key`.
fn jitter(size: Magnitude, key: impl Hash) -> Real {
    let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(key);
    let factor = f64::from(hash as u8) / 256.0 + 0.5;
    let value =
        Float::with_val(6, size.to_float() * if hash >> 63 == 0 { factor } else { -factor });
    value.to_rational().unwrap_or_default().into()
}
