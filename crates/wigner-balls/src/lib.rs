//! Ball arithmetic: every operation returns a set that contains its true result.
//!
//! # One number at a time
//!
//! A **ball** is an interval, given by a **midpoint**, which is a floating-point number of any
//! precision, and a **radius**, which bounds the distance from the midpoint to the number that is
//! meant. A ball of radius zero is *exact*.
//!
//! [`Ball`] and [`ComplexBall`] keep their midpoints in MPFR. A radius is a [`Magnitude`]: it has a
//! few bits and any exponent, and is always rounded up.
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
//! # Sixteen at a time
//!
//! Where the same multiples are added up in many columns of a matrix, the module [`strip`] is
//! several times as fast as MPFR, because it runs on vector instructions.
//!
//! - A **strip** is sixteen balls that are stored side by side and take part in the same operations.
//! - A **lane** is one of the sixteen positions in a strip, and so one of its balls.
//! - A **band** is a list of strips. It holds up to sixteen *lines* (rows or columns) of a matrix,
//!   one in each lane, so that an operation between its strips acts along all those lines.
//!
//! A strip writes its midpoints in base 2⁵⁰. A **digit** is an integer stored in a double, and its
//! **place** is the power of the base that it stands for. All lanes have the same places.
//!
//! ```text
//!              lane 0   lane 1   ...  lane 15
//!            ┌────────┬────────┬─────┬────────┐ ┐
//!   place 1  │ digit  │ digit  │     │ digit  │ │
//!   place 0  │ digit  │ digit  │     │ digit  │ │ strip 0  ┐
//!   place -1 │ digit  │ digit  │     │ digit  │ │          │
//!            │ radius │ radius │     │ radius │ │          │ band
//!            ├────────┼────────┼─────┼────────┤ ┘          │
//!            │  ...   │  ...   │     │  ...   │   strip 1  ┘
//!              line 0   line 1        line 15
//! ```
//!
//! This subtracts three times row 0 of a matrix from row 1, in all columns at once:
//!
//! ```
//! use rug::Rational;
//! use wigner_balls::Ball;
//! use wigner_balls::strip::{Band, Digits, Factor, Kernel};
//!
//! let entry = |row: usize, column: usize| Rational::from((1, row + column + 1));
//! let mut band = Band::gather(&(0..16), 0..2, |column, row| {
//!     Digits::from_ball(&Ball::rounded(200, &entry(row, column)))
//! });
//! let [first, second] = &mut band.strips[..] else { unreachable!() };
//! Kernel::fastest().add_product(second, &Factor::small(&-3.0), first);
//!
//! let ball = band.pack(0..2).get(5, 1).to_ball();
//! assert!(ball.contains(&(entry(1, 5) - 3 * entry(0, 5))));
//! assert!(ball.radius().to_f64() < 1e-59);
//! ```
//!
//! This crate serves the other `wigner` crates, and any release may change it. It has only the
//! functions that they need, and is no replacement for a general library such as Arb.

mod ball;
mod complex_ball;
mod magnitude;
pub mod strip;

pub use ball::Ball;
pub use complex_ball::ComplexBall;
pub use magnitude::Magnitude;
