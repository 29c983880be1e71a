//! From a state to its values, by matrix products.
//!
//! With the points `x_i` of a [`Line`] and their step h,
//!
//! ```text
//! W(p, x_i) = h/π Σ_m <x_(i-m)|ρ|x_(i+m)> exp(2ipmh)        W(p, q) = Σ_i W(p, x_i) sinc((q - x_i)/h)
//! ```
//!
//! By Poisson's formula the first sum adds copies of W at intervals of π/h = 2R in p, none of which
//! reaches `|p| ≤ R`. The second is the sampling theorem. Beyond R the values are zero.

use std::f64::consts::PI;

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatRef, Par};
use num_complex::Complex64;
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{CoreError, Matrix};

use super::factors::{Factors, Occupation};
use super::hermite::{Hermite, Line};

/// The columns in one piece of parallel work.
const BLOCK: usize = 128;

/// The steps that [`values`] reports, for so many `parts` and values of p.
pub(super) fn steps(occupation: &Occupation, parts: usize, rows: usize) -> usize {
    let line = Line::new(occupation.levels);
    let kernels = [line.last + 1, line.last].map(|points| 2 * points.div_ceil(BLOCK));
    kernels[0] + kernels[1] + 6 * occupation.rank.div_ceil(BLOCK) + parts * rows.div_ceil(BLOCK)
}

/// The memory that the factors and [`values`] take.
pub(super) fn bytes(occupation: &Occupation, parts: usize, [rows, columns]: [f64; 2]) -> f64 {
    let [levels, rank, parts] = [occupation.levels + 8, occupation.rank, parts].map(|x| x as f64);
    let points = Line::new(occupation.levels).len() as f64 + 16.0;
    let threads = (rayon::current_num_threads() as f64).min((rows / BLOCK as f64).ceil());
    let scratch = threads * rows.min(BLOCK as f64) * (2.0 * points + columns + 8.0);
    let forming = points * (points + (levels + 3.0 * rank) / 2.0);
    let gathering = (1.0 + parts) * points * points;
    let summing = points * (parts * points + columns) + parts * rows * (columns + 8.0) + scratch;
    8.0 * (3.0 * levels * rank + forming.max(gathering).max(summing))
}

/// The real part of the function at each p and q, and its imaginary part if there are two `parts`.
pub(super) fn values(
    factors: &Factors,
    parts: usize,
    [p, q]: [&[f64]; 2],
    tracker: &Tracker,
) -> Result<Vec<Matrix<f64>>, CoreError> {
    let line = Line::new(factors.bras.nrows());
    let kernels = [kernel(factors, &line, 0, tracker)?, kernel(factors, &line, 1, tracker)?];
    // The function of -iρ has the imaginary part of that of ρ as its real part.
    let turns = [Complex64::ONE, -Complex64::I].into_iter().take(parts);
    let integrands: Vec<_> = turns.map(|turn| integrand(&kernels, &line, turn)).collect();
    drop(kernels);

    let sincs = sincs(&line, q);
    let part = |integrand: &Mat<f64>| {
        let blocks = parallel::try_map(p.chunks(BLOCK), |p| {
            let on_line = product(integrand.transpose(), waves(&line, p).as_ref());
            let block = product(sincs.transpose(), on_line.as_ref());
            let rows = (0..p.len()).map(|row| block.col_as_slice(row).to_vec());
            tracker.step().map(|()| rows.collect::<Vec<_>>())
        })?;
        Matrix::from_rows(blocks.into_iter().flatten().collect())
    };
    integrands.iter().map(part).collect()
}

/// The real and the imaginary part of `<x|ρ|y>` on every other point, from the point `parity` on. The
/// integral joins no other pairs.
fn kernel(
    factors: &Factors,
    line: &Line,
    parity: usize,
    tracker: &Tracker,
) -> Result<[Mat<f64>; 2], CoreError> {
    let points = (parity..line.len()).step_by(2).map(|index| line.point(index));
    let hermite = Hermite::new(factors.bras.nrows()).table(points);
    let on_points =
        |factor: &Mat<f64>| parallel_product(hermite.transpose(), factor.as_ref(), tracker);
    let bras = on_points(&factors.bras)?;
    let part = |kets| parallel_product(on_points(kets)?.as_ref(), bras.transpose(), tracker);
    Ok([part(&factors.kets[0])?, part(&factors.kets[1])?])
}

