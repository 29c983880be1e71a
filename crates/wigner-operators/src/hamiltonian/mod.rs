//! Hamiltonians, and the states that they define, with proved error bounds.
//!
//! One method serves them all. Plane rotations diagonalise a matrix `H + E`, and every rounding is
//! counted in a bound on E. Perturbation theory then bounds what E does to an energy, an
//! eigenvector, a thermal state or an evolution. The matrix is first split into the blocks that no
//! entry joins, such as the two parities, so that a component that is zero by symmetry stays zero.
//!
//! `rounded` forms the same states in doubles, with estimates in place of the bounds.

mod band;
mod block;
mod columns;
mod eigenbasis;
mod eigenstate;
mod evolution;
mod givens;
mod inverse;
mod qr;
mod rounded;
#[cfg(test)]
mod tests;
mod thermal;

use std::sync::Arc;

use block::{Block, Scale};
pub(crate) use columns::Columns;
use eigenbasis::Eigenbasis;
pub(crate) use eigenstate::Level;
use eigenstate::Levels;
pub(crate) use rounded::{Arithmetic, Halt, oscillation};
use rounded::{Propagator, RoundedBasis};
use wigner_balls::{Ball, Magnitude};
use wigner_core::internal::{Memo, Tracker, parallel};
use wigner_core::{CoreError, Options, Real, Stage};

use crate::WeylError;
use crate::sparse::{Sparse, short};

/// Extra working bits, enough for the roundings of some 10⁶ rotations and 10⁴ steps in time.
const GUARD_BITS: u32 = 48;
/// The largest product of the norm and a time, or an inverse temperature.
const MAX_PHASE: f64 = 1e100;
/// The most extra bits that are spent on entries whose formulas cancel.
const MAX_CANCELLED_BITS: u32 = 1 << 14;

/// A Hermitian matrix, with the work that its states share.
pub(crate) struct Hamiltonian {
    matrix: Sparse,
    scale: Scale,
    blocks: Vec<Block>,
    levels: Levels,
    /// Whether all entries are imaginary, so that evolution keeps a real vector real.
    is_imaginary: bool,
    /// The number of sites in the largest block.
    largest_block: usize,
    /// The eigenbases with rounded vectors, by the precision of the balls that found them, if any did.
    rounded_bases: Memo<Option<u32>, Vec<RoundedBasis>>,
    /// The latest evolutions in doubles, by time.
    propagators: Memo<(Arithmetic, Real), Propagator>,
}

impl Hamiltonian {
    /// Fails if an entry of the Hermitian `matrix` cannot be bounded.
    pub(crate) fn new(matrix: Sparse) -> Result<Self, WeylError> {
        let (scale, groups) = (scale(&matrix)?, matrix.blocks());
        let mut places = vec![0; matrix.dimension()];
        for (place, &site) in groups.iter().flat_map(|sites| sites.iter().enumerate()) {
            places[site] = place;
        }
        let levels = Levels::new(&matrix, groups.concat(), scale);
        let largest_block = groups.iter().map(Vec::len).max().unwrap_or(0);
        let block = |sites| Block::new(&matrix.rows, sites, &places, scale);
        let blocks = groups.into_iter().map(block).collect();
        let is_imaginary = matrix.entries().all(|(_, _, entry)| entry.re().is_zero());
        let (rounded_bases, propagators) = Default::default();
        Ok(Self {
            matrix,
            scale,
            blocks,
            levels,
            is_imaginary,
            largest_block,
            rounded_bases,
            propagators,
        })
    }

    pub(crate) fn matrix(&self) -> &Sparse {
        &self.matrix
    }

    pub(crate) fn dimension(&self) -> usize {
        self.matrix.dimension()
    }

    /// The diagonal, if there is no other entry.
    pub(crate) fn diagonal(&self) -> Option<Vec<Real>> {
        self.is_diagonal().then(|| (0..self.dimension()).map(|n| self.diagonal_entry(n)).collect())
    }

    pub(crate) fn diagonal_entry(&self, n: usize) -> Real {
        self.matrix.get(n, n).re().clone()
    }

    pub(crate) fn is_diagonal(&self) -> bool {
        self.blocks.len() == self.dimension()
    }

    /// Fails if the `factor` of the matrix in an exponent, which `name` describes, is too large.
    pub(crate) fn check_factor(
        &self,
        factor: &Factor,
        name: &'static str,
    ) -> Result<(), WeylError> {
        if self.phase(factor) <= Magnitude::new(MAX_PHASE, 0) {
            return Ok(());
        }
        Err(WeylError::Exponent { name, value: short(&factor.value.clone().into()) })
    }

