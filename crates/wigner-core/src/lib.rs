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

mod control;
mod error;
mod exact;
mod matrix;
mod parallel;
mod precision;
mod result;
mod solve;

pub use control::options::Options;
pub use control::progress::{Progress, Stage};
pub use error::CoreError;
pub use exact::{Complex, Entry, IntoComplex, IntoReal, Notation, Real};
pub use matrix::Matrix;
pub use precision::Precision;
pub use result::entry::WignerEntry;
pub use result::number::Number;
pub use result::table::Table;
pub use result::wigner::{Axis, Wigner};
pub use solve::grid::Grid;
pub use solve::solve;

/// What the engines of `wigner-weyl` need to run under the precision contract. Like every item
/// hidden from the documentation, it is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::control::memo::Memo;
    pub use crate::control::memory::{await_heap, threads_that_fit};
    pub use crate::control::search::Search;
    pub use crate::control::tracker::Tracker;
    pub use crate::exact::{FractionBits, Polynomial, Symbol};
    pub use crate::result::parts::Parts;
    pub use crate::result::samples::{Quadrature, Samples};
    pub use crate::result::stored::{Printed, Stored, StoredPart};
    pub use crate::result::table::proved_digits_in;
    pub use crate::solve::Problem;
    pub use crate::solve::moments::{Edges, ExactMoments, Moments, binomial, lcm_up_to};

    /// A function on each item of a list, in parallel.
    pub mod parallel {
        pub use crate::parallel::{map, try_map};
    }
}
