//! The characteristic function on circles around the origin.
//!
//! Here p and q are shifted and scaled to P and Q, so that no `Q cos f + P sin f` has an eigenvalue
//! outside [-1, 1]. On the circle of radius k,
//!
//! ```text
//! χ(k, f) = Tr ρ exp(ik(Q cos f + P sin f)) = Σ_d χ_d(k) exp(idf),
//! ```
//!
//! and both kinds of system supply the *harmonics* `χ_d(k)`. For a Hermitian ρ, `χ(k, f + π)` is the
//! conjugate of `χ(k, f)`, so that `χ_-d = (-1)^d conj(χ_d)` and `d ≥ 0` is enough.

mod chain;
mod eigen;
mod pair;

use chain::Chain;
use pair::Pair;
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Options};
use wigner_weyl::System;
use wigner_weyl::internal::RoundedSystem;

use super::axis::{Outcomes, Span};
use super::circles::Harmonics;
use crate::ContinuousError;
use crate::hermitian::Hermitian;

/// The operators p and q, with the eigenvectors that all states share.
pub(crate) enum Operators {
    Chain(Chain),
    Pair(Pair),
}

impl Operators {
    pub(crate) fn new(system: &System, options: &Options) -> Result<Self, ContinuousError> {
        Ok(match RoundedSystem::new(system, options)? {
            RoundedSystem::Chain(couplings) => Self::Chain(Chain::new(couplings)?),
            RoundedSystem::Pair(rows) => Self::Pair(Pair::new(&rows)?),
        })
    }

    /// Where the eigenvalues of p and of q lie. P and Q are measured from the centres.
    pub(crate) fn spectra(&self) -> [Span; 2] {
        match self {
            Self::Chain(chain) => [chain.spectrum(); 2],
            Self::Pair(pair) => pair.spectra(),
        }
    }

    /// Chooses P and Q for these widths, and returns their units, in widths.
    pub(crate) fn scale(&mut self, widths: [f64; 2]) -> [f64; 2] {
        match self {
            Self::Chain(chain) => chain.scale(widths),
            Self::Pair(pair) => pair.scale(widths),
        }
    }

    /// The highest harmonic of any state on this number of circles.
    pub(crate) fn degree(&self, circles: usize) -> usize {
        match self {
            Self::Chain(chain) => chain.dimension() - 1,
            Self::Pair(_) => pair::degree(circles),
        }
    }

    /// The memory that this number of circles needs, beyond a few matrices of the system's size.
    pub(crate) fn bytes(&self, circles: usize) -> f64 {
        match self {
            Self::Chain(_) => 0.0,
            Self::Pair(pair) => pair.bytes(circles),
        }
    }

    /// Finds the eigenvectors that states share, given the `bytes` that other work will need.
    pub(crate) fn prepare(
        &mut self,
        circles: usize,
        bytes: f64,
        options: &Options,
    ) -> Result<(), CoreError> {
        match self {
            Self::Chain(chain) => chain.prepare(options),
            Self::Pair(pair) => pair.prepare(circles, bytes, options),
        }
    }

    /// How often [`Self::harmonics`] reports progress.
    pub(crate) fn steps(&self) -> usize {
        match self {
            Self::Chain(chain) => chain.dimension(),
            Self::Pair(pair) => pair.angles(),
        }
    }

    /// χ of the `state`, and the outcomes of p and of q, which need the same eigenvectors.
    pub(crate) fn harmonics(
        &self,
        state: &Hermitian,
        tracker: &Tracker,
    ) -> Result<(Box<dyn Harmonics + '_>, [Outcomes; 2]), CoreError> {
        Ok(match self {
            Self::Chain(chain) => {
                let (harmonics, outcomes) = chain.harmonics(state, tracker)?;
                (Box::new(harmonics), outcomes)
            }
            Self::Pair(pair) => (Box::new(pair.harmonics(state, tracker)?), pair.outcomes(state)),
        })
    }
}
