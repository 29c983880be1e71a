//! States at a working precision.

use rayon::prelude::*;
use wigner_balls::{Ball, ComplexBall};
use wigner_core::{Complex, Matrix, Real};

use super::{Form, State};
use crate::operator::Row;

/// A normalised state at its time, in balls.
pub(crate) enum Enclosed {
    /// Weights by level.
    Diagonal(Vec<(usize, Ball)>),
    /// `value |ket><bra|`.
    Cross {
        bra: usize,
        ket: usize,
        value: ComplexBall,
    },
    Ket(Vec<ComplexBall>),
    Density(Matrix<ComplexBall>),
}

impl State {
    /// The state in balls, once it has been [`fit`](Self::fit) to a system.
    pub(crate) fn enclose(&self, bits: u32) -> Enclosed {
        let unit = &Ball::rounded(bits, 1) / &self.weight(bits);
        let time = self.time.clone().unwrap_or(0.into());
        let phase = |n: i64| Complex::phase(&(&Real::from(-n) * &time)).enclose(bits);
        match &self.form {
            Form::Diagonal(weights) => Enclosed::Diagonal(
                weights.iter().map(|(n, w)| (*n, &w.enclose(bits) * &unit)).collect(),
            ),
            &Form::Cross { bra, ket } => {
                Enclosed::Cross { bra, ket, value: phase(ket as i64 - bra as i64) }
            }
            Form::Ket(amplitudes) => {
                let (unit, amplitudes) = (unit.sqrt(), amplitudes.par_iter().enumerate());
                let evolved =
                    amplitudes.map(|(n, c)| &c.enclose(bits).scaled(&unit) * &phase(n as i64));
                Enclosed::Ket(evolved.collect())
            }
            Form::Density(rho) => {
                let size = rho.rows();
                let factors = (0..2 * size).into_par_iter();
                let factors: Vec<_> =
                    factors.map(|d| phase(d as i64 - size as i64).scaled(&unit)).collect();
                let entry = |m, n| &rho[(m, n)].enclose(bits) * &factors[size + m - n];
                Enclosed::Density(Matrix::from_fn(size, size, entry))
            }
            Form::Family(_) => unreachable!("fitting picks a family's member"),
        }
    }
}

impl Enclosed {
    /// `D ρ D`, for the diagonal matrix `D` of `factors`.
    pub(crate) fn scaled(self, factors: &[Ball]) -> Self {
        let both = |m: usize, n: usize| &factors[m] * &factors[n];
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
            Self::Density(rho) => {
                let entry = |m, n| rho[(m, n)].scaled(&both(m, n));
                Self::Density(Matrix::from_fn(rho.rows(), rho.rows(), entry))
            }
        }
    }

    /// The entries `<n|ρ|n+d>` that are not exactly zero, by `n`. Of a cross term `ρ = A + iB`
    /// they are those of the Hermitian `A`.
    pub(crate) fn diagonal(&self, d: usize) -> Row<ComplexBall> {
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
                ket.iter().zip(&ket[d..]).map(|(x, y)| x * &y.conj()).enumerate().collect()
            }
            Self::Density(rho) => {
                (0..rho.rows() - d).map(|n| (n, rho[(n, n + d)].clone())).collect()
            }
        };
        if d == 0 {
            entries.iter_mut().for_each(|(_, entry)| entry.im = Ball::zero());
        }
        entries.retain(|(_, entry)| !entry.is_zero());
        entries
    }

    /// `-iρ` if the state is a cross term: its moments' real parts are the imaginary parts of ρ's.
    pub(crate) fn quadrature(&self) -> Option<Self> {
        let Self::Cross { bra, ket, value } = self else { return None };
        Some(Self::Cross { bra: *bra, ket: *ket, value: value.clone().turned(3) })
    }

    /// Sparse vectors `[ket, bra]` with `ρ = Σ |ket><bra|`.
    pub(crate) fn terms(&self) -> Vec<[Row<ComplexBall>; 2]> {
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
            Self::Density(rho) => {
                let column = |n| sparse(&mut (0..rho.rows()).map(|m| &rho[(m, n)]));
                (0..rho.rows()).map(|n| [column(n), basis(n)]).collect()
            }
        }
    }
}
