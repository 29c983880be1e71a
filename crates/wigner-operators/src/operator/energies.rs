//! The eigenvalues of a Hamiltonian, under the precision contract.

use rug::Rational;
use wigner_core::internal::{Parts, Search};
use wigner_core::{CoreError, Matrix, Number, Options, Precision, Table};

use super::Operator;
use crate::WeylError;
use crate::observables::Observables;

/// The eigenvalues of a `hamiltonian` in a system, ascending, each as often as it is repeated.
pub fn energies(
    hamiltonian: &Operator,
    system: &Observables,
    options: &Options,
) -> Result<Vec<Number>, WeylError> {
    let hamiltonian = hamiltonian.hamiltonian(system, options)?;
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
    let search = Search { options, dimension: system.dimension(), loss: 0.0, bytes: &|_| 0.0 };
    let table = Table::search::<CoreError>(&search, |bits| {
        Ok(Parts::real(Matrix::from_rows(vec![hamiltonian.energies(bits, options)?])?))
    })?;
    Ok(table.entries().to_vec())
}
