//! What steers a computation: the caller's choices, the search for a working precision, and
//! the limits on time and memory.

pub(crate) mod memo;
pub(crate) mod memory;
pub(crate) mod options;
pub(crate) mod progress;
pub(crate) mod search;
pub(crate) mod tracker;
