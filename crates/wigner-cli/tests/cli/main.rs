//! The `wigner` binary, run as a user runs it.

mod continuous;
mod destination;
mod files;
mod formats;
mod functions;
mod layouts;
#[cfg(target_os = "linux")]
mod memory;
mod pictures;
mod released;
mod sandbox;
mod saved;
mod series;
mod terminal;
mod texts;
