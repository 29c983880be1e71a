//! The `wigner` binary, run as a user runs it.

mod destination;
mod files;
mod formats;
mod pictures;
mod sandbox;
mod texts;
