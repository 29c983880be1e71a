//! The command line, for the `wigner` command that the wheel installs.

use std::ffi::OsString;
use std::panic::catch_unwind;

use pyo3::prelude::*;

/// The exit status of a Rust program that panics.
const PANICKED: u8 = 101;

/// Runs the command line on the `arguments`, and gives its exit status. It takes over the process:
/// it may handle signals, and may exit by itself.
#[pyfunction]
pub(crate) fn command_line(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| catch_unwind(|| wigner_cli::run(arguments)).unwrap_or(PANICKED))
}
