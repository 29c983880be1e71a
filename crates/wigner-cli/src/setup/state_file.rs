//! The states in the file of `--ket` or `--rho`, with the flags that qualify it.

use std::path::Path;

use wigner::{Entry, Input, Matrix};

use super::files;
use crate::arguments::{BasisOrder, StateArguments, SystemArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Account, Content, Reading, Shape, Wanted};

/// One input for each state, starting at the ground state. There is none without a file.
pub(super) fn read(
    arguments: &StateArguments,
    system: &SystemArguments,
    console: &Console,
) -> Result<Vec<Input>, Failure> {
    let (path, shape) = match (&arguments.ket, &arguments.rho) {
        (Some(path), _) => (path, Shape::Vector),
        (_, Some(path)) => (path, Shape::Square),
        _ => return refuse_qualifiers(arguments).map(|()| Vec::new()),
    };
    let read = |path: &Path, content| {
        let wanted = Wanted { shape, content, is_series: arguments.series };
        let reading = files::read(path, wanted, console)?;
        check_account(&input::name(path), &reading.account, arguments, system, console)?;
        Ok::<_, Failure>(reading)
    };
    let mut reading = read(path, Content::State)?;
    if let Some(imag) = &arguments.imag {
        reading = join_parts(reading, &read(imag, Content::ImaginaryPart)?).map_err(|cause| {
            Failure::bad(format!("{} and {}: {cause}", input::name(path), input::name(imag)))
        })?;
    }
    let is_descending =
        arguments.basis_order.or(reading.account.order) == Some(BasisOrder::Descending);
    if is_descending && system.position.is_some() {
        console.warn(
            "a descending order reverses the state and not the operators; give --basis-order \
             ascending if all files share one basis",
        );
    }
    let inputs = reading.arrays.into_iter().enumerate().map(|(index, entries)| {
        let index = if arguments.series { format!("[{index}]") } else { String::new() };
        let paths = [path].into_iter().chain(&arguments.imag);
        let names: Vec<String> = paths.map(|path| input::name(path) + &index).collect();
        let input = Input::new(names.join(" + i "), &entries);
        let input = if is_descending { input.reversed() } else { input };
        Ok(arguments.input_error.into_iter().try_fold(input, Input::with_error)?)
    });
    inputs.collect()
}

/// Refuses the flags that mean nothing without a file.
fn refuse_qualifiers(arguments: &StateArguments) -> Result<(), Failure> {
    let flags = [
        ("--basis-order", arguments.basis_order.is_some()),
        ("--imag", arguments.imag.is_some()),
        ("--input-error", arguments.input_error.is_some()),
        ("--series", arguments.series),
    ];
    match flags.iter().find(|(_, is_given)| *is_given) {
        Some((flag, _)) => Err(Failure::bad(format!("{flag} goes with --ket or --rho"))),
        None => Ok(()),
    }
}

/// Holds what the file called `name` says beside its numbers against the arguments.
fn check_account(
    name: &str,
    account: &Account,
    arguments: &StateArguments,
    system: &SystemArguments,
    console: &Console,
) -> Result<(), Failure> {
    let has_system = system.couplings.is_some() || system.position.is_some();
    if account.may_have_header && !(has_system || system.j.is_some() || system.dim.is_some()) {
        console.warn(format_args!(
            "{name}: the 0 at the top was read as an entry, but pandas writes such a header; \
             delete it if it is one, and otherwise give --j"
        ));
    }
    let cause = match (arguments.basis_order, account.order, &account.unknown_basis) {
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

/// `re + i im`.
fn join_parts(mut re: Reading, im: &Reading) -> Result<Reading, String> {
    let [re_size, im_size] = [&re, im].map(|part| (part.arrays.len(), part.arrays[0].rows()));
    if re_size.1 != im_size.1 {
        return Err(format!("the parts have the dimensions {} and {}", re_size.1, im_size.1));
    }
    if re_size.0 != im_size.0 {
        return Err(format!("the parts hold {} and {} states", re_size.0, im_size.0));
    }
    if re.account.order.zip(im.account.order).is_some_and(|(re, im)| re != im) {
        return Err("their bases run opposite ways".into());
    }
    re.account.order = re.account.order.or(im.account.order);
    for (re, im) in re.arrays.iter_mut().zip(&im.arrays) {
        *re = Matrix::try_from_fn(re.rows(), re.columns(), |m, n| {
            Entry::from_parts(&re[(m, n)], &im[(m, n)])
                .ok_or("with --imag, both files must hold real numbers")
        })?;
    }
    Ok(re)
}
