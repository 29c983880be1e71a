//! Carrying out a state's recipes in one system.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Options, Stage};

use super::recipe::{Recipe, Task};
use super::{Enclosed, Form, State};
use crate::hamiltonian::{Columns, Factor, Hamiltonian, Level};
use crate::sparse::Row;
use crate::system::Identity;
use crate::{System, WeylError};

/// What the error of the first state is kept below that of the result.
const START_BITS: u32 = 16;
/// At how many precisions the vectors of a step are kept. A search seldom tries more.
const KEPT: usize = 3;

/// The steps that make a state in one system, checked and in their order.
pub(super) struct Formed {
    system: System,
    /// The state before the first step, if that is an evolution.
    pub(super) start: Option<State>,
    steps: Vec<Step>,
}

struct Step {
    recipe: Arc<Recipe>,
    hamiltonian: Arc<Hamiltonian>,
    /// The level of an eigenstate.
    level: Option<Level>,
    /// The time for which the oscillator's own evolution follows.
    then: Option<Factor>,
}

/// `ρ = Σ |ket><bra|`.
#[derive(Clone)]
struct Vectors {
    kets: Columns,
    /// `None` if they are the kets.
    bras: Option<Columns>,
}

/// The result of a recipe, by system and precision. It is kept for the step before the one that
/// was asked for, so a series of times forms its first state once, and a loop never starts over.
#[derive(Default)]
pub(super) struct Kept(Mutex<Vec<((Identity, u32), Vectors)>>);

impl Kept {
    fn lock(&self) -> MutexGuard<'_, Vec<((Identity, u32), Vectors)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn get(&self, key: &(Identity, u32)) -> Option<Vectors> {
        self.lock().iter().find(|(kept, _)| kept == key).map(|(_, vectors)| vectors.clone())
    }

    fn forget(&self, key: &(Identity, u32)) {
        self.lock().retain(|(kept, _)| kept != key);
    }

    fn keep(&self, key: (Identity, u32), vectors: Vectors) {
        let mut kept = self.lock();
        kept.insert(0, (key, vectors));
        kept.truncate(KEPT);
    }
}

impl Formed {
    /// The form of a `state` that has a recipe, in a system. It is a mixture of basis states where
    /// diagonal Hamiltonians leave one, since those have faster and exact results.
    pub(super) fn fit(
        state: &State,
        system: &System,
        options: &Options,
    ) -> Result<Form, WeylError> {
        let history: Vec<&State> = state.history().collect();
        let (mut start, mut steps) = (None::<State>, Vec::new());
        for (age, state) in history.into_iter().enumerate().rev() {
            state.check_clock(system)?;
            let Some(recipe) = state.recipe() else {
                start = Some(state.fit(system, options)?);
                continue;
            };
            let hamiltonian = recipe.hamiltonian.hamiltonian(system, options)?;
            let mut level = None;
            let mixture = match &recipe.task {
                Task::Eigenstate(index) => {
                    let level = level.insert(hamiltonian.level(*index, options)?);
                    level.basis_state.map(State::stationary)
                }
                Task::Thermal(beta) => {
                    hamiltonian.check_factor(beta, "inverse temperature")?;
                    let weights = hamiltonian.boltzmann_weights(beta);
                    weights.map(|x| State::mixture(x.into_iter().enumerate())).transpose()?
                }
                Task::Evolution { time, .. } => {
                    hamiltonian.check_factor(time, "time")?;
                    let is_still = hamiltonian.is_diagonal() || time.value.is_zero();
                    start.clone().filter(|x| is_still && steps.is_empty() && x.weights().is_some())
                }
            };
            if mixture.is_some() {
                start = mixture;
                continue;
            }
            // The time of the last state stays with that state.
            let then = state.time.clone().filter(|_| age > 0).map(Factor::new);
            steps.push(Step { recipe: recipe.clone(), hamiltonian, level, then });
        }
        Ok(match start {
            Some(start) if steps.is_empty() => start.form,
            start => Form::Formed(Arc::new(Self { system: system.clone(), start, steps })),
        })
    }

    /// The tables of `dimension²` numbers that are kept for later states: the eigenbasis of each
    /// Hamiltonian that needs one, and the vectors of a mixed state before its last step.
    pub(super) fn kept_tables(&self) -> f64 {
        let with_basis = self.steps.iter().filter(|step| step.level.is_none());
        let mut hamiltonians: Vec<_> = with_basis.map(|step| &step.hamiltonian).collect();
        hamiltonians.sort_by_key(|hamiltonian| Arc::as_ptr(hamiltonian));
        hamiltonians.dedup_by_key(|hamiltonian| Arc::as_ptr(hamiltonian));
        let is_pure =
            self.start.as_ref().map_or(self.steps[0].level.is_some(), |x| x.rank() == Some(1));
        let vectors = if is_pure || self.steps.len() == 1 { 0.0 } else { 4.0 };
        vectors + hamiltonians.iter().map(|hamiltonian| hamiltonian.basis_tables()).sum::<f64>()
    }

