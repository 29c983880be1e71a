//! Wigner's and Husimi's function of a spin state, on the sphere.
//!
//! With the dimension `d = N + 1 = 2j + 1` and the spherical harmonics `Y_kq`,
//!
//! ```text
//! f(θ, φ) = √(d/4π) Σ_(k≤N) Σ_q g_k ρ_kq Y_kq(θ, φ),
//! ```
//!
//! where `ρ_kq` are the multipoles of the state, and `g_k` is one for Wigner's function. θ runs from
//! the north pole `m = +j`, and φ from Jx towards Jy. The order q of a multipole is the diagonal of
//! ρ that it comes from. So the work goes through a few diagonals at a time, and no table of all
//! multipoles is ever held:
//!
//! ```text
//! diagonals.rs    diagonal q of the state
//! multipoles.rs   its multipoles, for all k
//! latitudes.rs    their sum over k, at each θ
//! longitudes.rs   the sum over q, at each φ
//! ```
//!
//! `series.rs` is the vector kernel of both steps in the middle, and `synthesis.rs` joins all four.
//! Husimi's function of a ket has a shorter way, in `overlap.rs`. `docs/proofs.md` adds up the
//! errors.

mod bandwidth;
mod diagonals;
mod grid;
mod latitudes;
mod longitudes;
mod multipoles;
mod overlap;
mod sampler;
mod scaled;
mod series;
mod synthesis;
mod weights;

pub use bandwidth::Bandwidth;
pub use grid::SphereGrid;
pub use multipoles::SphereKind;
pub use sampler::{SpherePart, SphereSample, SphereSampler};
