//! Running the library for the user: on the clock, and with a word on what the digits are worth.

use std::cell::Cell;

use wigner::{
    Described, Description, Error, Options, Precision, Real, Sampler, Sampling, Sensitivity, State,
    System, Table, WeylError, Wigner, WignerEntry,
};

use crate::arguments::{ContinuousArguments, Task};
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Body, Item};

/// A result under the precision contract.
pub(crate) trait Proved {
    /// The working bits and the digits proved, unless the result is exact.
    fn accuracy(&self) -> Option<(u32, u32)>;
}

impl Proved for Wigner {
    fn accuracy(&self) -> Option<(u32, u32)> {
        self.working_bits().zip(self.proved_digits())
    }
}

impl Proved for WignerEntry {
    fn accuracy(&self) -> Option<(u32, u32)> {
        self.working_bits().zip(self.proved_digits())
    }
}

impl Proved for Table {
    fn accuracy(&self) -> Option<(u32, u32)> {
        self.working_bits().zip(self.proved_digits())
    }
}

/// The result of `work`, unless a fixed working precision left no digit of it.
pub(crate) fn compute<T: Proved>(
    console: &Console,
    label: &str,
    precision: Precision,
    work: impl Fn(Options) -> Result<T, WeylError>,
) -> Result<T, Failure> {
    let run = |precision| console.watched(label, precision, &work);
    let result = run(precision)?;
    match (precision, result.accuracy()) {
        (Precision::Bits(_), Some((bits, 0))) => {
            let enough = run(Precision::Digits(1))?.accuracy().map_or(bits, |(bits, _)| bits);
            return Err(Failure::bad(format!(
                "{label}: no digit survived at {bits} bits; about {enough} bits are needed, and \
                 --digits finds the bits by itself"
            )));
        }
        (Precision::Bits(_), Some((bits, digits))) => {
            console.note(format_args!(
                "{label}: {digits} digits of every entry survived at {bits} bits"
            ));
        }
        _ => {}
    }
    let bits = result.accuracy().map_or("exact integers".into(), |(bits, _)| bits.to_string());
    console.detail(format_args!("{label}: working bits: {bits}"));
    Ok(result)
}

/// Computes the distributions of one command, and checks what rounded input does to each.
pub(crate) struct Functions<'a> {
    task: &'a Task,
    console: &'a Console,
    system: &'a Described<System>,
    /// What the states share, if the continuous distribution is wanted.
    sampler: Option<Sampler>,
    checks: Checks<'a>,
}

impl<'a> Functions<'a> {
    pub(crate) fn new(
        task: &'a Task,
        system: &'a Described<System>,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        let ContinuousArguments { is_chosen, width, points } = task.continuous;
        let sampling = width.into_iter().fold(Sampling::default(), |x, [p, q]| x.widths(p, q));
        let sampling = task.window.into_iter().fold(sampling, Sampling::window);
        let sampling = points.into_iter().fold(sampling, Sampling::points);
        let prepare = |options| Sampler::new(system, &sampling, &options);
        let sampler = is_chosen.then(|| console.watched("spectra", Precision::Double, prepare));
        let sampler = sampler.transpose().map_err(Error::from)?;
        sampler.as_ref().and_then(Sampler::note).inspect(|note| console.note(note));
        Ok(Self { task, console, system, sampler, checks: Checks::new(console) })
    }

    /// W, or the continuous distribution.
    pub(crate) fn of(&self, state: &Described<State>) -> Result<Item, Failure> {
        let Self { task, console, system, .. } = self;
        if let Some(sampler) = &self.sampler {
            let sample = |options| sampler.sample(state, &options).map_err(Error::from);
            let body =
                Body::Continuous(console.watched(state.label(), Precision::Double, sample)?);
            let state =
                self.checks.describe(state, |options| system.sensitivity_of_state(state, options));
            return Ok(Item { state, body });
        }
        let w = compute(console, state.label(), task.precision.level(), |options| {
            system.wigner(state, options.smooth(task.smooth))
        })?;
        let state = self.checks.describe(state, |options| system.sensitivity(state, &w, options));
        Ok(Item { state, body: Body::Wigner(w) })
    }

    /// The entry of W that is nearest to a point.
    pub(crate) fn at(&self, state: &Described<State>, [p, q]: &[Real; 2]) -> Result<Item, Failure> {
        let Self { task, console, system, .. } = self;
        let entry = compute(console, state.label(), task.precision.level(), |options| {
            system.wigner_at(state, p, q, options.smooth(task.smooth))
        })?;
        let state =
            self.checks.describe(state, |options| system.sensitivity_at(state, &entry, options));
        Ok(Item { state, body: entry.into() })
    }
}

/// Tells the user what rounded input does to the results of one command.
pub(crate) struct Checks<'a> {
    console: &'a Console,
    /// Whether the gravest remark so far was a warning. A series gets one of each kind.
    warned: Cell<Option<bool>>,
}

impl<'a> Checks<'a> {
    pub(crate) fn new(console: &'a Console) -> Self {
        Self { console, warned: Cell::new(None) }
    }

    /// The description of the state, with what `check` finds out about its rounding.
    pub(crate) fn describe(
        &self,
        state: &Described<State>,
        check: impl FnOnce(Options) -> Result<Option<Sensitivity>, Error>,
    ) -> Description {
        let mut description = state.description().clone();
        match self.console.watched("effect of rounding", Precision::Double, check) {
            Ok(None) => {}
            Ok(Some(sensitivity)) => {
                description.extend(sensitivity.fields());
                if let Some(remark) =
                    sensitivity.remark().filter(|x| Some(x.is_warning()) > self.warned.get())
                {
                    self.console.remark(&remark);
                    self.warned.set(Some(remark.is_warning()));
                }
            }
            Err(error) => self.console.warn(format_args!(
                "the effect of rounding in the input could not be checked: {error}"
            )),
        }
        description
    }
}
