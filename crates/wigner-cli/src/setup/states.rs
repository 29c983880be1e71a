//! The states that the arguments name.

use std::ops::RangeInclusive;

use wigner::{Described, Error, Input, Real, State, WeylError};

use crate::arguments::{Angles, StateArguments};
use crate::console::Console;
use crate::failure::Failure;

pub(crate) struct States {
    choice: Choice,
    time: Option<Described<Real>>,
}

enum Choice {
    /// Made one at a time, since `all` may be very many.
    Levels(Vec<RangeInclusive<usize>>),
    Made(Vec<Described<State>>),
}

impl States {
    /// The `inputs` are those of `--ket` or `--rho`.
    pub(super) fn new(
        arguments: &StateArguments,
        inputs: Vec<Input>,
        dimension: usize,
    ) -> Result<Self, Failure> {
        let choice = match &arguments.n {
            Some(levels) => Choice::Levels(levels.ranges(dimension)?),
            None if inputs.is_empty() => Choice::Made(vec![named(arguments)?]),
            None => {
                let states = inputs.into_iter().map(|input| of_input(arguments, &input));
                Choice::Made(states.collect::<Result<_, _>>()?)
            }
        };
        Ok(Self { choice, time: arguments.time.clone() })
    }

    pub(crate) fn count(&self) -> usize {
        match &self.choice {
            Choice::Levels(ranges) => ranges.iter().map(|range| range.size_hint().0).sum(),
            Choice::Made(states) => states.len(),
        }
    }

    /// The states, before `--time` is applied.
    pub(crate) fn initial(&self) -> Box<dyn Iterator<Item = Described<State>> + '_> {
        match &self.choice {
            Choice::Levels(ranges) => {
                Box::new(ranges.iter().cloned().flatten().map(Described::stationary))
            }
            Choice::Made(states) => Box::new(states.iter().cloned()),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Described<State>> {
        self.initial().map(|state| self.time.iter().fold(state, |state, time| state.evolved(time)))
    }

    /// Tells the user what was odd about the states. A series gets one warning and one note.
    pub(super) fn report_remarks(&self, console: &Console) {
        let Choice::Made(states) = &self.choice else { return };
        for is_warning in [false, true] {
            let all = states.iter().flat_map(|state| state.remarks());
            let mut remarks = all.filter(|remark| remark.is_warning() == is_warning);
            remarks.next().inspect(|remark| console.remark(remark));
            match remarks.count() {
                0 => {}
                more if is_warning => console.warn(format_args!("likewise for {more} more")),
                more => console.note(format_args!("likewise for {more} more")),
            }
        }
    }
}

fn of_input(arguments: &StateArguments, input: &Input) -> Result<Described<State>, Failure> {
    let make = if arguments.ket.is_some() { Described::ket } else { Described::density };
    let explain = |error| match error {
        Error::Weyl(WeylError::NotHermitian { .. }) => Failure::bad(format!(
            "{error}; if its numbers are only that accurate, say so with --input-error"
        )),
        error => error.into(),
    };
    make(input).map_err(|error| explain(error).within(input.name()))
}

fn named(arguments: &StateArguments) -> Result<Described<State>, Failure> {
    Ok(if let Some([bra, ket]) = arguments.cross {
        Described::cross(bra, ket)
    } else if let Some(weights) = &arguments.mixture {
        Described::mixture(&weights.0)?
    } else if let Some(Angles { theta, phi }) = &arguments.coherent {
        Described::coherent(theta, phi)
    } else if let Some(Angles { theta, phi }) = &arguments.cat {
        Described::cat(theta, phi)
    } else if let Some(beta) = &arguments.thermal {
        Described::thermal(beta)
    } else {
        return Err(Failure::bad(
            "choose a state: --n, --cross, --mixture, --coherent, --cat, --thermal, --ket or --rho",
        ));
    })
}
