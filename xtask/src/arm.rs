//! The Rust tests for aarch64 Linux under emulation, on Debian or a system like it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::process::{build_wigner, capture, cargo, command, run, succeeds, target};
use crate::setup::{as_root, exists, install};

const TRIPLE: &str = "aarch64-unknown-linux-gnu";
const COMPILER: &str = "aarch64-linux-gnu-gcc";
/// The emulator uses the system's own libraries for arm64. Its flag `-L` would mix two C libraries.
const EMULATOR: &str = "qemu-aarch64";
const PACKAGES: &str =
    "gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user libc6:arm64 libgcc-s1:arm64";
/// Debian's own Rust serves where `rustup target add` has not been run.
const DEBIAN_RUST: &str = "rustc-web libstd-rust-web-dev:arm64";
/// These tests cap the memory of a process, and the emulator would take most of it.
const SKIPPED: [&str; 4] = [
    "every_format_is_written_in_little_more_than_the_result_takes",
    "every_kind_of_picture_is_drawn_or_refused",
    "large_inputs_are_read_or_refused",
    "a_large_file_of_the_wrong_size_is_refused_before_its_numbers_are_read",
];

/// The arguments of `wigner compute` whose output may not depend on the processor. They cover both
/// methods for Z, each precision level, and pure, mixed and evolved states.
const CASES: [&str; 12] = [
    "--j 100 --n 3",
    "--j 12 --n all --bits 200",
    "--j 20 --n 2 --exact",
    "--j 40 --coherent 0.8,0.5 --digits 40",
    "--j 30 --n 5 --smooth 20",
    "--j 15 --cat 0.9,0 --method weyl",
    "--j 10 --cross 1,4",
    "--j 20 --eigenstate 0 --hamiltonian Jz-2*Jx^2/j",
    "--j 12 --thermal 0.2 --hamiltonian Jz-2*Jx^2/j",
    "--j 20 --spin-coherent pi/2,0 --hamiltonian Jz^2 --time 0.3",
    "--model suq2 --param q=2 --j 15 --coherent 0.5,0.5",
    "--model truncated --dim 30 --glauber 1+i",
];

pub(crate) fn check() -> Result {
    let (tools, folder) = (prepare()?, target()?.join("arm"));
    let emulated = launcher(&folder)?;
    let mut tests = cross_cargo(&tools);
    tests.args(["test", "--locked", "--no-fail-fast", "--target", TRIPLE, "--target-dir"]);
    tests.arg(&folder).args(["--features", "gmp-mpfr-sys/force-cross", "--"]);
    tests.args(SKIPPED.iter().flat_map(|test| ["--skip", test]));
    run(tests.env("WIGNER", &emulated).env("INSTA_UPDATE", "no"))?;

    let native = build_wigner()?;
    for case in CASES {
        let output = |program| {
            capture(command(program).args(["compute", "--format", "json"]).args(case.split(' ')))
        };
        if output(&native)? != output(&emulated)? {
            return Err(format!("`wigner compute {case}` gives other bytes on aarch64").into());
        }
    }
    println!("All {} cases of W gave the same bytes on aarch64 as here.", CASES.len());
    Ok(())
}

/// Installs what is missing, and gives the `rustc` and the `rustdoc` that can build for aarch64.
fn prepare() -> Result<[&'static str; 2]> {
    if !exists("apt-get") {
        return Err("the emulation is set up with Debian's packages, and needs apt-get".into());
    }
    let library = capture(command("rustc").args(["--print", "target-libdir", "--target", TRIPLE]))?;
    let (packages, tools) = match Path::new(library.trim()).exists() {
        true => (PACKAGES.to_owned(), ["rustc", "rustdoc"]),
        false => (format!("{PACKAGES} {DEBIAN_RUST}"), ["/usr/bin/rustc", "/usr/bin/rustdoc"]),
    };
    if !succeeds(command("dpkg").arg("--status").args(packages.split(' '))) {
        as_root(&["dpkg --add-architecture arm64"])?;
        install(&format!("--no-install-recommends {packages}"))?;
    }
    Ok(tools)
}

fn cross_cargo([rustc, rustdoc]: &[&str; 2]) -> Command {
    let mut cargo = cargo();
    cargo.envs([
        ("RUSTC", *rustc),
        ("RUSTDOC", rustdoc),
        ("CC", COMPILER),
        ("HOST_CC", "gcc"),
        ("CC_FOR_BUILD", "gcc"),
        ("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", COMPILER),
        ("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", EMULATOR),
        // Emulation is slow, so the tests are optimised more than usual.
        ("CARGO_PROFILE_DEV_OPT_LEVEL", "2"),
    ]);
    cargo
}

/// Writes a script that runs the command line in the emulator, so that tests can start it like any
/// other program. The command line is built in the same `folder`.
fn launcher(folder: &Path) -> Result<PathBuf> {
    let script = folder.join("wigner");
    fs::create_dir_all(folder)?;
    let program = format!("\"${{0%/*}}/{TRIPLE}/debug/wigner\"");
    fs::write(&script, format!("#!/bin/sh\nexec {EMULATOR} {program} \"$@\"\n"))?;
    run(command("chmod").arg("+x").arg(&script))?;
    Ok(script)
}
