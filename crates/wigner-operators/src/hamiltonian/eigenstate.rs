//! Single eigenstates, in O(N) operations once the matrix is tridiagonal.

use std::f64::consts::LOG10_2;
use std::sync::Arc;

use wigner_balls::{Ball, Magnitude};
use wigner_core::internal::{Memo, Tracker};
use wigner_core::{CoreError, Number, Options, Precision, Real, Stage};

use super::band::Band;
use super::block::{Block, Scale};
use super::columns::Columns;
use super::givens::{self, Direction, Givens, basis_vector, rounding_error};
use super::qr::{self, Isolated};
use super::{Hamiltonian, working_bits};
use crate::WeylError;
use crate::sparse::Sparse;
use crate::spectrum::separation_limit;

/// The first precision at which to try to tell a level from its neighbours.
const FIRST_BITS: u32 = 128;
/// The highest precision at which that is ever tried.
const LAST_BITS: u32 = 1 << 17;
/// A level counts as separate once its gap is this many bits above the error.
const GAP_BITS: i64 = 4;

/// What the eigenstates of one matrix share.
pub(super) struct Levels {
    /// All blocks, one after the other. No rotation crosses from one to the next.
    whole: Block,
    /// Its tridiagonal form and the rotations that led there, by precision.
    reduced: Memo<u32, (Band, Vec<Givens>)>,
    found: Memo<usize, Level>,
}

/// An eigenvalue that has been told from all others.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    pub(super) index: usize,
    /// The bits that its eigenvector loses because the next level is so near.
    lost: i64,
    /// The basis state that it belongs to, if it is one.
    pub(crate) basis_state: Option<usize>,
}

impl Level {
    /// The level `index`. The `gap` is its distance from the nearest other level, as a share of the
    /// bound on the Hamiltonian's norm.
    pub(super) fn separate(index: usize, gap: Magnitude) -> Self {
        Self { index, lost: -gap.exponent(), basis_state: None }
    }
}

impl Levels {
    pub(super) fn new(matrix: &Sparse, sites: Vec<usize>, scale: Scale) -> Self {
        let mut places = vec![0; sites.len()];
        sites.iter().enumerate().for_each(|(place, &site)| places[site] = place);
        let whole = Block::new(&matrix.rows, sites, &places, scale);
        Self { whole, reduced: Memo::default(), found: Memo::default() }
    }

    fn reduced(&self, bits: u32, options: &Options) -> Result<Arc<(Band, Vec<Givens>)>, CoreError> {
        options.check_memory(self.whole.bytes(4.0, bits))?;
        self.reduced.get(bits, || {
            let tracker = Tracker::new(options, Stage::State, self.whole.sites.len());
            let mut band = self.whole.reduced(bits, &tracker)?;
            let rotations = band.take_rotations();
            Ok((band, rotations))
        })
    }
}

impl Hamiltonian {
    /// Eigenvalue number `index`, ascending, unless it cannot be told from a neighbour.
    pub(crate) fn level(&self, index: usize, options: &Options) -> Result<Level, WeylError> {
        let dimension = self.dimension();
        if index >= dimension {
            return Err(WeylError::Eigenstate { index, dimension });
        }
        let found = self.levels.found.get(index, || {
            let (limit, mut bits) = (self.last_bits(), FIRST_BITS);
            loop {
                let (band, Isolated { site, gap }) = self.isolate(index, bits, None, options)?;
                let noise = band.error().shifted(GAP_BITS);
                if gap > noise {
                    let (lost, sites) = (-gap.exponent(), &self.block_at(site).sites);
                    return Ok(Level {
                        index,
                        lost,
                        basis_state: (sites.len() == 1).then(|| sites[0]),
                    });
                }
                if bits == limit {
                    return Err(self.repeated(index, &band, site));
                }
                bits = limit.min(4 * bits);
            }
        })?;
        Ok(*found)
    }

    /// The eigenvector of a level to about `bits` bits, with any phase.
    pub(crate) fn eigenvector(
        &self,
        level: Level,
        bits: u32,
        options: &Options,
    ) -> Result<Columns, CoreError> {
        self.eigenvector_at(level.index, working_bits(bits, level.lost), options)
    }

