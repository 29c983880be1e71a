//! The states that the arguments name.

use std::ops::RangeInclusive;

use wigner::{Complex, Description, Matrix, Number, Real, State, states};

use super::files::{File, Files};
use super::{describe, label};
use crate::arguments::{Angles, BasisOrder, StateArguments, Typed};
use crate::console::Console;
use crate::failure::Failure;

/// What arithmetic in doubles may leave of a norm's error.
const DOUBLE_NOISE: f64 = 1e-12;

/// One state, and what it is.
#[derive(Clone)]
pub(crate) struct Subject {
    pub(crate) state: State,
    pub(crate) description: Description,
}

impl Subject {
    pub(crate) fn label(&self) -> &str {
        label(&self.description)
    }

    /// The state after a `time`.
    pub(crate) fn evolved(mut self, time: &Typed<Real>) -> Self {
        let label = format!("{}, t = {}", self.label(), time.text);
        self.description.extend(describe(label, [("time", time.text.clone())]));
        Self { state: self.state.evolved(time.value.clone()), ..self }
    }
}

pub(crate) struct States {
    choice: Choice,
    time: Option<Typed<Real>>,
}

enum Choice {
    /// Made one at a time, since `all` may be very many.
    Levels(Vec<RangeInclusive<usize>>),
    One(Subject),
}

impl States {
    pub(super) fn new(
        arguments: &StateArguments,
        files: &Files,
        dimension: usize,
    ) -> Result<Self, Failure> {
        if arguments.basis_order.is_some() && files.state().is_none() {
            return Err(Failure::bad("--basis-order goes with --ket or --rho"));
        }
        let choice = match &arguments.n {
            Some(levels) => Choice::Levels(levels.ranges(dimension)),
            None => Choice::One(single(arguments, files)?),
        };
        // Now, so that no output begins for a list that ends badly.
        if let Choice::Levels(ranges) = &choice {
            ranges.iter().try_for_each(|range| State::check_level(*range.end(), dimension))?;
        }
        Ok(Self { choice, time: arguments.time.clone() })
    }

    pub(crate) fn count(&self) -> usize {
        match &self.choice {
            Choice::Levels(ranges) => ranges.iter().map(|range| range.size_hint().0).sum(),
            Choice::One(_) => 1,
        }
    }

    /// The states, before `--time` is applied.
    pub(crate) fn initial(&self) -> Box<dyn Iterator<Item = Subject> + '_> {
        match &self.choice {
            Choice::Levels(ranges) => Box::new(ranges.iter().cloned().flatten().map(|n| Subject {
                state: State::stationary(n),
                description: describe(format!("n = {n}"), [("n", n.to_string())]),
            })),
            Choice::One(subject) => Box::new(std::iter::once(subject.clone())),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Subject> {
        self.initial().map(|subject| self.time.iter().fold(subject, Subject::evolved))
    }

    /// Tells the user if the state's file is not quite a state.
    pub(super) fn remark(&self, arguments: &StateArguments, files: &Files, console: &Console) {
        let (Choice::One(Subject { state, .. }), Some(file)) = (&self.choice, files.state()) else {
            return;
        };
        // Enough for a norm, a trace and an eigenvalue alike.
        let rounding = 3.0 * file.input.values.rows() as f64 * file.largest_rounding().to_f64();
        let norm = state.normalisation();
        if (&norm - &Number::from(1)).abs().to_float(53) > rounding + DOUBLE_NOISE {
            let what = if files.ket.is_some() {
                "ket had the squared norm"
            } else {
                "density matrix had the trace"
            };
            console.note(format_args!(
                "{}: the {what} {}, and was normalised",
                file.name,
                norm.brief()
            ));
        }
        if let Some(value) = state.negative_eigenvalue(rounding / norm.to_float(53).to_f64()) {
            console.warn(format_args!(
                "{}: the density matrix has a negative eigenvalue, about {value:.1e}",
                file.name
            ));
        }
        if files.position.is_some() && is_descending(arguments, files).unwrap_or(false) {
            console.warn(
                "a descending order reverses the state and not the operators; leave it out if all \
                 files share one basis",
            );
        }
    }
}

/// Whether the state's file starts at m = +j, as the flag or its own index says.
fn is_descending(arguments: &StateArguments, files: &Files) -> Result<bool, Failure> {
    let Some(file) = files.state() else { return Ok(false) };
    match (arguments.basis_order, file.input.order) {
        (Some(asked), Some(shown)) if asked != shown => {
            Err(file.blame(Failure::bad("its index of m runs the other way than --basis-order")))
        }
        (asked, shown) => Ok(asked.or(shown) == Some(BasisOrder::Descending)),
    }
}

fn single(arguments: &StateArguments, files: &Files) -> Result<Subject, Failure> {
    let is_descending = is_descending(arguments, files)?;
    let on_sphere = |name, Angles { theta, phi }: &Angles, state: fn(Real, Real) -> State| {
        let label = format!("{name}, θ = {}, φ = {}", theta.text, phi.text);
        let fields = [(name, format!("{},{}", theta.text, phi.text))];
        (state(theta.value.clone(), phi.value.clone()), describe(label, fields))
    };
    let from_file = |name, file: &File| {
        let order = is_descending.then(|| ("basis-order", "descending".into()));
        describe(
            format!("{name} {}", file.name),
            order.into_iter().chain([(name, file.name.clone())]),
        )
    };
    let ascending = |file: &File| -> Matrix<Complex> {
        let values = &file.input.values;
        let index = |i, size: usize| if is_descending { size - 1 - i } else { i };
        let (rows, columns) = (values.rows(), values.columns());
        Matrix::from_fn(rows, columns, |m, n| values[(index(m, rows), index(n, columns))].clone())
    };

    let (state, description) = if let Some([bra, ket]) = arguments.cross {
        (
            State::cross(bra, ket),
            describe(format!("n' = {bra}, n = {ket}"), [("cross", format!("{bra},{ket}"))]),
        )
    } else if let Some(Typed { value, text }) = &arguments.mixture {
        (
            State::mixture(value.0.clone())?,
            describe(format!("mixture {text}"), [("mixture", text.clone())]),
        )
    } else if let Some(angles) = &arguments.coherent {
        on_sphere("coherent", angles, states::coherent)
    } else if let Some(angles) = &arguments.cat {
        on_sphere("cat", angles, states::cat)
    } else if let Some(Typed { value, text }) = &arguments.thermal {
        (
            states::thermal(value.clone()),
            describe(format!("thermal, β = {text}"), [("thermal", text.clone())]),
        )
    } else if let Some(file) = &files.ket {
        (
            State::ket(ascending(file).iter().cloned()).map_err(|error| file.blame(error))?,
            from_file("ket", file),
        )
    } else if let Some(file) = &files.rho {
        (
            State::density(&ascending(file)).map_err(|error| file.blame(error))?,
            from_file("rho", file),
        )
    } else {
        return Err(Failure::bad(
            "choose a state: --n, --cross, --mixture, --coherent, --cat, --thermal, --ket or --rho",
        ));
    };
    Ok(Subject { state, description })
}
