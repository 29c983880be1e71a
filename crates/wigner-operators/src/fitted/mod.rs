//! A state in one system: checked against it, and ready to be evaluated at any precision.

mod exact;
mod formed;

use std::collections::BTreeMap;

pub use exact::Term;
use formed::{Evolution, Formed, Origin};
use wigner_core::internal::parallel;
use wigner_core::{CoreError, Options, Real};

use crate::enclosed::Enclosed;
use crate::hamiltonian::Factor;
use crate::observables::Observables;
use crate::state::{self, Explicit, Recipe, Task};
use crate::{State, WeylError};

/// A [`State`] in one system.
pub struct Fitted {
    form: Form,
    /// How long it evolves under the oscillator's own Hamiltonian, after all else.
    time: Option<Real>,
}

enum Form {
    Explicit(Explicit),
    Formed(Formed),
}

impl Fitted {
    /// Fails if the `state` does not fit the `system`.
    pub fn new(state: &State, system: &Observables, options: &Options) -> Result<Self, WeylError> {
        let history: Vec<&State> = state.history().collect();
        if system.chain().is_none() && history.iter().any(|state| state.time.is_some()) {
            return Err(WeylError::NoHamiltonian);
        }
        let mut fitted = None;
        for state in history.into_iter().rev() {
            let form = match &state.form {
                state::Form::Explicit(explicit) => {
                    Form::Explicit(checked(explicit, state.dimension(), system.dimension())?)
                }
                state::Form::Family(member) => {
                    Self::new(&member(system.dimension())?, system, options)?.form
                }
                state::Form::Operator(operator) => {
                    let (entries, is_hermitian) = operator.evaluate(system, options)?;
                    Form::Explicit(Explicit::Matrix { entries: entries.into(), is_hermitian })
                }
                state::Form::Recipe(recipe) => follow(recipe, fitted, system, options)?,
            };
            fitted = Some(Self { form, time: state.time.clone() });
        }
        Ok(fitted.expect("a history holds the state itself"))
    }

    /// The state at its time, in balls of `bits` bits.
    pub fn enclose(&self, bits: u32, options: &Options) -> Result<Enclosed, CoreError> {
        let state = match &self.form {
            Form::Explicit(explicit) => explicit.enclose(bits),
            Form::Formed(formed) => formed.enclose(bits, options)?,
        };
        Ok(state.evolved(self.time.as_ref(), bits))
    }

    /// The weights, not normalised, if the state is a mixture of basis states.
    pub fn weights(&self) -> Option<&BTreeMap<usize, Real>> {
        let Form::Explicit(Explicit::Diagonal(weights)) = &self.form else { return None };
        Some(weights)
    }

    /// Rough weights of the levels, if the state was given as a ket or a density matrix.
    pub fn populations(&self) -> Option<Vec<f64>> {
        let weights = match &self.form {
            Form::Explicit(Explicit::Ket(ket)) => {
                parallel::map(ket.iter(), |c| c.enclose(64).norm().upper())
            }
            Form::Explicit(Explicit::Density(rho)) => {
                (0..rho.rows()).map(|n| rho[(n, n)].enclose(64).upper()).collect()
            }
            _ => return None,
        };
        let total = weights.iter().copied().sum();
        Some(weights.iter().map(|weight| weight.over(total).to_f64()).collect())
    }

    /// How far apart the two levels of a cross term are.
    pub fn cross_offset(&self) -> Option<usize> {
        let Form::Explicit(Explicit::Cross { bra, ket }) = self.form else { return None };
        Some(bra.abs_diff(ket))
    }

    /// Whether it is not Hermitian, so that its results have an imaginary part.
    pub fn is_complex(&self) -> bool {
        match &self.form {
            Form::Explicit(explicit) => explicit.is_complex(),
            Form::Formed(formed) => formed.is_complex(),
        }
    }

    /// How many tables of `dimension²` numbers stay in memory once it has been formed.
    pub fn kept_tables(&self) -> f64 {
        if let Form::Formed(formed) = &self.form { formed.kept_tables() } else { 0.0 }
    }
}

/// The state, if it fits a system of this `dimension`. It may have a `size` of its own. A ket with
/// one amplitude becomes that basis state, which has faster and exact results.
fn checked(
    explicit: &Explicit,
    size: Option<usize>,
    dimension: usize,
) -> Result<Explicit, WeylError> {
    if let Some(state) = size.filter(|&size| size != dimension) {
        return Err(WeylError::StateSize { state, system: dimension });
    }
    let level = match explicit {
        Explicit::Diagonal(weights) => weights.keys().copied().max().unwrap_or(0),
        Explicit::Cross { bra, ket } => *bra.max(ket),
        _ => 0,
    };
    if level >= dimension {
        return Err(WeylError::Level { level, dimension });
    }
    if let Explicit::Ket(ket) = explicit {
        let mut occupied = ket.iter().enumerate().filter(|(_, c)| !c.is_zero());
        if let (Some((n, c)), None) = (occupied.next(), occupied.next()) {
            return Ok(Explicit::level(n, c.norm()));
        }
    }
    Ok(explicit.clone())
}

/// The state that a `recipe` makes, from the one `before` it if it is an evolution. Where a diagonal
/// Hamiltonian gives a mixture of basis states, it has that form, for its faster and exact results.
fn follow(
    recipe: &Recipe,
    before: Option<Fitted>,
    system: &Observables,
    options: &Options,
) -> Result<Form, WeylError> {
    let hamiltonian = recipe.hamiltonian.hamiltonian(system, options)?;
    let kept = recipe.kept.clone();
    let origin = match &recipe.task {
        Task::Eigenstate(index) => {
            let level = hamiltonian.level(*index, options)?;
            if let Some(n) = level.basis_state {
                return Ok(Form::Explicit(Explicit::level(n, 1.into())));
            }
            Origin::Eigenstate { hamiltonian, level, kept }
        }
        Task::Thermal(beta) => {
            hamiltonian.check_factor(beta, "inverse temperature")?;
            if let Some(weights) = hamiltonian.boltzmann_weights(beta) {
                let weights = weights.into_iter().enumerate().collect::<BTreeMap<_, _>>();
                return Ok(Form::Explicit(Explicit::Diagonal(weights.into())));
            }
            Origin::Thermal { hamiltonian, beta: beta.clone(), kept }
        }
        Task::Evolution { time, earlier, .. } => {
            hamiltonian.check_factor(time, "time")?;
            let before = before.expect("an evolution has a state before it");
            if before.weights().is_some() && (hamiltonian.is_diagonal() || time.value.is_zero()) {
                return Ok(before.form);
            }
            let (mut formed, wait) = match before.form {
                Form::Explicit(state) => {
                    (Formed::new(Origin::Explicit { state, time: before.time }, system), None)
                }
                Form::Formed(formed) => (formed, before.time),
            };
            let (wait, time, earlier) = (wait.map(Factor::new), time.clone(), *earlier);
            formed.push(Evolution { wait, hamiltonian, time, earlier, kept });
            return Ok(Form::Formed(formed));
        }
    };
    Ok(Form::Formed(Formed::new(origin, system)))
}
