//! The `wigner` command as a program of its own.

use std::process::ExitCode;

fn main() -> ExitCode {
    wigner_cli::run(std::env::args_os().collect()).into()
}
