//! The eigenvalues and eigenvectors of q and p.

use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::Parts;
use wigner_core::{Axis, CoreError, Matrix, Number, Options, Precision, Table};
use wigner_operators::internal::Row;

use super::System;
use super::cost::Cost;
use super::moments::parts;
use crate::{State, WeylError};

impl System {
    /// The eigenvalues of q or p, ascending. Under [`Precision::Exact`] they are fractions if all
    /// are known to be, and have 40 digits otherwise.
    ///
    /// # Errors
    /// If the precision is out of range, or the work does not fit in memory or is cancelled.
    pub fn spectrum(
        &self,
        axis: Axis,
        options: impl Into<Options>,
    ) -> Result<Vec<Number>, WeylError> {
        let options = &options.into();
        Cost::least(self.dimension())
            .search(options, |_| Ok(self.observables.grid(axis, options)?.nodes(options)?))
    }

    /// The wavefunctions: entry `(n, k)` is `<n|x_k>`, where `|x_k>` is the normalised eigenvector
    /// for [eigenvalue](Self::spectrum) number `k` of q or p.
    ///
    /// An oscillator has `φ_0(q_k) > 0` and `ψ_n(p_k) = -i^(n+1) φ_n(q_k)`, as in Van der Jeugt's
    /// paper. For a pair of matrices, the first component of an eigenvector that reaches a third of
    /// the largest modulus is real and positive. A modulus that agrees with that third to at least
    /// 300 digits counts as reaching it.
    ///
    /// # Errors
    /// Under [`Precision::Exact`]; otherwise as for [`spectrum`](Self::spectrum).
    pub fn wavefunctions(
        &self,
        axis: Axis,
        options: impl Into<Options>,
    ) -> Result<Table, WeylError> {
        let options = &options.into();
        self.search_basis(axis, options, |vectors, _| Ok(parts(&vectors)))
    }

    /// The probabilities `<x_k|ρ|x_k>` of the eigenvalues of q or p. They equal the
    /// [marginal](wigner_core::Wigner::marginal) of the Wigner function, but do not need it.
    ///
    /// # Errors
    /// If the state does not fit the system or is not Hermitian; otherwise as for
    /// [`wavefunctions`](Self::wavefunctions).
    pub fn probabilities(
        &self,
        state: &State,
        axis: Axis,
        options: impl Into<Options>,
    ) -> Result<Vec<Number>, WeylError> {
        let options = &options.into();
        let state = self.fit(state, options)?;
        if state.is_complex() {
            return Err(WeylError::NotAState);
        }
        let table = self.search_basis(axis, options, |vectors, bits| {
            let terms = state.enclose(bits, options)?.terms();
            Ok(Parts::real(Matrix::from_fn(self.dimension(), 1, |k, _| {
                let overlap = |vector: &Row<ComplexBall>| -> ComplexBall {
                    vector.iter().map(|(n, c)| &vectors[(*n, k)].conj() * c).sum()
                };
                terms
                    .iter()
                    .map(|[ket, bra]| (&overlap(ket) * &overlap(bra).conj()).re)
                    .sum::<Ball>()
            })))
        })?;
        Ok(table.entries().iter().cloned().collect())
    }

    /// `result(eigenvectors, bits)`, under the precision contract.
    fn search_basis(
        &self,
        axis: Axis,
        options: &Options,
        result: impl Fn(Matrix<ComplexBall>, u32) -> Result<Parts<Matrix<Ball>>, WeylError>,
    ) -> Result<Table, WeylError> {
        if options.precision() == Precision::Exact {
            return Err(CoreError::not_exact("wavefunctions are irrational").into());
        }
        let attempt = |bits| result(self.observables.eigenvectors(axis, bits, options)?, bits);
        Cost::tables(self.dimension(), 7.0, 2.0)
            .search(options, |search| Table::search(search, attempt))
    }
}
