//! What a Hamiltonian does to vectors in doubles, and estimates of the error of that.
//!
//! An eigenbasis that is found in doubles belongs to a matrix `H + E`, where E is a few roundings of
//! the norm of H. The same perturbation theory as for balls then says what E does to a state. An
//! eigenbasis that is found in balls has no such E, and only its vectors are rounded. The energies
//! are long numbers in both cases, so a phase or a weight is right to its last bit or two.

use std::f64::consts::TAU;
use std::sync::Arc;

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};
use num_complex::Complex64;
use rug::float::Constant;
use rug::{Assign, Float};
use wigner_balls::{Ball, Magnitude};
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{Complex, CoreError, Options, Real, Stage};

use super::block::Block;
use super::eigenstate::Level;
use super::{Factor, Hamiltonian};
use crate::dense::{self, flushed};
use crate::panels::Panels;

/// The bits of an angle or an exponent after the point, far more than a double keeps.
const FRACTION_BITS: u32 = 64;
/// The precision of the entries and the energies of a basis that is found in doubles.
const ENTRY_BITS: u32 = 128;
/// A time of more bits than this before the point is left to balls, which check their memory.
const LONGEST_TIME_BITS: i64 = 1 << 12;

/// The arithmetic in which eigenbases are found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Arithmetic {
    Doubles,
    Balls,
}

/// Why a state was not formed in doubles.
pub(crate) enum Halt {
    /// It would not be accurate enough.
    Inaccurate,
    Failed(CoreError),
}

impl From<CoreError> for Halt {
    fn from(error: CoreError) -> Self {
        Self::Failed(error)
    }
}

/// The eigenbasis of one block, with its vectors rounded.
pub(super) struct RoundedBasis {
    energies: Vec<Float>,
    vectors: Mat<Complex64>,
}

/// `exp(-iHt)`: the eigenbasis of each block, and the phase of each of its levels.
pub(super) struct Propagator {
    bases: Arc<Vec<RoundedBasis>>,
    phases: Vec<Vec<Complex64>>,
}

/// Where an eigenstate is among the rounded bases.
struct Place {
    bases: Arc<Vec<RoundedBasis>>,
    block: usize,
    column: usize,
    /// The distance to the nearest other energy, as a share of the bound on the norm.
    gap: f64,
}

impl Hamiltonian {
    /// An estimate of the error of `exp(-i factor H)`, and of the root of a thermal state at that β.
    /// The error of a state in trace norm is twice this.
    pub(crate) fn rounded_error(&self, factor: &Factor, arithmetic: Arithmetic) -> f64 {
        match self.working_bits_of(factor, arithmetic) {
            None => self.backward_error() * (4.0 + self.phase(factor).to_f64()),
            Some(_) => f64::EPSILON * (3.0 + (self.largest_block as f64).sqrt() / 4.0),
        }
    }

    /// Eigenvalue number `index`, if doubles give its eigenstate to the `tolerance` in trace norm.
    pub(crate) fn rounded_level(
        &self,
        index: usize,
        tolerance: f64,
        options: &Options,
    ) -> Result<Level, Halt> {
        let gap = self.place(index, tolerance, options)?.gap;
        Ok(Level::separate(index, Magnitude::new(gap, 0)))
    }

    /// The eigenstate of a `level`, if doubles give it to the `tolerance` in trace norm.
    pub(crate) fn rounded_eigenstate(
        &self,
        level: Level,
        tolerance: f64,
        options: &Options,
    ) -> Result<Panels, Halt> {
        let Place { bases, block, column, .. } = self.place(level.index, tolerance, options)?;
        Ok(self.mixture(&bases, &[(block, column, 1.0)]))
    }

    /// `exp(-β H) / Z`, without levels that together have less weight than `left_out`.
    pub(crate) fn rounded_thermal(
        &self,
        (beta, arithmetic): (&Factor, Arithmetic),
        left_out: f64,
        options: &Options,
    ) -> Result<Panels, Halt> {
        let bases = self.rounded_bases(self.working_bits_of(beta, arithmetic), options)?;
        let beta = accurate(beta, self.scale.exponent)?;
        let exponents: Vec<_> = levels(&bases)
            .map(|(block, k, energy)| (block, k, Float::with_val(beta.prec(), energy * &beta)))
            .collect();
        let least = exponents.iter().map(|(_, _, x)| x).min_by(|x, y| x.total_cmp(y));
        let least = least.expect("a matrix has a row");
        let weight = |x: &Float| Float::with_val(53, least - x).to_f64().exp();
        let mut weights: Vec<_> = exponents.iter().map(|(b, k, x)| (*b, *k, weight(x))).collect();
        weights.retain(|&(_, _, weight)| weight > left_out / self.dimension() as f64);
        let sum: f64 = weights.iter().map(|(_, _, weight)| weight).sum();
        weights.iter_mut().for_each(|(_, _, weight)| *weight /= sum);
        options.check_memory(self.kept_bytes() + Panels::bytes(weights.len(), self.dimension()))?;
        Ok(self.mixture(&bases, &weights))
    }

