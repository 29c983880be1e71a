//! Wootters' function: what quantum information calls the discrete Wigner function.
//!
//! It is `W[p][q] = Tr(ρ A(p, q)) / D` for the phase-point operators A of a product of qudits. For one
//! qudit of odd dimension d, with indices modulo d, and for a qubit,
//!
//! ```text
//! W[p][q] = 1/d Σ_y <q - y|ρ|q + y> exp(4πi p y / d)
//! A(p, q) = (1 + (-1)^q Z + (-1)^p X + (-1)^(p+q) Y) / 2
//! ```
//!
//! For several qudits A is the tensor product. The first is the most significant digit of p, of q and
//! of the basis. The work is O(D² log D) operations on doubles, and knows nothing of oscillators.
//! This crate has no API of its own: use it through the `wigner` crate.

mod density;
mod qudit;
mod wootters;

/// What `wigner` builds its results from. Like every item hidden from the documentation, it is not
/// part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::wootters::{Wootters, WoottersValues};
}
