//! Thermal states as the front ends take them: with or without a Hamiltonian, and down to zero
//! temperature.

use std::str::FromStr;

use super::Described;
use crate::{CoreError, Operator, Real, State};

/// An inverse temperature.
#[derive(Clone, Debug)]
pub enum Beta {
    /// A number of either sign.
    Finite(Box<Described<Real>>),
    /// The limit in which only the lowest level is left.
    Infinite,
    /// The limit in which only the highest level is left.
    MinusInfinite,
}

/// Reads a number, or infinity with any sign.
impl FromStr for Beta {
    type Err = CoreError;

    fn from_str(text: &str) -> Result<Self, CoreError> {
        let is_infinity = |word| matches!(word, Some("inf" | "infinity" | "∞"));
        let word = text.trim().to_ascii_lowercase();
        if is_infinity(word.strip_prefix('+').or(Some(&word))) {
            Ok(Self::Infinite)
        } else if is_infinity(word.strip_prefix(['-', '−'])) {
            Ok(Self::MinusInfinite)
        } else {
            Ok(Self::Finite(Box::new(text.parse()?)))
        }
    }
}

impl Beta {
    /// The thermal state of a `hamiltonian`, or else of n. A limit is an eigenstate, so using it is
    /// an error if its level is repeated.
    pub fn state(&self, hamiltonian: Option<&Described<Operator>>) -> Described<State> {
        let (text, index) = match (self, hamiltonian) {
            (Self::Finite(beta), None) => return Described::thermal(beta),
            (Self::Finite(beta), Some(h)) => return Described::thermal_under(h, beta),
            (Self::Infinite, _) => ("inf", 0),
            (Self::MinusInfinite, _) => ("-inf", usize::MAX),
        };
        let Some(hamiltonian) = hamiltonian else {
            let state = State::family(move |size| Ok(State::stationary(index.min(size - 1))));
            return Described::new(state, format!("thermal, β = {text}")).with("thermal", text);
        };
        let label = format!("thermal, H = {}, β = {text}", hamiltonian.label());
        let mut state = hamiltonian.state(label, move |h| {
            let h = h.clone();
            State::family(move |size| Ok(State::eigenstate(&h, index.min(size - 1))))
        });
        state.exposure.level = Some((hamiltonian.clone().into(), index));
        state.with("thermal", text).with("hamiltonian", hamiltonian.label())
    }
}
