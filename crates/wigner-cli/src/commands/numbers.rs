//! The subcommands that print matrices.

use std::path::Path;

use wigner::{Description, Matrix, Number, Precision, Real, Table};

use crate::arguments::{
    AxisName, Format, HamiltonianArguments, OutputArguments, StateArguments, SystemArguments, Task,
};
use crate::computation::{Checks, Functions, compute};
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Body, Item, Layout, Report};
use crate::setup::{hamiltonian_paths, load, load_hamiltonian, load_system, paths};

pub(super) fn wigner(
    task: &Task,
    at: Option<&[Real; 2]>,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    if task.window.is_some() && !task.continuous.is_chosen {
        return Err(Failure::bad("--window goes with --continuous, or with `wigner plot`"));
    }
    let inputs = paths(&task.system, Some(&task.state));
    let Some(report) = Report::open(output, &inputs, console)? else { return Ok(()) };
    let (system, states) = load(&task.system, &task.state, console)?;
    let layout = Layout {
        system: system.description(),
        name: "w",
        axes: ["p", "q"],
        count: states.count(),
        is_stack: states.is_series(),
    };
    let functions = Functions::new(task, &system, console)?;
    match at {
        Some(point) => {
            report.write(&layout, states.iter().map(|state| functions.at(&state, point)))
        }
        None => functions.of_each(&states, |items| report.write(&layout, items)),
    }
}

pub(super) fn moments(
    system: &SystemArguments,
    state: &StateArguments,
    precision: Precision,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let Some(report) = open(&paths(system, Some(state)), output, console)? else { return Ok(()) };
    let (system, states) = load(system, state, console)?;
    let layout = Layout {
        system: system.description(),
        name: "z",
        axes: ["a", "b"],
        count: states.count(),
        is_stack: states.is_series(),
    };
    let checks = Checks::new(console);
    let items = states.iter().map(|subject| {
        let z = compute(console, subject.label(), precision, |options| {
            system.moments(&subject, options)
        })?;
        let state =
            checks.describe(&subject, |options| system.sensitivity_of_state(&subject, options));
        Ok(item(state, z, None, precision))
    });
    report.write(&layout, items)
}

pub(super) fn operator(
    system: &SystemArguments,
    [a, b]: [usize; 2],
    precision: Precision,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let Some(report) = open(&paths(system, None), output, console)? else { return Ok(()) };
    let system = load_system(system, console)?;
    let label = format!("G({a},{b})");
    let g = compute(console, &label, precision, |options| system.operator(a, b, options))?;
    let orders = [("label", label), ("a", a.to_string()), ("b", b.to_string())]
        .map(|(name, value)| (name.to_owned(), value))
        .into();
    let layout = Layout {
        system: system.description(),
        name: "g",
        axes: ["m", "n"],
        count: 1,
        is_stack: false,
    };
    report.write(&layout, [Ok(item(orders, g, None, precision))].into_iter())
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
    let (name, variable, label) = match axis {
        AxisName::Q => ("phi", "q", "position wavefunctions"),
        AxisName::P => ("psi", "p", "momentum wavefunctions"),
    };
    let table =
        compute(console, label, precision, |options| system.wavefunctions(axis.into(), options))?;
    let nodes =
        console.watched(label, precision, |options| system.spectrum(axis.into(), options))?;
    let layout = Layout {
        system: system.description(),
        name,
        axes: ["n", variable],
        count: 1,
        is_stack: false,
    };
    report.write(
        &layout,
        [Ok(item([("label".into(), label.into())].into(), table, Some(nodes), precision))]
            .into_iter(),
    )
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
    let label = format!("energies of {}", hamiltonian.label());
    let energies =
        console.watched(&label, precision, |options| system.energies(&hamiltonian, options))?;
    let mut state = hamiltonian.description().clone();
    state.extend([("label".into(), label), ("hamiltonian".into(), hamiltonian.label().into())]);
    let values = Matrix::from_fn(energies.len(), 1, |k, _| energies[k].clone());
    let axes = [(0..energies.len()).map(Number::from).collect(), vec![0.into()]];
    let layout = Layout {
        system: system.description(),
        name: "e",
        axes: ["k", "column"],
        count: 1,
        is_stack: false,
    };
    let item = Item { state, body: Body::List { values, axes, precision } };
    report.write(&layout, [Ok(item)].into_iter())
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

/// Rows are numbered, and so are the columns unless they have `nodes`.
fn item(
    state: Description,
    table: Table,
    nodes: Option<Vec<Number>>,
    precision: Precision,
) -> Item {
    let indices: Vec<Number> = (0..table.entries().rows()).map(Number::from).collect();
    let axes = [indices.clone(), nodes.unwrap_or(indices)];
    Item { state, body: Body::Table { table, axes, precision } }
}
