//! The matrix Z, in the forms that the solve takes.

use rug::{Complete, Integer, Rational};
use wigner_balls::Ball;

use crate::Matrix;

/// One real part of the moments `Z[a][b] = Σ W[k][l] p_k^a q_l^b`.
#[derive(Clone, Debug)]
pub enum Moments<T> {
    /// Every `Z[a][b]`.
    Table(Matrix<T>),
    /// Moments that are invariant under rotation, given by `m[r] = <q^2r>` for `r < dimension`.
    /// Then `Z[2a][2b] = m[a+b] C(a+b, a) / C(2a+2b, 2a)`, and all others vanish. The two grids
    /// must be the same, and symmetric.
    Radial(Vec<T>),
}

/// The first column and the first row of Z: the moments of p alone, and of q alone.
pub type Edges<T> = [Vec<T>; 2];

impl<T: Clone> Moments<T> {
    /// Those of p alone and of q alone.
    pub fn edges(&self, zero: &T) -> Edges<T> {
        match self {
            Self::Table(z) => [z.column(0).cloned().collect(), z.row(0).cloned().collect()],
            Self::Radial(m) => [(); 2].map(|()| {
                (0..m.len()).map(|a| if a % 2 == 0 { &m[a / 2] } else { zero }.clone()).collect()
            }),
        }
    }
}

impl Moments<Ball> {
    /// The whole of Z.
    pub fn into_table(self, bits: u32) -> Matrix<Ball> {
        match self {
            Self::Table(table) => table,
            Self::Radial(m) => Matrix::from_fn(m.len(), m.len(), |a, b| match radial_ratio(a, b) {
                Some(ratio) => &m[(a + b) / 2] * &Ball::rounded(bits, &ratio),
                None => Ball::zero(),
            }),
        }
    }
}

/// `Z[a][b] / <q^(a+b)>` for radial moments, unless it vanishes.
fn radial_ratio(a: usize, b: usize) -> Option<Rational> {
    (a.is_multiple_of(2) && b.is_multiple_of(2))
        .then(|| (binomial((a + b) / 2, a / 2), binomial(a + b, a)).into())
}

/// The first `count` of the numbers `f_r = (2r)! / r!`, with which radial moments factor as
/// `Z[2a][2b] = f_a f_b m[a+b] / f_(a+b)`.
pub(super) fn radial_factors(count: usize, bits: u32) -> Vec<Ball> {
    let mut f = vec![Ball::rounded(bits, 1)];
    for r in 1..count {
        f.push(&f[r - 1] * &Ball::rounded(64, 4 * r - 2));
    }
    f
}

/// `C(n, k)`.
pub fn binomial(n: usize, k: usize) -> Integer {
    Integer::binomial_u(n as u32, k as u32).complete()
}

/// `lcm(1, ..., n)`, which every `C(r, k)` with `r <= n` divides.
pub fn lcm_up_to(n: usize) -> Integer {
    (1..=n as u32).fold(Integer::from(1), Integer::lcm_u)
}

/// Exact moments as integers: `Z[a][b] = z / (denominator * sqrt(scale)^(a+b))`, where `z` is the
/// entry of `integers`.
#[derive(Clone, Debug)]
pub struct ExactMoments {
    /// The numerators.
    pub integers: Moments<Integer>,
    /// The factor that all denominators share.
    pub denominator: Integer,
    /// The unit of `p^2` and `q^2`.
    pub scale: Integer,
}

impl ExactMoments {
    /// An estimate of the memory that [`Self::fractions`] take, with room for their text.
    pub fn fraction_bytes(&self) -> f64 {
        let bits = |x: &Integer| f64::from(x.significant_bits());
        let (longest, size, tables) = match &self.integers {
            Moments::Table(z) => (z.iter().map(bits).fold(0.0, f64::max), z.rows(), 4.0),
            Moments::Radial(m) => (m.iter().map(bits).fold(0.0, f64::max), m.len(), 2.0),
        };
        let unit = bits(&self.denominator) + (bits(&self.scale) - 1.0) * size as f64;
        tables * (size * size) as f64 * Ball::bytes(longest.max(unit))
    }

    /// The whole of Z. Unless `scale` is a square, the moments of odd `a + b` must vanish.
    pub fn fractions(&self) -> Matrix<Rational> {
        let root = self.scale.clone().sqrt();
        let unit = |a: usize, b: usize| {
            let even =
                rug::ops::Pow::pow(self.scale.clone(), (a + b) as u32 / 2) * &self.denominator;
            if (a + b) % 2 == 1 { even * &root } else { even }
        };
        match &self.integers {
            Moments::Table(z) => Matrix::from_fn(z.rows(), z.columns(), |a, b| {
                (z[(a, b)].clone(), unit(a, b)).into()
            }),
            Moments::Radial(m) => Matrix::from_fn(m.len(), m.len(), |a, b| {
                radial_ratio(a, b).map_or_else(Rational::new, |x| x * &m[(a + b) / 2] / unit(a, b))
            }),
        }
    }
}
