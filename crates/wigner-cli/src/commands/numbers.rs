//! The subcommands that print matrices.

use std::path::Path;

use wigner::{Error, Evaluation, Function, Options, Precision, Real};
use wigner_files::output::Format;

use super::results::{comment, for_each_state};
use crate::arguments::{
    AxisName, HamiltonianArguments, OutputArguments, StateArguments, SystemArguments, Task,
};
use crate::console::Console;
use crate::failure::Failure;
use crate::report::Report;
use crate::setup::{function, hamiltonian_paths, load, load_hamiltonian, load_system, paths};

pub(super) fn compute(
    task: &Task,
    at: Option<&[Real; 2]>,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let function = function(task, at, false)?;
    let inputs = paths(&task.system, Some(&task.state));
    let Some(report) = Report::open(output, &inputs, console)? else { return Ok(()) };
    let (system, states) = load(&task.system, &task.state, Some(&task.function), console)?;
    let options = console.options(task.precision.level()).smooth(task.smooth);
    for_each_state((&system, &states), &function, options, console, |results| {
        report.write(states.stack(), results)
    })
}

pub(super) fn moments(
    system: &SystemArguments,
    state: &StateArguments,
    precision: Precision,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let Some(report) = open(&paths(system, Some(state)), output, console)? else { return Ok(()) };
    let (system, states) = load(system, state, None, console)?;
    let options = console.options(precision);
    for_each_state((&system, &states), &Function::moments(), options, console, |results| {
        report.write(states.stack(), results)
    })
}

pub(super) fn operator(
    system: &SystemArguments,
    orders: [usize; 2],
    precision: Precision,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let Some(report) = open(&paths(system, None), output, console)? else { return Ok(()) };
    let system = load_system(system, console)?;
    write_one(report, "operator", precision, console, |options| {
        Evaluation::operator(&system, orders, options)
    })
}

pub(super) fn wavefunctions(
    system: &SystemArguments,
    axis: AxisName,
    precision: Precision,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let Some(report) = open(&paths(system, None), output, console)? else { return Ok(()) };
    let system = load_system(system, console)?;
    write_one(report, "wavefunctions", precision, console, |options| {
        Evaluation::wavefunctions(&system, axis.into(), options)
    })
}

pub(super) fn energies(
    system: &SystemArguments,
    hamiltonian: &HamiltonianArguments,
    precision: Precision,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let inputs = hamiltonian_paths(system, hamiltonian);
    let Some(report) = open(&inputs, output, console)? else { return Ok(()) };
    let (system, hamiltonian) = load_hamiltonian(system, hamiltonian, console)?;
    write_one(report, "energies", precision, console, |options| {
        Evaluation::energies(&system, &hamiltonian, options)
    })
}

fn open(
    inputs: &[Option<&Path>],
    output: &OutputArguments,
    console: &Console,
) -> Result<Option<Report>, Failure> {
    if output.format == Some(Format::Summary) {
        return Err(Failure::bad("only `wigner compute` has a summary"));
    }
    Report::open(output, inputs, console)
}

/// Writes the one matrix that `work` computes under a `label`.
fn write_one(
    report: Report,
    label: &str,
    precision: Precision,
    console: &Console,
    work: impl FnOnce(&Options) -> Result<Evaluation, Error>,
) -> Result<(), Failure> {
    let result = console.watched(label, precision, work)?;
    comment(&result, console);
    report.write(None, [Ok(result)].into_iter())
}
