//! Virtual environments for Python.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::process::{command, program, run, succeeds, target};
use crate::setup::{exists, install};

/// The interpreter of the environment `name` in the target folder, which is made with these
/// `packages` if need be.
pub(crate) fn environment(name: &str, packages: &[&str]) -> Result<PathBuf> {
    let folder = target()?.join("python").join(name);
    let record = folder.join("packages.txt");
    if fs::read_to_string(&record).ok() != Some(packages.join("\n")) {
        Environment::create(&folder)?.install(packages)?;
        fs::write(record, packages.join("\n"))?;
    }
    Ok(Environment(folder).python())
}

pub(crate) struct Environment(PathBuf);

impl Environment {
    /// An empty environment, in place of whatever the `folder` holds.
    pub(crate) fn create(folder: &Path) -> Result<Self> {
        // Python's installer for Windows gives no `python3`.
        let python = if cfg!(windows) { "python" } else { "python3" };
        if !succeeds(command(python).args(["-c", "import ensurepip"])) {
            install(if exists("apt-get") { "python3-venv" } else { python })?;
        }
        run(command(python).args(["-m", "venv", "--clear"]).arg(folder))?;
        Ok(Self(folder.into()))
    }

    /// The folder of its programs. On Windows that is `Scripts`, except with the Python of MSYS2.
    pub(crate) fn programs(&self) -> PathBuf {
        let scripts = self.0.join("Scripts");
        if scripts.is_dir() { scripts } else { self.0.join("bin") }
    }

    pub(crate) fn python(&self) -> PathBuf {
        self.programs().join(program("python"))
    }

    /// `pip install`, which still needs its packages.
    pub(crate) fn pip(&self) -> Command {
        let mut pip = command(self.python());
        pip.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]);
        pip
    }

    /// Installs the `packages`. Those after `--no-deps` come without their dependencies.
    pub(crate) fn install(&self, packages: &[&str]) -> Result {
        let mut groups = packages.chunk_by(|_, &next| next != "--no-deps");
        groups.try_for_each(|group| run(self.pip().args(group)))
    }
}
