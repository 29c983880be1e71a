//! The files whose rows are the states of the basis: kets, density matrices, operators and
//! Hamiltonians. They share `--basis-order`.

use std::path::Path;

use wigner::{Described, Entry, Input, Matrix, Operator, Spin};
use wigner_files::input::{self, BasisOrder, Content, Reading, Report, Shape, Wanted};

use super::files;
use crate::arguments::{HamiltonianArguments, StateArguments, SystemArguments, TERMS};
use crate::console::Console;
use crate::failure::Failure;

/// Reads such files so that each starts at the ground state.
pub(super) struct BasisFiles<'a> {
    system: &'a SystemArguments,
    asked: Option<BasisOrder>,
    console: &'a Console,
    /// Each file so far, with its order if that was asked for or shown.
    orders: Vec<(String, Option<BasisOrder>)>,
}

impl<'a> BasisFiles<'a> {
    pub(super) fn new(
        system: &'a SystemArguments,
        asked: Option<BasisOrder>,
        console: &'a Console,
    ) -> Self {
        Self { system, asked, console, orders: Vec::new() }
    }

    /// One input for each state in the file of `--ket`, `--rho` or `--operator`, if there is one.
    pub(super) fn states(&mut self, arguments: &StateArguments) -> Result<Vec<Input>, Failure> {
        let (path, shape, content) = match (&arguments.ket, &arguments.rho, &arguments.operator) {
            (Some(path), ..) => (path, Shape::Vector, Content::State),
            (_, Some(path), _) => (path, Shape::Square, Content::State),
            (.., Some(path)) => (path, Shape::Square, Content::System),
            _ => return refuse_qualifiers(arguments).map(|()| Vec::new()),
        };
        let wanted = Wanted { is_series: arguments.series, ..Wanted::one(shape, content, &TERMS) };
        let inputs = self.inputs(path, arguments.imag.as_deref(), wanted)?.into_iter();
        let stated = |input| arguments.input_error.into_iter().try_fold(input, Input::with_error);
        Ok(inputs.map(stated).collect::<Result<_, _>>()?)
    }

    /// The Hamiltonian, from its formula or its file.
    pub(super) fn hamiltonian(
        &mut self,
        arguments: &HamiltonianArguments,
    ) -> Result<Option<Described<Operator>>, Failure> {
        let Some(path) = &arguments.file else { return Ok(arguments.formula.clone()) };
        let input =
            &self.inputs(path, None, Wanted::one(Shape::Square, Content::System, &TERMS))?[0];
        let hamiltonian = Described::hamiltonian(input);
        hamiltonian.map(Some).map_err(|error| Failure::of_input(error).within(input.name()))
    }

