//! The wheel and the sdist, and a trial of each as a user would install it.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use crate::package::{TOOLS, package};
use crate::process::{command, program, run, target};
use crate::python::Environment;
use crate::{Result, python, readme};

/// Zig is a C compiler and a linker that can aim at an older glibc than the machine's.
const BUILD_TOOLS: [&str; 2] = ["maturin==1.16.0", "ziglang==0.15.2; sys_platform == 'linux'"];
/// The oldest glibc that Rust supports, and the tag of wheels for it.
const GLIBC: &str = "2.17";
const MANYLINUX: &str = "manylinux2014";

pub(crate) fn build_and_try() -> Result {
    let folder = target()?.join("wheels");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    build(&folder)?;
    let [wheel, sdist] = [only_file(&folder, "whl")?, only_file(&folder, "gz")?];
    // Outside the checkout, so that none of its files or settings can help.
    let trial = std::env::temp_dir().join(format!("wigner-trial-{}", std::process::id()));
    try_wheel(&wheel, &trial.join("wheel"))?;
    try_sdist(&sdist, &trial.join("sdist"))?;
    fs::remove_dir_all(trial)?;
    println!("Built and tried:\n  {}\n  {}", wheel.display(), sdist.display());
    Ok(())
}

fn build(folder: &Path) -> Result {
    let python = python::environment("wheel", &BUILD_TOOLS)?;
    let maturin = |task: &str| {
        let mut maturin = command(&python);
        maturin.args(["-m", "maturin", task, "--out"]).arg(folder).current_dir(package());
        // The package's own backend only passes on to maturin's.
        maturin.env("MATURIN_NO_MISSING_BUILD_BACKEND_WARNING", "1");
        maturin
    };
    run(&mut maturin("sdist"))?;
    let mut build = maturin("build");
    build.args(["--release", "--locked"]);
    if cfg!(target_os = "linux") {
        build.args(["--zig", "--compatibility", MANYLINUX]);
        // Maturin gives zig to Rust alone. GMP has to see the headers of the old glibc too.
        let arch = std::env::consts::ARCH;
        build.env("CC", format!("python -m ziglang cc -target {arch}-linux-gnu.{GLIBC}"));
        build.env("PATH", path_with(python.parent().ok_or("the interpreter has no folder")?)?);
    }
    run(&mut build)
}

/// Installs and runs the wheel with no compiler, or any other program, on the path.
fn try_wheel(wheel: &Path, folder: &Path) -> Result {
    let environment = Environment::create(folder)?;
    let programs = environment.programs();
    run(environment.pip().env("PATH", &programs).arg("--only-binary=:all:").arg(with_plot(wheel)))?;
    environment.install(&TOOLS)?;
    readme::run_examples(&environment, &folder.join("examples"))?;
    let mut tests = command(environment.python());
    tests.args(["-m", "pytest", "--quiet"]).current_dir(package());
    run(tests.env("PATH", &programs).env("WIGNER", programs.join(program("wigner"))))
}

/// Lets pip build the sdist, with the tools that the sdist itself asks for.
fn try_sdist(sdist: &Path, folder: &Path) -> Result {
    let environment = Environment::create(folder)?;
    println!("pip now builds the sdist, which takes as long as the wheel did.");
    run(environment.pip().arg("--no-cache-dir").arg(with_plot(sdist)).arg("qutip"))?;
    readme::run_examples(&environment, &folder.join("examples"))
}

fn with_plot(file: &Path) -> OsString {
    [file.as_os_str(), "[plot]".as_ref()].join("".as_ref())
}

/// The search path, with a `folder` in front.
fn path_with(folder: &Path) -> Result<OsString> {
    let rest = std::env::var_os("PATH").unwrap_or_default();
    Ok(std::env::join_paths([folder.to_owned()].into_iter().chain(std::env::split_paths(&rest)))?)
}

fn only_file(folder: &Path, extension: &str) -> Result<PathBuf> {
    let mut files = fs::read_dir(folder)?.flatten().map(|file| file.path());
    let found = files.find(|file| file.extension().is_some_and(|own| own == extension));
    Ok(found.ok_or_else(|| format!("maturin left no .{extension} in {}", folder.display()))?)
}
