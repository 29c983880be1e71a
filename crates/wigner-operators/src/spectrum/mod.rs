//! Eigenvalues and eigenvectors with proved enclosures.
//!
//! Plain floating-point algorithms find approximations, and nothing rests on them. The proof is the
//! residual: a Hermitian `A` has an eigenvalue within `|Ax - λx| / |x|` of `λ`, and if these
//! intervals are disjoint, each holds exactly one.

mod closed_form;
mod eigenpair;
mod eigenvectors;
mod householder;
mod tridiagonal;

use std::f64::consts::LOG10_2;
use std::sync::Arc;

pub(crate) use closed_form::closed_form;
use eigenpair::Eigenpair;
use householder::Reduction;
use rug::Float;
pub(crate) use tridiagonal::Tridiagonal;
use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{CoreError, Grid, Number, Options, Precision, Real, Stage};

use crate::WeylError;
use crate::sparse::{Row, Sparse};

/// The first precision at which to try to tell the eigenvalues apart.
const FIRST_BITS: u32 = 128;
/// The eigenvalues count as distinct once every gap is this many bits above the rounding errors.
const GAP_BITS: u32 = 72;
/// The highest precision at which they are ever compared.
const LAST_BITS: u32 = 1 << 17;
/// An entry that loses more bits than this to cancellation is evaluated again with more.
const ENTRY_LOSS: u32 = 16;

/// A Hermitian operator whose eigenvalues have been told apart.
#[derive(Clone, Debug)]
pub(crate) struct Spectrum {
    operator: Arc<Sparse>,
    /// Ascending approximations, each far closer to its eigenvalue than to any other. There are
    /// none if the entries could not be evaluated well enough, and each precision finds its own.
    seeds: Option<Arc<[Float]>>,
    /// The precision that told the eigenvalues apart.
    seed_bits: u32,
}

