//! Ball arithmetic: every operation returns a set that contains its true result.
//!
//! A *ball* is a *midpoint*, a floating-point number of any precision, and a *radius*, which bounds
//! the distance from the midpoint to the number that is meant.
//!
//! - [`Ball`] and [`ComplexBall`] are single numbers, on MPFR.
//! - [`Magnitude`] is the type of a radius: a few bits, any exponent, and always rounded up.
//! - [`strip`] holds sixteen balls side by side, for the one operation `y += m * x` on vector
//!   instructions.
//!
//! ```
//! use wigner_balls::Ball;
//!
//! let root = Ball::rounded(100, 2).sqrt();
//! let square = &root * &root;
//! assert!(square.contains(&2.into()));
//! assert!(square.radius().to_f64() < 1e-29);
//! ```
//!
//! This crate serves the other `wigner` crates, and any release may change it. It has only the
//! functions that they need.

mod ball;
mod complex_ball;
mod magnitude;
pub mod strip;

pub use ball::Ball;
pub use complex_ball::ComplexBall;
pub use magnitude::Magnitude;
