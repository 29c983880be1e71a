//! Running other programs from the root of the workspace.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Result;

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

/// Cargo's target folder, wherever it was put: this program is in its `debug`.
pub(crate) fn target() -> Result<PathBuf> {
    Ok(std::env::current_exe()?.ancestors().nth(2).ok_or("xtask runs through cargo")?.into())
}

pub(crate) fn command(name: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(name);
    command.current_dir(root());
    command
}

pub(crate) fn cargo() -> Command {
    command(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

/// The name of the file that holds a program.
pub(crate) fn program(name: &str) -> String {
    format!("{name}{}", std::env::consts::EXE_SUFFIX)
}

/// The path of the command line that the tests build.
pub(crate) fn debug_wigner() -> Result<PathBuf> {
    Ok(target()?.join("debug").join(program("wigner")))
}

/// Builds the optimised command line, and gives its path.
pub(crate) fn build_wigner() -> Result<PathBuf> {
    run(cargo().args(["build", "--release", "--locked", "--package", "wigner-cli"]))?;
    Ok(target()?.join("release").join(program("wigner")))
}

pub(crate) fn run(command: &mut Command) -> Result {
    let status =
        command.status().map_err(|error| format!("cannot run `{}`: {error}", show(command)))?;
    if status.success() {
        Ok(())
    } else {
        Err(format!("`{}` failed: {status}", show(command)).into())
    }
}

/// Standard output, followed by standard error.
pub(crate) fn capture(command: &mut Command) -> Result<String> {
    let output =
        command.output().map_err(|error| format!("cannot run `{}`: {error}", show(command)))?;
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if output.status.success() {
        Ok(text)
    } else {
        Err(format!("`{}` failed:\n{text}", show(command)).into())
    }
}

pub(crate) fn succeeds(command: &mut Command) -> bool {
    let silent = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    silent.status().is_ok_and(|status| status.success())
}

fn show(command: &Command) -> String {
    let words = [command.get_program()].into_iter().chain(command.get_args());
    words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}
