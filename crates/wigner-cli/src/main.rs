//! The `wigner` command: discrete Wigner functions with proved digits, as numbers and pictures.

mod arguments;
mod commands;
mod console;
mod destination;
mod failure;
mod report;
mod setup;
#[cfg(unix)]
mod signals;

use std::fmt::Display;
use std::process::ExitCode;

use arguments::Arguments;
use clap::Parser;
use console::Console;
use failure::Failure;
use wigner::internal::threads_that_fit;

/// Each thread's stack: as much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) | Err(Failure::PipeClosed) => ExitCode::SUCCESS,
        Err(Failure::BadInput(message)) => console::fail(&message, 2),
        Err(Failure::Other(message)) => console::fail(&message, 1),
    }
}

fn run(Arguments { command, common }: Arguments) -> Result<(), Failure> {
    let no_threads = |cause: &dyn Display| Failure::Other(format!("cannot start threads: {cause}"));
    let threads = threads_that_fit(common.threads.map_or(0, usize::from), STACK_BYTES);
    let threads = threads.map_err(|error| no_threads(&error))?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
    let pool = pool.map_err(|error| no_threads(&error))?;
    let console = Console::new(&common);
    pool.install(|| commands::run(command, &console))?;
    console.report_time();
    Ok(())
}
