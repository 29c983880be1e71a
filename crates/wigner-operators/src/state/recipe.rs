//! States that an operator defines. They are formed only once the system is known.

use std::fmt;
use std::sync::Arc;

use wigner_core::{IntoReal, Real};

use super::kept::Kept;
use super::{Form, State};
use crate::Operator;
use crate::hamiltonian::Factor;

/// How many steps back an evolution looks for another under the same operator.
const LOOK_BACK: usize = 8;

/// One thing to do with a Hamiltonian. Evolutions make a list of these, from the last to the first.
pub(crate) struct Recipe {
    pub(crate) hamiltonian: Operator,
    pub(crate) task: Task,
    pub(crate) kept: Arc<Kept>,
}

pub(crate) enum Task {
    Eigenstate(usize),
    Thermal(Factor),
    Evolution {
        before: State,
        time: Factor,
        /// How many evolutions under the same operator led to `before`.
        earlier: usize,
    },
}

impl State {
    /// Eigenstate number `k` of a Hamiltonian, by ascending energy from zero.
    ///
    /// Levels are told apart even if they agree to hundreds of digits. Using the state is an error
    /// if its level is repeated, or if the operator is not Hermitian or does not fit the system.
    pub fn eigenstate(hamiltonian: &Operator, k: usize) -> Self {
        Self::of_recipe(hamiltonian, Task::Eigenstate(k), hamiltonian.dimension())
    }

    /// The thermal state `exp(-β H) / Z`. β may be zero or negative, and levels may be repeated.
    ///
    /// Using the state is an error if the operator is not Hermitian or does not fit the system, or
    /// if β is not finite or its product with the size of H is beyond 10¹⁰⁰.
    pub fn thermal(hamiltonian: &Operator, beta: impl IntoReal) -> Self {
        Self::with_finite(beta, |beta| {
            Self::of_recipe(hamiltonian, Task::Thermal(Factor::new(beta)), hamiltonian.dimension())
        })
    }

    /// The state `exp(-iHt) ρ exp(iHt)` a `time` later, in any system. Levels may be repeated.
    ///
    /// A long time costs hardly more than a short one, and errors only add up from step to step:
    ///
    /// ```
    /// use wigner::{Operator, Oscillator, Precision, Real, states};
    ///
    /// let (turn, twist): (Operator, Operator) = ("pi/2 * Jy".parse()?, "3*Jz^2/(2*j)".parse()?);
    /// let mut top = states::coherent(2.25, 0.63);
    /// for _ in 0..1000 {
    ///     top = top.evolved_under(&turn, 1).evolved_under(&twist, 1);
    /// }
    /// let w = Oscillator::su2(5.into())?.wigner(&top, Precision::Digits(10))?;
    /// assert_eq!(w.sum().to_string(), "1.000000000");
    /// # Ok::<(), wigner::Error>(())
    /// ```
    ///
    /// Using the state is an error if the operator is not Hermitian or does not fit the system, or
    /// if the time is not finite or its product with the size of H is beyond 10¹⁰⁰.
    #[must_use]
    pub fn evolved_under(&self, hamiltonian: &Operator, time: impl IntoReal) -> Self {
        let same = self.history().take(LOOK_BACK).find_map(|state| {
            let recipe = state.recipe().filter(|recipe| recipe.hamiltonian.is(hamiltonian))?;
            let Task::Evolution { earlier, .. } = recipe.task else { return None };
            Some(earlier + 1)
        });
        Self::with_finite(time, |time| {
            let (before, time, earlier) = (self.clone(), Factor::new(time), same.unwrap_or(0));
            let dimension = self.dimension.or(hamiltonian.dimension());
            Self::of_recipe(hamiltonian, Task::Evolution { before, time, earlier }, dimension)
        })
    }

    /// An operator in place of ρ, as it is: it is not normalised, and W sums to its trace. Unless
    /// it is Hermitian, its W and Z are complex, as those of a [cross term](Self::cross) are.
    ///
    /// ```
    /// use wigner::{Axis, Oscillator, Precision, State};
    ///
    /// let w = Oscillator::su2(2.into())?.wigner(&State::operator(&"Jx^2".parse()?), Precision::Digits(3))?;
    /// assert_eq!(w.marginal(Axis::Position)[0].to_string(), "4.00");
    /// # Ok::<(), wigner::Error>(())
    /// ```
    pub fn operator(operator: &Operator) -> Self {
        Self::of(Form::Operator(operator.clone()), operator.dimension())
    }

    fn of_recipe(hamiltonian: &Operator, task: Task, dimension: Option<usize>) -> Self {
        let recipe = Recipe { hamiltonian: hamiltonian.clone(), task, kept: Arc::default() };
        Self::of(Form::Recipe(Arc::new(recipe)), dimension)
    }

    /// Calls `state` with the `number`. If that is NaN or infinite, it returns a state that reports
    /// the error when it is used.
    pub(super) fn with_finite(number: impl IntoReal, state: impl FnOnce(Real) -> Self) -> Self {
        number
            .into_real()
            .map_or_else(|error| Self::family(move |_| Err(error.clone().into())), state)
    }

    fn recipe(&self) -> Option<&Recipe> {
        let Form::Recipe(recipe) = &self.form else { return None };
        Some(recipe)
    }

    /// This state, the one that it evolved from under a Hamiltonian, and so on.
    pub(crate) fn history(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |state| match &state.recipe()?.task {
            Task::Evolution { before, .. } => Some(before),
            _ => None,
        })
    }
}

/// Drops the earlier recipes in a loop, since a long list of them would overflow the stack.
impl Drop for Recipe {
    fn drop(&mut self) {
        let detach = |recipe: &mut Self| std::mem::replace(&mut recipe.task, Task::Eigenstate(0));
        let mut task = detach(self);
        while let Task::Evolution { before: State { form: Form::Recipe(earlier), .. }, .. } = task {
            let Some(mut earlier) = Arc::into_inner(earlier) else { return };
            task = detach(&mut earlier);
        }
    }
}

/// Shows only the last step.
impl fmt::Debug for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.task {
            Task::Eigenstate(k) => write!(f, "eigenstate {k} of")?,
            Task::Thermal(beta) => write!(f, "thermal at β = {} under", beta.value)?,
            Task::Evolution { time, .. } => write!(f, "evolved for {} under", time.value)?,
        }
        write!(f, " {:?}", self.hamiltonian)
    }
}
