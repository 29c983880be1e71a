//! Operators, spectra, Hamiltonians and states of finite quantum systems.
//!
//! An [`Operator`] is a formula or a matrix, and a [`State`] is a ket, a density matrix or what a
//! Hamiltonian makes of one. Both are kept exactly as they were given. They are evaluated, in balls
//! or in doubles, once the position and the momentum of a system are known.
//!
//! This crate knows no moments, no Wigner function and no model by name. Most users want the
//! `wigner` crate, which re-exports all of it.
//!
//! ```
//! use wigner::{Operator, State};
//!
//! let lipkin: Operator = "Jz - 2*Jx^2/j".parse()?;
//! let quenched = State::eigenstate(&lipkin, 0).evolved_under(&"Jz".parse()?, 0.5);
//! # Ok::<(), wigner::Error>(())
//! ```

mod dense;
mod doubles;
mod enclosed;
mod error;
mod expectation;
mod fitted;
mod fractions;
mod hamiltonian;
mod hermitian;
mod observables;
mod operator;
mod panels;
mod sparse;
mod spectrum;
mod state;

pub use error::WeylError;
pub use expectation::Expectation;
pub use operator::Operator;
pub use state::State;

/// What the other `wigner` crates build on. Like every item hidden from the documentation, it is
/// not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::dense::{
        Eigenpairs, eigenpairs, eigenvalues, is_positive, largest, tridiagonal,
    };
    pub use crate::doubles::{RoundedState, RoundedSystem, RoundedWeights, density_matrix, ket};
    pub use crate::enclosed::Enclosed;
    pub use crate::expectation::expectation;
    pub use crate::fitted::{Fitted, Term};
    pub use crate::fractions::{cleared, cleared_bits, common_denominator, fraction_size};
    pub use crate::hermitian::{Tolerance, hermitian_part, shared_hermitian_part};
    pub use crate::observables::{Chain, Observables, Pair, Rephased, Squares};
    pub use crate::operator::energies;
    pub use crate::panels::RoundedVector;
    pub use crate::sparse::{Row, Sparse};
}
