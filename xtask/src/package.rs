//! The checks of the Python package, and of all other Python in the repository.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};

use crate::process::{cargo, command, root, run, target};
use crate::{Result, python};

const TOOLS: [&str; 11] = [
    "dask==2026.11.0",
    "distributed==2026.11.0",
    "matplotlib==3.11.2",
    "mpmath==1.4.1",
    "mypy==2.5.0",
    "numpy==2.4.6",
    "pillow==13.0.0",
    "pytest==9.2.0",
    "qutip==5.3.1",
    "ruff==0.17.8",
    "scipy==1.17.1",
];

pub(crate) fn check() -> Result {
    let (python, staged) = (python::environment("checks", &TOOLS)?, stage()?);
    let tool = |folder: &Path, arguments: &str| {
        let mut tool = command(&python);
        tool.arg("-m").args(arguments.split(' ')).current_dir(folder).env("PYTHONPATH", &staged);
        run(tool.env("WIGNER", target()?.join("debug").join("wigner")))
    };
    tool(root(), "ruff check")?;
    tool(root(), "ruff format --check")?;
    tool(&package(), "mypy")?;
    tool(&package(), "mypy.stubtest finite_wigner._native")?;
    tool(&package(), "pytest --quiet")
}

fn package() -> PathBuf {
    root().join("crates").join("wigner-python")
}

/// Puts the package and its extension into a folder for Python's path, and gives that folder.
fn stage() -> Result<PathBuf> {
    // With the tests, the dependencies have the features that `cargo test` built them with.
    run(cargo().args(["build", "--workspace", "--locked", "--lib", "--bins", "--tests"]))?;
    let staged = target()?.join("python").join("staged");
    let folder = staged.join("finite_wigner");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    for file in fs::read_dir(package().join("python").join("finite_wigner"))? {
        let file = file?;
        if file.file_type()?.is_file() {
            fs::copy(file.path(), folder.join(file.file_name()))?;
        }
    }
    let library = target()?.join("debug").join(format!("{DLL_PREFIX}wigner_python{DLL_SUFFIX}"));
    fs::copy(library, folder.join("_native.abi3.so"))?;
    Ok(staged)
}
