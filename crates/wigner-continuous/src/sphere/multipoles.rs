//! The multipoles `ρ_kq = Σ_n <n+q|ρ|n> t_kq(n)` of one diagonal of a state.
//!
//! `t_kq(n)` is an entry of the spherical tensor `T_kq`. As a function of `z = k(k+1) - q(q+1)` it is
//! `t_kq(0)` times a dual Hahn polynomial of degree n. Its recurrence is stable from the edge to the
//! middle of the diagonal, where it grows and then oscillates. The other half follows from
//! `t_kq(N-q-n) = (-1)^(k-q) t_kq(n)`.

use num_complex::Complex64;

use super::scaled::{Scaled, root_factorials};
use super::series::{self, Point};

/// Which function on the sphere is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SphereKind {
    /// Wigner's function, as Stratonovich and Agarwal define it.
    Wigner,
    /// Husimi's function: `d/4π` times the expectation in the coherent state along (θ, φ).
    Husimi,
}

/// Finds the multipoles of states of one dimension, each times the factor `g_k` of one function.
pub(super) struct Multipoles {
    dimension: usize,
    /// `√(n!)` up to 2N + 1.
    roots: Vec<Scaled>,
    /// `g_k`, for each k at which it is not negligible.
    factors: Vec<f64>,
    /// The length below which a list of multipoles is dropped, for a state of norm one.
    negligible: f64,
}

impl Multipoles {
    pub(super) fn new(dimension: usize, kind: SphereKind) -> Self {
        let (top, roots) = (dimension - 1, root_factorials(2 * dimension - 1));
        // Multipoles of length δ change the function by at most δ √d / 2 times d/2π. Each of the
        // 2d - 1 orders loses one list, so together they change it by 0.71 d times this length.
        let negligible = (1e-9 / dimension as f64).min(1e-13);
        let factor = |k: usize| match kind {
            SphereKind::Wigner => 1.0,
            SphereKind::Husimi => {
                (roots[top] * roots[top + 1] / (roots[top - k] * roots[top + k + 1])).to_f64()
            }
        };
        let factors = (0..dimension).map(factor).take_while(|&g| g > negligible).collect();
        Self { dimension, roots, factors, negligible }
    }

    /// `√(n!)` up to 2N + 1.
    pub(super) fn root_factorials(&self) -> &[Scaled] {
        &self.roots
    }

    /// The highest k that any state has.
    pub(super) fn degree(&self) -> usize {
        self.factors.len() - 1
    }

    /// `g_k ρ_kq` from `k = q` on, for the `diagonal` `<n+q|ρ|n>` of a state of this `norm`. The
    /// list ends where the rest is negligible, so it may be empty.
    pub(super) fn of(&self, q: usize, diagonal: &[Complex64], norm: f64) -> Vec<Complex64> {
        let negligible = (self.negligible * norm).powi(2);
        // The tensors are orthonormal, so the multipoles have the length of their diagonal.
        if diagonal.iter().map(Complex64::norm_sqr).sum::<f64>() <= negligible {
            return Vec::new();
        }
        let (top, order, last) = ((self.dimension - 1) as f64, q as f64, diagonal.len() - 1);
        let half = diagonal.len().div_ceil(2);
        let rates = |n: f64| [(n + order + 1.0) * (top - order - n), n * (top - n + 1.0)];
        let steps = series::steps(half, rates);

        let factors = &self.factors[q..];
        let mut multipoles = vec![Complex64::ZERO; factors.len()];
        for (parity, sign) in [(0, 1.0), (1, -1.0)] {
            let fold = |n: usize| {
                let pair = diagonal[n] + diagonal[last - n] * sign;
                if 2 * n == last { pair / 2.0 } else { pair }
            };
            let folded: Vec<_> = (0..half).map(fold).collect();
            let indices = (parity..factors.len()).step_by(2);
            let points: Vec<_> = indices.clone().map(|i| self.point(q + i, q)).collect();
            for (i, [even, odd]) in indices.zip(series::sums(&steps, &folded, &points)) {
                multipoles[i] = (even + odd) * factors[i];
            }
        }
        let mut dropped = 0.0;
        let last_kept = multipoles.iter().rposition(|multipole| {
            dropped += multipole.norm_sqr();
            dropped > negligible
        });
        multipoles.truncate(last_kept.map_or(0, |i| i + 1));
        multipoles
    }

    /// The argument of the polynomials for `T_kq`, and the entry `t_kq(0)`.
    fn point(&self, k: usize, q: usize) -> Point {
        let (top, roots) = (self.dimension - 1, &self.roots);
        let sign = if k.is_multiple_of(2) { 1.0 } else { -1.0 };
        let above = Scaled::new(sign * ((2 * k + 1) as f64).sqrt()) * roots[k + q];
        let below = roots[k - q] * roots[q] * roots[top + k + 1] * roots[top - k];
        let z = (k - q) as f64 * (k + q + 1) as f64;
        Point { z, first: above * roots[top] * roots[top - q] / below }
    }
}