impl Spectrum {
    /// Fails if two eigenvalues of the operator, which `name` describes, cannot be told apart.
    pub(crate) fn new(
        operator: Sparse,
        name: &'static str,
        options: &Options,
    ) -> Result<Self, WeylError> {
        let is_simple = operator.is_unbroken_chain();
        let limit = if is_simple { LAST_BITS } else { separation_limit(&operator) };
        let mut bits = FIRST_BITS;
        loop {
            check_memory(&operator, bits, 0.0, options)?;
            let rows = enclose(&operator, bits);
            let tridiagonal = Reduction::new(&rows, bits, options)?.tridiagonal;
            let noise = Float::with_val(bits, tridiagonal.norm() >> (bits - GAP_BITS));
            // No eigenvalue is further than this from that of the midpoints.
            let entry_error =
                rows.iter().map(|row| row.iter().map(|(_, x)| x.re.radius() + x.im.radius()));
            let entry_error = entry_error.map(Iterator::sum).fold(Magnitude::ZERO, Magnitude::max);
            let are_entries_accurate =
                entry_error.shifted(ENTRY_LOSS.into()) <= Magnitude::above(&noise);
            let least_gap = noise.clone().max(&entry_error.shifted(2).to_float());
            let seeds = tridiagonal.eigenvalues(options)?;
            let is_close = |[x, y]: &&[Float; 2]| Float::with_val(bits, y - x) <= least_gap;
            let Some([value, _]) = seeds.array_windows().find(is_close) else {
                let seeds = are_entries_accurate.then(|| seeds.into());
                return Ok(Self { operator: operator.into(), seeds, seed_bits: bits });
            };
            if !entry_error.is_finite()
                || (bits == limit
                    && !are_entries_accurate
                    && entry_error.exponent() > -i64::from(bits))
            {
                return Err(CoreError::unknown_sign("a gap between two eigenvalues").into());
            }
            if bits == limit {
                let value = Ball::new(value.clone(), Magnitude::above(&least_gap));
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

    /// The spectrum of another `operator`, which is known to have the same eigenvalues.
    pub(crate) fn shared_with(&self, operator: Sparse) -> Self {
        Self { operator: operator.into(), ..self.clone() }
    }

    pub(crate) fn operator(&self) -> &Sparse {
        &self.operator
    }

    /// Eigenvalue number `k` of a tridiagonal operator to about `bits` bits, without proof.
    pub(crate) fn estimator(&self, bits: u32) -> impl Fn(usize) -> Float + Sync {
        let bits = self.working_bits(bits);
        let tridiagonal =
            Reduction::of_tridiagonal(&enclose(&self.operator, bits), bits).tridiagonal;
        let seeds = self.seeds(&tridiagonal, &Options::default()).expect("no observer can cancel");
        move |k| tridiagonal.refine(&seeds[k]).0
    }

    /// The grid of the eigenvalues.
    pub(crate) fn grid(&self) -> Grid {
        // If every entry joins an even site to an odd one, `(-1)^n` turns the operator into its
        // negative.
        let symmetric = self.operator.entries().all(|(i, j, _)| (i + j) % 2 == 1);
        let (spectrum, size) = (self.clone(), self.operator.dimension());
        Grid::computed(size, symmetric, move |bits, options| {
            let first = if symmetric { size.div_ceil(2) } else { 0 };
            let with_mirrored = |upper: Vec<Ball>| {
                let mirrored = upper.iter().rev().take(first).map(|value| -value.clone());
                let mut values: Vec<Ball> = mirrored.collect();
                values.resize(first, Ball::zero());
                values.extend(upper);
                values
            };
            // The error of a Rayleigh quotient is the square of its vector's.
            let bits = spectrum.working_bits(bits);
            let half = (spectrum.seed_bits + bits) / 2;
            let keep = |pair| Eigenpair { vector: Vec::new(), ..pair };
            let pairs = spectrum.eigenpairs(first, [bits, half], options, keep)?;
            let values = with_mirrored(pairs.iter().map(|pair| pair.value.clone()).collect());
            if !are_apart(values.iter()) {
                return Ok(vec![Ball::unknown(); size]);
            }
            let sharp = pairs.iter().zip(first..).map(|(pair, k)| pair.eigenvalue(gap(&values, k)));
            Ok(with_mirrored(sharp.collect()))
        })
    }

    /// Finds the eigenpairs from number `first` on, and returns the part of each that `keep`
    /// selects. The entries have `bits` bits, and the vectors `vector_bits`.
    fn eigenpairs<T: Send>(
        &self,
        first: usize,
        [bits, vector_bits]: [u32; 2],
        options: &Options,
        keep: impl Fn(Eigenpair) -> T + Sync,
    ) -> Result<Vec<T>, CoreError> {
        check_memory(&self.operator, bits, 0.0, options)?;
        let rows = enclose(&self.operator, bits);
        let reduction = Reduction::new(&rows, vector_bits, options)?;
        let seeds = self.seeds(&reduction.tridiagonal, options)?;
        let tracker = Tracker::new(options, Stage::Grid, seeds.len() - first);
        parallel::try_map(&seeds[first..], |seed| {
            let (value, vector) = reduction.tridiagonal.refine(seed);
            let pair = Eigenpair::new(&rows, value, reduction.restore(vector), bits);
            tracker.step().map(|()| keep(pair))
        })
    }

    /// The seeds that were kept, or else the eigenvalues of `tridiagonal`.
    fn seeds(
        &self,
        tridiagonal: &Tridiagonal,
        options: &Options,
    ) -> Result<Arc<[Float]>, CoreError> {
        match &self.seeds {
            Some(seeds) => Ok(seeds.clone()),
            None => Ok(tridiagonal.clone().eigenvalues(options)?.into()),
        }
    }

    /// The precision that gives the gaps, not just the eigenvalues, `bits` bits.
    fn working_bits(&self, bits: u32) -> u32 {
        self.seed_bits + bits.saturating_sub(GAP_BITS)
    }
}

fn are_apart<'a>(values: impl Iterator<Item = &'a Ball>) -> bool {
    values.is_sorted_by(|x, y| (*y - *x).sign().is_some_and(std::cmp::Ordering::is_gt))
}

/// A lower bound on the distance from ball number `k` to the others, which are [apart](are_apart).
fn gap(values: &[Ball], k: usize) -> Magnitude {
    let neighbours = [k.wrapping_sub(1), k + 1].into_iter().filter_map(|l| values.get(l));
    let gaps = neighbours.map(|other| (other - &values[k]).lower());
    gaps.fold(Magnitude::INFINITY, |least, gap| if gap < least { gap } else { least })
}

/// The entries, to about `bits` bits of the largest, however much cancels in their formulas.
fn enclose(operator: &Sparse, bits: u32) -> Vec<Row<ComplexBall>> {
    let mut rows = operator.enclose(bits);
    let sizes = rows.iter().flatten().flat_map(|(_, x)| [x.re.lower(), x.im.lower()]);
    let largest = sizes.fold(Magnitude::ZERO, Magnitude::max);
    let allowed = largest.shifted(-i64::from(bits - ENTRY_LOSS));
    let sharpen = |ball: &mut Ball, exact: &Real| {
        if ball.radius() > allowed {
            *ball = exact.resolve(bits).with_bits(bits);
        }
        *ball = ball.shortened();
    };
    for ((_, ball), (_, _, exact)) in rows.iter_mut().flatten().zip(operator.entries()) {
        sharpen(&mut ball.re, exact.re());
        sharpen(&mut ball.im, exact.im());
    }
    rows
}

/// Fails unless the eigenpairs can be found at `bits` bits, beside `tables` of real numbers of the
/// operator's size. It allows for p and q at once.
fn check_memory(
    operator: &Sparse,
    bits: u32,
    tables: f64,
    options: &Options,
) -> Result<(), CoreError> {
    let size = operator.dimension() as f64;
    let of_threads = 8.0 * size * rayon::current_num_threads() as f64;
    let of_one = 2.0 * operator.entries().count() as f64 + Reduction::numbers(&operator.rows);
    let numbers = 2.0 * of_one + of_threads + tables * size * size;
    options.check_memory(numbers * Ball::bytes(bits.into()))
}

/// The precision past which two eigenvalues count as equal. It covers gaps as small as the last
/// digit of an entry to the fourth power, and a gap that closes by 8 bits with each dimension.
pub(crate) fn separation_limit(operator: &Sparse) -> u32 {
    let lengths = operator.parts().filter_map(|x| x.signed_square()).map(|square| {
        square.numer().significant_bits().max(square.denom().significant_bits()) as usize
    });
    let bits = 1024 + 2 * lengths.max().unwrap_or(0) + 8 * operator.dimension();
    bits.min(LAST_BITS as usize) as u32
}
