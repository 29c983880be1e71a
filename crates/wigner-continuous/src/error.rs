//! What can be wrong with a request for the continuous distribution.

use wigner_core::CoreError;
use wigner_weyl::WeylError;

use crate::limits::{LARGEST, RESOLUTION};

/// An error about the continuous distribution.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ContinuousError {
    /// An error about a number or a resource.
    #[error(transparent)]
    Core(#[from] CoreError),
    /// Any other error about the system or the state.
    #[error(transparent)]
    Weyl(WeylError),
    /// A width or a window that is not positive, or too extreme for doubles.
    #[error("the {what} is {value:?}, but must be between {:e} and {LARGEST:e}", 1.0 / LARGEST)]
    #[non_exhaustive]
    Length {
        /// Which width, or the window.
        what: &'static str,
        /// Its value.
        value: f64,
    },
    /// A grid without two ends.
    #[error("a grid needs at least 2 points on each axis, not {points}")]
    #[non_exhaustive]
    Points {
        /// The points asked for.
        points: usize,
    },
    /// A width so far below the eigenvalues that their rounding would show.
    #[error(
        "the width {width:?} in {axis} is too small for doubles: {axis} has an eigenvalue of size \
         {size:.3e}, so it must be at least {:.1e}",
        1.05 * size / RESOLUTION
    )]
    #[non_exhaustive]
    Narrow {
        /// `"p"` or `"q"`.
        axis: &'static str,
        /// The width.
        width: f64,
        /// The largest modulus of an eigenvalue.
        size: f64,
    },
    /// An operator whose entries are too large or too small for doubles.
    #[error("the {what} is out of the range of the doubles that the continuous distribution uses")]
    #[non_exhaustive]
    Range {
        /// Which operator.
        what: &'static str,
    },
    /// An option that only the discrete Wigner function has.
    #[error(
        "the continuous distribution takes no {what}: it is computed in doubles, and blurred by its \
         widths"
    )]
    #[non_exhaustive]
    Unsupported {
        /// The option.
        what: &'static str,
    },
    /// Stored parts that do not make a distribution.
    #[error("not a continuous distribution: {reason}")]
    #[non_exhaustive]
    Parts {
        /// Which part is wrong.
        reason: String,
    },
}

impl From<WeylError> for ContinuousError {
    fn from(error: WeylError) -> Self {
        match error {
            WeylError::Core(error) => Self::Core(error),
            error => Self::Weyl(error),
        }
    }
}
