//! From arguments and files to a system and its states.

mod files;
mod states;
mod system;

pub(crate) use files::Files;
pub(crate) use states::{States, Subject};
use wigner::{Description, System};

use crate::arguments::{StateArguments, SystemArguments};
use crate::console::Console;
use crate::failure::Failure;

/// What to compute with.
pub(crate) struct Setup {
    pub(crate) system: System,
    pub(crate) description: Description,
    pub(crate) states: States,
}

impl Setup {
    pub(crate) fn new(
        system: &SystemArguments,
        state: &StateArguments,
        files: &Files,
    ) -> Result<Self, Failure> {
        let state_size = files.state().map(|file| file.input.values.rows());
        let (system, description) = system::build(system, files, state_size)?;
        let states = States::new(state, files, system.dimension())?;
        Ok(Self { system, description, states })
    }

    /// Reads the files, builds everything, and tells the user what was odd in them.
    pub(crate) fn load(
        system: &SystemArguments,
        state: &StateArguments,
        console: &Console,
    ) -> Result<(Self, Files), Failure> {
        let files = Files::read(system, Some(state))?;
        files.remark(system, console);
        let setup = console.timed(|| Self::new(system, state, &files))?;
        setup.states.remark(state, &files, console);
        console.detail(format_args!("method: {}", setup.system.method()));
        Ok((setup, files))
    }
}

/// A system without a state.
pub(crate) fn load_system(
    arguments: &SystemArguments,
    console: &Console,
) -> Result<(System, Description), Failure> {
    let files = Files::read(arguments, None)?;

    console.timed(|| system::build(arguments, &files, None))
}

/// A description with this line for people, and these fields for programs.
pub(crate) fn describe<'a>(
    label: String,
    fields: impl IntoIterator<Item = (&'a str, String)>,
) -> Description {
    fields
        .into_iter()
        .chain([("label", label)])
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

/// The line for people.
pub(crate) fn label(description: &Description) -> &str {
    description.get("label").map_or("", String::as_str)
}
