//! The sizes within which doubles keep the contract.

/// The error that a value may have, as a share of the largest value that any state can have.
pub(crate) const CONTRACT: f64 = 1e-8;

/// The error that an entry of the quick W may have, as a share of its largest entry.
pub(crate) const QUICK_CONTRACT: f64 = 1e-6;

/// The largest size of an input, chosen so that the product of two inputs is still a double.
/// Widths and windows must also be at least its reciprocal.
pub(crate) const LARGEST: f64 = 1e150;

/// The farthest that an eigenvalue of p or q may be from zero, in widths of the blur.
///
/// Eigenvalues, nodes and phases are all wrong by a few roundings of the largest eigenvalue, that
/// is by a few 10⁻¹⁰ widths at this limit. The distribution's slope is at most `√(π/2)` times its
/// largest possible value per width, so its error from rounding stays near 10⁻⁹ of that value.
pub(crate) const RESOLUTION: f64 = 1e6;
