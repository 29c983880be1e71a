//! Time evolution.

use wigner_balls::{Ball, Magnitude};
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{CoreError, Options};

use super::block::Block;
use super::columns::{Column, Columns};
use super::eigenbasis::{Phases, Route};
use super::givens::{Amplitude, compounded, zero};
use super::{Factor, Hamiltonian, working_bits};

impl Hamiltonian {
    /// Applies `exp(-i time H)` to the vectors, and steps the `tracker` for each. It adds an error
    /// of about `2^-bits`, and the cost hardly depends on the time.
    ///
    /// `earlier` counts the steps under this Hamiltonian that led to these vectors.
    pub(crate) fn evolve(
        &self,
        vectors: &mut Columns,
        (time, earlier): (&Factor, usize),
        bits: u32,
        tracker: &Tracker<'_>,
        options: &Options,
    ) -> Result<(), CoreError> {
        self.evolve_at(vectors, (time, earlier), self.bits_for(time, bits), tracker, options)
    }

    /// The working precision of `exp(factor H)`.
    pub(super) fn bits_for(&self, factor: &Factor, bits: u32) -> u32 {
        working_bits(bits, self.phase(factor).exponent())
    }

    /// [`evolve`](Self::evolve), at exactly this working precision.
    pub(super) fn evolve_at(
        &self,
        vectors: &mut Columns,
        (time, earlier): (&Factor, usize),
        bits: u32,
        tracker: &Tracker<'_>,
        options: &Options,
    ) -> Result<(), CoreError> {
        let vectors_in = |block: &Block| vectors.columns.iter().filter(|x| block.meets(x)).count();
        let blocks: Vec<&Block> =
            self.blocks.iter().filter(|block| vectors_in(block) > 0).collect();
        let bases = self.bases(&blocks, vectors.count(), bits, options)?;
        let mut rounding_error = Magnitude::ZERO;
        let mut plans = Vec::new();
        for (block, basis) in blocks.into_iter().zip(&bases) {
            // The matrix of eigenvectors is formed once applying the rotations to each vector, in
            // this step and the earlier ones, has cost as much as forming it.
            let is_matrix_cheaper =
                4 * vectors_in(block) * (earlier + 1) > block.sites.len().max(4);
            let route = if is_matrix_cheaper { Route::Matrix } else { Route::Rotations };
            let phases = basis.phases(&time.value);
            // By Duhamel's formula, E moves the evolution by at most |time| times its norm.
            let rounding =
                compounded(basis.prepare(route, options)?.shifted(1) + phases.rounding_error);
            rounding_error = rounding_error.max(time.size * basis.error + rounding);
            plans.push((block, basis, phases, route));
        }

        vectors.raise(bits);
        vectors.error += rounding_error * vectors.norm();
        vectors.is_real &= self.is_imaginary;
        let bits = vectors.bits;
        parallel::try_map(&mut vectors.columns, |column| {
            for (block, basis, phases, route) in &plans {
                if block.meets(column) {
                    let take = |&site: &usize| column[site].take().unwrap_or_else(|| zero(bits));
                    let mut part: Vec<Amplitude> = block.sites.iter().map(take).collect();
                    basis.evolve(&mut part, phases, *route);
                    block.sites.iter().zip(part).for_each(|(&site, x)| column[site] = Some(x));
                }
            }
            tracker.step()
        })?;
        Ok(())
    }
}

impl Block {
    fn meets(&self, column: &Column) -> bool {
        self.sites.iter().any(|&site| column[site].is_some())
    }
}

impl Columns {
    /// Applies `exp(-i time n)`, an oscillator's own evolution.
    pub(crate) fn oscillate(&mut self, time: &Factor, bits: u32) {
        let dimension = self.columns[0].len();
        let bits = working_bits(bits, time.size.exponent());
        let levels: Vec<Ball> = (0..dimension).map(|n| Ball::rounded(bits, n)).collect();
        let phases = Phases::new(&levels, &time.value, bits);
        self.raise(bits);
        self.error += phases.rounding_error * self.norm();
        self.is_real = false;
        parallel::map(&mut self.columns, |column| {
            let entries = column.iter_mut().enumerate();
            entries.for_each(|(n, x)| x.iter_mut().for_each(|x| phases.apply(n, x)));
        });
    }

    /// Gives every number at least this precision, which changes none.
    fn raise(&mut self, bits: u32) {
        if bits > self.bits {
            self.columns.iter_mut().flatten().flatten().flatten().for_each(|x| x.set_prec(bits));
            self.bits = bits;
        }
    }
}
