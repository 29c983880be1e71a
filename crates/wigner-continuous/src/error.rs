//! What can be wrong with a request for the continuous distribution.

use wigner_core::CoreError;
use wigner_weyl::WeylError;

use crate::limits::{LARGEST, QUICK_CONTRACT, RESOLUTION};

/// An error about the continuous distribution, the quick W, the canonical function or a function
/// on the sphere.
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
    /// The quick W of a system other than su(2).
    #[error(
        "the quick W is only for the su(2) oscillator, whose nodes and states have a closed form"
    )]
    QuickSystem,
    /// The quick W of a state that is not known to be a mixture of stationary states.
    #[error(
        "the quick W is only for stationary states and their mixtures, whose distribution depends on \
         the radius alone"
    )]
    QuickState,
    /// A window for the quick W that holds no node. It is hidden because the crate `wigner` reports
    /// the same fault as a refused request if only one of the two radii is too small.
    #[doc(hidden)]
    #[error("the window {window:?} holds no node")]
    #[non_exhaustive]
    QuickWindow {
        /// The window.
        window: f64,
    },
    /// A quick W whose entries, or the sum of their moduli, are too large for a double.
    #[error("W of this state is beyond the range of a double; the proved W keeps any exponent")]
    QuickOverflow,
    /// A quick W whose terms cancel too far for doubles.
    #[error(
        "the quick W of this state may be wrong by {share:.1e} of its largest entry, which is more \
         than {QUICK_CONTRACT:e}; the proved W has no such limit"
    )]
    #[non_exhaustive]
    QuickInaccurate {
        /// The estimate of the error, as a share of the largest entry.
        share: f64,
    },
    /// A grid, a state or an option that a function in doubles cannot take.
    #[error("{reason}")]
    #[non_exhaustive]
    Request {
        /// What is wrong with it.
        reason: String,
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
