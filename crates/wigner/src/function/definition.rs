//! What the module of a function hands to the evaluator, and the checks that functions share.

use std::fmt;
use std::sync::Arc;

use wigner_core::internal::proved_digits_in;

use crate::evaluation::kind::Geometry;
use crate::remark::{Remedy, Sentence};
use crate::{
    Described, Error, Evaluation, Number, Options, Precision, Remark, Sensitivity, State, System,
};

/// Computes a function for one state of the system for which it was prepared.
pub(crate) type Compute = dyn Fn(&Described<System>, &Described<State>, &Options) -> Result<Computed, Error>
    + Send
    + Sync;
/// Does the work that all states of a system share.
pub(crate) type Prepare =
    dyn Fn(&Described<System>, &Options) -> Result<Box<Compute>, Error> + Send + Sync;

/// Looks at all states of a series, and gives the way to compute each on the grid that suits all.
pub(crate) type Survey =
    dyn Fn(&Described<System>, &[Described<State>], &Options) -> Arc<Compute> + Send + Sync;

/// What to compute for a state, such as [W](Self::wigner) or the function on the
/// [sphere](Self::sphere). An [`Evaluator`](crate::Evaluator) computes it.
#[derive(Clone)]
pub struct Function {
    pub(crate) prepare: Arc<Prepare>,
    pub(crate) survey: Option<Arc<Survey>>,
}

impl Function {
    /// The function for which `prepare` does the shared work, and then gives the way to compute it.
    pub(crate) fn prepared(
        prepare: impl Fn(&Described<System>, &Options) -> Result<Box<Compute>, Error>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self { prepare: Arc::new(prepare), survey: None }
    }

    /// The same function, whose grid depends on the state. A series gets one grid from the `survey`.
    pub(crate) fn surveying(
        self,
        survey: impl Fn(&Described<System>, &[Described<State>], &Options) -> Arc<Compute>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self { survey: Some(Arc::new(survey)), ..self }
    }

    /// Whether a series has one grid only if all its states are given at once.
    #[doc(hidden)]
    pub fn needs_all_states(&self) -> bool {
        self.survey.is_some()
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
    pub(crate) values: Evaluation,
    pub(crate) remarks: Vec<Remark>,
    /// Whether the axes are the system's own p and q. For a spin, a picture then projects the sphere
    /// along Jz.
    pub(crate) is_projection: bool,
    /// What rounded input does to the values, if the function amplifies it and so checks by itself.
    pub(crate) sensitivity: Option<Result<Option<Sensitivity>, Error>>,
}

impl Computed {
    /// The `values` of a function that is as accurate as the state is.
    pub(crate) fn new(values: Evaluation) -> Self {
        let is_projection = values.kind().geometry == Geometry::Plane;
        Self { values, remarks: Vec::new(), is_projection, sensitivity: None }
    }

    /// The `values` of a function with its own check on rounding.
    pub(crate) fn checked(values: Evaluation, found: Result<Option<Sensitivity>, Error>) -> Self {
        Self { sensitivity: Some(found), ..Self::new(values) }
    }

    /// The same values, in a plane that is not that of the system's own p and q.
    pub(crate) fn in_another_plane(self) -> Self {
        Self { is_projection: false, ..self }
    }

    pub(crate) fn remarked(mut self, remarks: impl IntoIterator<Item = Remark>) -> Self {
        self.remarks.extend(remarks);
        self
    }
}

/// Refuses the options that only proved numbers have, for the function of this `name`.
pub(crate) fn require_doubles(name: &str, options: &Options) -> Result<(), Error> {
    let what = match (options.precision(), options.smoothing()) {
        (Precision::Double, 0) => return Ok(()),
        (Precision::Double, _) => "smoothing",
        _ => "choice of precision",
    };
    Err(Error::request(format!("{name} is computed in doubles, and takes no {what}")))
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
    Err(needs_digits(text))
}

/// Fails if a fixed working precision left no digit in any of the `numbers` of a system of this
/// `dimension`. A front end that shows no bounds would pass them off as zeros.
pub fn require_a_digit(
    label: &str,
    numbers: &[Number],
    dimension: usize,
    options: &Options,
) -> Result<(), Error> {
    let Precision::Bits(bits) = options.precision() else { return Ok(()) };
    let inexact = numbers.iter().filter(|number| !number.error_bound().is_zero());
    let digits = inexact.map(|number| proved_digits_in([number].into_iter(), dimension, bits));
    if digits.max() != Some(0) {
        return Ok(());
    }
    Err(needs_digits(format!("{label}: no digit survived at {bits} bits")))
}

fn needs_digits(text: String) -> Error {
    Error::request(Sentence::advising(text, Remedy::Digits, ", and {} finds the bits by itself"))
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Function").finish_non_exhaustive()
    }
}