/// A column for each point i, with the factors of `cos(2pmh)` and `sin(2pmh)` in the real part of the
/// sum for `turn · ρ`. The terms of m and -m are taken together.
fn integrand(kernels: &[[Mat<f64>; 2]; 2], line: &Line, turn: Complex64) -> Mat<f64> {
    let mut integrand = Mat::zeros(2 * (line.last + 1), line.len());
    let entry = |x: usize, y: usize| {
        let [re, im] = &kernels[x % 2];
        turn * Complex64::new(re[(x / 2, y / 2)], im[(x / 2, y / 2)])
    };
    for i in 0..line.len() {
        let pairs = integrand.col_as_slice_mut(i).chunks_exact_mut(2);
        for (m, pair) in pairs.enumerate().take(1 + i.min(line.len() - 1 - i)) {
            let sum = entry(i - m, i + m) + entry(i + m, i - m).conj();
            let measure = line.step / PI * if m == 0 { 0.5 } else { 1.0 };
            pair.copy_from_slice(&[measure * sum.re, -measure * sum.im]);
        }
    }
    integrand
}

/// A column of `cos(2pmh)` and `sin(2pmh)` for each p.
fn waves(line: &Line, p: &[f64]) -> Mat<f64> {
    let mut waves = Mat::zeros(2 * (line.last + 1), p.len());
    for (column, p) in p.iter().enumerate().filter(|(_, p)| p.abs() <= line.radius) {
        for (m, pair) in waves.col_as_slice_mut(column).chunks_exact_mut(2).enumerate() {
            let (sin, cos) = (2.0 * p * line.step * m as f64).sin_cos();
            pair.copy_from_slice(&[cos, sin]);
        }
    }
    waves
}

/// A column of `sinc((q - x_i)/h)` for each q.
fn sincs(line: &Line, q: &[f64]) -> Mat<f64> {
    let mut sincs = Mat::zeros(line.len(), q.len());
    for (column, q) in q.iter().enumerate().filter(|(_, q)| q.abs() <= line.radius) {
        // All entries share one sine, up to its sign. It is taken of the distance to the nearest point,
        // which keeps the entry of that point accurate.
        let steps = q / line.step;
        let (nearest, rest) = (steps.round() as isize + line.last as isize, steps - steps.round());
        let sine = (PI * rest).sin() / PI;
        for (entry, i) in sincs.col_as_slice_mut(column).iter_mut().zip(0..) {
            *entry = match nearest - i {
                0 if rest.abs() < f64::EPSILON => 1.0,
                apart if apart % 2 == 0 => sine / (rest + apart as f64),
                apart => -sine / (rest + apart as f64),
            };
        }
    }
    sincs
}

fn product(left: MatRef<f64>, right: MatRef<f64>) -> Mat<f64> {
    let mut product = Mat::zeros(left.nrows(), right.ncols());
    matmul(&mut product, Accum::Replace, left, right, 1.0, Par::Seq);
    product
}

/// A product in blocks of columns, whose size does not depend on the number of threads.
fn parallel_product(
    left: MatRef<f64>,
    right: MatRef<f64>,
    tracker: &Tracker,
) -> Result<Mat<f64>, CoreError> {
    let mut product = Mat::zeros(left.nrows(), right.ncols());
    let (mut rest, mut blocks) = (product.as_mut(), Vec::new());
    for first in (0..right.ncols()).step_by(BLOCK) {
        let width = BLOCK.min(rest.ncols());
        let (block, others) = rest.split_at_col_mut(width);
        blocks.push((block, right.subcols(first, width)));
        rest = others;
    }
    parallel::try_map(blocks, |(block, right)| {
        matmul(block, Accum::Replace, left, right, 1.0, Par::Seq);
        tracker.step()
    })?;
    Ok(product)
}
