//! Weyl-ordered moments of finite quantum systems, and from them the Wigner function.
//!
//! A [`System`] is a position and a momentum operator, and a [`State`] is what they are measured
//! in. This crate forms the moments `Z[a][b] = Tr(ρ G(a,b))` by one of two [`Method`]s and hands
//! them to the solve of `wigner-core`. It knows no model by name. Most users want the `wigner`
//! crate, which re-exports all of it.
//!
//! ```
//! use wigner::{Precision, Real, State, System};
//!
//! let b: Real = "1/sqrt(2)".parse()?;
//! let system = System::from_couplings([b.clone(), b])?;
//! let w = system.wigner(&State::stationary(1), Precision::Exact)?;
//! assert_eq!(w[(1, 1)].to_string(), "-2/3");
//! # Ok::<(), wigner::Error>(())
//! ```

mod general;
mod rotation;
mod system;

pub use system::{Method, System};
pub use wigner_operators::{Expectation, Operator, State, WeylError};

/// What `wigner` and `wigner-continuous` build on. Like every item hidden from the documentation,
/// it is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use wigner_operators::internal::{
        RoundedState, RoundedSystem, RoundedVector, Tolerance, hermitian_part,
    };
}
