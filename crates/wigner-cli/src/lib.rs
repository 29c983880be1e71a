//! The `wigner` command: discrete Wigner functions with proved digits, as numbers and pictures.
//!
//! It is a library only so that the Python package can offer the command too. Its interface is the
//! command line, and it promises no other.

mod arguments;
mod commands;
mod console;
mod destination;
mod failure;
mod report;
mod setup;
#[cfg(unix)]
mod signals;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};

use arguments::Arguments;
use clap::Parser;
use console::Console;
use failure::Failure;
use wigner::internal::threads_that_fit;

/// Each thread's stack: as much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Runs the command whose name and `arguments` these are, and gives its exit status. After help or
/// wrong usage it ends the process itself.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>) -> u8 {
    // Only a Rust program flushes standard output when it ends.
    match on_pool(Arguments::parse_from(arguments)).and_then(|()| Ok(io::stdout().flush()?)) {
        Ok(()) | Err(Failure::PipeClosed) => 0,
        Err(Failure::BadInput(message)) => console::fail(&message, 2),
        Err(Failure::Other(message)) => console::fail(&message, 1),
    }
}

fn on_pool(Arguments { command, common }: Arguments) -> Result<(), Failure> {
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
