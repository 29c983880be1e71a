//! From arguments and files to a system and its states.

mod files;
mod state_file;
mod states;
mod system;

use wigner::{Described, Description, System};

use crate::arguments::{StateArguments, SystemArguments};
use crate::console::Console;
use crate::failure::Failure;
pub(crate) use files::paths;
pub(crate) use states::States;

/// The system and the states to compute with. The user is told what was odd in their files.
pub(crate) fn load(
    system: &SystemArguments,
    state: &StateArguments,
    console: &Console,
) -> Result<(Described<System>, States), Failure> {
    files::check_standard_input(&paths(system, Some(state)))?;
    let inputs = state_file::read(state, system, console)?;
    let system = system::build(system, inputs.first().map(|input| input.values().rows()), console)?;
    let states = States::new(state, inputs, system.dimension())?;
    states.report_remarks(console);
    console.detail(format_args!("method: {}", system.method()));
    Ok((system, states))
}

/// A system without a state.
pub(crate) fn load_system(
    arguments: &SystemArguments,
    console: &Console,
) -> Result<Described<System>, Failure> {
    files::check_standard_input(&paths(arguments, None))?;
    system::build(arguments, None, console)
}

/// The line for people.
pub(crate) fn label(description: &Description) -> &str {
    description.get("label").map_or("", String::as_str)
}