    /// Applies `exp(-i time H)` to the vectors, and steps the `tracker` for each panel.
    pub(crate) fn rounded_evolve(
        &self,
        vectors: &mut Panels,
        (time, arithmetic): (&Factor, Arithmetic),
        tracker: &Tracker<'_>,
        options: &Options,
    ) -> Result<(), Halt> {
        let propagator = self.propagators.get((arithmetic, time.value.clone()), || {
            let bases = self.rounded_bases(self.working_bits_of(time, arithmetic), options)?;
            let turns = turns(time, self.scale.exponent)?;
            let phases = bases.iter().map(|basis| phases(&basis.energies, &turns)).collect();
            Ok::<_, Halt>(Propagator { bases, phases })
        })?;
        let Propagator { bases, phases } = &*propagator;
        Ok(vectors.apply(|panel| {
            for ((block, basis), phases) in self.blocks.iter().zip(bases.iter()).zip(phases) {
                basis.evolve(panel, &block.sites, phases);
            }
            tracker.step()
        })?)
    }

    /// The memory of its rounded eigenbases.
    pub(crate) fn kept_bytes(&self) -> f64 {
        let bytes = |size: f64| 16.0 * size * (size + 8.0) + 256.0 * size;
        self.blocks.iter().map(|block| bytes(block.sites.len() as f64)).sum()
    }

    /// An estimate of `|E|` in doubles, as a share of the bound on the norm. It also covers how far
    /// the eigenvectors are from orthogonal.
    fn backward_error(&self) -> f64 {
        f64::EPSILON * (4.0 + (self.largest_block as f64).sqrt())
    }

    /// The precision of the balls in which the eigenbases for `exp(factor H)` are found, or `None`
    /// if they are found in doubles. A diagonal matrix has its energies at no cost.
    fn working_bits_of(&self, factor: &Factor, arithmetic: Arithmetic) -> Option<u32> {
        let is_balls = arithmetic == Arithmetic::Balls || self.is_diagonal();
        is_balls.then(|| self.bits_for(factor, FRACTION_BITS))
    }

    fn place(&self, index: usize, tolerance: f64, options: &Options) -> Result<Place, Halt> {
        // Balls find one eigenvector of a tridiagonal matrix in O(N) operations, which is faster.
        if self.blocks.iter().all(Block::is_tridiagonal) || index >= self.dimension() {
            return Err(Halt::Inaccurate);
        }
        let bases = self.rounded_bases(None, options)?;
        let mut levels: Vec<_> = levels(&bases).collect();
        levels.sort_by(|(_, _, x), (_, _, y)| x.total_cmp(y));
        let (block, column, energy) = levels[index];
        let neighbours = [index.checked_sub(1), Some(index + 1)].map(|other| levels.get(other?));
        let gaps = neighbours.into_iter().flatten().map(|&(_, _, other)| {
            (Float::with_val(53, other - energy) >> self.scale.exponent as i32).to_f64().abs()
        });
        let gap = gaps.fold(1.0, f64::min);
        // The vector turns by |E| / gap, and the state moves by twice that.
        if 2.0 * self.backward_error() > tolerance * gap {
            return Err(Halt::Inaccurate);
        }
        Ok(Place { bases, block, column, gap })
    }

    /// The eigenvectors at `(block, column, weight)`, mixed.
    fn mixture(&self, bases: &[RoundedBasis], weights: &[(usize, usize, f64)]) -> Panels {
        Panels::of_kets(weights.len(), self.dimension(), |index, ket| {
            let (block, column, weight) = weights[index];
            let vector = bases[block].vectors.col_as_slice(column);
            for (&site, x) in self.blocks[block].sites.iter().zip(vector) {
                ket[site] = x * weight.sqrt();
            }
        })
    }

