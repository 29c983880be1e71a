//! From moments to a discrete Wigner function, with proved error bounds.
//!
//! This crate holds the numbers and the solve `W = Vp^-T Z Vq^-1` of the `wigner` project. It works
//! on your own moments Z and two [`Grid`]s, and knows nothing of operators, models or files. Most
//! users want the `wigner` crate, which re-exports all of it.
//!
//! - [`solve()`] turns Z into a [`Wigner`] function.
//! - [`Precision`] says how accurate that must be, and [`Options`] adds smoothing and limits.
//! - Inputs are exact [`Real`] and [`Complex`] numbers; results are [`Number`]s with error bounds.
//!
//! It is not suited to moments that were measured or rounded: it takes every input as exact, and
//! the solve amplifies a change in Z by a factor exponential in the dimension.

mod approximate;
mod arithmetic;
mod error;
mod exact;
mod grid;
mod matrix;
mod memo;
mod memory;
mod moments;
mod number;
mod options;
mod parts;
mod precision;
mod progress;
mod search;
mod smoothing;
mod solve;
mod strip;
mod table;
mod vandermonde;
mod wigner;

pub use error::CoreError;
pub use exact::{Complex, Real};
pub use grid::Grid;
pub use matrix::Matrix;
pub use number::Number;
pub use options::Options;
pub use precision::Precision;
pub use progress::{Progress, Stage};
pub use solve::solve;
pub use table::Table;
pub use wigner::{Axis, Wigner};

/// What the other `wigner` crates build on. Like every item hidden from the documentation, it is
/// not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::arithmetic::{Ball, ComplexBall, Magnitude};
    pub use crate::exact::{Written, parse_written};
    pub use crate::memo::Memo;
    pub use crate::memory::{check_memory, number_bytes};
    pub use crate::moments::{ExactMoments, Moments, binomial, lcm_up_to};
    pub use crate::parts::Parts;
    pub use crate::progress::Tracker;
    pub use crate::search::{Goal, Search, checked_bits};
    pub use crate::solve::{Problem, shift_moments};
    pub use crate::strip::{Band, DIGIT_BITS, Digits, Factor, Kernel, LANES, Lane, Strip};
    pub use crate::wigner::{Distribution, Frame};
}
