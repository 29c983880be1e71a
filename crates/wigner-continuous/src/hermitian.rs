//! The Hermitian parts of a state, each of which has a real distribution.

use faer::Mat;
use num_complex::Complex64;
use wigner_operators::internal::{RoundedState, RoundedVector, eigenvalues, is_positive};

use crate::ContinuousError;
use crate::limits::LARGEST;

/// The Hermitian part of `Σ |ket><bra|`.
pub(crate) struct Hermitian {
    dimension: usize,
    terms: Vec<[Vec<(usize, Complex64)>; 2]>,
}

impl Hermitian {
    /// `A` and `B` of `ρ = A + iB`; the latter only if the state is complex.
    pub(crate) fn parts(
        state: &RoundedState,
        dimension: usize,
    ) -> Result<(Self, Option<Self>), ContinuousError> {
        let mut numbers = state.terms.iter().flatten().flatten().flat_map(|(_, parts)| parts);
        if !numbers.all(|x| x.abs() <= LARGEST) {
            return Err(ContinuousError::Range { what: "state" });
        }
        let times = |vector: &RoundedVector, factor: Complex64| {
            vector.iter().map(|&(n, [re, im])| (n, Complex64::new(re, im) * factor)).collect()
        };
        let part = |factor| {
            let terms = state.terms.iter();
            let terms = terms.map(|[ket, bra]| [times(ket, factor), times(bra, Complex64::ONE)]);
            Self { dimension, terms: terms.collect() }
        };
        Ok((part(Complex64::ONE), state.is_complex.then(|| part(-Complex64::I))))
    }

    pub(crate) fn matrix(&self) -> Mat<Complex64> {
        let mut matrix = Mat::<Complex64>::zeros(self.dimension, self.dimension);
        for [ket, bra] in &self.terms {
            for &(column, y) in bra {
                for &(row, x) in ket {
                    let half = x * y.conj() / 2.0;
                    matrix[(row, column)] += half;
                    matrix[(column, row)] += half.conj();
                }
            }
        }
        matrix
    }

    /// `<vector|A|vector>`.
    pub(crate) fn expectation(&self, vector: &[Complex64]) -> f64 {
        let overlap = |other: &[(usize, Complex64)]| -> Complex64 {
            other.iter().map(|&(n, x)| vector[n].conj() * x).sum()
        };
        self.terms.iter().map(|[ket, bra]| (overlap(ket) * overlap(bra).conj()).re).sum()
    }

    /// The trace norm, or for kets, cross terms and mixtures the bound of one. A norm that only
    /// rounding keeps from one counts as one.
    pub(crate) fn norm(&self) -> f64 {
        let is_one = |norm: f64| (norm - 1.0).abs() <= 1e-6;
        let length = |vector: &[(usize, Complex64)]| {
            vector.iter().map(|(_, x)| x.norm_sqr()).sum::<f64>().sqrt()
        };
        if is_one(self.terms.iter().map(|[ket, bra]| length(ket) * length(bra)).sum()) {
            return 1.0;
        }
        let matrix = self.matrix();
        let trace = (0..self.dimension).map(|n| matrix[(n, n)].re).sum();
        if is_one(trace) && is_positive(matrix.as_ref(), 1e-7 / self.dimension as f64) {
            return 1.0;
        }
        let norm = eigenvalues(matrix.as_ref()).iter().map(|x| x.abs()).sum();
        if is_one(norm) { 1.0 } else { norm }
    }
}
