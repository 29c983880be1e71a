//! The position q and the momentum p of a system, in which formulas and states are evaluated.

mod chain;
mod pair;
mod rephased;

use std::any::Any;
use std::sync::{Arc, Weak};

pub use chain::{Chain, Squares};
pub use pair::Pair;
pub use rephased::Rephased;
use wigner_balls::ComplexBall;
use wigner_core::{Axis, Grid, Matrix, Options};

use crate::WeylError;
use crate::sparse::Sparse;

/// The q and p of a system. Clones share the work that has been done on them.
#[derive(Clone)]
pub enum Observables {
    /// Those of an oscillator.
    Chain(Arc<Chain>),
    /// Any two matrices.
    Pair(Arc<Pair>),
}

/// A key for work that belongs to one system. It is equal for [`Observables`] and their clones,
/// and does not keep them alive.
#[derive(Clone)]
pub(crate) struct Identity(Weak<dyn Any + Send + Sync>);

impl PartialEq for Identity {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

impl Observables {
    /// The dimension `N + 1`.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Chain(chain) => chain.dimension(),
            Self::Pair(pair) => pair.matrices()[0].dimension(),
        }
    }

    /// The chain, if they were given as an oscillator.
    pub fn chain(&self) -> Option<&Chain> {
        match self {
            Self::Chain(chain) => Some(chain),
            Self::Pair(_) => None,
        }
    }

    /// The eigenvalues of q or p.
    pub fn grid(&self, axis: Axis, options: &Options) -> Result<Grid, WeylError> {
        match self {
            Self::Chain(chain) => chain.grid(options),
            Self::Pair(pair) => Ok(pair.grid(axis, options)?),
        }
    }

    /// The normalised eigenvectors of q or p, as columns, in balls of about `bits` bits.
    pub fn eigenvectors(
        &self,
        axis: Axis,
        bits: u32,
        options: &Options,
    ) -> Result<Matrix<ComplexBall>, WeylError> {
        let chain = match self {
            Self::Chain(chain) => chain,
            Self::Pair(pair) => return Ok(pair.spectrum(axis).eigenvectors(bits, options)?),
        };
        let position = chain.wavefunctions(&chain.grid(options)?.enclose(bits, options)?, bits);
        Ok(Matrix::from_fn(position.rows(), position.columns(), |n, k| {
            let turns = if axis == Axis::Momentum { n + 3 } else { 0 };
            ComplexBall::from(position[(n, k)].clone()).turned(turns)
        }))
    }

    /// The matrix of q or p.
    pub(crate) fn matrix(&self, axis: Axis) -> Sparse {
        match self {
            Self::Chain(chain) => chain.matrix(axis),
            Self::Pair(pair) => pair.spectrum(axis).operator().clone(),
        }
    }

    pub(crate) fn identity(&self) -> Identity {
        Identity(match self {
            Self::Chain(chain) => Arc::<Chain>::downgrade(chain),
            Self::Pair(pair) => Arc::<Pair>::downgrade(pair),
        })
    }
}
