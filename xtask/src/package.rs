//! The checks of the Python package, and of all other Python in the repository.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};

use crate::process::{cargo, command, debug_wigner, root, run, target};
use crate::{Result, python};

const EXTENSION: &str = if cfg!(windows) { "_native.pyd" } else { "_native.abi3.so" };

pub(crate) const TOOLS: [&str; 15] = [
    "dask==2026.11.0",
    "distributed==2026.11.0",
    "matplotlib==3.11.2",
    "mpmath==1.4.1",
    "mypy==2.5.0",
    "numpy==2.4.6",
    "pandas==3.1.2",
    "pillow==13.0.0",
    "pytest==9.2.0",
    "qutip==5.3.1",
    "ruff==0.17.8",
    "scipy==1.17.1",
    "xarray==2026.9.0",
    // Sympy asks for an older mpmath, but works with this one.
    "--no-deps",
    "sympy==1.14.0",
];

pub(crate) fn check() -> Result {
    let tools = Tools::prepare()?;
    tools.run(root(), "ruff check")?;
    tools.run(root(), "ruff format --check")?;
    tools.run(&package(), "mypy")?;
    tools.run(&package(), "mypy.stubtest finite_wigner._native")?;
    tools.run(&package(), "pytest --quiet")
}

/// An interpreter that has the `TOOLS`, and today's package and command line.
pub(crate) struct Tools {
    python: PathBuf,
    staged: PathBuf,
}

impl Tools {
    pub(crate) fn prepare() -> Result<Self> {
        Ok(Self { python: python::environment("checks", &TOOLS)?, staged: stage()? })
    }

    /// Runs the module that the `arguments` start with.
    pub(crate) fn run(&self, folder: &Path, arguments: &str) -> Result {
        let mut tool = command(&self.python);
        tool.arg("-m").args(arguments.split(' ')).current_dir(folder);
        run(tool.env("PYTHONPATH", &self.staged).env("WIGNER", debug_wigner()?))
    }
}

pub(crate) fn package() -> PathBuf {
    root().join("crates").join("wigner-python")
}

/// Stages the package with the extension that the tests build.
fn stage() -> Result<PathBuf> {
    // With the tests, the dependencies have the features that `cargo test` built them with.
    run(cargo().args(["build", "--workspace", "--locked", "--lib", "--bins", "--tests"]))?;
    copy(root(), &target()?.join("debug"), target()?.join("python").join("staged"))
}

/// Stages the package of the checkout at `source` with an optimised extension, which is built in
/// the `target` folder.
pub(crate) fn stage_optimised(source: &Path, target: &Path) -> Result<PathBuf> {
    let build = ["build", "--release", "--locked", "--package", "wigner-python", "--target-dir"];
    run(cargo().args(build).arg(target).current_dir(source))?;
    copy(source, &target.join("release"), target.join("python").join("optimised"))
}

/// Puts the packages at `source`, and the extension that was `built` in a folder, into the folder
/// `staged` for Python's path. It gives that folder back.
fn copy(source: &Path, built: &Path, staged: PathBuf) -> Result<PathBuf> {
    if staged.exists() {
        fs::remove_dir_all(&staged)?;
    }
    for package in fs::read_dir(source.join("crates/wigner-python/python"))? {
        let package = package?;
        let folder = staged.join(package.file_name());
        fs::create_dir_all(&folder)?;
        // Anything but a folder, such as a file that the Finder left, holds no package.
        for file in fs::read_dir(package.path()).into_iter().flatten() {
            let file = file?;
            if file.file_type()?.is_file() {
                fs::copy(file.path(), folder.join(file.file_name()))?;
            }
        }
    }
    let library = built.join(format!("{DLL_PREFIX}wigner_python{DLL_SUFFIX}"));
    fs::copy(library, staged.join("finite_wigner").join(EXTENSION))?;
    Ok(staged)
}
