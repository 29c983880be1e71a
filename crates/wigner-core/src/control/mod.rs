//! What steers a computation: the caller's choices, the search for a working precision, the
//! limits on time and memory, and the sharing of work between threads.

pub(crate) mod memo;
pub(crate) mod memory;
pub(crate) mod options;
pub mod parallel;
pub(crate) mod precision;
pub(crate) mod progress;
pub(crate) mod search;
