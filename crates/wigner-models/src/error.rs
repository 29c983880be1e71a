//! What can be wrong with the choice of a model.

use crate::Spin;

/// An error about a model, its spin or its parameter.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// A value that is no spin.
    #[error("j = {text} is not allowed: j must be one of 0, 1/2, 1, 3/2, ...")]
    #[non_exhaustive]
    Spin {
        /// The value, as it was given.
        text: String,
    },
    /// A spin at which no machine could hold a result.
    #[error("j = {text} is too large: the limit is {limit}, and memory sets a far lower one")]
    #[non_exhaustive]
    TooLarge {
        /// The value, as it was given.
        text: String,
        /// The largest spin.
        limit: u32,
    },
    /// A half-odd spin where a whole number is needed.
    #[error("j = {spin} is not a whole number")]
    #[non_exhaustive]
    HalfOdd {
        /// The spin.
        spin: Spin,
    },
    /// A name that no model has.
    #[error("there is no model `{name}`: choose one of {choices}")]
    #[non_exhaustive]
    UnknownModel {
        /// The name.
        name: String,
        /// The names that there are.
        choices: String,
    },
    /// A spin that the model does not have.
    #[error("the model {model} has no j = {spin}: j must be one of {allowed}")]
    #[non_exhaustive]
    SpinOfModel {
        /// The model.
        model: &'static str,
        /// The spin.
        spin: Spin,
        /// The spins that it has.
        allowed: &'static str,
    },
    /// A parameter that is missing, out of range, not a fraction, or given to a model without one.
    #[error("the model {model} {reason}")]
    #[non_exhaustive]
    Parameter {
        /// The model.
        model: &'static str,
        /// What it needs, and what it got.
        reason: String,
    },
}
