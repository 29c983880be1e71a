//! What a state is in a system: its expectation values, its ket and its density matrix.

use num_complex::Complex64;
use wigner_core::{Matrix, Options};
use wigner_operators::internal::{density_matrix, expectation, ket};

use super::System;
use crate::{Expectation, Operator, State, WeylError};

impl System {
    /// The expectation value `Tr(ρ A)` of an `operator`, under the same precision contract as W.
    /// The operator need not be Hermitian, and the state may be a cross term or an operator.
    ///
    /// ```
    /// use wigner::{Oscillator, Precision, State};
    ///
    /// let su2 = Oscillator::su2(3.into())?;
    /// let variance = su2.expectation(&State::stationary(0), &"Jx^2".parse()?, Precision::Exact)?;
    /// assert_eq!(variance.value().to_string(), "3/2");
    /// # Ok::<(), wigner::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the state or the operator does not fit the system, an exact value is asked for and it is
    /// not known to be a fraction, the precision is out of range, or the work does not fit in
    /// memory or is cancelled.
    pub fn expectation(
        &self,
        state: &State,
        operator: &Operator,
        options: impl Into<Options>,
    ) -> Result<Expectation, WeylError> {
        expectation(state, operator, &self.observables, &options.into())
    }

    /// The amplitudes `<n|ψ>` of a pure state, normalised, each within 10⁻¹⁵. The precision of the
    /// `options` is not used.
    ///
    /// The ket keeps the overall phase that it was given with, and evolution multiplies it by
    /// `exp(-iHt)`, where an oscillator's own H is `n + 1/2`. The phase of an eigenstate is arbitrary.
    ///
    /// # Errors
    /// If the state is mixed, or is a density matrix other than that of a basis state, a cross term
    /// or an operator; if it does not fit the system, or the work does not fit in memory or is
    /// cancelled.
    pub fn ket(
        &self,
        state: &State,
        options: impl Into<Options>,
    ) -> Result<Vec<Complex64>, WeylError> {
        ket(state, &self.observables, &options.into())
    }

    /// The matrix `<m|ρ|n>` of any state, normalised unless it was given as an operator. Each entry
    /// is within 10⁻¹⁵, or that share of the largest entry if that is above one. The precision of
    /// the `options` is not used.
    ///
    /// # Errors
    /// If the state does not fit the system, an entry is beyond the range of a double, or the work
    /// does not fit in memory or is cancelled.
    pub fn density_matrix(
        &self,
        state: &State,
        options: impl Into<Options>,
    ) -> Result<Matrix<Complex64>, WeylError> {
        density_matrix(state, &self.observables, &options.into())
    }
}