    /// [`eigenvector`](Self::eigenvector), at exactly this working precision.
    pub(super) fn eigenvector_at(
        &self,
        index: usize,
        bits: u32,
        options: &Options,
    ) -> Result<Columns, CoreError> {
        let mut sweeps = Vec::new();
        let (band, Isolated { site, gap }) =
            self.isolate(index, bits, Some(&mut sweeps), options)?;
        let reduction = &self.levels.reduced(bits, options)?.1;
        let mut vector = basis_vector(site, self.dimension(), bits);
        givens::apply(&sweeps, &mut vector, Direction::Back);
        givens::apply(reduction, &mut vector, Direction::Back);

        // Unrounded, this is an eigenvector of H + E, so its residual under H is at most |E|. The
        // other eigenvalues of H are at least gap - |E| away, and the quotient bounds the sine of
        // the angle to the true eigenvector. The distance to that is less than twice the sine.
        let sine = band.error().over(gap.less(band.error()));
        let is_proved = sine < Magnitude::two_to(-1);
        let of_angle = if is_proved { sine.shifted(1) } else { Magnitude::INFINITY };
        let error = of_angle + rounding_error(sweeps.len() + reduction.len(), bits);
        // The eigenvector of a simple level lies in one block, and this one overlaps it.
        let (block, mut column) = (self.block_at(site), vec![None; self.dimension()]);
        for (&site, x) in self.levels.whole.sites.iter().zip(vector) {
            column[site] = (!is_proved || block.sites.binary_search(&site).is_ok()).then_some(x);
        }
        Ok(Columns { columns: vec![column], error, is_real: self.matrix.is_real(), bits })
    }

    /// The precision past which a level counts as repeated. An unbroken chain has no such level,
    /// and a long formula, such as `exp(-5000)`, may split one by as little as it can cancel.
    fn last_bits(&self) -> u32 {
        if self.matrix.is_unbroken_chain() {
            return LAST_BITS;
        }
        let longest = self.matrix.parts().map(Real::length).max().unwrap_or(0).min(LAST_BITS);
        separation_limit(&self.matrix).max(1024 + longest).min(LAST_BITS)
    }

    /// Isolates a level of the tridiagonal form, and adds the rotations to those `kept`.
    fn isolate(
        &self,
        index: usize,
        bits: u32,
        mut kept: Option<&mut Vec<Givens>>,
        options: &Options,
    ) -> Result<(Band, Isolated), CoreError> {
        let mut band = self.levels.reduced(bits, options)?.0.clone();
        let tracker = Tracker::new(options, Stage::State, qr::expected_sweeps(bits) as usize);
        let isolated = qr::isolate(&mut band, index, |rotations| {
            if let Some(kept) = &mut kept {
                kept.extend(rotations);
                let sweeps = (kept.len() / self.dimension() + 4) as f64;
                options.check_memory(self.levels.whole.bytes(sweeps, bits))?;
            }
            tracker.step()
        })?;
        Ok((band, isolated))
    }

    /// The block that holds the site at this place of `levels.whole`.
    fn block_at(&self, place: usize) -> &Block {
        let site = &self.levels.whole.sites[place];
        let has_site = |block: &&Block| block.sites.binary_search(site).is_ok();
        self.blocks.iter().find(has_site).expect("every site is in a block")
    }

    fn repeated(&self, index: usize, band: &Band, site: usize) -> WeylError {
        // The gap is half a difference, and each of two eigenvalues may have moved.
        let noise =
            band.error().shifted(GAP_BITS + 2).max(Magnitude::two_to(-i64::from(band.bits())));
        if !noise.is_finite() {
            return CoreError::unknown_sign("an entry of the Hamiltonian").into();
        }
        let energy = Ball::new(band.diagonal(site).clone(), noise).shifted(self.scale.exponent);
        let value = Number::bounded(energy, Precision::Digits(15)).brief();
        let digits = (-noise.log2() * LOG10_2) as u32;
        if self.matrix.is_unbroken_chain() {
            WeylError::CloseEigenvalues { matrix: "Hamiltonian", value, digits }
        } else {
            WeylError::RepeatedLevel { index, value, digits }
        }
    }
}
