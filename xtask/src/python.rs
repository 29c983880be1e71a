//! Python environments of the project's own, in the target folder.

use std::fs;
use std::path::PathBuf;

use crate::Result;
use crate::process::{command, run, succeeds, target};
use crate::setup::{exists, install};

/// The interpreter of the environment `name`, which is made with these `packages` if need be.
/// Those after `--no-deps` come without their dependencies.
pub(crate) fn environment(name: &str, packages: &[&str]) -> Result<PathBuf> {
    let folder = target()?.join("python").join(name);
    let (python, record) = (folder.join("bin").join("python"), folder.join("packages.txt"));
    if fs::read_to_string(&record).ok() != Some(packages.join("\n")) {
        if !succeeds(command("python3").args(["-c", "import ensurepip"])) {
            install(if exists("apt-get") { "python3-venv" } else { "python3" })?;
        }
        run(command("python3").args(["-m", "venv", "--clear"]).arg(&folder))?;
        let pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
        for group in packages.chunk_by(|_, &next| next != "--no-deps") {
            run(command(&python).args(pip).args(group))?;
        }
        fs::write(record, packages.join("\n"))?;
    }
    Ok(python)
}
