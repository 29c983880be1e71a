//! States that are given by their numbers, and so need no system to be evaluated.

use std::collections::BTreeMap;
use std::sync::Arc;

use wigner_balls::Ball;
use wigner_core::internal::parallel;
use wigner_core::{Complex, Matrix, Real};

use crate::enclosed::Enclosed;
use crate::sparse::Sparse;

/// The exact numbers of a state, not yet normalised.
#[derive(Clone)]
pub(crate) enum Explicit {
    /// A mixture of basis states: the weights that are not zero, by level.
    Diagonal(Arc<BTreeMap<usize, Real>>),
    /// `|ket><bra|`, for two different levels.
    Cross {
        bra: usize,
        ket: usize,
    },
    Ket(Arc<[Complex]>),
    Density(Arc<Matrix<Complex>>),
    /// An operator in place of ρ, which is never normalised.
    Matrix {
        entries: Arc<Sparse>,
        is_hermitian: bool,
    },
}

impl Explicit {
    /// The basis state `|n>`, with this `weight`.
    pub(crate) fn level(n: usize, weight: Real) -> Self {
        Self::Diagonal(Arc::new([(n, weight)].into()))
    }

    /// Whether it is not Hermitian.
    pub(crate) fn is_complex(&self) -> bool {
        matches!(self, Self::Cross { .. } | Self::Matrix { is_hermitian: false, .. })
    }

    /// The number of its terms `|ket><bra|`, unless it is a full matrix.
    pub(crate) fn rank(&self) -> Option<usize> {
        match self {
            Self::Diagonal(weights) => Some(weights.len()),
            Self::Cross { .. } | Self::Ket(_) => Some(1),
            Self::Density(_) | Self::Matrix { .. } => None,
        }
    }

    /// `<m|ρ|n>`, before it is normalised.
    pub(crate) fn entry(&self, m: usize, n: usize) -> Complex {
        match self {
            Self::Diagonal(weights) => {
                weights.get(&n).filter(|_| m == n).map_or(0.into(), |w| w.clone().into())
            }
            &Self::Cross { bra, ket } => u32::from((ket, bra) == (m, n)).into(),
            Self::Ket(ket) => &ket[m] * &ket[n].conj(),
            Self::Density(rho) => rho[(m, n)].clone(),
            Self::Matrix { entries, .. } => entries.get(m, n),
        }
    }

    /// What ρ is divided by: its trace, or one if it is not to be normalised.
    pub(crate) fn trace(&self, bits: u32) -> Ball {
        match self {
            Self::Diagonal(weights) => weights.values().map(|w| w.enclose(bits)).sum(),
            Self::Ket(ket) => {
                parallel::map(ket.iter(), |c| c.enclose(bits).norm()).into_iter().sum()
            }
            Self::Density(rho) => (0..rho.rows()).map(|n| rho[(n, n)].re().enclose(bits)).sum(),
            Self::Cross { .. } | Self::Matrix { .. } => Ball::rounded(bits, 1),
        }
    }

    /// [`trace`](Self::trace) to at least 64 bits, however much cancels in its formulas.
    pub(crate) fn accurate_trace(&self) -> Ball {
        let trace = self.trace(256);
        let is_accurate = trace.radius().shifted(64) <= trace.lower();
        if is_accurate { trace } else { self.exact_trace().resolve(64) }
    }

    /// [`trace`](Self::trace), exactly.
    pub(crate) fn exact_trace(&self) -> Real {
        match self {
            Self::Diagonal(weights) => sum(weights.values().cloned()),
            Self::Ket(ket) => sum(ket.iter().map(Complex::norm)),
            Self::Density(rho) => sum((0..rho.rows()).map(|n| rho[(n, n)].re().clone())),
            Self::Cross { .. } | Self::Matrix { .. } => 1.into(),
        }
    }

    /// The normalised state, in balls of `bits` bits.
    pub(crate) fn enclose(&self, bits: u32) -> Enclosed {
        let unit = &Ball::rounded(bits, 1) / &self.trace(bits);
        match self {
            Self::Diagonal(weights) => Enclosed::Diagonal(
                weights.iter().map(|(n, w)| (*n, &w.enclose(bits) * &unit)).collect(),
            ),
            &Self::Cross { bra, ket } => Enclosed::Cross { bra, ket, value: unit.into() },
            Self::Ket(ket) => {
                let unit = unit.sqrt();
                Enclosed::Ket(parallel::map(ket.iter(), |c| c.enclose(bits).scaled(&unit)))
            }
            Self::Density(rho) => Enclosed::Density(rho.map(|x| x.enclose(bits).scaled(&unit))),
            Self::Matrix { entries, is_hermitian } => {
                Enclosed::matrix(entries, *is_hermitian, bits)
            }
        }
    }
}

/// The sum of the `terms`, taken in pairs, which keeps its formula shallow.
pub(crate) fn sum(terms: impl IntoIterator<Item = Real>) -> Real {
    fn in_pairs(terms: &[Real]) -> Real {
        match terms {
            [] => 0.into(),
            [term] => term.clone(),
            _ => in_pairs(&terms[..terms.len() / 2]) + in_pairs(&terms[terms.len() / 2..]),
        }
    }
    in_pairs(&Vec::from_iter(terms))
}
