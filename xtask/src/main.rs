//! The project's own commands: `cargo xtask help` lists them.

mod arm;
mod compare;
mod compatibility;
mod demo;
mod history;
#[path = "../../crates/wigner-balls/build/obstacle.rs"]
mod obstacle;
mod package;
mod pictures;
mod process;
mod python;
mod readme;
mod releases;
mod setup;
mod wheel;

use std::process::ExitCode;

use process::{cargo, run};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const HELP: &str = "Usage: cargo xtask COMMAND

  demo                      Build the command line, run it, and draw the paper's figures
  test [--python]           Run all tests, or only the checks of the Python package
  compatibility             Run each release's tests, examples and commands on today's code
  snapshots [--check]       Regenerate the insta snapshots and the pictures in docs/, or fail if stale
  wheel                     Build the wheel and the sdist in target/wheels, and try each in a new environment
  arm                       Run the Rust tests for aarch64 under emulation, and compare its W
  compare [--long]          Time wigner beside FLINT, QuTiP and ducc0; --long adds cases that take minutes
  compare --against COMMIT  Time wigner beside that of another commit, and check that they agree
  setup                     Install what GMP's build needs, as all the others do first";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let command: &dyn Fn() -> Result =
        match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["demo"] => &demo::show,
            ["test"] => &|| test("no").and_then(|()| package::check()),
            ["test", "--python"] => &package::check,
            ["compatibility"] => &compatibility::check,
            ["snapshots"] => &|| test("always").and_then(|()| pictures::regenerate()),
            ["snapshots", "--check"] => &|| test("no").and_then(|()| pictures::check()),
            ["wheel"] => &wheel::build_and_try,
            ["arm"] => &arm::check,
            ["compare"] => &|| compare_with_peers(false),
            ["compare", "--long"] => &|| compare_with_peers(true),
            ["compare", "--against", _] => &|| compare::commit::compare(&arguments[2]),
            ["setup"] => &|| Ok(()),
            ["help" | "--help" | "-h"] => {
                println!("{HELP}");
                return ExitCode::SUCCESS;
            }
            _ => {
                eprintln!("{HELP}");
                return ExitCode::from(2);
            }
        };
    match setup::ensure_build_tools().and_then(|()| command()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn compare_with_peers(is_long: bool) -> Result {
    compare::flint::compare(is_long)?;
    println!();
    compare::peers::compare(is_long)
}

/// `update` tells insta what to do with a snapshot that differs.
fn test(update: &str) -> Result {
    run(cargo().args(["test", "--workspace", "--locked"]).env("INSTA_UPDATE", update))
}
