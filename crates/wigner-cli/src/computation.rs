//! Running the library for the user: on the clock, and with a word on what the digits are worth.

use std::cell::Cell;

use wigner::{Described, Description, Options, Precision, State, System, Table, WeylError, Wigner};

use crate::arguments::Task;
use crate::console::Console;
use crate::failure::Failure;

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

/// Computes the Wigner functions of one command, and checks what rounded input does to each.
pub(crate) struct Functions<'a> {
    task: &'a Task,
    console: &'a Console,
    system: &'a Described<System>,
    /// Whether the gravest remark on rounding so far was a warning. A series gets one of each kind.
    warned: Cell<Option<bool>>,
}

impl<'a> Functions<'a> {
    pub(crate) fn new(task: &'a Task, system: &'a Described<System>, console: &'a Console) -> Self {
        Self { task, console, system, warned: Cell::new(None) }
    }

    /// W, and the description of the state with what is known of its rounding.
    pub(crate) fn of(&self, state: &Described<State>) -> Result<(Description, Wigner), Failure> {
        let Self { task, console, system, .. } = self;
        let w = compute(console, state.label(), task.precision.level(), |options| {
            system.wigner(state, options.smooth(task.smooth))
        })?;
        let mut description = state.description().clone();
        match console.watched("effect of rounding", Precision::Double, |options| {
            system.sensitivity(state, &w, options)
        }) {
            Ok(None) => {}
            Ok(Some(sensitivity)) => {
                description.extend(sensitivity.fields());
                if let Some(remark) =
                    sensitivity.remark().filter(|x| Some(x.is_warning()) > self.warned.get())
                {
                    console.remark(&remark);
                    self.warned.set(Some(remark.is_warning()));
                }
            }
            Err(error) => console.warn(format_args!(
                "the effect of rounding in the input could not be checked: {error}"
            )),
        }
        Ok((description, w))
    }
}
