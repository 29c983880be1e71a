//! States at a working precision.

use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::parallel;
use wigner_core::{Complex, Matrix, Real};

use crate::sparse::{Row, Sparse, find};

/// A state at its time, in balls. It is normalised, unless it was given as an operator.
pub enum Enclosed {
    /// Weights by level. A single one is one.
    Diagonal(Vec<(usize, Ball)>),
    /// `value |ket><bra|`.
    Cross {
        /// The level of the bra.
        bra: usize,
        /// The level of the ket.
        ket: usize,
        /// The one entry.
        value: ComplexBall,
    },
    /// The amplitudes of a pure state.
    Ket(Vec<ComplexBall>),
    /// A Hermitian matrix.
    Density(Matrix<ComplexBall>),
    /// Any other matrix.
    Operator(Matrix<ComplexBall>),
}

impl Enclosed {
    /// An operator in place of ρ.
    pub(crate) fn matrix(entries: &Sparse, is_hermitian: bool, bits: u32) -> Self {
        let (rows, size) = (entries.enclose(bits), entries.dimension());
        if is_hermitian
            && entries.entries().all(|(m, n, _)| m == n)
            && entries.entries().count() > 1
        {
            return Self::Diagonal(rows.into_iter().flatten().map(|(n, x)| (n, x.re)).collect());
        }
        let matrix = Matrix::from_fn(size, size, |m, n| {
            find(&rows[m], n).map_or_else(ComplexBall::zero, ComplexBall::clone)
        });
        if is_hermitian { Self::Density(matrix) } else { Self::Operator(matrix) }
    }

    /// The state a `time` later, if there is one, under `H = n + 1/2`.
    pub(crate) fn evolved(self, time: Option<&Real>, bits: u32) -> Self {
        let Some(time) = time else { return self };
        let phase = |n: i64| Complex::phase(&(&Real::from(-n) * time)).enclose(bits);
        let turned = |rho: Matrix<ComplexBall>| {
            let size = rho.rows();
            let phases = parallel::map(0..2 * size, |d| phase(d as i64 - size as i64));
            Matrix::from_fn(size, size, |m, n| &rho[(m, n)] * &phases[size + m - n])
        };
        match self {
            Self::Diagonal(_) => self,
            Self::Cross { bra, ket, value } => {
                Self::Cross { bra, ket, value: &value * &phase(ket as i64 - bra as i64) }
            }
            Self::Ket(ket) => {
                Self::Ket(parallel::map(ket.iter().enumerate(), |(n, c)| c * &phase(n as i64)))
            }
            Self::Density(rho) => Self::Density(turned(rho)),
            Self::Operator(rho) => Self::Operator(turned(rho)),
        }
    }

    /// Whether it is not Hermitian, so that its results have an imaginary part.
    pub fn is_complex(&self) -> bool {
        matches!(self, Self::Cross { .. } | Self::Operator(_))
    }

    /// `<m|ρ|n>`.
    pub(crate) fn entry(&self, m: usize, n: usize) -> ComplexBall {
        match self {
            Self::Diagonal(weights) if m == n => {
                find(weights, n).map_or_else(Ball::zero, Ball::clone).into()
            }
            Self::Cross { bra, ket, value } if (*ket, *bra) == (m, n) => value.clone(),
            Self::Diagonal(_) | Self::Cross { .. } => ComplexBall::zero(),
            Self::Ket(ket) => ket[m].times_conj(&ket[n]),
            Self::Density(rho) | Self::Operator(rho) => rho[(m, n)].clone(),
        }
    }

