//! The files that the command line and the Python package of `wigner` read and write.
//!
//! This crate makes no promise to other users: any release may change it. It knows no flag of a
//! front end, installs no signal handler and never ends the process.

mod destination;
pub mod input;
pub mod output;

pub use destination::{Destination, remove_partial_files};
