//! The eigenvectors of a chain, in O(N²) operations if its eigenvalues are well apart.
//!
//! A chain is a real symmetric matrix with couplings beside a zero diagonal. Its eigenvalues come in
//! pairs ±e, whose eigenvectors differ by the sign `(-1)^n`, so one of each pair is enough.

use std::f64::consts::SQRT_2;

use faer::Mat;
use wigner_core::CoreError;
use wigner_core::internal::{Tracker, parallel};
use wigner_operators::internal::{largest, tridiagonal};

/// The least gap, as a share of the norm, at which each eigenvector is found on its own. Its error is
/// that of its eigenvalue over the gap, so here about 10⁻¹⁰.
const LEAST_GAP: f64 = 5e-5;
/// A pivot is kept at least this far from zero, which changes the matrix by far less than a rounding.
const LEAST_PIVOT: f64 = 1e-30;
/// A smaller component counts as zero, since its products would be subnormal, which is slow.
const TINY: f64 = 1e-60;
/// The eigenvectors in one piece of parallel work.
pub(crate) const BLOCK: usize = 32;

/// The eigenvalues of the chain with these `couplings`, ascending.
pub(crate) fn eigenvalues(couplings: &[f64]) -> Vec<f64> {
    tridiagonal(&vec![0.0; couplings.len() + 1], couplings, false).0
}

/// The eigenvectors of the chain as rows, for all its `eigenvalues` or for the upper half.
///
/// Each row counts half for its eigenvalue e, and with alternating signs half for -e. So if there are
/// rows only for e ≥ 0, those of the positive ones have the length √2. The `tracker` steps at most
/// once for each [`BLOCK`] of them.
pub(crate) fn eigenvectors(
    couplings: &[f64],
    eigenvalues: &[f64],
    tracker: &Tracker,
) -> Result<Mat<f64>, CoreError> {
    let (size, norm) = (eigenvalues.len(), largest(eigenvalues.iter().copied()));
    let flushed = |x: f64| if x.abs() < TINY { 0.0 } else { x };
    if eigenvalues.windows(2).any(|pair| pair[1] - pair[0] < LEAST_GAP * norm) {
        // Close eigenvectors have to be found together, or they would not be orthogonal.
        let (_, vectors) = tridiagonal(&vec![0.0; size], couplings, true);
        return tracker.step().map(|()| Mat::from_fn(size, size, |m, n| flushed(vectors[(n, m)])));
    }
    let couplings: Vec<f64> = couplings.iter().map(|b| b / norm).collect();
    let blocks = parallel::try_map(eigenvalues[size / 2..].chunks(BLOCK), |block| {
        let vectors: Vec<_> = block.iter().map(|e| eigenvector(&couplings, e / norm)).collect();
        tracker.step().map(|()| vectors)
    })?;
    Ok(Mat::from_fn(size.div_ceil(2), size, |m, n| {
        let length = if m == 0 && size % 2 == 1 { 1.0 } else { SQRT_2 };
        flushed(length * blocks[m / BLOCK][m % BLOCK][n])
    }))
}

/// The unit eigenvector for an eigenvalue of a chain of norm one, by a twisted factorisation.
///
/// The pivots of Gauss's elimination from either end give the ratios of neighbouring components. Each
/// set is accurate up to the site where the vector is largest, which is where the two together leave
/// the least residual. So the vector is built outwards from there.
fn eigenvector(couplings: &[f64], eigenvalue: f64) -> Vec<f64> {
    let (size, top) = (couplings.len() + 1, couplings.len());
    let pivot = |x: f64| if x.abs() < LEAST_PIVOT { LEAST_PIVOT } else { x };
    let [mut up, mut down] = [(); 2].map(|()| vec![pivot(-eigenvalue); size]);
    for (k, l) in (0..top).zip((0..top).rev()) {
        up[k + 1] = pivot(-eigenvalue - couplings[k].powi(2) / up[k]);
        down[l] = pivot(-eigenvalue - couplings[l].powi(2) / down[l + 1]);
    }
    let residual = |k: &usize| (up[*k] + down[*k] + eigenvalue).abs();
    let twist = (0..size).min_by(|k, l| residual(k).total_cmp(&residual(l))).unwrap_or(0);
    let mut vector = vec![1.0; size];
    (0..twist).rev().for_each(|k| vector[k] = -couplings[k] / up[k] * vector[k + 1]);
    (twist..top).for_each(|k| vector[k + 1] = -couplings[k] / down[k + 1] * vector[k]);
    let length = vector.iter().map(|x| x * x).sum::<f64>().sqrt();
    vector.iter_mut().for_each(|x| *x /= length);
    vector
}

#[cfg(test)]
mod tests {
    use wigner_core::{Options, Stage};

    use super::*;

    /// The number of rows, and how far they are from giving back the identity and the chain.
    fn rows_and_error(couplings: &[f64]) -> (usize, f64) {
        let (values, options) = (eigenvalues(couplings), Options::default());
        let tracker = Tracker::new(&options, Stage::Continuous, 1);
        let rows = eigenvectors(couplings, &values, &tracker).unwrap();
        let (size, norm) = (values.len(), largest(values.iter().copied()));
        let own = &values[size - rows.nrows()..];
        let error = |m: usize, n: usize| {
            let is_odd = (m + n) % 2 == 1;
            let factor = |k: usize| if is_odd { own[k] / norm } else { 1.0 };
            let sum: f64 = (0..own.len()).map(|k| rows[(k, m)] * rows[(k, n)] * factor(k)).sum();
            sum - [1.0, couplings.get(n).map_or(0.0, |b| b / norm)].get(m - n).unwrap_or(&0.0)
        };
        let errors = (0..size).flat_map(|m| (0..=m).map(move |n| error(m, n).abs()));
        (rows.nrows(), errors.max_by(f64::total_cmp).unwrap())
    }

    #[test]
    fn separate_eigenvalues_need_half_the_vectors() {
        let spin = |top: u32| (0..top).map(move |n| f64::from((n + 1) * (top - n)).sqrt());
        let light = (1..150).map(|n| f64::from(n).sqrt() * 1e-200);
        for couplings in
            [spin(0).collect(), spin(1).collect(), spin(200).collect(), Vec::from_iter(light)]
        {
            let (rows, error) = rows_and_error(&couplings);
            assert!(rows == couplings.len() / 2 + 1 && error < 1e-12, "{rows}, {error}");
        }
    }

    #[test]
    fn close_eigenvalues_get_orthogonal_vectors() {
        let two_wells = (0..161).map(|n| if n == 80 { 1e-13 } else { 1.0 });
        let edge_states = (0..99).map(|n| if n % 2 == 0 { 0.1 } else { 1.0 });
        let graded = (0..200).map(|n| 0.1_f64.powi(n));
        for couplings in [two_wells.collect(), edge_states.collect(), Vec::from_iter(graded)] {
            let (rows, error) = rows_and_error(&couplings);
            assert!(rows == couplings.len() + 1 && error < 1e-13, "{rows}, {error}");
        }
    }
}
