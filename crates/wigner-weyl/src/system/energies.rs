//! The energies of a Hamiltonian.

use wigner_core::{Number, Options};
use wigner_operators::internal::energies;

use super::System;
use crate::{Operator, WeylError};

impl System {
    /// The eigenvalues of a Hamiltonian, ascending, each as often as it is repeated.
    ///
    /// ```
    /// use wigner::{Oscillator, Precision};
    ///
    /// let energies = Oscillator::su2(1.into())?.energies(&"Jx + Jz".parse()?, Precision::Digits(5))?;
    /// assert_eq!(energies[2].to_string(), "1.4142");
    /// # Ok::<(), wigner::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the operator does not fit the system or is not Hermitian; under
    /// [`Precision::Exact`](wigner_core::Precision::Exact) unless it is a diagonal of fractions; if
    /// the precision is out of range, or the work does not fit in memory or is cancelled.
    pub fn energies(
        &self,
        hamiltonian: &Operator,
        options: impl Into<Options>,
    ) -> Result<Vec<Number>, WeylError> {
        energies(hamiltonian, &self.observables, &options.into())
    }
}
