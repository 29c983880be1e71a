//! Pairs of matrices that are an oscillator in another basis, as Jx and Jy are.
//!
//! If q has the entries `c_k = <k+1|q|k>` and their conjugates alone, and p has `±i c_k` in their
//! place, then `q = U q' U†` and `p = ±U p' U†`. Here q' and p' belong to the chain with the
//! couplings `|c_k|`, and U is diagonal, with `u_(k+1) = u_k c_k / |c_k|`. So the moments of ρ are
//! the chain's moments of `U† ρ U`, or of its transpose, since transposing negates p' and keeps q'.

use wigner_balls::{Ball, ComplexBall};
use wigner_core::{Complex, Matrix};

use super::chain::Chain;
use crate::enclosed::Enclosed;
use crate::sparse::Sparse;

/// The chain behind a pair of matrices, and the change of basis that leads to it.
pub struct Rephased {
    chain: Chain,
    /// The `c_k`.
    links: Vec<Complex>,
    /// Whether p has `-i c_k`.
    is_transposed: bool,
}

impl Rephased {
    /// The chain behind a Hermitian p and q, if the forms of their entries prove that there is one.
    pub(super) fn find(p: &Sparse, q: &Sparse) -> Option<Self> {
        let are_links = |x: &Sparse| x.entries().all(|(i, j, _)| i.abs_diff(j) == 1);
        if !(are_links(p) && are_links(q) && q.is_unbroken_chain()) {
            return None;
        }
        let links: Vec<Complex> = (1..q.dimension()).map(|n| q.get(n, n - 1)).collect();
        let turns_by = |sign: i32| {
            let turn = Complex::new(0, sign);
            links.iter().enumerate().all(|(k, c)| (&p.get(k + 1, k) - &(c * &turn)).is_zero())
        };
        let is_transposed = [1, -1].into_iter().find(|&sign| turns_by(sign))? < 0;
        let couplings: Vec<_> =
            links.iter().map(|c| c.norm().sqrt().ok()).collect::<Option<_>>()?;
        Some(Self { chain: Chain::new(q.dimension(), || (couplings, None)), links, is_transposed })
    }

    /// The chain with the couplings `|c_k|`.
    pub fn chain(&self) -> &Chain {
        &self.chain
    }

    /// The state in the basis of that chain: `U† ρ U`, or its transpose.
    pub fn in_chain(&self, state: Enclosed, bits: u32) -> Enclosed {
        let phases = self.phases(bits);
        let turned = |x: &ComplexBall, m: usize, n: usize| &(&phases[m].conj() * x) * &phases[n];
        let ordered = |m: usize, n: usize| if self.is_transposed { (n, m) } else { (m, n) };
        let matrix = |rho: Matrix<ComplexBall>| {
            Matrix::from_fn(rho.rows(), rho.rows(), |m, n| match ordered(m, n) {
                _ if m == n => rho[(n, n)].clone(),
                (m, n) => turned(&rho[(m, n)], m, n),
            })
        };
        match state {
            Enclosed::Diagonal(_) => state,
            Enclosed::Cross { bra, ket, value } => {
                let (value, (ket, bra)) = (turned(&value, ket, bra), ordered(ket, bra));
                Enclosed::Cross { bra, ket, value }
            }
            Enclosed::Ket(ket) => {
                let turned = ket.iter().zip(&phases).map(|(x, u)| x * &u.conj());
                Enclosed::Ket(
                    turned.map(|x| if self.is_transposed { x.conj() } else { x }).collect(),
                )
            }
            Enclosed::Density(rho) => Enclosed::Density(matrix(rho)),
            Enclosed::Operator(rho) => Enclosed::Operator(matrix(rho)),
        }
    }

    /// The diagonal of U.
    fn phases(&self, bits: u32) -> Vec<ComplexBall> {
        // Each product of complex balls may widen them by half a bit.
        let fine = bits + self.links.len() as u32 / 2 + 16;
        let mut phases = vec![ComplexBall::from(Ball::rounded(2, 1))];
        for (k, (link, modulus)) in self.links.iter().zip(self.chain.couplings()).enumerate() {
            let (link, modulus) = (link.enclose(fine), modulus.enclose(fine));
            let turn = ComplexBall { re: &link.re / &modulus, im: &link.im / &modulus };
            phases.push(&phases[k] * &turn);
        }
        let short = |x: &Ball| x.with_bits(bits).shortened();
        phases.iter().map(|u| ComplexBall { re: short(&u.re), im: short(&u.im) }).collect()
    }
}
