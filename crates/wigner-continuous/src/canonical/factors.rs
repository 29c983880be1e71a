//! A state as a product of two thin matrices, on the levels that it occupies.

use std::f64::consts::SQRT_2;

use faer::Mat;
use num_complex::Complex64;
use wigner_operators::internal::{RoundedState, RoundedVector};

use super::hermite::TINY;
use crate::ContinuousError;
use crate::limits::LARGEST;

/// The trace norm of the high levels that are left out, as a share of [`Occupation::size`]. They would
/// move no value by more than that over π.
const LEFT_OUT: f64 = 1e-10;

/// How much of the space a state takes.
pub(super) struct Occupation {
    /// The number of levels, from the lowest, that matter.
    pub(super) levels: usize,
    /// The columns of its [`Factors`].
    pub(super) rank: usize,
    /// Its [`RoundedState::size`].
    pub(super) size: f64,
}

impl Occupation {
    pub(super) fn new(state: &RoundedState) -> Result<Self, ContinuousError> {
        let entries = || state.terms.iter().flatten().flatten();
        let size = state.size();
        if size > LARGEST {
            return Err(ContinuousError::Range { what: "state" });
        }
        // The trace norm of |ket><bra| is the product of their lengths.
        let left_out = |levels| -> f64 {
            let term = |[ket, bra]: &[RoundedVector; 2]| {
                length(ket, levels) * length(bra, 0) + length(ket, 0) * length(bra, levels)
            };
            state.terms.iter().map(term).sum()
        };
        let all: Vec<usize> = (1..=entries().map(|(n, _)| *n).max().unwrap_or(0)).collect();
        let levels = 1 + all.partition_point(|&levels| left_out(levels) > LEFT_OUT * size);
        Ok(Self { levels, rank: columns(state, levels).count(), size })
    }
}

/// The length of the part of a vector from the level `first` on.
pub(super) fn length(vector: &RoundedVector, first: usize) -> f64 {
    let part = vector.iter().filter(|(n, _)| *n >= first);
    part.map(|(_, [re, im])| re * re + im * im).sum::<f64>().sqrt()
}

/// Each term with the index of each part of its bra, real or imaginary, that is not zero.
fn columns(
    state: &RoundedState,
    levels: usize,
) -> impl Iterator<Item = (&[RoundedVector; 2], usize)> {
    let parts = state.terms.iter().flat_map(|term| [(term, 0), (term, 1)]);
    parts.filter(move |([_, bra], part)| bra.iter().any(|(n, x)| *n < levels && x[*part] != 0.0))
}

/// `ρ = (kets[0] + i kets[1]) brasᵀ`, with a row for each level. A ket takes two columns at most.
pub(super) struct Factors {
    pub(super) kets: [Mat<f64>; 2],
    pub(super) bras: Mat<f64>,
}

impl Factors {
    pub(super) fn new(state: &RoundedState, &Occupation { levels, rank, .. }: &Occupation) -> Self {
        let [mut re, mut im, mut bras] = [(); 3].map(|()| Mat::zeros(levels, rank));
        let flushed = |x: f64| if x.abs() < TINY { 0.0 } else { x };
        for (column, ([ket, bra], part)) in columns(state, levels).enumerate() {
            // The imaginary part of a bra enters with the factor -i.
            for &(n, [x, y]) in ket.iter().filter(|(n, _)| *n < levels) {
                [re[(n, column)], im[(n, column)]] = [[x, y], [y, -x]][part].map(flushed);
            }
            for (n, x) in bra.iter().filter(|(n, _)| *n < levels) {
                bras[(*n, column)] = flushed(x[part]);
            }
        }
        Self { kets: [re, im], bras }
    }

    /// The real parts of `Tr ρp` and `Tr ρq`.
    pub(super) fn means(&self) -> [f64; 2] {
        let entry = |m: usize, n: usize| {
            let [re, im] =
                self.kets.each_ref().map(|kets| kets.row(m) * self.bras.row(n).transpose());
            Complex64::new(re, im)
        };
        (1..self.bras.nrows()).fold([0.0; 2], |[p, q], n| {
            let (below, above, coupling) =
                (entry(n, n - 1), entry(n - 1, n), (n as f64).sqrt() / SQRT_2);
            [p + coupling * (below - above).im, q + coupling * (below + above).re]
        })
    }
}
