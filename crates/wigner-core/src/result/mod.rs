//! What a computation returns: numbers with bounds, and the matrices of them.

mod approximate;
mod display;
mod doubles;
pub(crate) mod entry;
pub(crate) mod number;
mod oscillation;
pub(crate) mod parts;
pub(crate) mod samples;
pub(crate) mod stored;
pub(crate) mod table;
pub(crate) mod wigner;
