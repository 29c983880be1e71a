//! Quadrature weights: `∫ f dΩ` is the sum of f times the weight of its row and that of its column.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;
use rustfft::Fft;

use super::grid::{SLACK, widest_step};

/// The weights of the regular grid whose rows take this `transform`.
///
/// Those of θ are Clenshaw and Curtis's: the cosine transform of the integrals of `cos kθ sin θ`.
/// With M rows they are exact up to the degree M - 1.
pub(super) fn regular(transform: &dyn Fft<f64>) -> [Vec<f64>; 2] {
    let (columns, steps) = (transform.len(), transform.len() / 2);
    let integral = |index: usize| {
        let k = index.min(columns - index);
        Complex64::from(if k.is_multiple_of(2) { 2.0 / (1.0 - (k as f64).powi(2)) } else { 0.0 })
    };
    let mut sums: Vec<_> = (0..columns).map(integral).collect();
    transform.process(&mut sums);
    let weight = |row: usize| match row.min(steps - row) {
        0 => sums[0].re / columns as f64,
        northern => sums[northern].re / steps as f64,
    };
    [(0..=steps).map(weight).collect(), vec![TAU / columns as f64; columns]]
}

/// The weights of any angles, each of which stands for the cell up to half way to its neighbours.
///
/// The cells cover the part of the sphere that the angles span. They go on to a pole, or all around,
/// if what is missing is no wider than a step. There are no weights if an axis spans nothing, if θ
/// leaves [0, π], or if φ spans more than a turn.
pub(super) fn of_cells(theta: &[f64], phi: &[f64]) -> Option<[Vec<f64>; 2]> {
    let span = |angles: &[f64]| {
        let ends = |[low, high]: [f64; 2], &x: &f64| [low.min(x), high.max(x)];
        (angles.iter().fold([f64::INFINITY, f64::NEG_INFINITY], ends), widest_step(angles))
    };
    let (([north, south], theta_step), ([west, east], phi_step)) = (span(theta), span(phi));
    let missing = TAU - (east - west);
    if theta_step == 0.0 || phi_step == 0.0 || north.min(PI - south).min(missing) < -SLACK {
        return None;
    }
    let north = if north <= theta_step + SLACK { 0.0 } else { north };
    let south = if PI - south <= theta_step + SLACK { PI } else { south };
    let margin = if missing <= phi_step + SLACK { missing / 2.0 } else { 0.0 };
    let zone = |a: f64, b: f64| 2.0 * ((a + b) / 2.0).sin() * ((b - a) / 2.0).sin();
    let (west, east) = (west - margin, east + margin);
    Some([cells(theta, north, south, zone), cells(phi, west, east, |a, b| b - a)])
}

/// The `measure` between the two edges of each node's cell.
fn cells(nodes: &[f64], start: f64, end: f64, measure: impl Fn(f64, f64) -> f64) -> Vec<f64> {
    let mut ascending: Vec<usize> = (0..nodes.len()).collect();
    ascending.sort_by(|&a, &b| nodes[a].total_cmp(&nodes[b]));
    let (mut weights, mut lower) = (vec![0.0; nodes.len()], start);
    for (rank, &index) in ascending.iter().enumerate() {
        let upper = ascending.get(rank + 1).map_or(end, |&next| nodes[index].midpoint(nodes[next]));
        weights[index] = measure(lower, upper);
        lower = upper;
    }
    weights
}