    /// The eigenbases of all blocks, found in balls of so many `bits`, or else in doubles.
    fn rounded_bases(
        &self,
        bits: Option<u32>,
        options: &Options,
    ) -> Result<Arc<Vec<RoundedBasis>>, Halt> {
        self.rounded_bases.get(bits, || {
            let work = |block: &Block| match bits {
                Some(bits) if block.sites.len() > 1 => block.basis_bytes(bits),
                _ => 96.0 * (block.sites.len() as f64).powi(2),
            };
            options.check_memory(self.kept_bytes() + self.blocks.iter().map(work).sum::<f64>())?;
            let steps = if bits.is_some() { 3 * self.dimension() } else { self.blocks.len() };
            let tracker = Tracker::new(options, Stage::State, steps);
            parallel::try_map(&self.blocks, |block| {
                tracker.step()?;
                match bits {
                    _ if block.sites.len() == 1 => block.lone_basis(bits.unwrap_or(ENTRY_BITS)),
                    Some(bits) => block.basis_from_balls(bits, &tracker),
                    None => block.basis_in_doubles(),
                }
            })
        })
    }
}

impl Block {
    fn is_tridiagonal(&self) -> bool {
        self.width == 1
    }

    /// A real or imaginary part of an entry, over the bound on the norm, to nearly so many `bits`.
    fn scaled(&self, part: &Real, bits: u32) -> Result<Float, Halt> {
        let ball = part.enclose(bits + self.scale.cancelled_bits).shifted(-self.scale.exponent);
        let is_accurate = ball.radius() < Magnitude::two_to(40 - i64::from(bits));
        is_accurate.then(|| ball.midpoint().clone()).ok_or(Halt::Inaccurate)
    }

    /// The basis of a block of one site.
    fn lone_basis(&self, bits: u32) -> Result<RoundedBasis, Halt> {
        let entry = self.lower[0].first().map(|(_, x)| self.scaled(x.re(), bits)).transpose()?;
        let energy = entry.unwrap_or_else(|| Float::new(bits)) << self.scale.exponent as i32;
        Ok(RoundedBasis { energies: vec![energy], vectors: Mat::ones(1, 1) })
    }

    fn basis_from_balls(&self, bits: u32, tracker: &Tracker<'_>) -> Result<RoundedBasis, Halt> {
        let (basis, size) = (self.basis(bits, tracker)?, self.sites.len());
        let columns = parallel::try_map(0..size, |k| tracker.step().map(|()| basis.vector(k)))?;
        // All but the guard bits are needed for the phases.
        let allowed = Magnitude::two_to(self.scale.exponent + 56 - i64::from(bits));
        if basis.error > allowed || columns.iter().any(|x| x.error > Magnitude::two_to(-56)) {
            return Err(Halt::Inaccurate);
        }
        let entry = |m: usize, k: usize| {
            let [re, im] = columns[k].amplitudes[m].each_ref().map(|x| flushed(x.to_f64()));
            Complex64::new(re, im)
        };
        let energies = basis.values.iter().map(|x| x.midpoint().clone()).collect();
        Ok(RoundedBasis { energies, vectors: Mat::from_fn(size, size, entry) })
    }

    fn basis_in_doubles(&self) -> Result<RoundedBasis, Halt> {
        let size = self.sites.len();
        let rounded = |x: &Complex| -> Result<Complex64, Halt> {
            let part = |part| self.scaled(part, ENTRY_BITS).map(|x| flushed(x.to_f64()));
            Ok(Complex64::new(part(x.re())?, part(x.im())?))
        };
        let mut matrix = Mat::zeros(size, size);
        for (m, row) in self.lower.iter().enumerate() {
            for (n, x) in row {
                matrix[(m, *n)] = rounded(x)?;
            }
        }
        let (values, mut vectors) = match self.is_tridiagonal() {
            true => tridiagonal_eigenpairs(matrix),
            false => dense::eigenpairs(matrix.as_ref()),
        };
        for k in 0..size {
            for x in vectors.col_as_slice_mut(k) {
                *x = Complex64::new(flushed(x.re), flushed(x.im));
            }
        }
        let energy = |&x: &f64| Float::with_val(53, x) << self.scale.exponent as i32;
        Ok(RoundedBasis { energies: values.iter().map(energy).collect(), vectors })
    }
}

