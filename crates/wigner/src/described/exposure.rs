//! How far the rounding of a Hamiltonian can move the states that come from it.
//!
//! A trial with disturbed numbers can miss this: two levels that are closer than the rounding swap
//! or mix in some trials and not in others. So the rounding is held against the gap itself.

use std::sync::Arc;

use wigner_balls::Magnitude;
use wigner_core::internal::Memo;

use super::{Described, brief};
use crate::{Error, Number, Operator, Options, Precision, Real, State, System};

/// A formula's entries are products of a few of the system's, and have as many times their error.
const FACTORS: f64 = 4.0;
/// Energies are found to so many digits more than the input has.
const SPARE_DIGITS: f64 = 6.0;

/// What a Hamiltonian or a state keeps for this estimate.
#[derive(Clone)]
pub(super) struct Exposure {
    /// How far rounding can move the levels of a Hamiltonian. For a state, how far that has moved it
    /// through thermal weights and evolution.
    pub(super) size: Magnitude,
    /// The Hamiltonian and the number of the eigenstate that a state began as. Any number beyond
    /// the last stands for the last.
    pub(super) level: Option<(Arc<Described<Operator>>, usize)>,
    /// Those of a Hamiltonian that is a matrix, for all its eigenstates.
    energies: Arc<Memo<u32, Vec<Number>>>,
}

impl Exposure {
    pub(super) fn new(size: Magnitude) -> Self {
        Self { size, level: None, energies: Arc::default() }
    }

    /// How far a state moves under this Hamiltonian's `exp(-i factor H)` or `exp(-factor H)`.
    pub(super) fn times(&self, factor: &Real) -> Magnitude {
        if self.size.is_zero() { self.size } else { self.size * factor.resolve(8).upper() }
    }
}

impl Described<State> {
    /// About how far rounded operators can have moved this state, relative to its norm, and a
    /// sentence on the gap if that is the cause.
    pub(crate) fn displacement(
        &self,
        system: &Described<System>,
        options: &Options,
    ) -> Result<(Magnitude, Option<String>), Error> {
        let drift = (self.exposure.size, None);
        let Some((hamiltonian, k)) = &self.exposure.level else { return Ok(drift) };
        let is_formula = hamiltonian.dimension().is_none();
        let sources = if is_formula { &system.sources } else { &hamiltonian.sources };
        let Some(error) = sources.iter().map(|source| source.error).reduce(Magnitude::max) else {
            return Ok(drift);
        };
        let digits = (SPARE_DIGITS - error.log2().min(0.0) * std::f64::consts::LOG10_2) as u32;
        let options = options.clone().with_precision(Precision::Digits(digits));
        let find = || system.energies(hamiltonian, &options);
        let energies = match is_formula {
            true => Arc::new(find()?),
            false => hamiltonian.exposure.energies.get(digits, find)?,
        };
        let size = |x: &Number| Magnitude::above(&x.to_float(53));
        let norm = energies.iter().map(size).fold(Magnitude::ZERO, Magnitude::max);
        let shift = match is_formula {
            true => Magnitude::new(FACTORS, 0) * error * norm,
            false => hamiltonian.exposure.size,
        };
        let k = (*k).min(energies.len() - 1);
        let neighbours = [k.checked_sub(1), Some(k + 1)].map(|other| energies.get(other?));
        let gaps = neighbours.into_iter().flatten().zip(energies.get(k).into_iter().cycle());
        // A gap that those digits do not resolve counts as the least that they would.
        let least = shift.shifted(-16);
        let gaps = gaps.map(|(other, own)| size(&(other - own)).max(least));
        let Some(gap) = gaps.reduce(|x, y| if y < x { y } else { x }) else { return Ok(drift) };
        let turn = shift.over(gap);
        let cause = format!(
            ". Level {k} lies within {} of another, and rounding moves levels by up to {}, so the \
             two may be swapped or mixed",
            brief(gap),
            brief(shift)
        );
        Ok((turn + drift.0, (turn > drift.0).then_some(cause)))
    }
}
