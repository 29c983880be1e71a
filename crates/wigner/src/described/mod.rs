//! Systems and states that know what to call themselves, and which rounded inputs they came from.

mod exposure;
mod family;
mod hamiltonian;
mod number;
mod state;
mod steps;
mod system;
mod thermal;

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use wigner_balls::Magnitude;
use wigner_core::internal::Memo;

use exposure::Exposure;
use family::Family;
use steps::Steps;
pub use thermal::Beta;

use crate::origin::INPUT_ERROR;
use crate::{Description, Error, Input, Options, Remark};

/// A system, a state or a number, together with what a report should say about it.
///
/// It dereferences to the plain value, so it is used as that is. Each constructor is named after
/// that of the value, and adds a [`label`](Self::label) for people and fields for programs. One
/// that takes an [`Input`] also keeps how rounded that was, for [`sensitivity`](Self::sensitivity).
///
/// ```
/// use wigner::{Described, Model, Precision};
///
/// let system = Described::model(Model::named("su2")?, 10.into(), None)?;
/// let state = Described::coherent(&"pi/3".parse()?, &"0.5".parse()?);
/// assert_eq!((system.label(), state.label()), ("su2, j = 10", "coherent, θ = pi/3, φ = 0.5"));
/// let w = system.wigner(&state, Precision::Double)?;
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone)]
pub struct Described<T> {
    value: T,
    description: Description,
    remarks: Vec<Remark>,
    /// The rounded inputs that the value was made from.
    pub(crate) sources: Vec<Source>,
    /// Makes the value again from disturbed inputs. It is there if there are `sources`.
    remake: Option<Arc<Remake<T>>>,
    /// What is then done to it. This is a list, so that thousands of steps need no recursion.
    steps: Steps<Step<T>>,
    exposure: Exposure,
    /// The named state that a state began as, if it suits some systems better than others.
    family: Option<Family>,
}

type Step<T> = dyn Fn(T, Disturbance, &Options) -> Result<T, Error> + Send + Sync;
type Remake<T> = dyn Fn(Disturbance, &Options) -> Result<T, Error> + Send + Sync;

/// A rounded input.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Source {
    pub(crate) name: String,
    /// Relative to the norm of a state, or to the largest entry of an operator.
    pub(crate) error: Magnitude,
    pub(crate) is_state: bool,
    /// Whether the user gave the error, which is otherwise the least that the notation allows.
    pub(crate) is_stated: bool,
    /// Whether rounding cut off a tail. Each further place then shows more of the tail, and so
    /// gains W less than a digit.
    pub(crate) is_cut_off: bool,
}

/// What to do to the rounded inputs before a value is made again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Disturbance {
    pub(crate) state: StateChange,
    /// Whether to move the numbers of operators by their rounding.
    pub(crate) moves_operators: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum StateChange {
    None,
    /// Add noise of this size, relative to the norm.
    AddNoise(Magnitude),
    AddSolverNoise,
    RemoveNoise,
}

impl<T> Described<T> {
    /// A value of one's own, under a `label`.
    pub fn new(value: T, label: impl Into<String>) -> Self {
        let description = [("label".to_owned(), label.into())].into();
        Self {
            value,
            description,
            remarks: Vec::new(),
            sources: Vec::new(),
            remake: None,
            steps: Steps::new(),
            exposure: Exposure::new(Magnitude::ZERO),
            family: None,
        }
    }

    /// A line for people, such as `coherent, θ = pi/3, φ = 0.5`.
    pub fn label(&self) -> &str {
        &self.description["label"]
    }

    /// The label and the fields for programs, as a [`Document`](crate::Document) stores them. The
    /// field `input-error` is there if an input was rounded, with its relative error.
    pub fn description(&self) -> &Description {
        &self.description
    }

    /// What was odd about its input, such as a density matrix with a negative eigenvalue.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    fn with(mut self, field: &str, value: impl ToString) -> Self {
        self.description.insert(field.into(), value.to_string());
        self
    }

    /// The same, noting that it was made from these rounded `sources` and how to make it again.
    fn made_from(
        self,
        sources: impl IntoIterator<Item = Source>,
        remake: impl Fn(Disturbance, &Options) -> Result<T, Error> + Send + Sync + 'static,
    ) -> Self {
        let sources: Vec<Source> = sources.into_iter().collect();
        match sources.iter().map(|source| source.error).reduce(Magnitude::max) {
            Some(error) => Self { sources, remake: Some(Arc::new(remake)), ..self }
                .with(INPUT_ERROR, brief(error)),
            None => self,
        }
    }

    /// The value as it would be with its rounded inputs disturbed.
    pub(crate) fn disturbed(&self, disturbance: Disturbance, options: &Options) -> Result<T, Error>
    where
        T: Clone,
    {
        let Some(remake) = &self.remake else { return Ok(self.value.clone()) };
        let first = remake(disturbance, options)?;
        self.steps.iter().try_fold(first, |value, step| step(value, disturbance, options))
    }

    /// The `value` that a `step` makes of this one, perhaps from further rounded `sources`.
    fn followed_by(
        &self,
        value: T,
        sources: &[Source],
        step: impl Fn(T, Disturbance, &Options) -> Result<T, Error> + Send + Sync + 'static,
    ) -> Self
    where
        T: Clone + Send + Sync + 'static,
    {
        let is_new = |new: &&Source| !self.sources.contains(new);
        let sources = self.sources.iter().chain(sources.iter().filter(is_new)).cloned();
        let (before, remake) = (self.value.clone(), self.remake.clone());
        let mut next =
            Self { value, ..self.clone() }.made_from(sources, move |_, _| Ok(before.clone()));
        if next.remake.is_some() {
            next.remake = remake.or(next.remake);
            next.steps = self.steps.then(Box::new(step));
        }
        next
    }
}

impl<T: Clone + Send + Sync + 'static> Described<T> {
    /// Notes the rounded operators that are its `sources`. What `moved` makes from them is kept,
    /// with its spectra, for all the states that are checked.
    fn with_moved(
        self,
        sources: impl IntoIterator<Item = Source>,
        moved: impl Fn(&Options) -> Result<T, Error> + Send + Sync + 'static,
    ) -> Self {
        let (value, kept) = (self.value.clone(), Memo::default());
        self.made_from(sources, move |disturbance, options| match disturbance.moves_operators {
            true => kept.get((), || moved(options)).map(|value| T::clone(&value)),
            false => Ok(value.clone()),
        })
    }
}

impl Source {
    fn operator(input: &Input) -> Option<Self> {
        Some(Self {
            name: input.name().into(),
            error: input.operator_error()?,
            is_state: false,
            is_stated: input.has_stated_error(),
            is_cut_off: false,
        })
    }

    fn state(input: &Input) -> Option<Self> {
        Some(Self {
            name: input.name().into(),
            error: input.state_error()?,
            is_state: true,
            is_stated: input.has_stated_error(),
            is_cut_off: input.envelope().is_some(),
        })
    }
}

/// A size to one digit, such as `5e-6`.
pub(crate) fn brief(size: Magnitude) -> String {
    match size.to_float().to_sign_string_exp(10, Some(1)) {
        (_, digit, Some(exponent)) => format!("{digit}e{}", exponent - 1),
        (_, special, None) => special,
    }
}

impl<T> Deref for Described<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> fmt::Debug for Described<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Described").field(&self.description).finish()
    }
}