    /// The eigenvalues, ascending. By Weyl's inequality, E moves none by more than its norm.
    pub(crate) fn energies(&self, bits: u32, options: &Options) -> Result<Vec<Ball>, CoreError> {
        self.energies_at(working_bits(bits, self.scale.exponent), options)
    }

    /// [`energies`](Self::energies), at exactly this working precision.
    fn energies_at(&self, bits: u32, options: &Options) -> Result<Vec<Ball>, CoreError> {
        options.check_memory(self.blocks.iter().map(|block| block.bytes(1.0, bits)).sum())?;
        let tracker = Tracker::new(options, Stage::State, 2 * self.dimension());
        let blocks = parallel::try_map(&self.blocks, |block| {
            let (mut band, exponent) = (block.reduced(bits, &tracker)?, self.scale.exponent);
            qr::diagonalise(&mut band, &tracker, drop)?;
            Ok::<_, CoreError>((band.diagonal_times(exponent), band.error().shifted(exponent)))
        })?;
        let error = blocks.iter().map(|(_, error)| *error).fold(Magnitude::ZERO, Magnitude::max);
        let mut values: Vec<Ball> = blocks.into_iter().flat_map(|(values, _)| values).collect();
        values.sort_by(|x, y| x.midpoint().total_cmp(y.midpoint()));
        Ok(values.into_iter().map(|value| value.widened(error)).collect())
    }

    /// How many tables of `dimension²` numbers its eigenbases fill. That count grows slowly with
    /// the precision, so it is taken at a high one.
    pub(crate) fn basis_tables(&self) -> f64 {
        const BITS: u32 = 4096;
        let bytes: f64 = self.blocks.iter().map(|block| block.basis_bytes(BITS)).sum();
        bytes / Ball::bytes(BITS.into()) / (self.dimension() as f64).powi(2)
    }

    /// A bound on the norm of the matrix times the `factor`.
    fn phase(&self, factor: &Factor) -> Magnitude {
        let is_zero = self.matrix.entries().next().is_none();
        if is_zero { Magnitude::ZERO } else { factor.size.shifted(self.scale.exponent) }
    }

    /// The eigenbases of some `blocks`, if they fit in memory beside `count` vectors.
    fn bases(
        &self,
        blocks: &[&Block],
        count: usize,
        bits: u32,
        options: &Options,
    ) -> Result<Vec<Arc<Eigenbasis>>, CoreError> {
        let bytes: f64 = blocks.iter().map(|block| block.basis_bytes(bits)).sum();
        options.check_memory(bytes + Columns::bytes(count, self.dimension(), bits))?;
        let sites: usize = blocks.iter().map(|block| block.sites.len()).sum();
        let tracker = Tracker::new(options, Stage::State, 2 * sites);
        parallel::try_map(blocks, |block| block.basis(bits, &tracker))
    }
}

/// A time or an inverse temperature.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub(crate) value: Real,
    /// A bound on its modulus.
    size: Magnitude,
}

impl Factor {
    pub(crate) fn new(value: Real) -> Self {
        Self { size: value.resolve(8).upper(), value }
    }
}

/// The working precision for a result of `bits` bits, when `lost` bits go besides those that
/// rounding takes. It is rounded up to whole limbs, so that
/// the times of a series share an eigenbasis.
fn working_bits(bits: u32, lost: i64) -> u32 {
    (bits + GUARD_BITS + lost.clamp(0, 1 << 28) as u32).next_multiple_of(64)
}

/// The scale of a `matrix`, from its largest row sum, which bounds its norm.
fn scale(matrix: &Sparse) -> Result<Scale, WeylError> {
    let mut cancelled_bits = 0;
    loop {
        let rows = matrix.enclose(64 + cancelled_bits);
        let largest = |size: fn(&Ball) -> Magnitude| {
            let sums =
                rows.iter().map(|row| row.iter().map(|(_, x)| size(&x.re) + size(&x.im)).sum());
            sums.fold(Magnitude::ZERO, Magnitude::max)
        };
        let (norm, radius) = (largest(Ball::upper), largest(Ball::radius));
        if norm.is_finite() && (radius.shifted(48) <= norm || cancelled_bits == MAX_CANCELLED_BITS)
        {
            return Ok(Scale {
                exponent: if norm.is_zero() { 0 } else { norm.exponent() },
                cancelled_bits,
            });
        }
        if cancelled_bits == MAX_CANCELLED_BITS {
            return Err(CoreError::unknown_sign("an entry of the Hamiltonian").into());
        }
        cancelled_bits = (4 * cancelled_bits).max(64);
    }
}
