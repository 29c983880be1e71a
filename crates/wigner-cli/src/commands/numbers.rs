//! The subcommands that print matrices.

use wigner::{Description, Number, Precision, Table};

use crate::arguments::{AxisName, Format, OutputArguments, StateArguments, SystemArguments, Task};
use crate::computation::{Functions, compute};
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Body, Layout, Report, Sheet};
use crate::setup::{load, load_system, paths};

pub(super) fn wigner(
    task: &Task,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let inputs = paths(&task.system, Some(&task.state));
    let Some(report) = Report::open(output, &inputs, console)? else { return Ok(()) };
    let (system, states) = load(&task.system, &task.state, console)?;
    let layout =
        Layout { system: system.description(), name: "w", axes: ["p", "q"], count: states.count() };
    let functions = Functions::new(task, &system, console);
    let sheets = states
        .iter()
        .map(|state| functions.of(&state).map(|(state, w)| Sheet { state, body: Body::Wigner(w) }));
    report.write(&layout, sheets)
}

pub(super) fn moments(
    system: &SystemArguments,
    state: &StateArguments,
    precision: Precision,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let Some(report) = open(system, Some(state), output, console)? else { return Ok(()) };
    let (system, states) = load(system, state, console)?;
    let layout =
        Layout { system: system.description(), name: "z", axes: ["a", "b"], count: states.count() };
    let sheets = states.iter().map(|subject| {
        let z = compute(console, subject.label(), precision, |options| {
            system.moments(&subject, options)
        })?;
        Ok(sheet(subject.description().clone(), z, None, precision))
    });
    report.write(&layout, sheets)
}

pub(super) fn operator(
    system: &SystemArguments,
    [a, b]: [usize; 2],
    precision: Precision,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let Some(report) = open(system, None, output, console)? else { return Ok(()) };
    let system = load_system(system, console)?;
    let label = format!("G({a},{b})");
    let g = compute(console, &label, precision, |options| system.operator(a, b, options))?;
    let orders = [("label", label), ("a", a.to_string()), ("b", b.to_string())]
        .map(|(name, value)| (name.to_owned(), value))
        .into();
    let layout = Layout { system: system.description(), name: "g", axes: ["m", "n"], count: 1 };
    report.write(&layout, [Ok(sheet(orders, g, None, precision))].into_iter())
}

pub(super) fn wavefunctions(
    system: &SystemArguments,
    axis: AxisName,
    precision: Precision,
    output: &OutputArguments,
    console: &Console,
) -> Result<(), Failure> {
    let Some(report) = open(system, None, output, console)? else { return Ok(()) };
    let system = load_system(system, console)?;
    let (name, variable, label) = match axis {
        AxisName::Q => ("phi", "q", "position wavefunctions"),
        AxisName::P => ("psi", "p", "momentum wavefunctions"),
    };
    let table =
        compute(console, label, precision, |options| system.wavefunctions(axis.into(), options))?;
    let nodes =
        console.watched(label, precision, |options| system.spectrum(axis.into(), options))?;
    let layout = Layout { system: system.description(), name, axes: ["n", variable], count: 1 };
    report.write(
        &layout,
        [Ok(sheet([("label".into(), label.into())].into(), table, Some(nodes), precision))]
            .into_iter(),
    )
}

fn open(
    system: &SystemArguments,
    state: Option<&StateArguments>,
    output: &OutputArguments,
    console: &Console,
) -> Result<Option<Report>, Failure> {
    if output.format == Some(Format::Summary) {
        return Err(Failure::bad("only `wigner compute` has a summary"));
    }
    Report::open(output, &paths(system, state), console)
}

/// Rows are numbered, and so are the columns unless they have `nodes`.
fn sheet(
    state: Description,
    table: Table,
    nodes: Option<Vec<Number>>,
    precision: Precision,
) -> Sheet {
    let indices: Vec<Number> = (0..table.entries().rows()).map(Number::from).collect();
    let axes = [indices.clone(), nodes.unwrap_or(indices)];
    Sheet { state, body: Body::Table { table, axes, precision } }
}
