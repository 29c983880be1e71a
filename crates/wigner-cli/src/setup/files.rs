//! The input files of one command.

use std::path::{Path, PathBuf};

use wigner::Input;
use wigner_files::input::{self, BasisOrder, Content, Reading, Shape, Wanted};

use crate::arguments::{HamiltonianArguments, StateArguments, SystemArguments, TERMS};
use crate::console::Console;
use crate::failure::Failure;

/// All the files that the arguments name, without the `:NAME` of an array.
pub(crate) fn paths<'a>(
    system: &'a SystemArguments,
    state: Option<&'a StateArguments>,
) -> Vec<Option<&'a Path>> {
    let of_state = state.into_iter().flat_map(|state| {
        [&state.ket, &state.rho, &state.operator, &state.imag, &state.hamiltonian.file]
    });
    let all = [&system.couplings, &system.position, &system.momentum].into_iter().chain(of_state);
    all.map(file).collect()
}

/// The same for a system with a Hamiltonian and no state.
pub(crate) fn hamiltonian_paths<'a>(
    system: &'a SystemArguments,
    hamiltonian: &'a HamiltonianArguments,
) -> Vec<Option<&'a Path>> {
    [paths(system, None), vec![file(&hamiltonian.file)]].concat()
}

fn file(argument: &Option<PathBuf>) -> Option<&Path> {
    argument.as_deref().map(|path| input::locate(path).0)
}

pub(super) fn check_standard_input(paths: &[Option<&Path>]) -> Result<(), Failure> {
    if paths.iter().flatten().filter(|path| path.as_os_str() == "-").count() > 1 {
        return Err(Failure::bad("only one file can come from standard input"));
    }
    Ok(())
}

/// Reads a file, and says how under `--verbose`.
pub(super) fn read(path: &Path, wanted: Wanted, console: &Console) -> Result<Reading, Failure> {
    let reading = input::read(path, wanted)?;
    let (count, first) = (reading.arrays.len(), &reading.arrays[0]);
    let array = match wanted.shape {
        Shape::Vector => format!("a vector of {}", first.rows()),
        Shape::Square => format!("a matrix of {0} x {0}", first.rows()),
    };
    let series = if wanted.is_series { format!("{count} states, each ") } else { String::new() };
    let order = match reading.report.order {
        Some(BasisOrder::Ascending) => " in ascending order",
        Some(BasisOrder::Descending) => " in descending order",
        None => "",
    };
    let (name, report) = (input::name(path), &reading.report);
    console.detail(format_args!("{name}: read as {series}{array}{order}: {report}"));
    Ok(reading)
}

/// Couplings or an operator, and the order of the basis if the file shows it.
pub(super) fn read_system(
    path: &Path,
    shape: Shape,
    console: &Console,
) -> Result<(Input, Option<BasisOrder>), Failure> {
    let reading = read(path, Wanted::one(shape, Content::System, &TERMS), console)?;
    Ok((Input::new(input::name(path), &reading.arrays[0]), reading.report.order))
}
