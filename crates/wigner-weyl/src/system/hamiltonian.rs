//! What a formula needs of a system, and the energies of a Hamiltonian.

use std::sync::{Arc, Weak};

use rug::Rational;
use wigner_core::internal::{Parts, Search};
use wigner_core::{Axis, Complex, CoreError, Matrix, Number, Options, Precision, Table};

use super::{Operators, System};
use crate::sparse::Sparse;
use crate::{Operator, WeylError};

/// Equal for a system and its clones, which it does not keep alive.
pub(crate) struct Identity(Weak<Operators>);

impl PartialEq for Identity {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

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
    /// If the operator does not fit the system or is not Hermitian; under [`Precision::Exact`]
    /// unless it is a diagonal of fractions; if the precision is out of range, or the work does not
    /// fit in memory or is cancelled.
    pub fn energies(
        &self,
        hamiltonian: &Operator,
        options: impl Into<Options>,
    ) -> Result<Vec<Number>, WeylError> {
        let (options, dimension) = (&options.into(), self.dimension());
        let hamiltonian = hamiltonian.hamiltonian(self, options)?;
        if options.precision() == Precision::Exact {
            let fractions: Option<Vec<Rational>> = (hamiltonian.diagonal())
                .and_then(|entries| entries.iter().map(|x| x.as_rational().cloned()).collect());
            let mut fractions = fractions.ok_or_else(|| {
                CoreError::not_exact("the Hamiltonian is not a diagonal matrix of fractions")
            })?;
            fractions.sort();
            return Ok(fractions.into_iter().map(Number::from).collect());
        }
        // Each attempt checks its own memory.
        let search = Search { options, dimension, loss: 0.0, bytes: &|_| 0.0 };
        let table = Table::search::<CoreError>(&search, |bits| {
            Ok(Parts::real(Matrix::from_rows(vec![hamiltonian.energies(bits, options)?])?))
        })?;
        Ok(table.entries().to_vec())
    }

    pub(crate) fn identity(&self) -> Identity {
        Identity(Arc::downgrade(&self.operators))
    }

    /// The matrix of q or p.
    pub(crate) fn matrix(&self, axis: Axis) -> Sparse {
        match &*self.operators {
            Operators::Pair(pair) => pair[usize::from(axis == Axis::Position)].0.operator().clone(),
            Operators::Chain(chain) => Sparse::chain(chain.dimension(), |k| {
                let b = chain.couplings()[k].clone();
                let up = if axis == Axis::Position { b.into() } else { Complex::new(0, b) };
                [up.clone(), up.conj()]
            }),
        }
    }

    /// Whether it is the oscillator with `q = Jx` and `p = -Jy`: `4 b_k² = (k + 1)(N - k)`.
    pub(crate) fn is_spin(&self) -> bool {
        self.chain().is_some_and(|chain| {
            let top = chain.couplings().len();
            let mut squares = chain.couplings().iter().map(|b| b.signed_square()).enumerate();
            squares.all(|(k, square)| square == Some(Rational::from((k + 1, 4)) * (top - k)))
        })
    }
}
