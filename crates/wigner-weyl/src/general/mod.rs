//! The general engine, for any Hermitian pair.
//!
//! `S(a,b) = p S(a-1,b) + q S(a,b-1)` is the sum of all orderings of `p^a q^b`, and
//! `G(a,b) = S(a,b) / C(a+b, a)`. The recurrence runs on `S(a,b)|ket>`.

mod bounded;
mod exact;
mod recurrence;

pub(crate) use bounded::Engine;
pub(crate) use exact::ExactEngine;
