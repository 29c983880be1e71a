//! Finite oscillator models, their named states, and the canonical oscillator to compare with.
//!
//! Each [`Model`] is a chain of couplings, mostly with a spectrum in closed form. All computing is
//! left to `wigner-weyl`. Most users want the `wigner` crate, which re-exports all of this.
//!
//! ```
//! use wigner::{Oscillator, Precision, State};
//!
//! let w = Oscillator::su2("5/2".parse()?)?.wigner(&State::stationary(0), Precision::Exact)?;
//! assert_eq!(w[(5, 5)].to_string(), "-89/1548288");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod canonical;
mod conversions;
mod error;
mod krawtchouk;
mod model;
mod models;
mod oscillator;
mod spin;
pub mod states;

pub use canonical::canonical_wigner;
pub use error::ModelError;
pub use krawtchouk::su2_wavefunction;
pub use model::Model;
pub use oscillator::Oscillator;
pub use spin::Spin;
