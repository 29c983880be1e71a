//! What a computation returns: numbers with bounds, and the matrices of them.

mod approximate;
pub(crate) mod number;
pub(crate) mod parts;
pub(crate) mod table;
pub(crate) mod wigner;
