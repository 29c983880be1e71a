//! A state in one system: checked against it, and ready to be evaluated at any precision.

mod exact;
mod formed;
mod mirror;
mod phase;
mod rounded;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub use exact::Term;
use formed::{Evolution, Formed, Origin};
use phase::Phase;
use rounded::EIGENSTATE_SHARE;
use rug::Rational;
use wigner_balls::ComplexBall;
use wigner_core::internal::parallel;
use wigner_core::{CoreError, Options, Real};

use crate::enclosed::Enclosed;
use crate::hamiltonian::{Factor, Halt};
use crate::observables::Observables;
use crate::state::{self, Explicit, Recipe, Task};
use crate::{State, WeylError};

/// A [`State`] in one system.
pub struct Fitted {
    form: Form,
    /// How long it evolves under the oscillator's own Hamiltonian, after all else.
    time: Option<Real>,
    /// The overall phase of its ket, which `form` leaves out. Only a pure state uses it.
    phase: Phase,
}

enum Form {
    Explicit(Explicit),
    Formed(Formed),
}

impl Form {
    /// The level, if it is a single basis state.
    fn basis_state(&self) -> Option<usize> {
        let Self::Explicit(Explicit::Diagonal(weights)) = self else { return None };
        weights.keys().next().copied().filter(|_| weights.len() == 1)
    }
}

impl Fitted {
    /// Fails if the `state` does not fit the `system`.
    pub fn new(state: &State, system: &Observables, options: &Options) -> Result<Self, WeylError> {
        Self::fit(state, system, None, options)
    }

    /// Fits the `state` to the `system`. If it is wanted only to a `tolerance` in trace norm, the level
    /// of an eigenstate may be told from its neighbours in doubles.
    fn fit(
        state: &State,
        system: &Observables,
        tolerance: Option<f64>,
        options: &Options,
    ) -> Result<Self, WeylError> {
        let history: Vec<&State> = state.history().collect();
        if system.chain().is_none() && history.iter().any(|state| state.time.is_some()) {
            return Err(WeylError::NoHamiltonian);
        }
        let (mut before, mut phase) = (None, Phase::one());
        for state in history.into_iter().rev() {
            let form = match &state.form {
                state::Form::Explicit(explicit) => Form::Explicit(checked(
                    explicit,
                    state.dimension(),
                    system.dimension(),
                    &mut phase,
                )?),
                state::Form::Family(member) => {
                    let member = Self::new(&member(system.dimension())?, system, options)?;
                    phase = member.phase;
                    member.form
                }
                state::Form::Operator(operator) => {
                    let (entries, is_hermitian) = operator.evaluate(system, options)?;
                    Form::Explicit(Explicit::Matrix { entries: entries.into(), is_hermitian })
                }
                state::Form::Recipe(recipe) => {
                    follow(recipe, before, &mut phase, (system, tolerance), options)?
                }
            };
            if let Some(time) = &state.time {
                // `enclose` evolves under n alone, and does not change a basis state. So the phase
                // takes the 1/2 of `H = n + 1/2`, and the whole energy of a basis state.
                let energy = Rational::from((1, 2)) + form.basis_state().unwrap_or(0);
                phase.advance(&energy.into(), time);
            }
            before = Some((form, state.time.clone()));
        }
        let (form, time) = before.expect("a history holds the state itself");
        Ok(Self { form, time, phase })
    }

    /// [`new`](Self::new), for work that has no memory check of its own before it.
    pub(crate) fn within_memory(
        state: &State,
        system: &Observables,
        options: &Options,
    ) -> Result<Self, WeylError> {
        Self::for_doubles(state, system, None, options)
    }

    /// The same, for a state that is wanted only to a `tolerance` in trace norm, if there is one.
    pub(crate) fn for_doubles(
        state: &State,
        system: &Observables,
        tolerance: Option<f64>,
        options: &Options,
    ) -> Result<Self, WeylError> {
        let size = system.dimension() as f64;
        match state.history().last().map(|first| &first.form) {
            // Each amplitude of a named state is a formula, and has a binomial of N bits.
            Some(state::Form::Family(_)) => options.check_memory(size * (5000.0 + size / 4.0))?,
            Some(state::Form::Operator(operator)) => operator.check_copies(options)?,
            _ => {}
        }
        Self::fit(state, system, tolerance, options)
    }

    /// Whether it is known to be a single ket.
    pub(crate) fn is_pure(&self) -> bool {
        !self.is_complex()
            && match &self.form {
                Form::Explicit(explicit) => explicit.rank() == Some(1),
                Form::Formed(formed) => formed.has_rank_one(),
            }
    }

    /// How many complex numbers [`enclose`](Self::enclose) returns at most, in this `dimension`.
    pub(crate) fn entry_count(&self, dimension: usize) -> f64 {
        let is_short = matches!(&self.form, Form::Explicit(explicit) if explicit.rank().is_some());
        (dimension as f64).powi(if is_short || self.is_pure() { 1 } else { 2 })
    }

    /// The factor that the ket of a pure state has beyond what [`enclose`](Self::enclose) gives.
    pub(crate) fn phase(&self, bits: u32) -> ComplexBall {
        self.phase.enclose(bits)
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
    phase: &mut Phase,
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
            phase.amplitude = c.clone();
            return Ok(Explicit::level(n, c.norm()));
        }
    }
    Ok(explicit.clone())
}

/// The state that a `recipe` makes, from the one `before` it if it is an evolution. Where a diagonal
/// Hamiltonian gives a mixture of basis states, it has that form, for its faster and exact results.
fn follow(
    recipe: &Recipe,
    before: Option<(Form, Option<Real>)>,
    phase: &mut Phase,
    (system, tolerance): (&Observables, Option<f64>),
    options: &Options,
) -> Result<Form, WeylError> {
    let hamiltonian = recipe.hamiltonian.hamiltonian(system, options)?;
    let kept = recipe.kept.clone();
    let origin = match &recipe.task {
        Task::Eigenstate(index) => {
            let in_doubles =
                tolerance.map(|x| hamiltonian.rounded_level(*index, EIGENSTATE_SHARE * x, options));
            let level = match in_doubles {
                Some(Ok(level)) => level,
                Some(Err(Halt::Failed(error))) => return Err(error.into()),
                Some(Err(Halt::Inaccurate)) | None => hamiltonian.level(*index, options)?,
            };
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
            let (before, wait) = before.expect("an evolution has a state before it");
            let is_mixture = matches!(before, Form::Explicit(Explicit::Diagonal(_)));
            if is_mixture && (hamiltonian.is_diagonal() || time.value.is_zero()) {
                if let Some(n) = before.basis_state() {
                    phase.advance(&hamiltonian.diagonal_entry(n), &time.value);
                }
                return Ok(before);
            }
            let (mut formed, wait) = match before {
                Form::Explicit(state) => {
                    (Formed::new(Origin::Explicit { state, time: wait }, system), None)
                }
                Form::Formed(formed) => (formed, wait),
            };
            let (wait, time, earlier) = (wait.map(Factor::new), time.clone(), *earlier);
            formed.push(Evolution { wait, hamiltonian, time, earlier, kept });
            return Ok(Form::Formed(formed));
        }
    };
    Ok(Form::Formed(Formed::new(origin, system)))
}
