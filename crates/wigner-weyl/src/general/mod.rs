//! The general engine, for any Hermitian pair.
//!
//! `S(a,b) = p S(a-1,b) + q S(a,b-1)` is the sum of all orderings of `p^a q^b`, and
//! `G(a,b) = S(a,b) / C(a+b, a)`. The recurrence runs on `S(a,b)|ket>`: in MPFR, on strips
//! if the operators have many short entries, or in integers for an exact result.

mod bounded;
mod exact;
mod recurrence;
mod strips;

pub(crate) use bounded::Engine;
pub(crate) use exact::ExactEngine;
pub(crate) use strips::StripEngine;
