//! The states that the arguments name.

use std::ops::RangeInclusive;

use rug::Rational;
use wigner::{Described, Error, Input, Operator, Real, State, WeylError};

use crate::arguments::{Angles, StateArguments};
use crate::console::Console;
use crate::failure::Failure;

pub(crate) struct States {
    choice: Choice,
    /// Empty if the states are not evolved.
    times: Vec<Described<Real>>,
    /// `None` for the oscillator's own.
    hamiltonian: Option<Described<Operator>>,
    /// Whether they were given with `--series`.
    is_declared: bool,
}

enum Choice {
    /// Made one at a time, since `all` may be very many.
    Levels(Vec<RangeInclusive<usize>>),
    Eigenstates(Described<Operator>, Vec<RangeInclusive<usize>>),
    Made(Vec<Described<State>>),
}

impl States {
    /// The `inputs` are those of `--ket`, `--rho` or `--operator`.
    pub(super) fn new(
        arguments: &StateArguments,
        inputs: Vec<Input>,
        hamiltonian: Option<Described<Operator>>,
        dimension: usize,
    ) -> Result<Self, Failure> {
        let StateArguments { n, eigenstate, thermal, time, .. } = arguments;
        if hamiltonian.is_some() && eigenstate.is_none() && thermal.is_none() && time.is_none() {
            return Err(Failure::bad(
                "the Hamiltonian would have no effect without --eigenstate, --thermal or --time; \
                 --n counts basis states",
            ));
        }
        let choice = match (n, eigenstate.as_ref().zip(hamiltonian.clone())) {
            (Some(levels), _) => Choice::Levels(levels.ranges("state n =", dimension)?),
            (_, Some((levels, h))) => {
                Choice::Eigenstates(h, levels.ranges("eigenstate", dimension)?)
            }
            _ if inputs.is_empty() => Choice::Made(vec![named(arguments, hamiltonian.as_ref())?]),
            _ => {
                let states = inputs.into_iter().map(|input| of_input(arguments, &input));
                Choice::Made(states.collect::<Result<_, _>>()?)
            }
        };
        let times = time.iter().flat_map(|times| times.0.clone()).collect();
        Ok(Self { choice, times, hamiltonian, is_declared: arguments.series })
    }

    pub(crate) fn count(&self) -> usize {
        let initial: usize = match &self.choice {
            Choice::Levels(ranges) | Choice::Eigenstates(_, ranges) => {
                ranges.iter().map(|range| range.size_hint().0).sum()
            }
            Choice::Made(states) => states.len(),
        };
        initial * self.times.len().max(1)
    }

    /// Their number, if there are several or there could have been.
    pub(crate) fn stack(&self) -> Option<usize> {
        Some(self.count()).filter(|&count| self.is_declared || count > 1)
    }

    /// The states, before `--time` is applied.
    fn initial(&self) -> Box<dyn Iterator<Item = Described<State>> + '_> {
        match &self.choice {
            Choice::Levels(ranges) => {
                Box::new(ranges.iter().cloned().flatten().map(Described::stationary))
            }
            Choice::Eigenstates(h, ranges) => {
                Box::new(ranges.iter().cloned().flatten().map(|k| Described::eigenstate(h, k)))
            }
            Choice::Made(states) => Box::new(states.iter().cloned()),
        }
    }

    /// Each state at each time.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Described<State>> {
        let mut states = self.initial().flat_map(move |state| {
            (0..self.times.len().max(1)).map(move |index| {
                match (self.times.get(index), &self.hamiltonian) {
                    (Some(time), Some(hamiltonian)) => state.evolved_under(hamiltonian, time),
                    (Some(time), None) => state.evolved(time),
                    (None, _) => state.clone(),
                }
            })
        });
        // A range knows its length, which the progress of a series is measured against.
        (0..self.count()).map(move |_| states.next().expect("there are so many states"))
    }

    /// The one state at so many `frames` of the oscillator's period, from its time on.
    pub(crate) fn over_period(self, frames: u32) -> Result<Self, Failure> {
        if self.hamiltonian.is_some() {
            return Err(Failure::bad(
                "a Hamiltonian has no known period: give the frames as --time START:STOP:COUNT",
            ));
        }
        let start = self.times.first().map_or(0.into(), |time| Real::clone(time));
        let times = (0..frames).map(|frame| {
            let value = &start + &(Real::pi() * Rational::from((2 * frame, frames)).into());
            Described::new(value.clone(), format!("{:.2}", value.to_f64()))
        });
        Ok(Self { times: times.collect(), ..self })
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
    let make = match (&arguments.ket, &arguments.rho) {
        (Some(_), _) => Described::ket,
        (_, Some(_)) => Described::density,
        _ => Described::operator,
    };
    let explain = |error| match error {
        Error::Weyl(WeylError::NotHermitian { .. }) => Failure::bad(format!(
            "{error}; if its numbers are only that accurate, say so with --input-error"
        )),
        error => Failure::of_input(error),
    };
    make(input).map_err(|error| explain(error).within(input.name()))
}

fn named(
    arguments: &StateArguments,
    hamiltonian: Option<&Described<Operator>>,
) -> Result<Described<State>, Failure> {
    Ok(if let Some([bra, ket]) = arguments.cross {
        Described::cross(bra, ket)
    } else if let Some(weights) = &arguments.mixture {
        Described::mixture(&weights.0)?
    } else if let Some(Angles { theta, phi }) = &arguments.coherent {
        Described::coherent(theta, phi)
    } else if let Some(Angles { theta, phi }) = &arguments.spin_coherent {
        Described::spin_coherent(theta, phi)
    } else if let Some(alpha) = &arguments.glauber {
        Described::glauber(alpha)
    } else if let Some(Angles { theta, phi }) = &arguments.cat {
        Described::cat(theta, phi)
    } else if let Some(beta) = &arguments.thermal {
        beta.state(hamiltonian)
    } else {
        return Err(Failure::bad(
            "choose a state: --n, --cross, --mixture, --coherent, --spin-coherent, --glauber, --cat, \
             --eigenstate, --thermal, --ket, --rho or --operator",
        ));
    })
}
