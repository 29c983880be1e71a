//! The functions on the sphere against stored values, the kernel formula and exact identities.

mod control;
mod formula;
mod identities;
mod kernel;
mod reference;
mod states;

use wigner::{Matrix, Options};
use wigner_continuous::internal::{SphereGrid, SphereKind, SphereSample, SphereSampler};
use wigner_weyl::internal::RoundedState;

const KINDS: [SphereKind; 2] = [SphereKind::Wigner, SphereKind::Husimi];

fn sampler(dimension: usize, kind: SphereKind, grid: &SphereGrid) -> SphereSampler {
    SphereSampler::new(dimension, kind, grid, &Options::default()).unwrap()
}

fn sample(sampler: &SphereSampler, state: &RoundedState) -> SphereSample {
    sampler.sample(state, &Options::default()).unwrap()
}

fn arrays(theta: &[f64], phi: &[f64]) -> SphereGrid {
    SphereGrid::Arrays { theta: theta.to_vec(), phi: phi.to_vec() }
}

/// The largest distance of the `values` from `expected(row, column)`, or NaN if there is one.
fn distance(values: &Matrix<f64>, expected: impl Fn(usize, usize) -> f64) -> f64 {
    let places = (0..values.rows()).flat_map(|k| (0..values.columns()).map(move |l| (k, l)));
    places.map(|(k, l)| (values[(k, l)] - expected(k, l)).abs()).max_by(f64::total_cmp).unwrap()
}

/// The integral of `f(row, column)` by the weights of the `sampler`.
fn integral(sampler: &SphereSampler, f: impl Fn(usize, usize) -> f64) -> f64 {
    let [rows, columns] = sampler.weights().unwrap();
    let row = |k| columns.iter().enumerate().map(|(l, weight)| weight * f(k, l)).sum::<f64>();
    rows.iter().enumerate().map(|(k, weight)| weight * row(k)).sum()
}
