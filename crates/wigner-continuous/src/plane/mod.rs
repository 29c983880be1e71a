//! The blurred Weyl distribution on the plane of p and q.
//!
//! The method, and what each step adds to the error in units of the largest possible value:
//!
//! ```text
//! characteristic/   χ on circles, as a Fourier series in the angle            0.17e-9
//! polar.rs          χ at any point, by interpolation between those            0.6e-9
//! lattice.rs        the integral as a sum over a lattice                      1.5e-9
//!                   that sum cut off at a radius                              1.8e-9
//! fourier.rs        the sum at evenly spaced p and q                          0
//! ```
//!
//! This leaves 5.9e-9 for rounding; see `RESOLUTION` in limits.rs. All bounds are for an operator of
//! trace norm one, and grow in proportion to that norm.

mod axis;
mod characteristic;
mod circles;
mod continuous;
mod fourier;
mod grid;
mod lattice;
mod polar;
mod sampler;

pub use continuous::Continuous;
pub use sampler::Sampler;