    /// `D ρ D`, for the diagonal matrix `D` of `factors`.
    pub fn scaled(self, factors: &[Ball]) -> Self {
        let both = |m: usize, n: usize| &factors[m] * &factors[n];
        let scaled = |rho: Matrix<ComplexBall>| {
            Matrix::from_fn(rho.rows(), rho.rows(), |m, n| rho[(m, n)].scaled(&both(m, n)))
        };
        match self {
            Self::Diagonal(weights) => {
                Self::Diagonal(weights.into_iter().map(|(n, w)| (n, &w * &both(n, n))).collect())
            }
            Self::Cross { bra, ket, value } => {
                Self::Cross { bra, ket, value: value.scaled(&both(bra, ket)) }
            }
            Self::Ket(ket) => {
                Self::Ket(ket.iter().zip(factors).map(|(c, f)| c.scaled(f)).collect())
            }
            Self::Density(rho) => Self::Density(scaled(rho)),
            Self::Operator(rho) => Self::Operator(scaled(rho)),
        }
    }

    /// The entries `<n|ρ|n+d>` that are not exactly zero, by `n`. Of a complex `ρ = A + iB`
    /// they are those of the Hermitian `A`.
    pub fn diagonal(&self, d: usize) -> Row<ComplexBall> {
        let mut entries: Row<ComplexBall> = match self {
            Self::Diagonal(weights) if d == 0 => {
                weights.iter().map(|(n, w)| (*n, w.clone().into())).collect()
            }
            Self::Cross { bra, ket, value } if d == bra.abs_diff(*ket) => {
                let upper = if ket < bra { value.clone() } else { value.conj() };
                vec![(*bra.min(ket), upper.scaled(&Ball::rounded(2, 0.5)))]
            }
            Self::Diagonal(_) | Self::Cross { .. } => Vec::new(),
            Self::Ket(ket) => {
                ket.iter().zip(&ket[d..]).map(|(x, y)| x.times_conj(y)).enumerate().collect()
            }
            Self::Density(rho) => {
                (0..rho.rows() - d).map(|n| (n, rho[(n, n + d)].clone())).collect()
            }
            Self::Operator(rho) => {
                let half = Ball::rounded(2, 0.5);
                let mean = |n| (&rho[(n, n + d)] + &rho[(n + d, n)].conj()).scaled(&half);
                (0..rho.rows() - d).map(|n| (n, mean(n))).collect()
            }
        };
        if d == 0 {
            entries.iter_mut().for_each(|(_, entry)| entry.im = Ball::zero());
        }
        entries.retain(|(_, entry)| !entry.is_zero());
        entries
    }

    /// `-iρ` if the state is complex: its moments' real parts are the imaginary parts of ρ's.
    pub fn quadrature(&self) -> Option<Self> {
        match self {
            Self::Cross { bra, ket, value } => {
                Some(Self::Cross { bra: *bra, ket: *ket, value: value.clone().turned(3) })
            }
            Self::Operator(rho) => Some(Self::Operator(rho.map(|x| x.clone().turned(3)))),
            _ => None,
        }
    }

    /// Sparse vectors `[ket, bra]` with `ρ = Σ |ket><bra|`.
    pub fn terms(&self) -> Vec<[Row<ComplexBall>; 2]> {
        let basis = |n: usize| vec![(n, Ball::rounded(2, 1).into())];
        let sparse = |entries: &mut dyn Iterator<Item = &ComplexBall>| -> Row<ComplexBall> {
            entries.cloned().enumerate().filter(|(_, x)| !x.is_zero()).collect()
        };
        match self {
            Self::Diagonal(weights) => {
                weights.iter().map(|(n, w)| [vec![(*n, w.clone().into())], basis(*n)]).collect()
            }
            Self::Cross { bra, ket, value } => vec![[vec![(*ket, value.clone())], basis(*bra)]],
            Self::Ket(ket) => vec![[(); 2].map(|()| sparse(&mut ket.iter()))],
            Self::Density(rho) | Self::Operator(rho) => {
                let column = |n| sparse(&mut (0..rho.rows()).map(|m| &rho[(m, n)]));
                (0..rho.rows()).map(|n| [column(n), basis(n)]).collect()
            }
        }
    }
}
