//! From arguments and files to a system and its states.

mod basis_files;
mod files;
mod function;
mod states;
mod system;

use wigner::{Described, Operator, System};

use crate::arguments::{FunctionArguments, HamiltonianArguments, StateArguments, SystemArguments};
use crate::console::Console;
use crate::failure::Failure;
use basis_files::BasisFiles;
pub(crate) use files::{hamiltonian_paths, paths};
pub(crate) use function::function;
pub(crate) use states::States;

/// The system and the states to compute with. The user is told what was odd in their files.
pub(crate) fn load(
    system: &SystemArguments,
    state: &StateArguments,
    function: Option<&FunctionArguments>,
    console: &Console,
) -> Result<(Described<System>, States), Failure> {
    files::check_standard_input(&paths(system, Some(state)))?;
    let mut files = BasisFiles::new(system, state.hamiltonian.basis_order, console);
    let (inputs, hamiltonian) = (files.states(state)?, files.hamiltonian(&state.hamiltonian)?);
    files.finish()?;
    let size = inputs.first().map(|input| input.values().rows());
    let system = system::build(
        system,
        size.or(hamiltonian.as_ref().and_then(|h| h.dimension())),
        function,
        console,
    )?;
    hamiltonian.iter().try_for_each(|hamiltonian| check_size(hamiltonian, &system))?;
    let states = States::new(state, inputs, hamiltonian, system.dimension())?;
    states.report_remarks(console);
    console.detail(format_args!("method: {}", system.method()));
    Ok((system, states))
}

/// A system and its Hamiltonian.
pub(crate) fn load_hamiltonian(
    system: &SystemArguments,
    hamiltonian: &HamiltonianArguments,
    console: &Console,
) -> Result<(Described<System>, Described<Operator>), Failure> {
    files::check_standard_input(&hamiltonian_paths(system, hamiltonian))?;
    let mut files = BasisFiles::new(system, hamiltonian.basis_order, console);
    let hamiltonian = files.hamiltonian(hamiltonian)?.expect("the arguments require one");
    files.finish()?;
    let system = system::build(system, hamiltonian.dimension(), None, console)?;
    check_size(&hamiltonian, &system)?;
    Ok((system, hamiltonian))
}

fn check_size(hamiltonian: &Described<Operator>, system: &System) -> Result<(), Failure> {
    let (name, expected) = (hamiltonian.label(), system.dimension());
    match hamiltonian.dimension() {
        Some(size) if size != expected => Err(Failure::bad(format!(
            "{name}: the Hamiltonian has dimension {size}, but the system has dimension {expected}"
        ))),
        _ => Ok(()),
    }
}

/// A system without a state.
pub(crate) fn load_system(
    arguments: &SystemArguments,
    console: &Console,
) -> Result<Described<System>, Failure> {
    files::check_standard_input(&paths(arguments, None))?;
    system::build(arguments, None, None, console)
}
