//! One function for each subcommand.

mod numbers;
mod plot;
mod results;

use std::io::{self, Write};

use clap::CommandFactory;
use wigner::Model;
use wigner_files::output::write_columns;

use crate::arguments::{Arguments, Command};
use crate::console::Console;
use crate::failure::Failure;

pub(crate) fn run(command: Command, console: &Console) -> Result<(), Failure> {
    match &command {
        Command::Compute { task, at, output } => {
            numbers::compute(task, at.as_ref(), output, console)
        }
        Command::Plot { task, picture } => plot::plot(task, picture, console),
        Command::Moments { system, state, precision, output } => {
            numbers::moments(system, state, precision.level(), output, console)
        }
        Command::Operator { a, b, system, precision, output } => {
            numbers::operator(system, [*a, *b], precision.level(), output, console)
        }
        Command::Wavefunctions { axis, system, precision, output } => {
            numbers::wavefunctions(system, *axis, precision.level(), output, console)
        }
        Command::Energies { hamiltonian, system, precision, output } => {
            numbers::energies(system, hamiltonian, precision.level(), output, console)
        }
        Command::Models => Ok(models()?),
        Command::Completions { shell } => {
            // Through a buffer, since the generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "wigner", &mut script);
            Ok(io::stdout().write_all(&script)?)
        }
    }
}

fn models() -> io::Result<()> {
    let rows = Model::all().iter().map(|model| {
        let range = model.parameter_range().unwrap_or("none".into());
        [model.name(), model.spins(), &range, model.about()].map(str::to_owned)
    });
    let heading = ["name", "j", "parameter", "model"].map(str::to_owned);
    write_columns(&mut io::stdout(), &[heading].into_iter().chain(rows).collect::<Vec<_>>())
}
