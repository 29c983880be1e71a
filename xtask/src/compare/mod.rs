//! `wigner` beside other programs and beside its own commits, in turn and on two threads each.

pub(crate) mod commit;
pub(crate) mod flint;
pub(crate) mod peers;