    /// Checks that the order which was asked for, or which one file shows, suits all that were read.
    pub(super) fn finish(self) -> Result<(), Failure> {
        let with = |order| self.orders.iter().find(|(_, own)| *own == order).map(|(name, _)| name);
        match (with(Some(BasisOrder::Descending)), with(None)) {
            _ if self.asked.is_some() && self.orders.is_empty() => Err(Failure::bad(
                "--basis-order goes with --ket, --rho, --operator or --hamiltonian-file",
            )),
            (Some(shown), Some(silent)) => Err(Failure::bad(format!(
                "{shown} starts at m = +j, and {silent} does not show its order; give \
                 --basis-order descending if it does too, and otherwise reverse one of them"
            ))),
            (Some(_), None) if self.system.position.is_some() => {
                self.console.warn(
                    "a descending order reverses the state and H, and not q and p; give \
                     --basis-order ascending if all files share one basis",
                );
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn inputs(
        &mut self,
        path: &Path,
        imag: Option<&Path>,
        wanted: Wanted,
    ) -> Result<Vec<Input>, Failure> {
        let mut reading = self.read(path, wanted)?;
        if let Some(imag) = imag {
            let part = self.read(imag, Wanted { content: Content::ImaginaryPart, ..wanted })?;
            reading = join_parts(reading, &part).map_err(|cause| {
                Failure::bad(format!("{} and {}: {cause}", input::name(path), input::name(imag)))
            })?;
        }
        let order = self.asked.or(reading.report.order);
        self.orders.push((input::name(path), order));
        let inputs = reading.arrays.into_iter().enumerate().map(|(index, entries)| {
            let index = if wanted.is_series { format!("[{index}]") } else { String::new() };
            let names = [path].into_iter().chain(imag).map(|path| input::name(path) + &index);
            let input = Input::from_entries(names.collect::<Vec<_>>().join(" + i "), entries);
            if order == Some(BasisOrder::Descending) { input.reversed() } else { input }
        });
        Ok(inputs.collect())
    }

    fn read(&self, path: &Path, wanted: Wanted) -> Result<Reading, Failure> {
        let SystemArguments { j, dim, .. } = self.system;
        let dimension = j.map(Spin::dimension).or(dim.map(usize::from));
        let reading = files::read(path, Wanted { dimension, ..wanted }, self.console)?;
        self.check_report(&input::name(path), &reading.report)?;
        Ok(reading)
    }

    /// Holds what the file called `name` says beside its numbers against the arguments.
    fn check_report(&self, name: &str, report: &Report) -> Result<(), Failure> {
        let Self { system, console, .. } = self;
        let has_system = system.couplings.is_some() || system.position.is_some();
        if report.may_have_header && !(has_system || system.j.is_some() || system.dim.is_some()) {
            console.warn(format_args!(
                "{name}: the 0 at the top was read as an entry, but pandas writes such a header; \
             delete it if it is one, and otherwise give --j"
            ));
        }
        let cause = match (self.asked, report.order, &report.unknown_basis) {
            // Operators from files have no ground state, so only the user knows which order they share.
            _ if system.position.is_some() => return Ok(()),
            (Some(asked), Some(shown), _) if asked != shown => {
                "its index of m runs the other way than --basis-order".into()
            }
            (None, None, Some(line)) => format!(
                "it declares its basis in {line}; say with --basis-order whether that starts at the \
             ground state (ascending) or at the top (descending)"
            ),
            _ => return Ok(()),
        };
        Err(Failure::bad(cause).within(name))
    }
}

/// Refuses the flags that mean nothing without a file.
fn refuse_qualifiers(arguments: &StateArguments) -> Result<(), Failure> {
    let flags = [
        ("--imag", arguments.imag.is_some(), "--ket, --rho or --operator"),
        ("--input-error", arguments.input_error.is_some(), "--ket, --rho or --operator"),
        ("--series", arguments.series, "--ket or --rho"),
    ];
    match flags.iter().find(|(_, is_given, _)| *is_given) {
        Some((flag, _, files)) => Err(Failure::bad(format!("{flag} goes with {files}"))),
        None => Ok(()),
    }
}

/// `re + i im`.
fn join_parts(mut re: Reading, im: &Reading) -> Result<Reading, String> {
    let [re_size, im_size] = [&re, im].map(|part| (part.arrays.len(), part.arrays[0].rows()));
    if re_size.1 != im_size.1 {
        return Err(format!("the parts have the dimensions {} and {}", re_size.1, im_size.1));
    }
    if re_size.0 != im_size.0 {
        return Err(format!("the parts hold {} and {} states", re_size.0, im_size.0));
    }
    if re.report.order.zip(im.report.order).is_some_and(|(re, im)| re != im) {
        return Err("their bases run opposite ways".into());
    }
    re.report.order = re.report.order.or(im.report.order);
    for (re, im) in re.arrays.iter_mut().zip(&im.arrays) {
        *re = Matrix::try_from_fn(re.rows(), re.columns(), |m, n| {
            Entry::from_parts(&re[(m, n)], &im[(m, n)])
                .ok_or("with --imag, both files must hold real numbers")
        })?;
    }
    Ok(re)
}
