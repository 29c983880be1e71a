//! Eigenvectors of a tridiagonal matrix in O(N) operations each, where its rotations take O(N²).

use rug::Float;
use wigner_balls::{Ball, Magnitude};

use super::band::Band;
use super::givens::length;
use crate::spectrum::Tridiagonal;

/// The most bits that a vector may lose to the gap beside its eigenvalue, and to its residual.
const MAX_LOST_BITS: i64 = 24;

/// A tridiagonal matrix T, and the eigenvalues of `T + E`.
pub(super) struct InverseIteration {
    matrix: Tridiagonal,
    diagonal: Vec<Ball>,
    couplings: Vec<Ball>,
    values: Vec<Ball>,
    /// A bound on the norm of E.
    error: Magnitude,
}

impl InverseIteration {
    /// From a band when it was `tridiagonal`, and once it is `diagonal`.
    pub(super) fn new(tridiagonal: &Band, diagonal: &Band) -> Self {
        let size = diagonal.size();
        let entries = |band: &Band| (0..size).map(|k| band.diagonal(k).clone()).collect::<Vec<_>>();
        let couplings: Vec<Float> = (1..size).map(|k| tridiagonal.coupling(k).clone()).collect();
        Self {
            diagonal: exact(entries(tridiagonal)),
            couplings: exact(couplings.clone()),
            matrix: Tridiagonal::new(entries(tridiagonal), couplings),
            values: exact(entries(diagonal)),
            error: diagonal.error(),
        }
    }

    /// Unit eigenvector `k` of `T + E` with either sign, and a bound on the length of its error;
    /// `None` if another eigenvalue is too close for that to be small.
    pub(super) fn vector(&self, k: usize) -> Option<(Vec<Float>, Magnitude)> {
        let value = &self.values[k];
        let others = self.values.iter().enumerate().filter(|(l, _)| *l != k);
        let gaps = others.map(|(_, other)| (other - value).lower());
        let gap = gaps.fold(Magnitude::two_to(0), |x, y| if y < x { y } else { x });
        if gap < Magnitude::two_to(-MAX_LOST_BITS) {
            return None;
        }
        let guess = exact(self.matrix.refine(value.midpoint()).1);
        let scale = &Ball::rounded(2, 1) / &guess.iter().map(|x| x * x).sum::<Ball>().sqrt();
        let unit: Vec<Ball> = guess.iter().map(|x| x * &scale).collect();

        // Nothing rests on the guess. Its residual under T + E, over the gap, bounds the sine of
        // its angle to the eigenvector, and the distance is less than twice the sine.
        let residual = length((0..unit.len()).map(|n| {
            let before = n.checked_sub(1).map(|m| &self.couplings[m] * &unit[m]);
            let after = self.couplings.get(n).map(|b| b * &unit[n + 1]);
            let own = &(&self.diagonal[n] - value) * &unit[n];
            before.into_iter().chain(after).fold(own, |sum, term| &sum + &term).upper()
        }));
        let sine = (residual + self.error).over(gap);
        let error = sine.shifted(1) + length(unit.iter().map(Ball::radius));
        let midpoints = unit.iter().map(|x| x.midpoint().clone());
        (error <= self.error.shifted(MAX_LOST_BITS + 2)).then(|| (midpoints.collect(), error))
    }
}

fn exact(numbers: Vec<Float>) -> Vec<Ball> {
    numbers.into_iter().map(|x| Ball::new(x, Magnitude::ZERO)).collect()
}
