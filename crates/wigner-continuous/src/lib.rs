//! The continuous distribution of a state in phase space.
//!
//! The Weyl-ordered moments of a state, taken to all orders, are those of one distribution on the
//! plane. Its Fourier transform is the characteristic function `χ(a, b) = Tr ρ exp(i(ap + bq))`.
//! The discrete Wigner function interpolates its first moments on the grid of eigenvalues, and
//! pays for that with a huge oscillation. This crate gives the distribution itself, blurred by a
//! Gaussian of widths `s_p` and `s_q`, because it is singular without one:
//!
//! ```text
//! C(p, q) = 1/(4π²) ∫ χ(a, b) exp(-(a² s_p² + b² s_q²)/2) exp(-i(ap + bq)) da db
//! ```
//!
//! No state has `|C|` above `1/(2π s_p s_q)`, and every value is right to 10⁻⁸ of that. The problem
//! is well conditioned, so all of it runs in doubles, and rounded input does no harm. It is not
//! suited to the far tails, where the bound exceeds the value. Most users want the `wigner` crate,
//! which re-exports all of this one.
//!
//! ```
//! use wigner::{Options, Oscillator, Sampler, Sampling, State};
//!
//! let (oscillator, options) = (Oscillator::su2(8.into())?, Options::default());
//! let sampler = Sampler::new(&oscillator, &Sampling::default(), &options)?;
//! let c = sampler.sample(&State::stationary(1), &options)?;
//! let (row, column) = c.argmin();
//! assert_eq!((c.p()[row], c.q()[column]), (0.0, 0.0));
//! assert!((c.integral() - 1.0).abs() < 1e-6);
//! # Ok::<(), wigner::Error>(())
//! ```

// Each function has a folder, and no folder uses another. The files beside them hold what they share.

mod canonical;
mod error;
mod fft;
mod hermitian;
mod limits;
mod plane;
mod quick;
mod sampling;
mod sphere;

pub use error::ContinuousError;
pub use plane::{Continuous, Sampler};
pub use sampling::Sampling;

/// What `wigner` builds its results from. Like every item hidden from the documentation, it is not
/// part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::canonical::{Canonical, CanonicalValues, Extent};
    pub use crate::quick::{Quick, QuickValues};
    pub use crate::sphere::{
        Bandwidth, SphereGrid, SphereKind, SpherePart, SphereSample, SphereSampler,
    };
}
