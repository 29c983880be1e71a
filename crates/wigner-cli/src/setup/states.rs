//! The states that the arguments name.

use std::ops::RangeInclusive;

use wigner::{Described, Real, State};

use super::files::File;
use crate::arguments::{Angles, BasisOrder, StateArguments, SystemArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Shape;

pub(crate) struct States {
    choice: Choice,
    time: Option<Described<Real>>,
}

enum Choice {
    /// Made one at a time, since `all` may be very many.
    Levels(Vec<RangeInclusive<usize>>),
    One(Described<State>),
}

impl States {
    pub(super) fn new(
        arguments: &StateArguments,
        file: Option<File>,
        dimension: usize,
    ) -> Result<Self, Failure> {
        let choice = match &arguments.n {
            Some(levels) => Choice::Levels(levels.ranges(dimension)?),
            None => Choice::One(single(arguments, file)?),
        };
        Ok(Self { choice, time: arguments.time.clone() })
    }

    pub(crate) fn count(&self) -> usize {
        match &self.choice {
            Choice::Levels(ranges) => ranges.iter().map(|range| range.size_hint().0).sum(),
            Choice::One(_) => 1,
        }
    }

    /// The states, before `--time` is applied.
    pub(crate) fn initial(&self) -> Box<dyn Iterator<Item = Described<State>> + '_> {
        match &self.choice {
            Choice::Levels(ranges) => {
                Box::new(ranges.iter().cloned().flatten().map(Described::stationary))
            }
            Choice::One(state) => Box::new(std::iter::once(state.clone())),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Described<State>> {
        self.initial().map(|state| self.time.iter().fold(state, |state, time| state.evolved(time)))
    }
}

/// The file of `--ket` or `--rho`, starting at the ground state.
pub(super) fn read(
    arguments: &StateArguments,
    system: &SystemArguments,
    console: &Console,
) -> Result<Option<File>, Failure> {
    let mut file = match (&arguments.ket, &arguments.rho) {
        (Some(path), _) => File::read(path, Shape::Vector)?,
        (_, Some(path)) => File::read(path, Shape::Square)?,
        _ if arguments.basis_order.is_some() => {
            return Err(Failure::bad("--basis-order goes with --ket or --rho"));
        }
        _ => return Ok(None),
    };
    let has_system = system.couplings.is_some() || system.position.is_some();
    if file.may_have_header && !(has_system || system.j.is_some() || system.dim.is_some()) {
        console.warn(format_args!(
            "{}: the 0 at the top was read as an entry, but pandas writes such a header; delete it \
             if it is one, and otherwise give --j",
            file.input.name()
        ));
    }
    if arguments.basis_order.zip(file.order).is_some_and(|(asked, shown)| asked != shown) {
        return Err(
            file.blame(Failure::bad("its index of m runs the other way than --basis-order"))
        );
    }
    if arguments.basis_order.or(file.order) == Some(BasisOrder::Descending) {
        if system.position.is_some() {
            console.warn(
                "a descending order reverses the state and not the operators; leave it out if all \
                 files share one basis",
            );
        }
        file.input = file.input.reversed();
    }
    Ok(Some(file))
}

fn single(arguments: &StateArguments, file: Option<File>) -> Result<Described<State>, Failure> {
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
    } else if let Some(file) = file {
        let make = if arguments.ket.is_some() { Described::ket } else { Described::density };
        make(&file.input).map_err(|error| file.blame(error))?
    } else {
        return Err(Failure::bad(
            "choose a state: --n, --cross, --mixture, --coherent, --cat, --thermal, --ket or --rho",
        ));
    })
}
