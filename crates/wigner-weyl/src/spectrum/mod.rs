//! Eigenvalues and eigenvectors with proved enclosures.
//!
//! Plain floating-point algorithms find approximations, and nothing rests on them. The proof is the
//! residual: a Hermitian `A` has an eigenvalue within `|Ax - λx| / |x|` of `λ`, and if these
//! intervals are disjoint, each holds exactly one.

mod householder;
mod tridiagonal;

use std::f64::consts::LOG10_2;
use std::sync::Arc;

use householder::Reduction;
use rayon::prelude::*;
use rug::Float;
use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Grid, Matrix, Number, Options, Precision, Stage};

use crate::WeylError;
use crate::operator::{Operator, Row};

/// The first precision at which to try to tell the eigenvalues apart.
const FIRST_BITS: u32 = 128;
/// They are apart once every gap is this many bits above the rounding errors.
const GAP_BITS: u32 = 72;
/// The most bits that are ever spent on it.
const LAST_BITS: u32 = 1 << 17;

/// A Hermitian operator whose eigenvalues have been told apart.
#[derive(Clone, Debug)]
pub(crate) struct Spectrum {
    operator: Arc<Operator>,
    /// Ascending approximations, each far closer to its eigenvalue than to any other.
    seeds: Arc<[Float]>,
    seed_bits: u32,
}

/// An approximate eigenvector, and what its residual proves.
struct Eigenpair {
    value: Ball,
    vector: Vec<ComplexBall>,
    residual: Magnitude,
}

impl Spectrum {
    /// Fails if two eigenvalues of the operator, which `name` describes, cannot be told apart.
    pub(crate) fn new(
        operator: Operator,
        name: &'static str,
        options: &Options,
    ) -> Result<Self, WeylError> {
        let is_simple = operator.is_unbroken_chain();
        let limit = if is_simple { LAST_BITS } else { separation_limit(&operator) };
        let mut bits = FIRST_BITS;
        loop {
            let entries = operator.entries().count() as f64;
            options.check_memory(8.0 * entries * Ball::bytes(bits.into()))?;
            let tridiagonal = Reduction::new(&operator.enclose(bits), bits).tridiagonal;
            let noise = Float::with_val(bits, tridiagonal.norm() >> (bits - GAP_BITS));
            let seeds = tridiagonal.eigenvalues(options)?;
            let is_close = |[x, y]: &&[Float; 2]| Float::with_val(bits, y - x) <= noise;
            let Some([value, _]) = seeds.array_windows().find(is_close) else {
                return Ok(Self {
                    operator: operator.into(),
                    seeds: seeds.into(),
                    seed_bits: bits,
                });
            };
            if bits == limit {
                let value = Ball::new(value.clone(), Magnitude::above(&noise));
                let value = Number::bounded(value, Precision::Digits(15)).brief();
                let digits = (f64::from(bits - GAP_BITS) * LOG10_2) as u32;
                return Err(if is_simple {
                    WeylError::CloseEigenvalues { matrix: name, value, digits }
                } else {
                    WeylError::RepeatedEigenvalue { matrix: name, value, digits }
                });
            }
            bits = limit.min(4 * bits);
        }
    }

    pub(crate) fn operator(&self) -> &Operator {
        &self.operator
    }

    /// Eigenvalue number `k` to about `bits` bits, without proof.
    pub(crate) fn estimator(&self, bits: u32) -> impl Fn(usize) -> Float + Sync {
        let bits = self.working_bits(bits);
        let tridiagonal = Reduction::new(&self.operator.enclose(bits), bits).tridiagonal;
        move |k| tridiagonal.refine(&self.seeds[k]).0
    }

    /// The grid of the eigenvalues.
    pub(crate) fn grid(&self) -> Grid {
        // If every entry joins an even site to an odd one, `(-1)^n` turns the operator into its
        // negative.
        let symmetric = self.operator.entries().all(|(i, j, _)| (i + j) % 2 == 1);
        let (spectrum, size) = (self.clone(), self.seeds.len());
        Grid::computed(size, symmetric, move |bits, options| {
            let first = if symmetric { size.div_ceil(2) } else { 0 };
            let upper = spectrum.eigenpairs(first, bits, options, |pair| pair.value)?;
            let mirrored = upper.iter().rev().take(first).map(|value| -value.clone());
            let mut values: Vec<Ball> = mirrored.collect();
            values.resize(first, Ball::zero());
            values.extend(upper);
            Ok(if are_apart(values.iter()) { values } else { vec![Ball::unknown(); size] })
        })
    }