impl RoundedBasis {
    /// Applies `Q diag(phases) Q†` to the rows `sites` of a `panel`.
    fn evolve(&self, panel: &mut Mat<Complex64>, sites: &[usize], phases: &[Complex64]) {
        let (size, count) = (sites.len(), panel.ncols());
        if let [site] = *sites {
            return (0..count).for_each(|k| panel[(site, k)] *= phases[0]);
        }
        let mut part = Mat::from_fn(size, count, |m, k| panel[(sites[m], k)]);
        let (mut overlaps, one) = (Mat::zeros(size, count), Complex64::ONE);
        matmul(&mut overlaps, Accum::Replace, self.vectors.adjoint(), &part, one, Par::Seq);
        for k in 0..count {
            overlaps.col_as_slice_mut(k).iter_mut().zip(phases).for_each(|(x, phase)| *x *= phase);
        }
        matmul(&mut part, Accum::Replace, &self.vectors, &overlaps, one, Par::Seq);
        for k in 0..count {
            let column = panel.col_as_slice_mut(k);
            sites.iter().zip(part.col_as_slice(k)).for_each(|(&site, x)| column[site] = *x);
        }
    }
}

/// `exp(-i n time)` for each level `n`, which is an oscillator's own evolution.
pub(crate) fn oscillation(dimension: usize, time: &Factor) -> Result<Vec<Complex64>, Halt> {
    let levels: Vec<Float> = (0..dimension).map(|n| Float::with_val(64, n)).collect();
    Ok(phases(&levels, &turns(time, i64::from(dimension.ilog2()) + 1)?))
}

/// Each energy, with the index of its block and of its column there.
fn levels(bases: &[RoundedBasis]) -> impl Iterator<Item = (usize, usize, &Float)> {
    let blocks = bases.iter().enumerate();
    blocks.flat_map(|(block, x)| x.energies.iter().enumerate().map(move |(k, x)| (block, k, x)))
}

/// The `factor`, so accurate that its products with numbers up to `2^exponent` keep their fraction.
fn accurate(factor: &Factor, exponent: i64) -> Result<Float, Halt> {
    let whole_bits = factor.size.shifted(exponent).exponent().max(0);
    if whole_bits > LONGEST_TIME_BITS {
        return Err(Halt::Inaccurate);
    }
    let bits = FRACTION_BITS + whole_bits as u32;
    let ball: Ball = factor.value.resolve(bits);
    let is_accurate = ball.radius().shifted(exponent) <= Magnitude::two_to(-60);
    is_accurate.then(|| Float::with_val(bits, ball.midpoint())).ok_or(Halt::Inaccurate)
}

/// The `time` over 2π, so accurate that its products with numbers up to `2^exponent` keep their
/// fraction.
fn turns(time: &Factor, exponent: i64) -> Result<Float, Halt> {
    let time = accurate(time, exponent)?;
    let pi = Float::with_val(time.prec(), Constant::Pi);
    Ok((time / pi) >> 1)
}

/// `exp(-2πi energy turns)`. Whole turns are taken out before the angle is rounded.
fn phases(energies: &[Float], turns: &Float) -> Vec<Complex64> {
    let (mut product, mut whole) = (Float::new(turns.prec()), Float::new(turns.prec()));
    let phase = |energy: &Float| {
        product.assign(energy * turns);
        whole.assign(product.round_ref());
        product -= &whole;
        Complex64::cis(-TAU * product.to_f64())
    };
    energies.iter().map(phase).collect()
}

/// The eigenpairs of a tridiagonal `matrix`, which phases on its sites make real.
fn tridiagonal_eigenpairs(mut matrix: Mat<Complex64>) -> dense::Eigenpairs<Complex64> {
    let size = matrix.nrows();
    let diagonal: Vec<f64> = (0..size).map(|n| matrix[(n, n)].re).collect();
    let (mut couplings, mut gauge) = (Vec::new(), vec![Complex64::ONE]);
    for n in 1..size {
        let link = matrix[(n, n - 1)];
        let turned = if link == Complex64::ZERO { Complex64::ONE } else { gauge[n - 1] * link };
        couplings.push(link.norm());
        gauge.push(turned / turned.norm());
    }
    let (values, vectors) = dense::tridiagonal(&diagonal, &couplings, true);
    for k in 0..size {
        let entries = matrix.col_as_slice_mut(k).iter_mut().zip(vectors.col_as_slice(k));
        entries.zip(&gauge).for_each(|((entry, x), phase)| *entry = phase * x);
    }
    (values, matrix)
}
