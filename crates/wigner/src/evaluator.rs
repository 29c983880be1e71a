//! From a system, a function and states to results.

use std::fmt;
use std::sync::{Arc, OnceLock};

use wigner_core::internal::parallel;

use crate::origin::Origin;
use crate::remark::{Remedy, Sentence};
use crate::{
    CoreError, Described, Error, Evaluation, Options, Precision, Remark, RemarkKind, Sensitivity,
    State, System,
};

/// States are computed side by side if none is estimated to need more memory than this.
const SMALL_BYTES: u64 = 64_000_000;
/// A batch has so many small states for each thread, so that few threads idle at its end.
const STATES_PER_THREAD: usize = 4;

/// Computes a function for one state of the system for which it was prepared.
type Compute = dyn Fn(&Described<System>, &Described<State>, &Options) -> Result<Computed, Error>
    + Send
    + Sync;
/// Does the work that all states of a system share.
type Prepare = dyn Fn(&Described<System>, &Options) -> Result<Box<Compute>, Error> + Send + Sync;

/// What to compute for a state, such as [W](Self::wigner) or the
/// [continuous distribution](Self::continuous). An [`Evaluator`] computes it.
#[derive(Clone)]
pub struct Function(Arc<Prepare>);

impl Function {
    /// The function for which `prepare` does the shared work, and then gives the way to compute it.
    pub(crate) fn prepared(
        prepare: impl Fn(&Described<System>, &Options) -> Result<Box<Compute>, Error>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self(Arc::new(prepare))
    }

    /// A function whose states share no work but what the system keeps itself.
    pub(crate) fn unprepared(
        compute: impl Fn(&Described<System>, &Described<State>, &Options) -> Result<Computed, Error>
        + Clone
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self::prepared(move |_, _| Ok(Box::new(compute.clone())))
    }
}

/// The values of a function for one state, before the evaluator describes them.
pub(crate) struct Computed {
    values: Evaluation,
    remarks: Vec<Remark>,
    /// What rounded input does to the values, if the function amplifies it and so checks by itself.
    sensitivity: Option<Result<Option<Sensitivity>, Error>>,
}

impl Computed {
    /// The `values` of a function that is as accurate as the state is.
    pub(crate) fn new(values: Evaluation) -> Self {
        Self { values, remarks: Vec::new(), sensitivity: None }
    }

    /// The `values` of a function with its own check on rounding.
    pub(crate) fn checked(values: Evaluation, found: Result<Option<Sensitivity>, Error>) -> Self {
        Self { sensitivity: Some(found), ..Self::new(values) }
    }

    pub(crate) fn remarked(mut self, remarks: impl IntoIterator<Item = Remark>) -> Self {
        self.remarks.extend(remarks);
        self
    }
}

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
pub struct Evaluator {
    system: Described<System>,
    compute: Box<Compute>,
    /// Whether the first state of a series fitted in [`SMALL_BYTES`].
    is_small: OnceLock<bool>,
}

impl Evaluator {
    /// Prepares the work. The `options` limit and watch that.
    ///
    /// # Errors
    /// If the function does not suit the system or the options, or the work does not fit in memory
    /// or is cancelled.
    pub fn new(
        system: &Described<System>,
        function: &Function,
        options: impl Into<Options>,
    ) -> Result<Self, Error> {
        let compute = function.0(system, &options.into())?;
        Ok(Self { system: system.clone(), compute, is_small: OnceLock::new() })
    }

    /// The result for one `state`.
    ///
    /// # Errors
    /// If the state does not suit the system or the function, if [`Precision::Bits`] leave no digit,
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
    pub fn series<S: IntoIterator<Item = Described<State>>, O: Into<Options>>(
        &self,
        states: S,
        options: O,
    ) -> impl Iterator<Item = Result<Evaluation, Error>> + use<'_, S, O> {
        let (mut states, options) = (states.into_iter(), options.into());
        let (count, mut done) = (states.size_hint().0.max(1), 0);
        let most = if states.size_hint().1 == Some(1) { 1 } else { batch_size(&options) };
        let batches = std::iter::from_fn(move || {
            // The first state goes alone. It shows the size, and leaves the work that all share.
            let is_small = self.is_small.get().copied();
            let size = if is_small == Some(true) { most } else { 1 };
            let batch: Vec<_> = states.by_ref().take(size).collect();
            let results = match most > 1 && is_small != Some(false) {
                true => self.batch(&batch, &options, (done as f64 / count as f64).min(1.0)),
                false => vec![None],
            };
            done += batch.len();
            let options = options.clone();
            // A state that failed with little memory is computed again, alone and in its turn.
            let finish = move |(state, result): (_, Option<_>)| {
                result.unwrap_or_else(|| self.evaluate(&state, &options))
            };
            (!batch.is_empty()).then(|| batch.into_iter().zip(results).map(finish))
        });
        batches.flatten()
    }

    /// The outcome for each state that is small, after a share of the series is `done`.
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
        let system = &self.system;
        let computed = (self.compute)(system, state, options)?;
        let mut origin =
            Origin { system: system.description().clone(), state: state.description().clone() };
        let mut remarks = state.remarks().to_vec();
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
        Ok(computed.values.described(origin, remarks))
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

/// What `compute` gives, unless a fixed working precision left no digit of it.
pub(crate) fn with_a_digit<T>(
    label: &str,
    options: &Options,
    compute: impl Fn(&Options) -> Result<T, Error>,
    proved_digits: fn(&T) -> Option<u32>,
    working_bits: fn(&T) -> Option<u32>,
) -> Result<T, Error> {
    let result = compute(options)?;
    let Precision::Bits(bits) = options.precision() else { return Ok(result) };
    if proved_digits(&result) != Some(0) {
        return Ok(result);
    }
    drop(result);
    let enough = working_bits(&compute(&options.clone().with_precision(Precision::Digits(1)))?);
    let text = format!(
        "{label}: no digit survived at {bits} bits; about {} bits are needed",
        enough.unwrap_or(bits)
    );
    Err(Error::request(Sentence::advising(
        text,
        Remedy::Digits,
        ", and {} finds the bits by itself",
    )))
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Function").finish_non_exhaustive()
    }
}

impl fmt::Debug for Evaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Evaluator").field("system", &self.system).finish_non_exhaustive()
    }
}