    /// The normalised eigenvectors, as columns. In each, the first component that has a third of
    /// the largest modulus is real and positive.
    pub(crate) fn eigenvectors(
        &self,
        bits: u32,
        options: &Options,
    ) -> Result<Matrix<ComplexBall>, CoreError> {
        // Chosen at a fixed precision, so that a near tie falls the same way at every other.
        let pivots = self.eigenpairs(0, 0, options, |pair| {
            let sizes: Vec<f64> = pair.vector.iter().map(|x| x.norm().upper().to_f64()).collect();
            let largest = sizes.iter().copied().fold(0.0, f64::max);
            sizes.iter().position(|size| 9.0 * size >= largest).unwrap_or(0)
        })?;
        let pairs = self.eigenpairs(0, bits, options, |pair| pair)?;
        let (size, is_real) = (pairs.len(), self.operator.is_real());
        let is_proved = are_apart(pairs.iter().map(|pair| &pair.value));
        let columns = pairs.par_iter().zip(pivots).enumerate().map(|(k, (pair, pivot))| {
            let neighbours = [k.wrapping_sub(1), k + 1].into_iter().filter_map(|l| pairs.get(l));
            let gaps = neighbours.map(|other| (&other.value - &pair.value).lower());
            // The part of the vector that is orthogonal to the eigenvector is at most this long.
            let error =
                gaps.map(|gap| pair.residual.over(gap)).fold(Magnitude::ZERO, Magnitude::max);
            let error = if is_proved { error } else { Magnitude::INFINITY };
            let widened = pair.vector.iter().map(|x| ComplexBall {
                re: x.re.clone().widened(error),
                im: if is_real { Ball::zero() } else { x.im.clone().widened(error) },
            });
            normalised(&widened.collect::<Vec<_>>(), pivot)
        });
        let columns: Vec<Vec<ComplexBall>> = columns.collect();
        Ok(Matrix::from_fn(size, size, |n, k| columns[k][n].clone()))
    }

    /// What `keep` keeps of each eigenpair from number `first` on.
    fn eigenpairs<T: Send>(
        &self,
        first: usize,
        bits: u32,
        options: &Options,
        keep: impl Fn(Eigenpair) -> T + Sync,
    ) -> Result<Vec<T>, CoreError> {
        let bits = self.working_bits(bits);
        let rows = self.operator.enclose(bits);
        let reduction = Reduction::new(&rows, bits);
        let tracker = Tracker::new(options, Stage::Grid, self.seeds.len() - first);
        let pairs = self.seeds[first..].par_iter().map(|seed| {
            let (value, vector) = reduction.tridiagonal.refine(seed);
            let pair = Eigenpair::new(&rows, value, reduction.restore(vector));
            tracker.step().map(|()| keep(pair))
        });
        pairs.collect()
    }

    /// The precision that gives the gaps, not just the eigenvalues, `bits` bits.
    fn working_bits(&self, bits: u32) -> u32 {
        self.seed_bits + bits.saturating_sub(GAP_BITS)
    }
}

impl Eigenpair {
    fn new(rows: &[Row<ComplexBall>], value: Float, vector: Vec<rug::Complex>) -> Self {
        let exact = |x: Float| Ball::new(x, Magnitude::ZERO);
        let parts = vector.into_iter().map(rug::Complex::into_real_imag);
        let vector: Vec<_> =
            parts.map(|(re, im)| ComplexBall { re: exact(re), im: exact(im) }).collect();
        let value = exact(value);
        let residuals = rows.iter().zip(&vector).map(|(row, x)| {
            let image: ComplexBall = row.iter().map(|(j, entry)| entry * &vector[*j]).sum();
            let size = (&image - &x.scaled(&value)).upper();
            size * size
        });
        let residual = residuals.sum::<Magnitude>().sqrt();
        let sizes = vector.iter().flat_map(|x| [x.re.lower(), x.im.lower()]);
        let length = sizes.fold(Magnitude::ZERO, Magnitude::max);
        Self { value: value.widened(residual.over(length)), vector, residual }
    }
}

fn are_apart<'a>(values: impl Iterator<Item = &'a Ball>) -> bool {
    values.is_sorted_by(|x, y| (*y - *x).sign().is_some_and(std::cmp::Ordering::is_gt))
}

/// The multiple of `vector` that has length one and is real and positive at `pivot`.
fn normalised(vector: &[ComplexBall], pivot: usize) -> Vec<ComplexBall> {
    let length = vector.iter().map(ComplexBall::norm).sum::<Ball>();
    let divisor = (&length * &vector[pivot].norm()).sqrt();
    let factor = vector[pivot].conj().scaled(&(&Ball::rounded(2, 1) / &divisor));
    let mut result: Vec<ComplexBall> = vector.iter().map(|x| x * &factor).collect();
    result[pivot].im = Ball::zero();
    result
}

/// The precision past which two eigenvalues count as equal. It covers gaps as small as the last
/// digit of an entry to the fourth power, and a gap that closes by 8 bits with each dimension.
fn separation_limit(operator: &Operator) -> u32 {
    let parts = operator.entries().flat_map(|(_, _, entry)| [entry.re(), entry.im()]);
    let lengths = parts.filter_map(|x| x.signed_square()).map(|square| {
        square.numer().significant_bits().max(square.denom().significant_bits()) as usize
    });
    let bits = 1024 + 2 * lengths.max().unwrap_or(0) + 8 * operator.dimension();
    bits.min(LAST_BITS as usize) as u32
}
