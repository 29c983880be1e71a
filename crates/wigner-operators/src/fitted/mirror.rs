//! Moments that vanish because a state is its own mirror image.
//!
//! On a chain whose couplings read the same from both ends, `|n> → |N-n>` keeps q and reverses p, and
//! `|n> → (-1)^n |N-n>` keeps p and reverses q. For a spin these are the half turns about x and y.
//! If one of them keeps a state, every moment that is odd in the reversed operator is zero. Balls
//! would need thousands of bits to show that to the accuracy of the contract.
//!
//! Numbers are compared by their form, so a symmetry may be missed, but is never assumed.

use wigner_core::{Axis, Complex};

use super::formed::Origin;
use super::{Fitted, Form};
use crate::observables::Chain;
use crate::sparse::Sparse;
use crate::state::Explicit;

impl Fitted {
    /// Whether all moments that are odd in p, or in q, are known to vanish.
    pub fn is_even_in(&self, axis: Axis, chain: &Chain) -> bool {
        let couplings = chain.couplings();
        if self.time.is_some() || !couplings.iter().eq(couplings.iter().rev()) {
            return false;
        }
        let mirror = Mirror { top: couplings.len(), alternates: axis == Axis::Position };
        match &self.form {
            Form::Explicit(state) => mirror.keeps_state(state),
            Form::Formed(formed) => {
                // The level of an eigenstate is simple, so its Hamiltonian's symmetry is its own.
                let keeps_origin = match &formed.origin {
                    Origin::Explicit { state, time } => time.is_none() && mirror.keeps_state(state),
                    Origin::Eigenstate { .. } | Origin::Thermal { .. } => true,
                };
                let own = match &formed.origin {
                    Origin::Eigenstate { hamiltonian, .. } => Some(hamiltonian),
                    _ => None,
                };
                keeps_origin
                    && formed.evolutions.iter().all(|evolution| evolution.wait.is_none())
                    && formed
                        .hamiltonians()
                        .into_iter()
                        .chain(own)
                        .all(|x| mirror.keeps(x.matrix()))
            }
        }
    }
}

/// The map `|n> → ±|top - n>`.
struct Mirror {
    top: usize,
    /// Whether the sign is `(-1)^n`.
    alternates: bool,
}

impl Mirror {
    /// Whether `image` is `entry` with the sign of these many `steps` along the chain.
    fn matches(&self, image: &Complex, entry: &Complex, steps: usize) -> bool {
        if self.alternates && steps % 2 == 1 { *image == -entry } else { image == entry }
    }

    fn keeps(&self, matrix: &Sparse) -> bool {
        let image = |m, n| matrix.get(self.top - m, self.top - n);
        matrix.entries().all(|(m, n, entry)| self.matches(&image(m, n), entry, m + n))
    }

    fn keeps_state(&self, state: &Explicit) -> bool {
        let top = self.top;
        match state {
            Explicit::Diagonal(weights) => {
                weights.iter().all(|(n, weight)| weights.get(&(top - n)) == Some(weight))
            }
            // The mirror's square is ±1, so it multiplies a ket that it keeps by a power of i.
            Explicit::Ket(ket) => [(1, 0), (-1, 0), (0, 1), (0, -1)].into_iter().any(|(re, im)| {
                let factor = Complex::new(re, im);
                (0..=top).all(|n| self.matches(&ket[top - n], &(&factor * &ket[n]), n))
            }),
            Explicit::Density(rho) => (0..=top).all(|m| {
                (0..=m).all(|n| self.matches(&rho[(top - m, top - n)], &rho[(m, n)], m + n))
            }),
            Explicit::Matrix { entries, .. } => self.keeps(entries),
            Explicit::Cross { .. } => false,
        }
    }
}