    /// The state in balls of `bits` bits.
    pub(super) fn enclose(&self, bits: u32, options: &Options) -> Result<Enclosed, CoreError> {
        let Vectors { kets, bras } = self.vectors(bits, options)?;
        if bras.is_none() && kets.count() == 1 {
            return Ok(Enclosed::Ket(kets.vector(bits)));
        }
        let dimension = self.system.dimension();
        options.check_memory(Columns::bytes(2 * (dimension + kets.count()), dimension, bits))?;
        let is_complex = self.start.as_ref().is_some_and(State::is_complex);
        let tracker = Tracker::new(options, Stage::State, dimension);
        let rho = kets.outer(bras.as_ref().unwrap_or(&kets), !is_complex, bits, &tracker)?;
        Ok(if is_complex { Enclosed::Operator(rho) } else { Enclosed::Density(rho) })
    }

    fn vectors(&self, bits: u32, options: &Options) -> Result<Vectors, CoreError> {
        let (key, steps) = (|| (self.system.identity(), bits), &self.steps);
        let mut kept = steps.iter().enumerate().rev();
        let kept = kept.find_map(|(index, step)| Some((index, step.recipe.kept.get(&key())?)));
        let resumed = kept.as_ref().map(|(index, _)| *index);
        let (done, mut vectors) = match (kept, &self.start) {
            (Some((index, vectors)), _) => (index + 1, vectors),
            (None, Some(start)) => (0, self.first(start, bits + START_BITS, options)?),
            (None, None) => (1, Vectors { kets: steps[0].origin(bits, options)?, bras: None }),
        };

        let count = vectors.sides().map(|side| side.count()).sum::<usize>();
        let tracker = Tracker::new(options, Stage::State, count * (steps.len() - done));
        for (index, step) in steps.iter().enumerate().skip(done) {
            let previous = index.checked_sub(1).map(|index| &steps[index]);
            if let Some(previous) = previous.filter(|_| index + 1 == steps.len())
                && resumed != Some(index - 1)
            {
                previous.recipe.kept.keep(key(), vectors.clone());
                resumed.into_iter().for_each(|index| steps[index].recipe.kept.forget(&key()));
            }
            let Task::Evolution { time, earlier, .. } = &step.recipe.task else {
                unreachable!("only an evolution has a state before it")
            };
            for side in vectors.sides() {
                if let Some(time) = previous.and_then(|previous| previous.then.as_ref()) {
                    side.oscillate(time, bits);
                }
                step.hamiltonian.evolve(side, (time, *earlier), bits, &tracker, options)?;
            }
        }
        Ok(vectors)
    }

    /// The vectors of the state that the steps start from.
    fn first(&self, start: &State, bits: u32, options: &Options) -> Result<Vectors, CoreError> {
        let dimension = self.system.dimension();
        let count = start.rank().unwrap_or(dimension);
        options.check_memory(Columns::bytes(4 * count, dimension, bits))?;
        let is_positive = |(_, weight): &(usize, Ball)| weight.sign() == Some(Ordering::Greater);
        let columns = |vectors: &[Row<ComplexBall>]| Columns::new(vectors, dimension, bits);
        Ok(match start.enclose(bits, options)? {
            Enclosed::Diagonal(weights) if weights.iter().all(is_positive) => {
                let roots = weights.iter().map(|(n, weight)| vec![(*n, weight.sqrt().into())]);
                Vectors { kets: columns(&roots.collect::<Vec<_>>()), bras: None }
            }
            state => {
                let (kets, bras): (Vec<_>, Vec<_>) =
                    state.terms().into_iter().map(|[ket, bra]| (ket, bra)).unzip();
                let is_pure = matches!(state, Enclosed::Ket(_));
                Vectors { kets: columns(&kets), bras: (!is_pure).then(|| columns(&bras)) }
            }
        })
    }
}

impl Step {
    /// The vectors of a step that needs no state before it.
    fn origin(&self, bits: u32, options: &Options) -> Result<Columns, CoreError> {
        match (&self.recipe.task, self.level) {
            (Task::Thermal(beta), _) => self.hamiltonian.thermal(beta, bits, options),
            (_, Some(level)) => self.hamiltonian.eigenvector(level, bits, options),
            _ => unreachable!("an evolution has a state before it"),
        }
    }
}

impl Vectors {
    fn sides(&mut self) -> impl Iterator<Item = &mut Columns> {
        [&mut self.kets].into_iter().chain(&mut self.bras)
    }
}
