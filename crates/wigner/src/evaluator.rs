//! From a system, a function and states to results.

use std::fmt;
use std::sync::{Arc, OnceLock};

use wigner_core::internal::parallel;

use crate::function::definition::{Compute, Survey};
use crate::origin::Origin;
use crate::projection::SpinState;
use crate::{
    CoreError, Described, Error, Evaluation, Function, Options, Remark, RemarkKind, State, System,
};

/// States are computed side by side if none is estimated to need more memory than this.
const SMALL_BYTES: u64 = 64_000_000;
/// A batch has so many small states for each thread, so that few threads idle at its end.
const STATES_PER_THREAD: usize = 4;

/// Computes one [`Function`] for any number of states of one system.
///
/// It holds the work that the states share. Each result is labelled, and checked for what rounded
/// input may have done to it.
///
/// ```
/// use wigner::{Described, Evaluator, Function, Model, Precision};
///
/// let system = Described::model(Model::named("su2")?, 10.into(), None)?;
/// let evaluator = Evaluator::new(&system, &Function::wigner(), Precision::Double)?;
/// for w in evaluator.series((0..5).map(Described::stationary), Precision::Double) {
///     assert_eq!(w?.total(), Some(1.0));
/// }
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone)]
pub struct Evaluator {
    system: Arc<Described<System>>,
    compute: Arc<Compute>,
    survey: Option<Arc<Survey>>,
    /// Whether the first state of a series fitted in [`SMALL_BYTES`].
    is_small: Arc<OnceLock<bool>>,
}

impl Evaluator {
    /// Does the work that all states share, under the memory limit and the observer of the
    /// `options`. The precision and the smoothing of a result come from the options of its own call.
    ///
    /// # Errors
    /// If the function does not suit the system or the options, or the work does not fit in memory
    /// or is cancelled.
    pub fn new(
        system: &Described<System>,
        function: &Function,
        options: impl Into<Options>,
    ) -> Result<Self, Error> {
        let (compute, survey) =
            ((function.prepare)(system, &options.into())?, function.survey.clone());
        Ok(Self {
            system: system.clone().into(),
            compute: compute.into(),
            survey,
            is_small: Arc::default(),
        })
    }

    /// The result for one `state`.
    ///
    /// # Errors
    /// If the state does not suit the system or the function, if [`Bits`](crate::Precision::Bits) leave no digit,
    /// or if the work does not fit in memory or is cancelled.
    pub fn evaluate(
        &self,
        state: &Described<State>,
        options: impl Into<Options>,
    ) -> Result<Evaluation, Error> {
        // A result is not lost because the check of its input failed.
        self.attempt(state, &options.into(), |error| *error == CoreError::Cancelled.into())
    }

    /// The results for some `states`, in their order and as they are asked for.
    ///
    /// One small state cannot keep all threads busy, so small states are computed in batches, side
    /// by side. That changes no digit. An item is an error where [`evaluate`](Self::evaluate) is.
    ///
    /// The [canonical](Function::canonical) function reads all `states` at once, to find one grid
    /// for them, so for that function the iterator must end.
    pub fn series<S: IntoIterator<Item = Described<State>>, O: Into<Options>>(
        &self,
        states: S,
        options: O,
    ) -> impl Iterator<Item = Result<Evaluation, Error>> + use<S, O> {
        let (mut states, options) = (states.into_iter().fuse(), options.into());
        let (count, mut done) = (states.size_hint().0.max(1), 0);
        let is_single = states.size_hint().1 == Some(1);
        let (mut evaluator, mut surveyed) = (self.clone(), Vec::new());
        if let Some(survey) = &self.survey {
            surveyed.extend(&mut states);
            if surveyed.len() > 1 {
                evaluator.compute = survey(&self.system, &surveyed, &options.within_series(0.0));
            }
        }
        let mut states = surveyed.into_iter().chain(states);
        let batches = std::iter::from_fn(move || {
            // The first state is computed alone. That shows whether the states are small, and
            // fills the caches that all of them use.
            let is_small = evaluator.is_small.get().copied();
            // The caller may keep the results, so less memory may be left for each batch.
            let most = if is_single || is_small == Some(false) { 1 } else { batch_size(&options) };
            let size = if is_small == Some(true) { most } else { 1 };
            let batch: Vec<_> = states.by_ref().take(size).collect();
            let results = match most > 1 {
                true => evaluator.batch(&batch, &options, (done as f64 / count as f64).min(1.0)),
                false => vec![None],
            };
            done += batch.len();
            let (evaluator, options) = (evaluator.clone(), options.clone());
            // A state that failed with little memory is computed again, alone and in its turn.
            let finish = move |(state, result): (_, Option<_>)| {
                result.unwrap_or_else(|| evaluator.evaluate(&state, &options))
            };
            (!batch.is_empty()).then(|| batch.into_iter().zip(results).map(finish))
        });
        batches.flatten()
    }

    /// Computes the `states` side by side, each within [`SMALL_BYTES`]. A state that fails gets `None`,
    /// unless it was cancelled. `done` is the share of the series that is finished.
    fn batch(
        &self,
        states: &[Described<State>],
        options: &Options,
        done: f64,
    ) -> Vec<Option<Result<Evaluation, Error>>> {
        let options = if states.len() > 1 { options.within_series(done) } else { options.clone() };
        let options = options.memory_limit(SMALL_BYTES);
        parallel::map(states, |state| {
            let result = self.attempt(state, &options, |_| true);
            self.is_small.get_or_init(|| result.is_ok());
            (result.is_ok() || result == Err(CoreError::Cancelled.into())).then_some(result)
        })
    }

    /// The result, unless the check on rounding fails with an error that `is_fatal`.
    fn attempt(
        &self,
        state: &Described<State>,
        options: &Options,
        is_fatal: fn(&Error) -> bool,
    ) -> Result<Evaluation, Error> {
        let system = &*self.system;
        let computed = (self.compute)(system, state, options)?;
        let mut origin =
            Origin { system: system.description().clone(), state: state.description().clone() };
        let mut remarks = state.remarks().to_vec();
        remarks.extend(state.remark_in(origin.model(), system.dimension()));
        match computed.sensitivity.unwrap_or_else(|| system.sensitivity_of_state(state, options)) {
            Ok(None) => {}
            Ok(Some(sensitivity)) => {
                origin.state.extend(sensitivity.fields());
                remarks.extend(sensitivity.remark());
            }
            Err(error) if is_fatal(&error) => return Err(error),
            Err(error) => remarks.push(Remark::warning(
                RemarkKind::Rounding,
                format!("the effect of rounding in the input could not be checked: {error}"),
            )),
        }
        remarks.extend(computed.remarks);
        let mut result = computed.values;
        if computed.is_projection && origin.model() == Some("su2") && origin.is_normalised() {
            result.spin = SpinState::new(system, state);
        }
        Ok(result.described(origin, remarks))
    }
}

/// How many small states make a batch, as far as the threads and the memory go.
fn batch_size(options: &Options) -> usize {
    let threads = rayon::current_num_threads();
    let most = if threads > 1 { STATES_PER_THREAD * threads } else { 1 };
    let fits = |count: &usize| options.check_memory(*count as f64 * SMALL_BYTES as f64).is_ok();
    std::iter::successors(Some(most), |count| Some(count / 2).filter(|&half| half > 0))
        .find(fits)
        .unwrap_or(1)
}

impl fmt::Debug for Evaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Evaluator").field("system", &self.system).finish_non_exhaustive()
    }
}
